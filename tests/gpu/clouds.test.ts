import { expect, test, vi } from 'vitest';
import { drawStill, STILL_FORMAT } from '../../src/cli/still.js';
import { loadBody, Planet } from '../../src/index.js';
import { localAxes, swing } from '../../src/math/geography.js';
import { addScaled, scale } from '../../src/math/vec3.js';
import { channelOf, meanDifference } from '../support/clouds.js';
import { createPlanet, device, readRadiance } from '../support/gpu.js';
import { mean } from '../support/picture.js';

const PLACE = { lat: 10, lon: 20 };
const { east, north, up } = localAxes(PLACE.lat, PLACE.lon);
const sunAt = (elevation) => swing(east, up, elevation);
const COARSE = { patchSize: 8, tileDetail: 0 };
const planetWith = async (clouds, more = {}, options = {}) =>
  createPlanet(await loadBody({ atmosphere: true, clouds, ...more }), { ...COARSE, ...options });
// Shared, since compiling a planet's shaders costs more than most of these tests.
const [broken, overcast] = await Promise.all(
  [0.8, 1].map(async (cover) =>
    Planet.create(device, await loadBody({ atmosphere: true, clouds: { cover } }), {
      ...COARSE,
      colorFormat: STILL_FORMAT,
      antialias: false,
      maxTriangles: 1e6,
    }),
  ),
);
const shot = (planet, view, more = {}) => ({
  camera: planet.body.cameraAt({ ...PLACE, ...view }),
  width: 48,
  height: 32,
  sun: sunAt(50),
  pixelError: 30,
  teleport: true,
  ...more,
});

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

async function radianceOf(planet, view, more) {
  await drawStill(device, planet, shot(planet, view, more));
  return readRadiance(planet);
}
const meanOf = async (planet, view, more, channel = 1) =>
  mean(channelOf(await radianceOf(planet, view, more), channel));

function correlation(a, b) {
  const [x, y] = [a, b].map((values) => values.map((value) => value - mean(values)));
  const product = (p, q) => mean(p.map((value, i) => value * q[i]));
  return product(x, y) / Math.sqrt(product(x, x) * product(y, y));
}

test('the ground is dark where a cloud stands between it and the sun', async () => {
  const planet = broken;
  const sun = sunAt(55);
  const [ground, hidden] = [[], []];
  for (let i = 0; i < 40; i++) {
    const position = addScaled(scale(up, planet.body.radius + 300), north, 1300 * i);
    const look = async (forward) =>
      meanOf(planet, { altitude: 1 }, { camera: { position, forward, up: north, fov: 1 }, width: 1, height: 1, sun });
    ground.push(await look(scale(sun, -1)));
    hidden.push((await look(sun)) < 1000);
  }
  const [shaded, lit] = [true, false].map((which) => ground.filter((_, i) => hidden[i] === which));
  expect(Math.min(shaded.length, lit.length)).toBeGreaterThan(5);
  expect(mean(shaded)).toBeLessThan(0.6 * mean(lit));
  expect(correlation(ground, hidden.map(Number))).toBeLessThan(-0.7);
});

test('a mountain hides the clouds behind it, at full and at reduced resolution', async () => {
  const edits = [{ type: 'raise', lat: PLACE.lat + 0.03, lon: PLACE.lon, radius: 2500, height: 1500 }];
  const planet = await planetWith({ cover: 1, base: 3000 }, { edits, atmosphere: false }, { antialias: true });
  const view = { altitude: 10, pitch: 20 };
  const isGround = channelOf(
    await drawStill(device, planet, shot(planet, view, { mode: 'coverage', pixelError: 2 })),
    0,
  ).map((x) => x > 0);
  const aboveHorizon = range(0, 48 * 24);
  const within = (which) => aboveHorizon.filter((i) => [0, -1, 1, -48, 48].every((by) => isGround[i + by] === which));
  expect(within(true).length).toBeGreaterThan(50);
  // Diagrams leave no history, so the first of these frames is upsampled from one ray in sixteen.
  for (const teleport of [false, true]) {
    const light = await radianceOf(planet, view, { teleport, quality: 'low', pixelError: 2 });
    const [mountain, sky] = [true, false].map((which) => within(which).map((i) => light[4 * i + 1]));
    expect(Math.max(...mountain)).toBeLessThan(0.7 * Math.min(...sky));
  }
});

test('a deck is darker from below than from above, white at noon and red at sunset', async () => {
  const planet = overcast;
  const above = { altitude: 10_000, heading: 270, pitch: -40 };
  const [top, underside] = [await meanOf(planet, above), await meanOf(planet, { altitude: 10, pitch: 60 })];
  expect(underside).toBeLessThan(0.4 * top);
  expect(underside).toBeGreaterThan(0.02 * top);
  const redness = async (elevation) =>
    (await meanOf(planet, above, { sun: sunAt(elevation) }, 0)) /
    (await meanOf(planet, above, { sun: sunAt(elevation) }, 2));
  expect(Math.abs((await redness(70)) - 1)).toBeLessThan(0.12);
  expect(await redness(1.5)).toBeGreaterThan(1.4);
});

test('no frame jumps in brightness on a climb through the clouds and out of the air', async () => {
  const planet = overcast;
  const levels = [];
  for (let altitude = 1100; altitude < 300_000; altitude += altitude < 3600 ? 25 : 0.07 * altitude) {
    const input = shot(planet, { altitude, pitch: -30 }, { width: 12, height: 8 });
    levels.push(mean(channelOf(await drawStill(device, planet, input), 1)));
  }
  const jumps = levels.slice(1).map((level, i) => Math.abs(level - levels[i]));
  // The climb does pass from the gloom into the sun.
  expect(Math.max(...levels) - Math.min(...levels)).toBeGreaterThan(60);
  expect(Math.max(...jumps)).toBeLessThan(12);
});

test.each([
  ['Earth', undefined],
  ['an airless pebble', { radius: 50, atmosphere: false }],
  ['a giant under fog', { radius: 7e7, ocean: true, clouds: { base: 0, top: 300, density: 10, wind: 0 } }],
])('the light is finite and not negative at any altitude over %s', async (_name, definition) => {
  const planet = definition ? await planetWith({ cover: 0.7 }, definition) : broken;
  const { radius, clouds } = planet.body;
  const altitudes = [0, clouds.base, 0.8 * clouds.base + 0.2 * clouds.top, clouds.top, 0.02 * radius, 1000 * radius];
  for (const altitude of altitudes) {
    for (const [pitch, sun, lat] of [
      [-90, up, 10],
      [90, up, 10],
      [0, sunAt(0), 10],
      [-20, scale(up, -1), 90],
    ]) {
      // An odd size sends the middle ray exactly along the view.
      const more = { width: 9, height: 9, sun, teleport: pitch !== 0 };
      const light = await radianceOf(planet, { altitude, pitch, heading: 90, lat }, more);
      expect(
        light.every((x) => x >= 0),
        `${altitude} m, pitch ${pitch}`,
      ).toBe(true);
    }
  }
});

test('reuse converges on the still, says when it has, and follows a turning camera', async () => {
  const planet = broken;
  const frame = (heading, more) =>
    drawStill(
      device,
      planet,
      shot(planet, { altitude: 6000, pitch: -15, heading }, { width: 96, height: 64, ...more }),
    );
  for (const [quality, frames] of [
    ['low', 16],
    ['high', 4],
    ['medium', 9],
  ]) {
    const still = await frame(0, { quality });
    expect(planet.settled).toBe(true);
    await frame(0, { quality, sun: sunAt(5) });
    const errors = [];
    do errors.push(meanDifference(await frame(0, { quality, teleport: false }), still));
    while (!planet.settled && errors.length < 50);
    expect(errors.length, quality).toBe(frames);
    expect(errors[0]).toBeGreaterThan(1);
    expect(errors.at(-1)).toBe(0);
    expect(await frame(0, { quality })).toEqual(still);
  }

  const still = await frame(6);
  await frame(6, { mode: 'normals' });
  const withoutHistory = meanDifference(await frame(6, { teleport: false }), still);
  await frame(0);
  for (const heading of [2, 4]) await frame(heading, { teleport: false });
  const withHistory = meanDifference(await frame(6, { teleport: false }), still);
  expect(withHistory).toBeLessThan(0.85 * withoutHistory);
});

test('a picture that shrinks while the clouds are hidden frees their larger textures', async () => {
  const made = vi.spyOn(device, 'createTexture');
  await radianceOf(broken, { altitude: 10 }, { width: 64 });
  const textures = made.mock.results.map(({ value }) => value).filter(({ label }) => label.includes('cloud'));
  made.mockRestore();
  const frees = textures.map((texture) => vi.spyOn(texture, 'destroy'));
  await radianceOf(broken, { altitude: 10 }, { width: 16, mode: 'normals' });
  expect(frees.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1, 1]);
});

test('bad settings are refused by name', async () => {
  await expect(loadBody({ clouds: { cover: 2 } })).rejects.toThrow(/clouds\.cover/);
  await expect(loadBody({ clouds: { base: 3000, top: 2000 } })).rejects.toThrow(/clouds\.top must be above the base/);
  const planet = broken;
  expect(() => planet.update(shot(planet, { altitude: 10 }, { quality: 'best' }))).toThrow(/quality/);
});
