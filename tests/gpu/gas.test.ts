import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, toDirection } from '../../src/core.js';
import { createPlanet, device, readRadiance } from '../support/gpu.js';
import { mean, rgbAt } from '../support/picture.js';

const giant = (gas = true) => loadBody({ preset: 'gas-giant', gas });

async function look(planet, viewpoint, more = {}) {
  const camera = planet.body.cameraAt({ lat: 0, lon: 0, ...viewpoint });
  const sun = toDirection(viewpoint.lat ?? 0, viewpoint.lon ?? 0);
  return drawStill(device, planet, { camera, sun, width: 96, height: 96, teleport: true, ...more });
}

const spread = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));

test('from orbit there are bands along the parallels, and a red storm', async () => {
  const planet = await createPlanet(await giant());
  const pixels = await look(planet, { altitude: 5e7 });
  const range = Array.from({ length: 48 }, (_, i) => 24 + i);
  const blueAt = (x, y) => rgbAt(pixels, 96, x, y)[2];
  const byRow = spread(range.map((y) => mean(range.map((x) => blueAt(x, y)))));
  const byColumn = spread(range.map((x) => mean(range.map((y) => blueAt(x, y)))));
  expect(byRow).toBeGreaterThan(4 * byColumn);

  const rednessOf = async (which) => {
    const [red, , blue] = rgbAt(await look(which, { lat: -21, lon: 20, altitude: 1e8 }), 96, 48, 48);
    return red / blue;
  };
  expect(await rednessOf(planet)).toBeGreaterThan(
    1.4 * (await rednessOf(await createPlanet(await giant({ storms: 0 })))),
  );
});

test("zones flow east and belts west, at the wind's speed", async () => {
  const planet = await createPlanet(await giant({ storms: 0, wind: 100 }));
  const time = 20_000;
  const degrees = ((100 * time) / planet.body.radius) * (180 / Math.PI);
  /** How unlike its first picture a place is later, seen from further east by some of the wind's distances. */
  async function change(lat, eastward) {
    const view = { lat, altitude: 2e7, fov: 8 };
    const [before, after] = [
      await look(planet, view),
      await look(planet, { ...view, lon: eastward * degrees }, { time }),
    ];
    return mean(before.map((value, i) => Math.abs(value - after[i])));
  }
  const [zone, belt] = [0, 10];
  expect(await change(zone, 1)).toBeLessThan(0.3 * (await change(zone, 0)));
  expect(await change(belt, -1)).toBeLessThan(0.3 * (await change(belt, 0)));
});

test('a descent passes through clouds that darken with depth, with no jump and no NaN', async () => {
  const planet = await createPlanet(await giant());
  const brightness = [];
  let mostContrast = 0;
  for (let altitude = 130_000; altitude >= 0; altitude -= 1000) {
    const pixels = await look(planet, { lat: 18, altitude, pitch: -30 }, { width: 24, height: 16 });
    expect((await readRadiance(planet)).every((x) => x >= 0 && x < 100)).toBe(true);
    const greens = Array.from(pixels).filter((_, i) => i % 4 === 1);
    brightness.push(mean(greens));
    if (altitude < 70_000) mostContrast = Math.max(mostContrast, spread(greens));
  }
  const thirds = [0, 1, 2].map((third) => mean(brightness.slice(31 + 33 * third, 64 + 33 * third)));
  expect(thirds[1]).toBeLessThan(0.75 * thirds[0]);
  expect(thirds[2]).toBeLessThan(0.75 * thirds[1]);
  expect(mostContrast).toBeGreaterThan(8);
  const steps = brightness.slice(1).map((value, i) => Math.abs(value - brightness[i]));
  expect(Math.max(...steps)).toBeLessThan(12);
});

test('settings for two kinds of cloud are refused', async () => {
  await expect(loadBody({ preset: 'gas-giant', clouds: { cover: 1 } })).rejects.toThrow('body.clouds has settings');
  await expect(giant({ storms: 13 })).rejects.toThrow('body.gas.storms must be a whole number from 0 to 12');
});
