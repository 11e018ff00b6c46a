import { afterAll, expect, test } from 'vitest';
import { Resources } from '../../src/gpu/resources.js';
import { View } from '../../src/math/camera.js';
import { add, addScaled, normalize, rotate, scale, subtract } from '../../src/math/vec3.js';
import { pickStar } from '../../src/orbit/galaxy/sight.js';
import { armsAt } from '../../src/orbit/galaxy/spiral.js';
import { HOME } from '../../src/orbit/galaxy/stars.js';
import { GalaxySky } from '../../src/render/galaxy/galaxy-sky.js';
import { device, readHalves, submit } from '../support/gpu.js';
import { degreesBetween } from '../support/orbits.js';
import { mean, rayThrough, rgbAt } from '../support/picture.js';

const SIZE = 160;
const resources = new Resources(device);
afterAll(() => resources.destroy());
const sky = await GalaxySky.create(resources);
const target = resources.texture('test', {
  size: [SIZE, SIZE],
  format: 'rgba16float',
  usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
});

async function draw(position, forward, fov = 60, frames = 2) {
  const view = new View({ position, forward, up: [0.1, 1, 0.2], fov }, SIZE, SIZE);
  for (let frame = 0; frame < frames; frame++) submit((encoder) => sky.encode(encoder, target.createView(), view));
  const data = await readHalves(target);
  expect(data.every(Number.isFinite)).toBe(true);
  const picture = { camera: { forward: view.forward, up: view.up, fov }, width: SIZE, height: SIZE };
  return Array.from({ length: SIZE * SIZE }, (_, i) => {
    const [x, y] = [i % SIZE, Math.floor(i / SIZE)];
    const rgb = rgbAt(data, SIZE, x, y);
    return { x, y, rgb, light: mean(rgb), ray: rayThrough(picture, x, y) };
  });
}

const lightOf = (pixels) => mean(pixels.map(({ light }) => light));
const median = (pixels) => pixels.map(({ light }) => light).toSorted((a, b) => a - b)[pixels.length >> 1];
const blueness = (pixels) => mean(pixels.map(({ rgb }) => rgb[2])) / mean(pixels.map(({ rgb }) => rgb[0]));
const middleOf = (pixels, radius) => pixels.filter(({ x, y }) => Math.hypot(x - 79.5, y - 79.5) < radius);

test('from above, the bulge is warm, and the arms are blue and where the stars have them', async () => {
  const pixels = await draw([0, 110_000, 0], [0, -1, 0]);
  const inDisc = (wanted) =>
    pixels.filter(({ ray }) => {
      const [x, , z] = scale(ray, -110_000 / ray[1]);
      return Math.abs(Math.hypot(x, z) - 27_000) < 6000 && wanted(armsAt(x, z));
    });
  const [arms, gaps] = [inDisc((arm) => arm > 0.6), inDisc((arm) => arm < 0.1)];
  expect(median(arms)).toBeGreaterThan(1.5 * median(gaps));
  expect(blueness(arms)).toBeGreaterThan(1.15);
  expect(blueness(middleOf(pixels, 4))).toBeLessThan(0.7);
  expect(lightOf(middleOf(pixels, 4))).toBeGreaterThan(5 * lightOf(arms));
});

test('from home, a faint band crosses the sky', async () => {
  const pixels = await draw(HOME, [0, 0, -1], 90);
  const band = median(pixels.filter(({ ray }) => Math.abs(ray[1]) < 0.1));
  expect(band).toBeGreaterThan(0.01);
  expect(band).toBeLessThan(0.05);
  expect(band).toBeGreaterThan(5 * median(pixels.filter(({ ray }) => Math.abs(ray[1]) > 0.55)));
});

test('the sky that is kept for a system is the one that the map shows, whichever way the camera turns', async () => {
  const place = add(HOME, [1, 0, 0]);
  const ways = [
    [0, 0, -1],
    [0.01, 0.1, 1],
    [1, -0.6, 0],
    [0, 1, 0],
  ];
  const maps = [];
  for (const forward of ways) {
    // Arriving from elsewhere draws the glow for that view alone. Turning on the spot keeps it all round.
    await draw([0, 1e6, 0], forward, 70, 1);
    maps.push(await draw(place, forward, 70));
  }
  for (const [way, direct] of maps.entries()) {
    const kept = await draw(place, ways[way], 70, 1);
    expect(lightOf(kept)).not.toBe(lightOf(direct));
    const errors = kept.map(({ light }, i) => Math.abs(light - direct[i].light) / (direct[i].light + 1e-4));
    expect(errors.filter((error) => error > 0.5).length / errors.length).toBeLessThan(0.01);
    expect(median(errors.map((light) => ({ light })))).toBeLessThan(0.04);
  }
});

test.each([
  [HOME, [1, 1, 0]],
  [
    [0, 6000, 40_000],
    [0, 0.3, -1],
  ],
])('every point seen from %j can be picked', async (position, forward) => {
  const pixels = await draw(position, forward, 30);
  const around = (i, by) => [-by, by, -by * SIZE, by * SIZE].map((step) => pixels[i + step]?.light ?? Infinity);
  const points = pixels.filter(
    ({ light, ray }, i) =>
      ray[1] > 0.05 && light > Math.max(...around(i, 1)) && light > 0.01 + 2 * Math.max(...around(i, 2)),
  );
  expect(points.length).toBeGreaterThan(10);
  for (const { ray } of points) {
    const star = pickStar(position, ray, 0.5);
    expect(degreesBetween(subtract(star.position, position), ray)).toBeLessThan(0.4);
  }
});

test('a star does not twinkle as the camera turns', async () => {
  const toward = normalize(subtract(pickStar(HOME, [1, 1, 0], 3).position, HOME));
  const sums = [];
  for (let shift = 0; shift < 1; shift += 0.2) {
    const middle = middleOf(await draw(HOME, rotate(toward, normalize([1, -1, 2]), (shift * 0.035) / SIZE), 2, 1), 9);
    sums.push(lightOf(middle) - median(middle));
  }
  expect(Math.min(...sums)).toBeGreaterThan(1e-4);
  expect(Math.max(...sums) / Math.min(...sums)).toBeLessThan(1.04);
});

test('a star grows all the way in from 150,000 light-years, and is left out of its own sky', async () => {
  const star = pickStar([0, 90_000, 90_000], subtract(HOME, [0, 90_000, 90_000]), 3);
  const out = normalize([0.2, 1, 0.8]);
  const from = (away) => draw(addScaled(star.position, out, away), scale(out, -1), 60, 1);
  const measure = (pixels) => ({ all: lightOf(pixels), middle: lightOf(middleOf(pixels, 6)) });
  let last = measure(await from(150_000));
  for (let away = 75_000; away > 0.001; away /= 2) {
    const now = measure(await from(away));
    // From afar, half the distance gives four times the light. No step may give more of a change.
    expect(Math.abs(Math.log2(now.all / last.all)), `at ${away}`).toBeLessThan(2);
    expect(now.middle).toBeGreaterThan(away < 10 ? last.middle : 0);
    last = now;
    expect(pickStar(addScaled(star.position, out, away), scale(out, -1), 0.1)).toEqual(star);
  }
  expect(last.middle).toBeGreaterThan(1);
  expect(lightOf(middleOf(await from(0.0005), 6))).toBeLessThan(0.1);
});
