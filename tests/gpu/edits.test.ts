import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { checkConformance, loadBody, toDirection } from '../../src/index.js';
import { readDrawnMesh } from '../../src/gpu/readback.js';
import { add, distance, length, normalize, scale } from '../../src/math/vec3.js';
import { newCorners } from '../../src/surface/point.js';
import { focusOn } from '../support/focus.js';
import { createMesh, createPlanet, device, encodeUnculled } from '../support/gpu.js';
import { CLOSED, topologyOf, vertexAt } from '../support/mesh.js';
import { randomEdits } from '../support/random.js';

const LAND = { layers: [{ type: 'midpoint' }, { type: 'color' }] };
const HERE = { lat: 12, lon: 34 };

test('the GPU agrees with the CPU on each type of edit', async () => {
  const edits = [
    { type: 'crater', lat: 12.0001, lon: 34, radius: 10 },
    { type: 'raise', lat: 12, lon: 34.0001, radius: 20 },
    { type: 'flatten', lat: 12, lon: 33.9999, radius: 7 },
  ];
  const { position } = await checkConformance(device, await loadBody({ ...LAND, edits }), { places: [HERE] });
  expect(position).toBeLessThan(1e-3);
});

test('a 50 m crater under the camera rebuilds only nodes that it touches, and all that show it', async () => {
  const body = await loadBody(LAND);
  const mesh = await createMesh(body, { patchSize: 8, tileDetail: 1, maxTriangles: 200_000 });
  const { ground } = mesh;
  ground.settle(focusOn(body, { ...HERE, altitude: 60 }));
  encodeUnculled(mesh);
  const center = toDirection(HERE.lat, HERE.lon);
  body.edits.add({ type: 'crater', ...HERE, radius: 25 });
  ground.takeEdits();
  const rebuilt = [...ground.fresh.list()];
  expect(rebuilt.length).toBeLessThan(ground.tree.nodeCount / 2);

  // By brute force: the nearest of many points spread over each node.
  for (const node of rebuilt) {
    const corners = ground.corners(node, newCorners()).map((p) => p.direction);
    let nearest = Infinity;
    for (let i = 0; i <= 30; i++) {
      for (let j = 0; i + j <= 30; j++) {
        const point = normalize([i, j, 30 - i - j].map((weight, k) => scale(corners[k], weight)).reduce(add));
        nearest = Math.min(nearest, distance(point, center) * body.radius);
      }
    }
    expect(nearest).toBeLessThan(50 + 0.25 * distance(corners[0], corners[1]) * body.radius);
  }

  encodeUnculled(mesh);
  expect(mesh.generated).toBe(rebuilt.length);
  const fromScratch = await createMesh(body, { patchSize: 8, tileDetail: 1, maxTriangles: 200_000 });
  fromScratch.ground.settle(focusOn(body, { ...HERE, altitude: 60 }));
  encodeUnculled(fromScratch);
  const lowestNearCenter = async (which) => {
    const { positions, indices } = await readDrawnMesh(device, which);
    const near = [...new Set(indices)].map((i) => vertexAt(positions, i));
    return Math.min(...near.filter((v) => distance(normalize(v), center) * body.radius < 10).map(length)) - body.radius;
  };
  expect(await lowestNearCenter(mesh)).toBeCloseTo(await lowestNearCenter(fromScratch), 0);
  expect(await lowestNearCenter(mesh)).toBeLessThan(body.heightAt(HERE.lat, HERE.lon) + 0.5);
});

test('after random edits and undos the mesh is closed and no pixel leaks', async () => {
  const body = await loadBody(LAND);
  const planet = await createPlanet(body, { patchSize: 4, tileDetail: 0, maxTriangles: 30_000 });
  for (const [i, edit] of randomEdits(body, HERE, 5, 24).entries()) {
    body.edits.add(edit);
    if (i % 5 === 4) body.edits.undo();
    const camera = body.cameraAt({ ...HERE, altitude: 3 * edit.radius, fov: 30 });
    const lift = Math.max(1, (planet.groundRadiusAt(camera.position) + 1) / length(camera.position));
    const input = { width: 200, height: 120, mode: 'coverage', pixelError: 8, deltaSeconds: 0.1, teleport: i === 0 };
    const pixels = await drawStill(device, planet, {
      ...input,
      camera: { ...camera, position: scale(camera.position, lift) },
    });
    expect(pixels.filter((value) => value !== 255).length).toBe(0);
    encodeUnculled(planet.mesh);
    if (i % 3 !== 2) continue;
    expect(topologyOf(await readDrawnMesh(device, planet.mesh))).toEqual(CLOSED);
  }
});

test('the next frame draws an edit, and undoing it brings back the same picture', async () => {
  const body = await loadBody(LAND);
  const planet = await createPlanet(body, { patchSize: 8 });
  const input = { camera: body.cameraAt({ ...HERE, altitude: 100 }), width: 64, height: 64, freeze: true };
  const before = await drawStill(device, planet, { ...input, teleport: true });
  // Enough of them that the list of nodes and their edits must grow.
  for (let i = 0; i < 400; i++) body.edits.add({ type: 'raise', ...HERE, radius: 40, height: 0.05 });
  const after = await drawStill(device, planet, input);
  expect(after.filter((value, i) => Math.abs(value - before[i]) > 8).length).toBeGreaterThan(500);
  while (body.edits.undo());
  expect(await drawStill(device, planet, input)).toEqual(before);
});
