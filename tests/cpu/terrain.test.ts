import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Criteria } from '../../src/bintree/criteria.js';
import { ErrorTree } from '../../src/bintree/error-tree.js';
import { LiveTree } from '../../src/bintree/live-tree.js';
import { loadTerrain } from '../../src/core.js';
import { View } from '../../src/math/camera.js';
import { errorForTriangles, meshOfTerrain } from '../../src/scene/mesh-of-terrain.js';
import { TerrainFlight } from '../../src/viewer/terrain/terrain-flight.js';
import { hillyField, hillyTerrain, tilingFaults } from '../support/fields.js';
import { asciiGrid, bufferOf } from '../support/maps.js';

const focusOn = (terrain, viewpoint, points = []) => ({
  view: new View(terrain.cameraAt(viewpoint), 320, 180),
  pixelError: 1.5,
  points,
});
const liveTreeOf = ({ ground }, maxLeaves = 4000) =>
  new LiveTree(new Criteria(ground.errors, ground.cell, 4), { maxLeaves, maxDepth: 14, morphSeconds: 0.1 });
const depthAt = ({ tree }, x, z) => tree.depths[tree.leafAt(x / 10, z / 10)];

test('moves, craters and undoing leave no T-junction, and the errors of a rebuild', async () => {
  const step = fc.tuple(fc.constantFrom('move', 'move', 'crater', 'undo'), fc.nat(700), fc.nat(450), fc.nat(200));
  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 16 }), async (steps) => {
    const terrain = await hillyTerrain(70, 45);
    const { ground } = terrain;
    const live = liveTreeOf(terrain, 500);
    const { columns, rows, side } = live.tree.tiling;
    let focus = focusOn(terrain, terrain.overview());
    for (const [kind, x, z, size] of steps) {
      if (kind === 'move') focus = focusOn(terrain, { x, z, altitude: 1 + size, heading: x, pitch: -20 });
      else if (kind === 'crater') terrain.edits.add({ type: 'crater', x, z, radius: 5 + size });
      else terrain.edits.undo();
      ground.changes.slice(-1).forEach((area) => live.touch(area));
      for (let frame = 0; frame < 3; frame++) live.step(focus, 0.06);
      const triangles = Array.from(live.tree.leaves.list(), (leaf) => live.tree.corners(leaf));
      expect(tilingFaults(triangles, columns * side, rows * side)).toEqual([]);
    }
    expect(live.tree.leaves.size).toBeGreaterThan(2 * columns * rows);
    expect(Buffer.compare(ground.errors.stored, new ErrorTree(ground.field, { bytes: true }).stored)).toBe(0);
    while (terrain.edits.undo());
    expect(ground.field.values).toEqual(hillyField(70, 45).values);
  });
  await fc.assert(property, { seed: 5, numRuns: 8 });
});

test('detail goes to what is near, in view, facing the camera or beside an important object', async () => {
  const terrain = await hillyTerrain(257, 257);
  const live = liveTreeOf(terrain);
  const lookingEast = { x: 1280, z: 1280, altitude: 30, heading: 90, pitch: -10 };
  live.settle(focusOn(terrain, lookingEast));
  expect(depthAt(live, 1400, 1280)).toBeGreaterThan(depthAt(live, 2500, 1280) + 2);
  expect(depthAt(live, 1780, 1280)).toBeGreaterThan(depthAt(live, 780, 1280) + 1);
  const unimportant = depthAt(live, 100, 100);
  live.settle(focusOn(terrain, lookingEast, [[100, terrain.heightAt(100, 100), 100]]));
  expect(depthAt(live, 100, 100)).toBeGreaterThan(unimportant + 4);

  const focus = focusOn(terrain, lookingEast);
  const [x, y, z] = focus.view.position;
  const slope = (lean) => ({ center: [x + 500, y, z], radius: 20, normal: [lean, 0.6, 0], spread: 0, error: 1 });
  expect(live.criteria.priority(slope(0.8), focus)).toBeLessThan(0.6 * live.criteria.priority(slope(-0.8), focus));
});

test.each([4000, 200])('with room for %i leaves, a still camera settles, and leaving merges them', async (room) => {
  const terrain = await hillyTerrain(129, 129);
  const live = liveTreeOf(terrain, room);
  const leavesAt = (viewpoint) => {
    let frames = 0;
    do live.step(focusOn(terrain, viewpoint), 0.05);
    while (!live.settled && ++frames < 300);
    expect(live.settled).toBe(true);
    return live.tree.leaves.size;
  };
  expect(leavesAt({ x: 300, z: 900, altitude: 2, pitch: 0 })).toBeGreaterThan(190);
  expect(leavesAt({ x: 1100, z: 200, altitude: 2, pitch: 0 })).toBeGreaterThan(190);
  expect(depthAt(live, 1100, 190)).toBeGreaterThan(depthAt(live, 300, 890) + 3);
  expect(leavesAt({ x: 640, z: 640, altitude: 1e6 })).toBe(live.tree.rootCount);
});

test('heights pass through the samples, rays meet them, and a saved terrain comes back with its edits', async () => {
  const terrain = await hillyTerrain(40, 30);
  expect(terrain.heightAt(120, 70)).toBe(hillyField(40, 30).values[7 * 40 + 12]);
  const before = terrain.heightAt(200, 150);
  terrain.edits.add({ type: 'crater', x: 200, z: 150, radius: 50, depth: 12 });
  expect(terrain.heightAt(200, 150)).toBeCloseTo(before - 12, 3);
  const [x, y, z] = terrain.raycast([-50, 1500, 20], [1, -4, 0.5]).position;
  expect(y).toBeCloseTo(terrain.heightAt(x, z), 6);
  expect(terrain.raycast([-50, 1500, 20], [-1, -4, 0])).toBeNull();
  const again = await loadTerrain(JSON.parse(JSON.stringify(terrain)));
  expect(again.ground.field.values).toEqual(terrain.ground.field.values);
});

test('tiles join across the date line, a gap is said, and a misfit is named', async () => {
  const tile = (west, south, step = 0.001) =>
    asciiGrid({ west, south, step, width: 11, height: 11 }, (lat, lon) =>
      Math.round(1000 * (lat + ((lon + 360) % 360) - 179)),
    );
  const files = { a: tile(179.99, 0), b: tile(-180, 0), c: tile(-180, 0.01), coarse: tile(-180, 0, 0.002) };
  const load = (src) => loadTerrain({ src }, { readFile: async (name) => bufferOf(files[name]) });
  const joined = await load(['b', 'a']);
  expect([...joined.ground.field.values.subarray(-21)]).toEqual(Array.from({ length: 21 }, (_, i) => 990 + i));
  expect((await load(['a', 'b', 'c'])).notes).toEqual([expect.stringContaining('leave a gap')]);
  await expect(load(['a', 'coarse'])).rejects.toThrow('coarse: its cells are 0.002');
});

test.each([
  [{ heights: [1, 2, 3], width: 2, height: 2 }, 'need 4 values, but there are 3'],
  [{ heights: [1, 2, 3, NaN], width: 2, height: 2 }, 'heights[3] must be a finite number'],
  [{ heights: [], width: 2e4, height: 2e4 }, 'more than the 135000000'],
  [{ src: 'a.png', cel: 3 }, '"cell"'],
  [{ version: 2, terrain: {} }, 'its version is 2'],
])('a faulty terrain is refused: %j', (definition, message) =>
  expect(loadTerrain(definition)).rejects.toThrow(message),
);

test.each([false, true])('a budget of triangles is nearly spent, and never passed (base: %s)', async (base) => {
  const terrain = await hillyTerrain(150, 110);
  const count = meshOfTerrain(terrain, { maxError: errorForTriangles(terrain, 5000, base), base }).indices.length / 3;
  expect(count).toBeLessThanOrEqual(5000);
  expect(count).toBeGreaterThan(4200);
});

test("the viewer's camera goes round a terrain, comes down on it, and cannot walk off it", async () => {
  const terrain = await hillyTerrain(129, 129);
  const flight = new TerrainFlight(terrain, terrain.overview(16 / 9, 60));
  flight.drag(0.6, 0.1);
  expect(flight.viewpoint).toMatchObject({ heading: 75, pitch: -47 });
  expect(flight.viewpoint.x).toBeLessThan(0);
  for (let turn = 0; turn < 60; turn++) flight.zoom(0.7);
  const { x, z, altitude, pitch } = flight.viewpoint;
  expect([x > 0 && x < 1280, z > 0 && z < 1280, altitude, pitch > -30]).toEqual([
    true,
    true,
    expect.closeTo(1.7),
    true,
  ]);
  flight.walk(1e4, 0);
  expect(flight.viewpoint).toMatchObject({ x: 1280, z: 0, altitude: expect.closeTo(1.7) });
});
