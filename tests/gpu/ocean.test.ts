import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, toDirection } from '../../src/core.js';
import { dot, subtract } from '../../src/math/vec3.js';
import { mapLayer, scratchFolder } from '../support/files.js';
import { createPlanet, device } from '../support/gpu.js';
import { mean, rayThrough, rgbAt } from '../support/picture.js';

// The shore is the prime meridian, with the sea to the west. Near it the bed drops a metre in every 220.
const layers = [
  mapLayer(scratchFolder(), 'shelf.raw', 72, 36, (_lat, lon) => 28_650 * Math.sin((lon * Math.PI) / 180)),
];
const body = await loadBody({ layers, ocean: true, atmosphere: true });
const CALM = await loadBody({ layers, ocean: { waves: 0 }, atmosphere: true });
const SIZE = { width: 96, height: 64, teleport: true };
const planetFor = (which = body) => createPlanet(which, { patchSize: 16 });
const overSea = (lon, meters, more) =>
  body.cameraAt({ lat: 0, lon, altitude: meters - body.heightAt(0, lon), ...more });

test('a calm shore lies where the ground crosses sea level, from orbit down to a few metres', async () => {
  const [wet, dry] = [await planetFor(CALM), await planetFor(await loadBody({ layers, atmosphere: true }))];
  let [west, east] = [-1, 1];
  while (east - west > 1e-9) {
    const middle = (west + east) / 2;
    [west, east] = body.heightAt(0, middle) < 0 ? [middle, east] : [west, middle];
  }
  for (const altitude of [2e6, 2e4, 300, 20]) {
    const input = { ...SIZE, camera: overSea(west, altitude), sun: toDirection(50, 0) };
    const [withSea, without] = [await drawStill(device, wet, input), await drawStill(device, dry, input)];
    for (let y = 0; y < 64; y += 9) {
      const changed = (x) => Math.abs(rgbAt(withSea, 96, x, y)[0] - rgbAt(without, 96, x, y)[0]) > 2;
      expect([0, 30, 45].map(changed), `${altitude} m`).toEqual([true, true, true]);
      expect([49, 60, 95].map(changed), `${altitude} m`).toEqual([false, false, false]);
    }
  }
});

test('the sea turns darker and bluer with depth', async () => {
  const planet = await planetFor();
  const colors = [];
  for (const lon of [-0.001, -0.006, -0.02, -2]) {
    const pixels = await drawStill(device, planet, { ...SIZE, camera: overSea(lon, 50), sun: toDirection(60, 0) });
    colors.push(rgbAt(pixels, 96, 48, 32));
  }
  const greens = colors.map(([, green]) => green);
  expect(greens).toEqual(greens.toSorted((a, b) => b - a));
  expect(greens[0]).toBeGreaterThan(greens[3] + 40);
  expect(colors[3][2]).toBeGreaterThan(colors[3][0] + 20);
});

test('waves move with time, and the same time gives the same waves', async () => {
  const planet = await planetFor();
  const at = (time) =>
    drawStill(device, planet, { ...SIZE, camera: overSea(-2, 5, { pitch: -20 }), sun: toDirection(50, 0), time });
  const [first, later] = [await at(3), await at(4)];
  expect(mean(first.map((value, i) => Math.abs(value - later[i])))).toBeGreaterThan(2);
  expect(await at(3)).toEqual(first);
});

test('from orbit the glint is where a mirror would put the sun', async () => {
  const input = { ...SIZE, camera: overSea(-90, 3e6), sun: toDirection(12, -70), exposure: 0.3 };
  const pixels = await drawStill(device, await planetFor(), input);
  const middle = Array.from({ length: 48 * 48 }, (_, i) => [24 + (i % 48), 8 + Math.floor(i / 48)]);
  const brightest = middle.reduce((a, b) => (rgbAt(pixels, 96, ...b)[0] > rgbAt(pixels, 96, ...a)[0] ? b : a));
  const ray = rayThrough(input, ...brightest);
  const { position } = (await loadBody({})).raycast(input.camera.position, ray);
  const half = subtract(input.sun, ray);
  expect(dot(half, position) / Math.hypot(...half) / body.radius).toBeGreaterThan(Math.cos(0.04));
});

test("from below, the sky shows only within Snell's window", async () => {
  const calm = await planetFor(CALM);
  const input = { ...SIZE, camera: overSea(-2, -2, { pitch: 45 }), sun: toDirection(-30, 0) };
  const pixels = await drawStill(device, calm, input);
  const jumps = Array.from({ length: 63 }, (_, y) => rgbAt(pixels, 96, 48, y)[1] - rgbAt(pixels, 96, 48, y + 1)[1]);
  const edge = rayThrough(input, 48, jumps.indexOf(Math.max(...jumps)) + 0.5);
  const fromZenith = (Math.acos(dot(edge, toDirection(0, -2))) * 180) / Math.PI;
  expect(Math.abs(fromZenith - (Math.asin(1 / 1.333) * 180) / Math.PI)).toBeLessThan(1.5);
});

test('a bare sphere with a sea is a world of deep water', async () => {
  const world = await loadBody({ ocean: true });
  const camera = world.cameraAt({ lat: 0, lon: 0, altitude: 1e5 });
  const pixels = await drawStill(device, await planetFor(world), { ...SIZE, camera, sun: toDirection(70, 0) });
  expect(pixels.filter((red, i) => i % 4 === 0 && pixels[i + 2] < red + 10).length).toBe(0);
});
