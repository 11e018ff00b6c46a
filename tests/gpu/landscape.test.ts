import { afterAll, expect, test } from 'vitest';
import { drawStill, STILL_FORMAT } from '../../src/cli/still.js';
import { readBuffer } from '../../src/gpu/readback.js';
import { Landscape } from '../../src/index.js';
import { hillyTerrain } from '../support/fields.js';
import { device } from '../support/gpu.js';
import { seededRandom } from '../support/random.js';

// No power of two, and more than one page of heights each way.
const terrain = await hillyTerrain(300, 270);
const landscape = await Landscape.create(device, terrain, {
  colorFormat: STILL_FORMAT,
  antialias: false,
  maxTriangles: 120_000,
});
afterAll(() => landscape.destroy());

const SIZE = { width: 192, height: 128 };
const draw = (viewpoint, input) =>
  drawStill(device, landscape, { ...SIZE, mode: 'coverage', camera: terrain.cameraAt(viewpoint), ...input });
const countOf = (pixels, red) => pixels.filter((value, i) => i % 4 === 0 && value === red).length;

/** The triangles of the last draw call, with corners of a column, a height and a row. */
async function drawnTriangles() {
  const { mesh } = landscape.sources;
  const [count] = new Uint32Array(await readBuffer(device, mesh.drawArguments));
  const indices = new Uint32Array(await readBuffer(device, mesh.indices), 0, count);
  const vertices = new Float32Array(await readBuffer(device, mesh.vertices));
  const triangles = [];
  for (let i = 0; i < count; i += 3) {
    const corners = [...indices.subarray(i, i + 3)];
    const isGround = corners[0] !== corners[1] && Math.max(...corners) < vertices.length / 4;
    if (isGround) triangles.push(corners.map((index) => vertices.subarray(4 * index, 4 * index + 3)));
  }
  return triangles;
}

/** Edges within the rim that no other triangle has, to the last bit. */
function openEdges(triangles) {
  const open = new Set();
  for (const corners of triangles) {
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      const isRim = [299, NaN, 269].some((end, axis) => axis !== 1 && from[axis] === to[axis] && to[axis] % end === 0);
      if (!isRim && !open.delete(`${to} ${from}`)) open.add(`${from} ${to}`);
    });
  }
  return open.size;
}

test('no pixel leaks in flight, in mid-morph and after craters', async () => {
  const random = seededRandom(3);
  let [leaks, unsettled] = [0, 0];
  for (let frame = 0; frame < 24; frame++) {
    const [x, z] = [1200 + 25 * frame, 1100 + 20 * frame];
    if (frame % 6 === 5) terrain.edits.add({ type: 'crater', x, z, radius: 30 + 50 * random() });
    const viewpoint = { x, z, altitude: 8 + 600 * random() ** 2, heading: 360 * random(), fov: 40 };
    leaks += countOf(await draw(viewpoint, { pixelError: 1, deltaSeconds: 0.07, teleport: frame === 0 }), 0);
    if (!landscape.settled) unsettled++;
  }
  expect([leaks, unsettled > 12]).toEqual([0, true]);
});

test('in mid-morph the mesh is closed to the last bit, and at rest it lies on the edited ground', async () => {
  const above = { x: 1495, z: 1345, altitude: 3500 };
  const pointsOfInterest = [[2560, terrain.heightAt(2560, 640), 640]];
  await draw(above, { teleport: true, pixelError: 4 });
  terrain.edits.add({ type: 'crater', x: 2560, z: 640, radius: 80 });
  for (let frame = 0; frame < 2; frame++) await draw(above, { pointsOfInterest, pixelError: 4, deltaSeconds: 0.07 });
  const offGround = (triangles) =>
    triangles.reduce((most, [[x, y, z]]) => Math.max(most, Math.abs(y - terrain.heightAt(10 * x, 10 * z))), 0);
  const sliding = await drawnTriangles();
  expect(offGround(sliding)).toBeGreaterThan(0.05);
  expect(openEdges(sliding)).toBe(0);
  expect(openEdges(sliding.filter((_, i) => i !== 999))).toBeGreaterThan(0);

  await draw(above, { pointsOfInterest, pixelError: 4, teleport: true });
  expect(offGround(await drawnTriangles())).toBeLessThan(0.002);
});

test('from far above it covers its own rectangle, in one draw call', async () => {
  const pixels = await draw({ x: 1495, z: 1345, altitude: 1e5, fov: 2 }, { teleport: true });
  const metersPerPixel = (2e5 * Math.tan(Math.PI / 180)) / SIZE.height;
  expect((countOf(pixels, 255) * metersPerPixel ** 2) / (2990 * 2690)).toBeCloseTo(1, 1);
  expect(landscape.stats().drawCalls).toBe(1);
});

test('a level camera right over a sample sees sky, and ground with grain up to its feet', async () => {
  const pixels = await draw(
    { x: 640, z: 1280, altitude: 1, heading: 20, pitch: 0, fov: 100 },
    { mode: 'shaded', teleport: true },
  );
  const rowAt = (y) => pixels.subarray(4 * y * SIZE.width, 4 * (y + 1) * SIZE.width);
  const [red, , blue] = rowAt(0).subarray(2 * SIZE.width);
  expect(blue).toBeGreaterThan(red + 20);
  const greens = rowAt(SIZE.height - 1).filter((_, i) => i % 4 === 1);
  expect(greens.filter((green, x) => green === greens[x - 1]).length).toBeLessThan(0.25 * SIZE.width);
});
