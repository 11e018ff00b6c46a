import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, toDirection } from '../../src/core.js';
import { createPlanet, device, readRadiance } from '../support/gpu.js';
import { mean, rgbAt } from '../support/picture.js';

const body = await loadBody({ atmosphere: true });
const planetFor = (which = body) => createPlanet(which, { patchSize: 16, tileDetail: 0 });
/** From latitude and longitude 0, this puts the sun in the east at some degrees above the horizon. */
const sunAt = (elevation) => toDirection(0, 90 - elevation);

function frame(which, viewpoint, sun, size = {}) {
  const camera = which.cameraAt({ lat: 0, lon: 0, heading: 90, ...viewpoint });
  return { camera, sun, width: 96, height: 64, teleport: true, ...size };
}

/** The greatest bend in a row of values, as a share of them. A band is a step, which is a large bend. */
const roughest = (values) =>
  Math.max(...values.slice(1, -1).map((value, i) => Math.abs(values[i] + values[i + 2] - 2 * value) / value));

test.each([25, 2, -3])('the glow round a sun %i° high has no bands', async (elevation) => {
  const planet = await planetFor();
  const input = frame(body, { altitude: 2, pitch: elevation + 24, fov: 36 }, sunAt(elevation), {
    width: 8,
    height: 400,
  });
  const pixels = await drawStill(device, planet, input);
  const radiance = await readRadiance(planet);
  // Blue, and in the dimmest of four columns, so that no star counts.
  const column = Array.from({ length: 400 }, (_, y) =>
    Math.min(...[0, 2, 5, 7].map((x) => radiance[4 * (8 * y + x) + 2])),
  );
  expect(roughest(column)).toBeLessThan(0.01);
  expect(roughest(column.map((value) => Math.ceil(value * 40) / 40))).toBeGreaterThan(0.01);
  // Dither leaves no two flat runs side by side in 8 bits.
  const rows = Array.from({ length: 400 }, (_, y) =>
    mean([0, 1, 2, 3, 4, 5, 6, 7].map((x) => rgbAt(pixels, 8, x, y)[2])),
  );
  expect(rows.filter((row) => row % 1 !== 0).length).toBeGreaterThan(200);
});

test('the limb looks the same all the way round, with no facets', async () => {
  /** The most that one row of a narrow view of the limb differs between headings. The sun is overhead. */
  async function unevenness(planet) {
    const columns = [];
    for (let heading = 0; heading < 40; heading += 4) {
      await drawStill(
        device,
        planet,
        frame(body, { altitude: 4e5, pitch: -20, heading, fov: 2 }, sunAt(90), { width: 1, height: 100 }),
      );
      columns.push((await readRadiance(planet)).filter((_, i) => i % 4 === 0));
    }
    const rows = Array.from(columns[0], (_, y) => columns.map((column) => column[y])).filter((row) => mean(row) > 0.1);
    expect(rows.length).toBeGreaterThan(50);
    return Math.max(...rows.map((row) => (Math.max(...row) - Math.min(...row)) / mean(row)));
  }
  expect(await unevenness(await planetFor())).toBeLessThan(0.02);
  expect(await unevenness(await createPlanet(body, { patchSize: 16, maxDepth: 0 }))).toBeGreaterThan(0.05);
});

test('the sky still lights the ground with the sun 3° below the horizon', async () => {
  const planet = await planetFor();
  const groundWith = async (elevation) =>
    mean(rgbAt(await drawStill(device, planet, frame(body, { altitude: 2 }, sunAt(elevation))), 96, 48, 32));
  const [dusk, night] = [await groundWith(-3), await groundWith(-40)];
  expect(dusk).toBeGreaterThan(40);
  expect(dusk).toBeGreaterThan(3 * night);
});

test('a sunset seen from space is red to orange below, and blue above', async () => {
  const dip = (Math.acos(body.radius / (body.radius + 4e5)) * 180) / Math.PI;
  const input = frame(body, { altitude: 4e5, pitch: 0.5 - dip, fov: 2 }, sunAt(-dip - 1), { width: 8, height: 200 });
  const planet = await planetFor();
  await drawStill(device, planet, input);
  const radiance = await readRadiance(planet);
  // The horizon is at row 150, and a row is 400 m of height.
  const [red, green, blue] = rgbAt(radiance, 8, 4, 135);
  expect(green / red).toBeLessThan(0.5);
  expect(blue).toBeLessThan(green);
  const high = rgbAt(radiance, 8, 4, 70);
  expect(high[2]).toBeGreaterThan(high[0]);
});

test('Mars has a tan sky, and haze hides the sun and the ground', async () => {
  const skyOf = async (preset, viewpoint) => {
    const world = await loadBody({ atmosphere: { preset } });
    const planet = await planetFor(world);
    await drawStill(device, planet, frame(world, viewpoint, sunAt(50), { width: 33, height: 33 }));
    return rgbAt(await readRadiance(planet), 33, 16, 16);
  };
  const north = { altitude: 2, heading: 0, pitch: 30 };
  const [earth, mars] = [await skyOf('earth', north), await skyOf('mars', north)];
  expect([earth[2] > earth[0], mars[2] > mars[0]]).toEqual([true, false]);
  const atSun = { altitude: 2, pitch: 50 };
  expect((await skyOf('haze', atSun))[1]).toBeLessThan((await skyOf('earth', atSun))[1] / 10);
});

// Straight down, straight up and straight at the sun, vectors that are usually apart line up and their differences vanish.
test.each([
  ['air and sea', { atmosphere: true, ocean: true, layers: [{ type: 'midpoint' }] }],
  ['haze on a small body', { radius: 1000, atmosphere: { preset: 'haze' } }],
  ['no air', { ocean: true }],
])('the light is finite at every altitude, with %s', async (_name, definition) => {
  const world = await loadBody(definition);
  const planet = await createPlanet(world, { patchSize: 4, tileDetail: 0, maxTriangles: 5000, antialias: true });
  const faults = [];
  for (const altitude of [-world.radius - world.heightAt(0, 0), -50, 0, 2, 3000, 99_999, 1e5, 4e5, 1e8, 1e13]) {
    for (const [pitch, sun] of [
      [-90, [0, 0, 1]],
      [90, [0, 0, 1]],
      [-90, [0, 0, -1]],
      [0, [1, 0, 0]],
      [0, [-1, 0, 0]],
    ]) {
      await drawStill(device, planet, frame(world, { altitude, pitch }, sun, { width: 9, height: 9 }));
      const radiance = await readRadiance(planet);
      // A NaN that met a `min` would come out as the brightest value, which only the sun's few pixels may have.
      if (radiance.some((x) => !(x >= 0)) || radiance.filter((x) => x > 25_000).length > 15)
        faults.push({ altitude, pitch, sun });
    }
  }
  expect(faults).toEqual([]);
});
