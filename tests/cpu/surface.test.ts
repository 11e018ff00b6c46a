import { describe, expect, test } from 'vitest';
import { loadBody, toDirection, toLatLon } from '../../src/core.js';
import { latticeOf } from '../../src/gpu/twins.js';
import { add, addScaled, distance, length, normalize, scale, subtract } from '../../src/math/vec3.js';
import { PRESET_NAMES } from '../../src/scene/presets.js';
import { boundsOf } from '../../src/surface/bounds.js';
import { Point } from '../../src/surface/point.js';
import { Probe } from '../../src/surface/probe.js';
import { scratchFolder, summitLayer } from '../support/files.js';
import { randomPlace, seededRandom } from '../support/random.js';

const scratch = scratchFolder();
const LAND = [{ type: 'noise' }, { type: 'midpoint' }];
const land = await loadBody({ layers: LAND });

test('the frame has north on +Y, longitude 0 on +Z and 90° east on +X', () => {
  expect(distance(toDirection(90, 0), [0, 1, 0])).toBeLessThan(1e-15);
  expect(distance(toDirection(0, 0), [0, 0, 1])).toBeLessThan(1e-15);
  expect(distance(toDirection(0, 90), [1, 0, 0])).toBeLessThan(1e-15);
  expect(toLatLon(toDirection(-12, 350))).toEqual({ lat: expect.closeTo(-12, 12), lon: expect.closeTo(-10, 12) });
});

test('heights depend on the seed, and not on what was asked before', async () => {
  const random = seededRandom(1);
  const places = Array.from({ length: 40 }, (_, i) =>
    i % 2 ? randomPlace(random) : { lat: 10 + 1e-6 * random(), lon: 20 },
  );
  const heights = (body, list) => list.map(({ lat, lon }) => body.heightAt(lat, lon));
  expect(heights(await loadBody({ layers: LAND }), places.toReversed()).toReversed()).toEqual(heights(land, places));
  expect(heights(await loadBody({ layers: LAND, seed: 1 }), places)).not.toContain(land.heightAt(10, 20));
  expect(heights(await loadBody({ layers: [{ type: 'color' }, ...LAND] }), places)).toEqual(heights(land, places));
});

test.each(['icosahedron', 'octahedron', 'tetrahedron', 'cube'])(
  'the ground is continuous over the corners and edges of the %s',
  async (base) => {
    const body = await loadBody({ base, layers: LAND });
    const { vertices, faces } = body.surface.base;
    const random = seededRandom(2);
    for (const point of [...vertices, ...faces.map(([a, b]) => normalize(addScaled(vertices[a], vertices[b], 0.7)))]) {
      const nearby = () => normalize(point.map((x) => x + (1e-3 * (random() - 0.5)) / body.radius));
      const heights = [point, nearby(), nearby(), nearby()].map((direction) => body.probe.heightAt(direction));
      expect(Math.max(...heights) - Math.min(...heights)).toBeLessThan(0.005);
    }
  },
);

test.each([-1, 0, 1.5])('midpoint amplitudes go as 2^-l · l^r, for r = %f', async (regularity) => {
  const { surface } = await loadBody({ layers: [{ type: 'midpoint', amplitude: 0.02, regularity, largest: 1e7 }] });
  const probe = new Probe(surface);
  // One length for all levels: the root mean square edge at this place at level 12, times 2^12.
  const sides = probe
    .triangleAt(toDirection(33, 44), 12)
    .map((p, i, all) => distance(p.direction, all[(i + 1) % 3].direction));
  const scaledEdge = (Math.hypot(...sides) / Math.sqrt(3)) * surface.radius * 2 ** 12;
  for (const level of [10, 13, 16, 22, 30]) {
    // The distance of each new vertex from the cubic through its two ends, worked out here from the formula.
    const corners = probe.triangleAt(toDirection(33, 44), level - 6);
    const [coarse, fine] = [latticeOf(surface, corners, 5), latticeOf(surface, corners, 6)];
    const at = (points, row, column) => points[(row * (row + 1)) / 2 + column];
    const offsets = [];
    for (let row = 1; row < 64; row += 2) {
      for (let column = 0; column <= row; column++) {
        const [a, b] = [at(coarse, row >> 1, column >> 1), at(coarse, (row + 1) >> 1, (column + 1) >> 1)];
        const edge = scale(subtract(b.direction, a.direction), surface.radius);
        const bend = edge.reduce((sum, e, axis) => sum + e * (a.slope[axis] - b.slope[axis]), 0) / 8;
        offsets.push(at(fine, row, column).height - (a.height + b.height) / 2 - bend);
      }
    }
    const rms = Math.hypot(...offsets) / Math.sqrt(offsets.length);
    const law = 0.02 * scaledEdge * 2 ** -level * (level / 20) ** regularity;
    // An even spread from −a to a has a root mean square of a/√3.
    expect((rms * Math.sqrt(3)) / law).toBeCloseTo(1, 1);
  }
});

test('the noise layer gives about the share of land that is asked for', async () => {
  const body = await loadBody({ layers: [{ type: 'noise', land: 0.6 }] });
  const random = seededRandom(3);
  const heights = Array.from({ length: 1500 }, () => randomPlace(random)).map(({ lat, lon }) =>
    body.heightAt(lat, lon, 10),
  );
  expect(heights.filter((height) => height > 0).length / heights.length).toBeCloseTo(0.6, 1);
});

describe.each([
  ...PRESET_NAMES.filter((preset) => !['gas-giant', 'ringed'].includes(preset)).map((preset) => [preset, { preset }]),
  ['noise on a tetrahedron', { base: 'tetrahedron', layers: LAND }],
  ['a map on a cube', { base: 'cube', layers: [summitLayer(scratch), { type: 'midpoint' }] }],
])('%s', (_name, definition) => {
  test('keeps its heights and errors within their bounds at every depth', async () => {
    const { surface } = await loadBody(definition);
    const [path, probe] = [new Probe(surface), new Probe(surface)];
    const random = seededRandom(4);
    const faults = [];
    for (const { lat, lon } of [
      { lat: 28, lon: 87 },
      { lat: 90, lon: 0 },
      ...[1, 2, 3, 4, 5, 6].map(() => randomPlace(random)),
    ]) {
      for (let depth = 0; depth + 5 <= surface.levels.finest; depth++) {
        const corners = path.triangleAt(toDirection(lat, lon), depth);
        const level = depth + (depth % 2 ? 5 : 1);
        const { low, high, error } = boundsOf(surface, corners, level);
        for (let i = 0; i < 6; i++) {
          const direction = normalize(corners.map((p) => scale(p.direction, random() ** 2)).reduce(add));
          const [drawn, real] = [probe.heightAt(direction, level), probe.heightAt(direction)];
          if (!(Math.min(drawn, real) >= low && Math.max(drawn, real) <= high && Math.abs(drawn - real) <= error)) {
            faults.push({ depth, low, high, error, drawn, real });
          }
        }
      }
    }
    expect(faults).toEqual([]);
  });

  test('has slopes that agree with its heights', async () => {
    const { surface } = await loadBody(definition);
    const probe = new Probe(surface);
    const random = seededRandom(5);
    let [product, slopes, climbs] = [0, 0, 0];
    for (let i = 0; i < 600; i++) {
      const { lat, lon } = randomPlace(random);
      const [a, b] = probe.triangleAt(toDirection(lat, lon), 10 + (i % 10)).map((p) => surface.show(p, new Point()));
      const step = scale(subtract(b.direction, a.direction), surface.radius);
      const slope = step.reduce((sum, e, axis) => sum + (e * (a.slope[axis] + b.slope[axis])) / 2, 0) / length(step);
      const climb = (b.height - a.height) / length(step);
      [product, slopes, climbs] = [product + slope * climb, slopes + slope ** 2, climbs + climb ** 2];
    }
    expect(product / Math.sqrt(slopes * climbs)).toBeGreaterThan(0.8);
  });
});

describe('raycast', () => {
  const clearance = (position) => length(position) - land.radius - land.probe.heightAt(normalize(position));

  test('meets a bare sphere where the formula says', async () => {
    const sphere = await loadBody({ radius: 1000 });
    expect(sphere.raycast([600, 0, 5000], [0, 0, -2]).distance).toBeCloseTo(4200, 4);
    expect(sphere.raycast([1000.1, 0, 5000], [0, 0, -1])).toBeNull();
    expect(sphere.raycast([600, 0, 5000], [0, 0, -1], 4199)).toBeNull();
    expect(sphere.raycast([0, 0, 5000], [0, 0, 1])).toBeNull();
    expect(sphere.raycast([0, 0, 0], [0, 0, 1]).distance).toBe(0);
    expect(sphere.raycast([0, 10, 500], [0, 1, 0]).distance).toBe(0);
  });

  test('straight down gives heightAt, over the poles and from far away too', () => {
    for (const [lat, lon, radii] of [
      [90, 0, 2],
      [-90, 0, 2],
      [0, 0, 2],
      [37, 0, 1.01],
      [12, 34, 1000],
    ]) {
      const up = toDirection(lat, lon);
      const hit = land.raycast(scale(up, radii * land.radius), scale(up, -1));
      expect(length(hit.position) - land.radius).toBeCloseTo(land.heightAt(lat, lon), 3);
    }
  });

  test('finds the first crossing that marching finds', () => {
    const random = seededRandom(6);
    let hits = 0;
    for (let i = 0; i < 25; i++) {
      const altitude = 10 ** (4 * random());
      const { position, forward } = land.cameraAt({
        ...randomPlace(random),
        altitude,
        heading: 360 * random(),
        pitch: -30 * random(),
      });
      const hit = land.raycast(position, forward, 100 * altitude);
      const reach = hit?.distance ?? 100 * altitude;
      expect(
        Math.min(
          ...Array.from({ length: 60 }, (_, step) => clearance(addScaled(position, forward, (reach * step) / 60))),
        ),
      ).toBeGreaterThan(0);
      expect(Math.abs(hit ? clearance(hit.position) : 0)).toBeLessThan(1e-4);
      if (hit) hits++;
    }
    expect(hits).toBeGreaterThan(15);
  });
});

test('a bad argument is named', () => {
  expect(() => land.heightAt(NaN, 0)).toThrow('latitude must be a number from -90 to 90, but is NaN');
  expect(() => land.heightAt(0, 361)).toThrow('longitude');
  expect(() => land.heightAt(0, 0, 99)).toThrow('level');
  expect(() => land.raycast([0, 0, 1e7], [0, 0, 0])).toThrow('direction must not be the zero vector');
});

test('a height does not depend on the query before it, even at the antipode', async () => {
  const [asked, fresh] = await Promise.all([0, 1].map(() => loadBody({ layers: [{ type: 'midpoint' }] })));
  for (let lat = -80; lat <= 80; lat += 4) {
    for (let lon = 3; lon < 180; lon += 12) {
      asked.heightAt(-lat, lon - 180);
      expect(asked.heightAt(lat, lon), `${lat}, ${lon}`).toBe(fresh.heightAt(lat, lon));
    }
  }
});
