import { expect, test } from 'vitest';
import { loadBody, toDirection, toLatLon } from '../../src/core.js';
import { latticeOf } from '../../src/gpu/twins.js';
import { localAxes } from '../../src/math/geography.js';
import { addScaled, cross, length, normalize, subtract } from '../../src/math/vec3.js';
import { Point } from '../../src/surface/point.js';
import { Probe } from '../../src/surface/probe.js';
import { randomPlace, seededRandom } from '../support/random.js';

const RADIUS = 1e6;
const craterBody = (settings, more = {}) =>
  loadBody({ radius: RADIUS, layers: [{ type: 'craters', complexFrom: 1e9, ...settings }], ...more });

/** The distance from the bottom of a bowl to halfway up its wall, walking one way. */
function toHalfway(heightAlong) {
  const heights = [heightAlong(0), heightAlong(100)];
  const metersAt = (i) => 100 * 1.05 ** (i - 1);
  while (heights.length < 8 || heights.at(-1) > heights.at(-2)) heights.push(heightAlong(metersAt(heights.length)));
  return metersAt(heights.findIndex((height) => height > (heights[0] + heights.at(-2)) / 2) - 0.5);
}

/** A parabola is halfway up at this share of its radius. */
const HALFWAY_WIDTH = Math.SQRT1_2;

/** Counts craters as a surveyor would, from heights alone: every pit in a grid, with its diameter. */
function survey(body, seed, level, areas) {
  const { surface, probe } = body;
  const random = seededRandom(seed);
  const found = { squareKilometers: 0, diameters: [] };
  for (let area = 0; area < areas; area++) {
    const { lat, lon } = randomPlace(random);
    const corners = new Probe(surface).triangleAt(toDirection(lat, lon), level - 8);
    const [a, b, c] = corners.map((p) => p.direction);
    found.squareKilometers += (length(cross(subtract(b, a), subtract(c, a))) / 2) * (RADIUS / 1000) ** 2;
    const points = latticeOf(surface, corners, 8);
    const heights = points.map((p) => surface.show(p, new Point()).height);
    for (let row = 2; row < 256; row++) {
      for (let at = (row * (row + 1)) / 2 + 1; at < (row * (row + 3)) / 2; at++) {
        const around = [-1, 1, -row, -row - 1, row + 1, row + 2];
        if (heights[at] > -1 || around.some((step) => heights[at + step] <= heights[at])) continue;
        const place = toLatLon(points[at].direction);
        const { east, up } = localAxes(place.lat, place.lon);
        const side = (sign) =>
          toHalfway((meters) => probe.heightAt(normalize(addScaled(up, east, (sign * meters) / RADIUS)), level + 2));
        // In the wall of a larger crater, the uphill side goes on rising.
        const [near, far] = [side(1), side(-1)].toSorted((x, y) => x - y);
        found.diameters.push((near + (far > 2 * near ? near : far)) / HALFWAY_WIDTH);
      }
    }
  }
  return found;
}

test.each([2, 2.6])('counts by size follow the power law with exponent %f', async (exponent) => {
  const density = 0.02;
  const body = await craterBody({ density, exponent, smallest: 700, largest: 10_000 });
  const { squareKilometers, diameters } = survey(body, 1, body.surface.levels.resolving(260), 16);
  const widerThan = (meters) => diameters.filter((d) => d > meters).length / squareKilometers;
  // The law less the craters above the largest.
  const law = (meters) => density * ((meters / 1000) ** -exponent - 10 ** -exponent);
  for (const meters of [800, 1200, 1800, 2700]) {
    const expected = law(meters) * squareKilometers;
    // Three standard deviations of a count, and a tenth for craters that lie in each other.
    expect(Math.abs(widerThan(meters) * squareKilometers - expected)).toBeLessThan(
      3 * Math.sqrt(expected) + 0.1 * expected,
    );
  }
  expect(diameters.length).toBeGreaterThan(300);
});

test('a trillion craters take no more memory than a handful', async () => {
  const numbersKept = async (settings) =>
    Object.values((await craterBody(settings)).surface.layers[0].shader.tables).flat().length;
  expect(await numbersKept({ smallest: 1 })).toBe(await numbersKept({ smallest: 200_000 }));
  expect(await numbersKept({ smallest: 1 })).toBeLessThan(200);
});

test('large craters have a flat floor and a central peak, and small ones are bowls', async () => {
  const profileOf = async (complexFrom) => {
    const body = await craterBody({ density: 0.002, smallest: 30_000, largest: 33_000, complexFrom });
    // The simple form has its lowest point in the middle, and the settings do not move a crater.
    return (direction) => body.probe.heightAt(normalize(direction), 14);
  };
  const [simple, complex] = [await profileOf(1e9), await profileOf(5000)];
  const random = seededRandom(2);
  let center;
  do center = toDirection(...Object.values(randomPlace(random)));
  while (simple(center) > -1000);
  for (let i = 0; i < 3000; i++) {
    const nearby = normalize(center.map((x) => x + (random() - 0.5) * 0.01 * 0.998 ** i));
    if (simple(nearby) < simple(center)) center = nearby;
  }
  const aside = normalize(cross(center, [0, 1, 0]));
  const at = (heightOf, meters) => heightOf(addScaled(center, aside, meters / RADIUS));
  expect(at(simple, 5000)).toBeGreaterThan(at(simple, 0) + 100);
  expect(at(complex, 5000)).toBeLessThan(at(complex, 0) - 100);
  expect(at(complex, 0)).toBeGreaterThan(at(simple, 0) / 2);
  expect(at(simple, 22_000)).toBeGreaterThan(at(simple, 27_000));
  expect(at(simple, 27_000)).toBeGreaterThan(0);
  expect(Math.abs(at(simple, 36_000))).toBeLessThan(0.5);
});

test('craters are whole across faces: another base mesh gives the same ground', async () => {
  const settings = { smallest: 20_000, largest: 200_000 };
  const [ico, cube] = [await craterBody(settings), await craterBody(settings, { base: 'octahedron' })];
  const random = seededRandom(3);
  const { vertices, faces } = ico.surface.base;
  const onEdges = faces.flatMap(([a, b]) =>
    [1, 2, 3, 4, 5].map(() => normalize(addScaled(vertices[a], vertices[b], 2 * random()))),
  );
  const heights = onEdges.map((direction) => [ico.probe.heightAt(direction), cube.probe.heightAt(direction)]);
  const rms = (values) => Math.hypot(...values);
  expect(rms(heights.map(([a, b]) => a - b))).toBeLessThan(0.01 * rms(heights.map(([a]) => a)));
});
