import { describe, expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { readDrawnMesh, readWeldedMesh } from '../../src/gpu/readback.js';
import { add, cross, dot, length, normalize, scale, subtract } from '../../src/math/vec3.js';
import { Fan } from '../../src/tree/fan.js';
import { focusOn } from '../support/focus.js';
import { expectClosedInFlight } from '../support/ground-checks.js';
import { createMesh, device, encodeUnculled } from '../support/gpu.js';
import { CLOSED, topologyOf, vertexAt } from '../support/mesh.js';
import { randomFlight } from '../support/random.js';

const ROUGH = [{ type: 'noise' }, { type: 'midpoint', amplitude: 0.15 }];
/** The same in every test, since on software each budget compiles its own shaders. */
const LEAVES = 900;

function widestFan({ tree }) {
  const fan = new Fan(tree);
  const spreads = [...tree.leaves.list()].flatMap((leaf) =>
    [0, 1, 2].map(
      (corner) =>
        tree.depth[leaf] -
        Math.min(
          ...fan
            .around(leaf, corner)
            .leaves.slice(0, fan.size)
            .map((other) => tree.depth[other]),
        ),
    ),
  );
  return Math.max(...spreads);
}

test.each([
  ['icosahedron', 2, { layers: ROUGH }],
  ['octahedron', 4, { layers: ROUGH }],
  ['tetrahedron', 8, { layers: ROUGH }],
  ['cube', 4, { layers: ROUGH }],
  ['icosahedron', 64, { layers: [{ type: 'midpoint' }] }],
])('on the %s with patches of %i, the mesh is closed throughout a flight: %j', async (base, patchSize, definition) => {
  const body = await loadBody({ ...definition, base });
  const leaves = patchSize === 64 ? 60 : LEAVES;
  const mesh = await createMesh(body, {
    patchSize,
    tileDetail: 0,
    maxTriangles: leaves * patchSize ** 2,
    morphSeconds: 0.1,
  });
  await expectClosedInFlight(mesh, body);
});

test.each([2, 16])('patches of %i close where depths three apart meet at a corner', async (patchSize) => {
  const mesh = await createMesh(await loadBody({ layers: ROUGH }), { patchSize, tileDetail: 0, maxTriangles: 200_000 });
  const { tree, morph } = mesh.ground;
  // Splitting again and again toward one corner of a middle child forces no more than it must.
  tree.split(0);
  let node = tree.firstChild[0] + 3;
  for (let i = 0; i < 5; i++, node = tree.firstChild[node]) tree.split(node);
  morph.fill(1);
  expect(widestFan(mesh.ground)).toBe(3);
  for (const value of [1, 0.4, 0]) {
    mesh.ground.refiner.setMorph(tree.parent[node], value);
    encodeUnculled(mesh);
    expect(topologyOf(await readDrawnMesh(device, mesh))).toEqual(CLOSED);
    expect(topologyOf(await readWeldedMesh(device, mesh))).toEqual(CLOSED);
  }
});

test('the check for a closed mesh notices one vertex moved by a micrometre', async () => {
  const mesh = await createMesh(await loadBody({}), { patchSize: 2, maxTriangles: 100 });
  encodeUnculled(mesh);
  const drawn = await readDrawnMesh(device, mesh);
  drawn.positions[0] += 1e-6;
  expect(topologyOf(drawn).isPaired).toBe(false);
});

describe.each([
  ['icosahedron', 2],
  ['cube', 4],
  ['octahedron', 8],
])('on the %s with patches of %i', (base, patchSize) => {
  /** For each leaf's vertices, its place in its own tree's terms: the leaf's path, and the vertex's row and column. */
  async function snapshot(mesh) {
    const { tree } = mesh.ground;
    const { positions } = await readDrawnMesh(device, mesh);
    const pathOf = (node) => (tree.parent[node] < 0 ? `${node}:` : pathOf(tree.parent[node]) + tree.childIndex(node));
    const points = ((patchSize + 1) * (patchSize + 2)) / 2;
    return new Map(
      [...tree.leaves.list()].map((leaf) => [
        pathOf(leaf),
        positions.slice(3 * points * leaf, 3 * points * (leaf + 1)),
      ]),
    );
  }

  const indexOf = ([first, , third]) => ((patchSize - first) * (patchSize - first + 1)) / 2 + third;

  /** The furthest, in edges, that any vertex of `fine` is from the same place on `coarse`. */
  function furthestMove(fine, coarse) {
    let furthest = 0;
    for (const [path, vertices] of fine) {
      const [same, parent, child] = [coarse.get(path), coarse.get(path.slice(0, -1)), Number(path.at(-1))];
      if (!same && !parent) continue;
      const edge = length(subtract(vertexAt(vertices, 0), vertexAt(vertices, 1)));
      for (let row = 0; row <= patchSize; row++) {
        for (let column = 0; column <= row; column++) {
          const weights = [patchSize - row, row - column, column];
          const above = weights.map((w, i) => (child === 3 ? patchSize - w : w + (i === child ? patchSize : 0)) / 2);
          const odd = [0, 1, 2].filter((i) => above[i] % 1 !== 0);
          const end = (sign) =>
            vertexAt(parent, indexOf(above.map((w, i) => w + (i === odd[0] ? sign : i === odd[1] ? -sign : 0))));
          const before = same ? vertexAt(same, indexOf(weights)) : scale(add(end(0.5), end(-0.5)), 0.5);
          furthest = Math.max(furthest, length(subtract(vertexAt(vertices, indexOf(weights)), before)) / edge);
        }
      }
    }
    return furthest;
  }

  test('no vertex moves in the frame of a split or a merge, though a teleport does move them', async () => {
    const body = await loadBody({ base, layers: ROUGH });
    const mesh = await createMesh(body, {
      patchSize,
      tileDetail: 0,
      maxTriangles: LEAVES * patchSize ** 2,
      morphSeconds: 0.1,
    });
    const { ground } = mesh;
    const flight = [...randomFlight(body, 7, 45)].map((viewpoint) => focusOn(body, viewpoint, 2 * patchSize));
    ground.settle(flight[0]);
    const moveDuring = async (change) => {
      encodeUnculled(mesh);
      const before = await snapshot(mesh);
      change();
      encodeUnculled(mesh);
      const after = await snapshot(mesh);
      return Math.max(furthestMove(after, before), furthestMove(before, after));
    };
    let [splits, merges] = [0, 0];
    for (const focus of flight) {
      // With next to no time passing, morphs stand still and only the splits and merges themselves can move anything.
      const move = await moveDuring(() => {
        const count = ground.tree.nodeCount;
        ground.step(focus, 1e-12);
        splits += ground.fresh.size / 4;
        merges += (count + ground.fresh.size - ground.tree.nodeCount) / 4;
      });
      expect(move).toBeLessThan(1e-3);
      ground.step(focus, 0.04);
    }
    expect(Math.min(splits, merges)).toBeGreaterThan(20);
    expect(
      await moveDuring(() => ground.settle(focusOn(body, { lat: 5, lon: 5, altitude: 100 }, 2 * patchSize))),
    ).toBeGreaterThan(0.05);
  });

  test('the ceiling is never below the drawn ground', async () => {
    const body = await loadBody({ base, layers: ROUGH });
    const mesh = await createMesh(body, {
      patchSize,
      tileDetail: 0,
      maxTriangles: LEAVES * patchSize ** 2,
      morphSeconds: 0.2,
    });
    for (const viewpoint of randomFlight(body, 3, 60)) mesh.ground.step(focusOn(body, viewpoint, 2 * patchSize), 0.05);
    encodeUnculled(mesh);
    const { positions, indices } = await readDrawnMesh(device, mesh);
    const unsealed = 3 * mesh.ground.tree.leaves.size * patchSize ** 2;
    for (let at = 0; at < unsealed; at += 3 * (patchSize ** 2 / 4)) {
      const [a, b, c] = [0, 1, 2].map((i) => vertexAt(positions, indices[at + i]));
      const center = scale(add(add(a, b), c), 1 / 3);
      expect(dot(cross(subtract(b, a), subtract(c, a)), center)).toBeGreaterThan(0);
      expect(length(center) - body.radius - mesh.ground.ceilingAt(normalize(center))).toBeLessThan(
        1e-3 * length(subtract(a, b)),
      );
    }
  });
});
