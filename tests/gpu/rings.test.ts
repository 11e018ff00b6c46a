import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, toDirection } from '../../src/core.js';
import { readBuffer } from '../../src/gpu/readback.js';
import { add, addScaled, cross, distance, dot, length, normalize, scale } from '../../src/math/vec3.js';
import { SUN_RADIUS } from '../../src/render/frame.js';
import { MOST_ROCKS, RING_ROCK } from '../../src/render/sheets/ring-rocks.js';
import { createPlanet, device, readRadiance } from '../support/gpu.js';
import { mean, rayThrough } from '../support/picture.js';

const RADIUS = 6e7;
const [INNER, OUTER] = [8e7, 1.4e8];
/** Even rings, which let half the light through face on. */
const PLAIN = { inner: INNER, outer: OUTER, opacity: 0.5, bands: 0, gaps: [], rocks: false, colors: ['#cccccc'] };
const SUN = toDirection(25, 30);

const ringed = async (rings) =>
  createPlanet(await loadBody({ radius: RADIUS, rings }), { maxTriangles: 100_000, tileDetail: 0, patchSize: 8 });

function looking(position, toward, fov = 60) {
  const forward = normalize(toward);
  return { position, forward, up: normalize(cross(cross(forward, [0.1, 1, 0.05]), forward)), fov };
}

/** Each pixel's green light and what it lets through, with its ray and where that meets the rings' plane and the body. */
async function pixelsOf(planet, frame) {
  const input = { width: 128, height: 72, sun: SUN, teleport: true, shadows: false, ...frame };
  await drawStill(device, planet, input);
  const radiance = await readRadiance(planet);
  const { position } = input.camera;
  return Array.from({ length: input.width * input.height }, (_, i) => {
    const ray = rayThrough(input, i % input.width, Math.floor(i / input.width));
    const toPlane = -position[1] / ray[1];
    const point = addScaled(position, ray, toPlane);
    const miss = dot(position, ray) < 0 ? length(cross(position, ray)) : Infinity;
    const ground = addScaled(position, ray, -dot(position, ray) - Math.sqrt(RADIUS ** 2 - miss ** 2));
    const radius = toPlane > 0 ? length(point) : Infinity;
    return { light: radiance[4 * i + 1], through: radiance[4 * i + 3], ray, point, radius, miss, ground };
  });
}

const isOnRings = ({ radius, miss }) => radius > 1.06 * INNER && radius < 0.94 * OUTER && miss > 1.06 * RADIUS;
const worst = (pixels, error) => Math.max(...pixels.map((pixel) => Math.abs(error(pixel))));

test('no pixel of the rings is missed or covered twice, from afar down to metres and in mid-morph', async () => {
  const planet = await ringed(PLAIN);
  let checked = 0;
  for (let frame = 0; frame < 14; frame++) {
    const height = (frame % 2 ? 1 : -1) * 2e8 * 0.28 ** frame;
    const position = [1e3, height + 10 * Math.sign(height), 1.1e8];
    const camera = looking(position, [Math.sin(frame), -1.5 * Math.sign(height), Math.cos(frame)], 50);
    const input = { camera, width: 192, height: 108, teleport: frame % 5 === 0, deltaSeconds: 0.15, pixelError: 2 };
    const pixels = (await pixelsOf(planet, input)).filter(isOnRings);
    // A missed pixel would give 1, and one covered twice the square.
    expect(worst(pixels, ({ through, ray }) => through / 0.5 ** (1 / Math.abs(ray[1])) - 1)).toBeLessThan(0.02);
    checked += pixels.length;
  }
  expect(checked).toBeGreaterThan(200_000);
});

test('the rings hide the body only where they are before it, and stay out of the coverage', async () => {
  const planet = await ringed({ ...PLAIN, opacity: 0.999, colors: ['#000000'] });
  const camera = looking([0, 6e7, 2.4e8], [0, -6, -24], 30);
  const onBody = (await pixelsOf(planet, { camera, sun: toDirection(60, 0) })).filter(
    ({ miss }) => miss < 0.9 * RADIUS,
  );
  const isCrossed = ({ radius }) => radius > 1.06 * INNER && radius < 0.94 * OUTER;
  const [before, beyond] = [1, -1].map((side) =>
    onBody.filter((pixel) => isCrossed(pixel) && side * pixel.point[2] > 0),
  );
  expect(Math.min(before.length, beyond.length)).toBeGreaterThan(100);
  expect(worst(before, ({ light }) => light)).toBeLessThan(1e-3);
  expect(Math.min(...beyond.map(({ light }) => light))).toBeGreaterThan(0.05);

  const coverage = await pixelsOf(planet, { camera, mode: 'coverage' });
  expect(worst(onBody, ({ ray }) => coverage.find((pixel) => distance(pixel.ray, ray) === 0).light - 1)).toBe(0);
  expect(worst(coverage.filter(isOnRings), ({ light }) => light)).toBe(0);
  for (const mode of ['wireframe', 'levels']) {
    const diagram = (await pixelsOf(planet, { camera, mode })).filter(isOnRings);
    expect(Math.min(...diagram.map(({ light }) => light))).toBeGreaterThan(0.05);
  }
});

test("the body's shadow on the rings is its cylinder, with the penumbra of the sun's disc", async () => {
  const planet = await ringed(PLAIN);
  const sun = toDirection(10, 0);
  const target = [Math.sqrt(RADIUS ** 2 - (1e8 * sun[1]) ** 2), 0, -1e8];
  const pixels = await pixelsOf(planet, { camera: looking(add(target, [0, 2e7, 0]), [0, -1, 0], 3), sun });
  // Counts the points of the disc that see past the limb.
  const heights = Array.from({ length: 200 }, (_, i) => (i + 0.5) / 100 - 1);
  const shareAt = (point) => {
    const clearance = (length(cross(point, sun)) - RADIUS) / (-dot(point, sun) * SUN_RADIUS);
    return mean(heights.map((y) => (y < clearance ? Math.sqrt(1 - y * y) : 0))) / (Math.PI / 4);
  };
  const [dark, lit] = [0, 1].map((share) => {
    const all = pixels.filter(({ point }) => Math.abs(shareAt(point) - share) < 1e-3);
    return mean(all.map(({ light }) => light));
  });
  expect(dark).toBeGreaterThan(0);
  expect(dark).toBeLessThan(0.02 * lit);
  expect(worst(pixels, ({ light, point }) => (light - dark) / (lit - dark) - shareAt(point))).toBeLessThan(0.04);
});

test("the rings' shadow on the body follows Beer's law, and their gap lets the sun through", async () => {
  const gap = { radius: 1e8, width: 1.2e7 };
  const input = {
    camera: looking(scale(toDirection(-22, 30), 8e7), toDirection(22, 210), 90),
    width: 192,
    height: 192,
  };
  const bare = await pixelsOf(await ringed(false), input);
  const shaded = await pixelsOf(await ringed({ ...PLAIN, gaps: [gap] }), input);
  const sharesFrom = (low, high) =>
    bare.flatMap(({ ground, light }, i) => {
      const crossing = length(addScaled(ground, SUN, -ground[1] / SUN[1]));
      return light > 0.02 && ground[1] < 0 && crossing > low + 3e6 && crossing < high - 3e6
        ? [shaded[i].light / light]
        : [];
    });
  const beer = 0.5 ** (1 / SUN[1]);
  for (const [low, high, expected] of [
    [0, INNER, 1],
    [INNER, 9.4e7, beer],
    [9.4e7, 1.06e8, 1],
    [1.06e8, OUTER, beer],
  ]) {
    const shares = sharesFrom(low, high);
    expect(shares.length).toBeGreaterThan(100);
    // The rings pass on 3% of what they stop.
    expect(worst(shares, (share) => share - (expected + 0.03 * (1 - expected)))).toBeLessThan(0.01);
  }
});

test('dense rings are dark on their unlit side, where thin ones glow toward the sun', async () => {
  const lightOf = async (planet, toward) => {
    const camera = looking(addScaled([0, 0, 1.1e8], toward, -1e6), toward, 2);
    return mean((await pixelsOf(planet, { camera, width: 8, height: 8 })).map(({ light }) => light));
  };
  const [dense, thin] = [await ringed({ ...PLAIN, opacity: 0.99 }), await ringed({ ...PLAIN, opacity: 0.1 })];
  // Both are at right angles to the sun.
  const [fromAbove, fromBelow] = [toDirection(-40, 97), toDirection(40, 143)];
  expect(await lightOf(dense, fromBelow)).toBeLessThan(0.25 * (await lightOf(dense, fromAbove)));
  expect(await lightOf(thin, fromBelow)).toBeGreaterThan(0.8 * (await lightOf(thin, fromAbove)));
  expect(await lightOf(thin, toDirection(25, 45))).toBeGreaterThan(1.5 * (await lightOf(thin, toDirection(25, 120))));
});

test('bands neither alias from afar, nor slip from near by', async () => {
  const planet = await ringed({ rocks: false });
  const far = looking([0, 2e8, 3e8], [0, -2, -3], 30);
  const coarse = await pixelsOf(planet, { camera: far });
  const fine = await pixelsOf(planet, { camera: far, width: 512, height: 288 });
  const errors = coarse.flatMap((pixel, i) => {
    const first = 4 * 512 * (i >> 7) + 4 * (i & 127);
    const block = Array.from({ length: 16 }, (_, k) => fine[first + 512 * (k >> 2) + (k & 3)].through);
    return isOnRings(pixel) ? [Math.abs(pixel.through - mean(block))] : [];
  });
  expect(mean(errors)).toBeLessThan(0.03);

  // A step aside of exactly five pixels, which is less than an f32 resolves out here.
  const down = (x) => ({ position: [8e7 + x, 100, 9.5e7], forward: [0, -1, 0], up: [0, 0, -1], fov: 30 });
  const step = (5 * 200 * Math.tan(Math.PI / 12)) / 72;
  const [here, there] = [await pixelsOf(planet, { camera: down(0) }), await pixelsOf(planet, { camera: down(step) })];
  const slip = (shift) =>
    mean(there.slice(4620, 4720).map(({ through }, i) => Math.abs(through - here[4620 + i + shift].through)));
  expect(slip(5)).toBeLessThan(0.3 * Math.min(slip(3), slip(7)));
});

/** The rocks that are drawn, by their seeds. */
async function rocksFrom(planet, camera) {
  await pixelsOf(planet, { camera, width: 32, height: 18 });
  const { rocks, draws } = planet.painter.passes.rings.rocks;
  const [counts, bytes] = [new Uint32Array(await readBuffer(device, draws)), await readBuffer(device, rocks)];
  const [floats, words] = [new Float32Array(bytes), new Uint32Array(bytes)];
  const found = new Map();
  for (let form = 0; form < 4; form++) {
    for (let i = 0; i < counts[5 * form + 1]; i++) {
      const at = ((form * MOST_ROCKS + i) * RING_ROCK.size) / 4;
      const position = add(camera.position, floats.subarray(at, at + 3));
      found.set(words[at + RING_ROCK.offsets.seed / 4], { position, radius: floats[at + 3] });
    }
  }
  return found;
}

test('rocks of many sizes stay where they are as the camera moves, and none is in a gap', async () => {
  const edge = 1.1e8;
  const planet = await ringed({ ...PLAIN, rocks: true, gaps: [{ radius: edge + 5e4, width: 1e5 }] });
  const start = scale(toDirection(0, 40), edge - 30);
  const along = toDirection(0, 130);
  const first = await rocksFrom(planet, looking(start, along));
  const second = await rocksFrom(planet, looking(add(start, [7.3, 1.1, -4.9]), along));
  const both = [...first.keys()].filter((seed) => second.has(seed));
  expect(both.length).toBeGreaterThan(2000);
  expect(worst(both, (seed) => distance(first.get(seed).position, second.get(seed).position))).toBeLessThan(1e-3);
  const all = [...first.values()];
  expect(all.filter(({ radius }) => radius > 2).length).toBeGreaterThan(10);
  expect(all.filter(({ radius }) => radius < 0.1).length).toBeGreaterThan(500);
  // The edge is two thicknesses wide.
  const outermost = Math.max(...all.map(({ position }) => length(position) - edge));
  expect(outermost).toBeGreaterThan(0);
  expect(outermost).toBeLessThan(21);
  expect((await rocksFrom(planet, looking(scale(toDirection(0, 40), edge + 5e4), along))).size).toBe(0);
});
