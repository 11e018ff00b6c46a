import { describe, expect, test } from 'vitest';
import { loadBody, toDirection } from '../../src/core.js';
import { dot, normalize, scale, subtract } from '../../src/math/vec3.js';
import { DrawList } from '../../src/render/draw-list.js';
import { GroundTree } from '../../src/surface/ground-tree.js';
import { BASE_NAMES } from '../../src/tree/base-mesh.js';
import { COARSER } from '../../src/tree/triangle-tree.js';
import { mapLayer, scratchFolder } from '../support/files.js';
import { focusOn } from '../support/focus.js';
import { randomFlight, seededRandom } from '../support/random.js';

const scratch = scratchFolder();
const SETTINGS = {
  capacity: 6000,
  halvings: 5,
  tileDetail: 2,
  minDepth: 0,
  maxDepth: 25,
  splitsPerStep: 16,
  morphSeconds: 0.1,
};
const rough = await loadBody({ layers: [{ type: 'midpoint' }] });
const PLACE = { lat: 20, lon: 30 };

const treeOf = (body, more = {}) => new GroundTree(body.surface, { ...SETTINGS, ...more });
const depthAt = (ground, lat, lon) => ground.tree.depth[ground.leafAt(toDirection(lat, lon))];

function settled(body, focus, more) {
  const ground = treeOf(body, more);
  ground.settle(focus);
  return ground;
}

function stepsToSettle(ground, focus) {
  let steps = 0;
  do ground.step(focus, 1 / 30);
  while (!ground.settled && ++steps < 3000);
  return steps;
}

describe.each(BASE_NAMES)('in flight over the %s', (base) => {
  test.each([300, 3000])(
    'a pool of %i keeps the budgets and the morph rules, and a still camera settles',
    async (capacity) => {
      const body = await loadBody({ base, layers: [{ type: 'midpoint' }] });
      const ground = treeOf(body, { capacity, splitsPerStep: 8 });
      const { tree, morph } = ground;
      let [focus, morphing] = [undefined, 0];
      for (const viewpoint of randomFlight(body, capacity, 150)) {
        ground.fresh.clear();
        ground.step((focus = focusOn(body, viewpoint)), 1 / 30);
        expect(ground.fresh.size).toBeLessThanOrEqual(4 * 8);
        expect(tree.nodeCount).toBeLessThanOrEqual(capacity);
        const leaves = [...tree.leaves.list()];
        morphing += leaves.filter((leaf) => morph[leaf] < 1).length;
        const lendsInMidMorph = (leaf) =>
          [0, 1, 2].some(
            (edge) => tree.neighbors[3 * leaf + edge] === COARSER && morph[tree.coarserNeighbor(leaf, edge)] < 1,
          );
        expect(leaves.filter((leaf) => lendsInMidMorph(leaf) || morph[tree.parent[leaf]] < 1)).toEqual([]);
      }
      expect(morphing).toBeGreaterThan(500);
      expect(stepsToSettle(ground, focus)).toBeLessThan(3000);
    },
  );
});

test('stepping reaches the same depth as a teleport, with triangles under a centimetre', () => {
  const focus = focusOn(rough, { ...PLACE, altitude: 0.1 });
  const ground = treeOf(rough);
  stepsToSettle(ground, focus);
  expect(depthAt(ground, 20, 30)).toBe(25);
  expect(new DrawList(settled(rough, focus)).stats()).toMatchObject({
    deepestLevel: 30,
    smallestEdge: expect.closeTo(0.007, 2),
  });
});

test('a camera that bobs by a third of its altitude causes no splits after the first swing', () => {
  const ground = treeOf(rough);
  const swing = () =>
    [1000, 1333].map((altitude) => ground.settle(focusOn(rough, { ...PLACE, altitude }, 400, { favorView: false })));
  swing();
  ground.fresh.clear();
  swing();
  expect(ground.fresh.size).toBe(0);
  ground.settle(focusOn(rough, { ...PLACE, altitude: 400 }, 400));
  expect(ground.fresh.size).toBeGreaterThan(0);
});

test('depths stay between the least and the greatest', () => {
  const { tree } = settled(rough, focusOn(rough, { ...PLACE, altitude: 2 }), { minDepth: 2, maxDepth: 9 });
  const depths = [...tree.leaves.list()].map((leaf) => tree.depth[leaf]);
  expect([Math.min(...depths), Math.max(...depths)]).toEqual([2, 9]);
});

test('a full pool moves its nodes to where the camera has gone', () => {
  const ground = settled(rough, focusOn(rough, { ...PLACE, altitude: 1e5 }, 2000), { capacity: 600 });
  const there = depthAt(ground, 20, 30);
  expect(ground.tree.freeSplits).toBeLessThan(3);
  stepsToSettle(ground, focusOn(rough, { lat: -40, lon: -100, altitude: 1e5 }, 2000));
  expect(depthAt(ground, -40, -100)).toBeGreaterThanOrEqual(there - 1);
  expect(depthAt(ground, 20, 30)).toBeLessThan(there - 3);
});

test('cliffs split sooner than plains', async () => {
  const cliffsInTheEast = (lat, lon) => (lon > 0 ? 3000 * Math.sin(4 * lat) * Math.sin(4 * lon) : 0);
  const body = await loadBody({
    radius: 100_000,
    layers: [mapLayer(scratch, 'cliffs.raw', 720, 360, cliffsInTheEast)],
  });
  const ground = settled(body, focusOn(body, { lat: 0, lon: 0, altitude: 150_000 }, 300));
  expect(depthAt(ground, 3, 35)).toBeGreaterThan(depthAt(ground, 3, -35));
});

test('ground behind the camera, beyond the horizon or turned away gets less detail than ground in view', () => {
  const ground = settled(rough, focusOn(rough, { ...PLACE, altitude: 50_000, heading: 0, pitch: -20 }, 600));
  expect(depthAt(ground, 21.5, 30)).toBeGreaterThan(depthAt(ground, 18.5, 30));

  const focus = focusOn(rough, { lat: 0, lon: 0, altitude: 3e7 }, 4000);
  const globe = settled(rough, focus, { minDepth: 3 });
  const exposureAt = (lon) => globe.geometry.exposure(globe.leafAt(toDirection(0, lon)), focus.view);
  expect(exposureAt(0)).toBe(1);
  expect(exposureAt(180)).toBeLessThan(0.2);
  globe.geometry.occluderRadius = 0;
  expect(exposureAt(180)).toBeLessThan(0.6);
});

test('a point of interest gets detail on the far side of the planet', () => {
  const vehicle = scale(toDirection(-20, -150), rough.radius + rough.heightAt(-20, -150) + 2);
  const viewpoint = { ...PLACE, altitude: 1e6 };
  expect(depthAt(settled(rough, focusOn(rough, viewpoint)), -20, -150)).toBeLessThan(3);
  expect(depthAt(settled(rough, focusOn(rough, viewpoint, 100, { points: [vehicle] })), -20, -150)).toBeGreaterThan(20);
});

test('culling drops many leaves, and none that a ray from the camera hits', () => {
  const random = seededRandom(5);
  let hits = 0;
  for (const altitude of [2, 3000, 4e5]) {
    const focus = focusOn(rough, { ...PLACE, altitude, heading: altitude, pitch: -15 });
    const { view } = focus;
    const list = new DrawList(settled(rough, focus));
    list.cull(view);
    expect(list.leaves.length).toBeLessThan(0.7 * list.ground.tree.leaves.size);
    for (let i = 0; i < 25; i++) {
      const [x, y] = [view.tanX * (2 * random() - 1), view.tanY * (2 * random() - 1)];
      const ray = view.forward.map((f, axis) => f + x * view.right[axis] + y * view.up[axis]);
      const hit = rough.raycast(view.position, ray);
      if (!hit || dot(subtract(hit.position, view.position), view.forward) < 0) continue;
      hits++;
      expect([...list.leaves]).toContain(list.ground.leafAt(normalize(hit.position)));
    }
  }
  expect(hits).toBeGreaterThan(30);
});
