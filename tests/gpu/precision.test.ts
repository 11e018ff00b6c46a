import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody } from '../../src/core.js';
import { readDrawnMesh } from '../../src/gpu/readback.js';
import { measureTwins } from '../../src/gpu/twins.js';
import { uniformMesh } from '../../src/gpu/whole-mesh.js';
import { addScaled, cross, length, normalize } from '../../src/math/vec3.js';
import { HAS_DATA, MOON, scratchFolder, summitLayer } from '../support/files.js';
import { focusOn } from '../support/focus.js';
import { createMesh, createPlanet, device, encodeUnculled } from '../support/gpu.js';
import { descend, expectTwinsAgree } from '../support/ground-checks.js';
import { vertexAt } from '../support/mesh.js';
import { highestOf } from '../support/random.js';

const summit = { layers: [summitLayer(scratchFolder()), { type: 'midpoint' }, { type: 'color' }] };
const ranges = { layers: [{ type: 'noise', relief: 12_000, land: 0.9 }, { type: 'midpoint' }, { type: 'color' }] };

const CASES = [
  [
    'midpoint noise',
    { layers: [{ type: 'midpoint' }] },
    32,
    [
      { lat: 90, lon: 0 },
      { lat: -33, lon: 151 },
    ],
  ],
  ['midpoint noise on a cube, in the largest patches', { base: 'cube', layers: [{ type: 'midpoint' }] }, 64, []],
  ['ranges on a tetrahedron, in the smallest patches', { ...ranges, base: 'tetrahedron' }, 2, []],
  ['ranges', ranges, 32, []],
  ['a body of 1 m', { ...ranges, radius: 1, layers: [{ type: 'noise' }, { type: 'midpoint' }] }, 8, []],
  [
    'a map with an 8 km summit',
    summit,
    32,
    [
      { lat: 28, lon: 87 },
      { lat: -90, lon: 0 },
      { lat: 5, lon: 180 },
    ],
  ],
  ...(HAS_DATA
    ? [
        [
          'the Moon',
          MOON,
          16,
          [
            { lat: 5.375, lon: 201.375 },
            { lat: 89.9, lon: 10 },
          ],
        ],
      ]
    : []),
];

test.each(CASES)('the GPU agrees with the CPU at every level: %s', async (_name, definition, patchSize, places) => {
  const body = await loadBody(definition);
  const mesh = await createMesh(body, {
    patchSize,
    tileDetail: patchSize < 32 ? 1 : 0,
    maxTriangles: 1500 * patchSize ** 2,
  });
  // A map is looked up by a direction in single precision, so it is allowed a hundredth of an edge.
  const edges = definition.layers[0].type === 'heightmap' ? 1e-2 : 1e-3;
  for (const place of places.length > 0 ? places : [highestOf(body)]) await expectTwinsAgree(mesh, body, place, edges);
});

test('the comparison notices a twin that is off by a hundredth of an edge', async () => {
  const body = await loadBody({ layers: [{ type: 'midpoint' }] });
  const mesh = await createMesh(body, { patchSize: 8, maxTriangles: 100_000 });
  const nodes = descend(mesh, body, { lat: 1, lon: 2 });
  const [stage] = body.surface.layers[0].stages;
  const { apply } = stage;
  stage.apply = (p, level) => {
    apply(p, level);
    if (level === 30) p.raise(0.01 * body.surface.levels.edge(level), 0, 0, 0);
  };
  expect((await measureTwins(device, mesh, nodes)).position).toBeGreaterThan(0.009);
});

test('patch size never changes the land', async () => {
  const body = await loadBody({ ...ranges, radius: 50_000 });
  for (const patchSize of [2, 8, 32]) {
    const depth = 5 - Math.log2(patchSize);
    const mesh = await createMesh(body, { patchSize, minDepth: depth, maxDepth: depth, maxTriangles: 20 * 4 ** 5 });
    mesh.ground.settle(focusOn(body, { lat: 0, lon: 0, altitude: 1e9 }));
    encodeUnculled(mesh);
    for (const { positions, indices } of [
      await readDrawnMesh(device, mesh),
      await uniformMesh(device, body.surface, 5),
    ]) {
      expect(indices.length).toBe(3 * 20 * 4 ** 5);
      for (let at = 0; at < indices.length; at += 211) {
        const vertex = vertexAt(positions, indices[at]);
        expect(Math.abs(length(vertex) - body.radius - body.probe.heightAt(normalize(vertex), 5))).toBeLessThan(0.1);
      }
    }
  }
});

test('2 m above an 8 km summit, each 1 cm step moves the picture by the same amount', async () => {
  const body = await loadBody(summit);
  expect(body.heightAt(28, 87)).toBeGreaterThan(8000);
  const planet = await createPlanet(body, { patchSize: 16, maxTriangles: 500_000 });
  const start = body.cameraAt({ lat: 28, lon: 87, altitude: 2, fov: 10 });
  const [width, height] = [160, 96];
  const pictures = [];
  for (let step = 0; step <= 5; step++) {
    const position = addScaled(start.position, cross(start.forward, start.up), 0.01 * step);
    pictures.push(
      await drawStill(device, planet, {
        camera: { ...start, position },
        width,
        height,
        mode: 'normals',
        teleport: true,
      }),
    );
  }
  // The shift that best lays one picture on the next, to a twentieth of a pixel.
  const mismatch = (a, b, shift) => {
    let sum = 0;
    const [whole, part] = [Math.floor(shift), shift % 1];
    for (let y = 0; y < height; y++) {
      for (let at = 4 * y * width; at < 4 * (y * width + width - 8); at++) {
        sum += ((1 - part) * a[at + 4 * whole] + part * a[at + 4 * whole + 4] - b[at]) ** 2;
      }
    }
    return sum;
  };
  const expected = (0.01 / 2) * (height / 2 / Math.tan((5 * Math.PI) / 180));
  for (let step = 0; step < 5; step++) {
    const errors = Array.from({ length: 120 }, (_, i) => mismatch(pictures[step], pictures[step + 1], i / 20));
    expect(Math.abs(errors.indexOf(Math.min(...errors)) / 20 - expected)).toBeLessThan(0.15);
  }
});
