import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadBody, toDirection } from '../../src/core.js';
import { add, cross, distance, dot, normalize, subtract } from '../../src/math/vec3.js';
import { boundsOf } from '../../src/surface/bounds.js';
import { COARSE_RINGS } from '../../src/surface/grown/grow.js';
import { Mesh } from '../../src/surface/grown/mesh.js';
import { supplyMaps } from '../../src/surface/grown/supply.js';
import { layPlates } from '../../src/surface/grown/tectonics.js';
import { Point } from '../../src/surface/point.js';
import { Probe } from '../../src/surface/probe.js';
import { randomPlace, seededRandom } from '../support/random.js';

const RECIPE = {
  seed: 1,
  land: 0.32,
  relief: 7000,
  plates: 14,
  volcanoes: 12,
  impacts: 3,
  erosion: 1,
  resolution: 512,
  moisture: 1,
};
const mapsOf = (changes) => supplyMaps({ ...RECIPE, ...changes }, () => {});
const bodyOf = (settings, more = {}, options = {}) =>
  loadBody({ layers: [{ type: 'grown', ...settings }], ...more }, options);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** Places spread evenly over the sphere. */
const spiral = (count) =>
  Array.from({ length: count }, (_, i) => ({
    lat: (Math.asin(1 - (2 * i + 1) / count) * 180) / Math.PI,
    lon: ((i * 137.507764) % 360) - 180,
  }));

const cellAt = ({ width, height, values }, { lat, lon }) =>
  values[Math.floor(((90 - lat) / 180) * height) * width + Math.floor(((lon + 180) / 360) * width)];

const shownAt = (surface, { lat, lon }, level) =>
  surface.show(new Probe(surface).triangleAt(toDirection(lat, lon), level)[0], new Point());

const terran = await bodyOf({});

test('the default maps never change', () => {
  const { map, traits } = terran.surface.layers[0].shader.tables;
  const digest = (table) => createHash('sha256').update(table).digest('hex').slice(0, 16);
  expect([digest(map), digest(traits)]).toEqual(['c53d18f204b6b587', '80e1e03aa566f0a8']);
});

test('nothing that shapes the maps uses arithmetic that differs between engines', () => {
  const inexact = /Math\.(?!(sqrt|floor|abs|min|max|imul|PI|SQRT1_2)\b)\w+|\w \*\* /g;
  const code = (name) => readFileSync(`src/surface/grown/${name}`, 'utf8').replaceAll(/\/\*.*?\*\/|\/\/[^\n]*/gs, '');
  const users = readdirSync('src/surface/grown').filter((name) => code(name).match(inexact));
  expect(users).toEqual(['trait-map.ts']);
});

test.each([
  [0, {}],
  [1, { land: 0.1, resolution: 512 }],
  [2, { land: 0.5, resolution: 256, plates: 30, erosion: 4 }],
  [3, { land: 0.85, resolution: 512, volcanoes: 160 }],
  [4, { land: 0.32, resolution: 257, plates: 2, impacts: 200 }],
  [4, { land: 0.4, resolution: 256, plates: 40, volcanoes: 500, erosion: 4 }],
])('the share of land is within 3 points of its setting: seed %i, %o', async (seed, settings) => {
  const body = await loadBody({
    seed,
    layers: [{ type: 'grown', ...settings }, { type: 'noise' }, { type: 'midpoint' }],
  });
  const share = mean(spiral(3000).map(({ lat, lon }) => Number(body.heightAt(lat, lon, 16) > 0)));
  expect(Math.abs(share - (settings.land ?? 0.32))).toBeLessThan(0.03);
});

test("heights are like Earth's", () => {
  const heights = spiral(4000).map(({ lat, lon }) => terran.heightAt(lat, lon, 11));
  const land = heights.filter((height) => height > 0);
  expect(mean(land.map((height) => Number(height < 800)))).toBeGreaterThan(0.65);
  expect(mean(land.map((height) => Number(height < 30)))).toBeLessThan(0.05);
  expect(Math.max(...land)).toBeGreaterThan(3500);
  expect(Math.max(...land)).toBeLessThan(5500);
  expect(Math.abs(median(heights.filter((height) => height < 0)) + 4000)).toBeLessThan(500);
});

describe('drainage', () => {
  /** A lake is a level floor of at least this many cells. A mere pit is one cell. */
  const LAKE_CELLS = 6;

  /** Walks downhill from every cell of land, always by the steepest way. */
  function walkDownhill({ width, height, values }) {
    const around = (cell) => {
      const [x, y] = [cell % width, Math.floor(cell / width)];
      const narrowing = Math.sin(((y + 0.5) / height) * Math.PI);
      return [-1, 0, 1]
        .flatMap((dy) => [-1, 0, 1].map((dx) => [dx, dy]))
        .filter(([dx, dy]) => (dx || dy) && y + dy >= 0 && y + dy < height)
        .map(([dx, dy]) => [(y + dy) * width + ((x + dx + width) % width), Math.hypot(dx * narrowing, dy)]);
    };
    const land = [...values.keys()].filter((cell) => values[cell] > 0);
    const drains = Uint8Array.from(values, (value) => Number(value <= 0));
    let [lakes, lakeCells] = [0, 0];
    // From the lowest up, so that the rest of each walk is known.
    for (const cell of land.toSorted((a, b) => values[a] - values[b])) {
      if (drains[cell]) continue;
      const [fall, next] = around(cell)
        .map(([other, length]) => [(values[cell] - values[other]) / length, other])
        .reduce((a, b) => (b[0] > a[0] ? b : a));
      if (fall > 0) {
        drains[cell] = drains[next];
        continue;
      }
      const floor = new Set([cell]);
      for (const inside of floor)
        for (const [other] of around(inside)) if (values[other] === values[cell]) floor.add(other);
      if (floor.size < LAKE_CELLS) continue;
      for (const inside of floor) drains[inside] = 1;
      [lakes, lakeCells] = [lakes + 1, lakeCells + floor.size];
    }
    return { drained: mean(land.map((cell) => drains[cell])), lakes, underLakes: lakeCells / land.length };
  }

  test.each([
    [{ seed: 0, resolution: 1024 }, 3, 0.005],
    [{ seed: 1 }, 3, 0.005],
    [{ seed: 2, erosion: 0, impacts: 0 }, 0, 0],
    [{ seed: 3, land: 0.85, volcanoes: 160, relief: 0.05 }, 3, 0.005],
    [{ seed: 4, land: 1, impacts: 0 }, 20, 0.02],
    [{ seed: 5, land: 1, impacts: 40, erosion: 0.1 }, 50, 0.05],
    [{ seed: 6, land: 1, impacts: 0, resolution: 256 }, 10, 0.05],
  ])('at least 0.95 of land drains to the sea or one of a few lakes: %o', async (changes, mostLakes, mostArea) => {
    const { drained, lakes, underLakes } = walkDownhill((await mapsOf(changes)).height);
    expect(drained).toBeGreaterThanOrEqual(0.95);
    expect(lakes).toBeLessThanOrEqual(mostLakes);
    expect(underLakes).toBeLessThanOrEqual(mostArea);
  });

  test('the walk notices pits', async () => {
    const { height } = await mapsOf({});
    const random = seededRandom(1);
    const values = height.values.map((value) => (value > 0 ? value + 60 * random() : value));
    expect(walkDownhill({ ...height, values }).drained).toBeLessThan(0.8);
  });
});

/** Places where plates meet, split by whether the ground on the two sides moves together or apart. */
function bordersOf(seed) {
  const mesh = new Mesh(COARSE_RINGS);
  mesh.link(mesh.nodesWhere(() => true));
  const { plates, warp } = layPlates(mesh, { ...RECIPE, seed });
  const nodes = Array.from(mesh.x, (x, node) => {
    plates.moveTo(warp, node);
    return { at: [x, mesh.y[node], mesh.z[node]], plate: plates.owner };
  });
  const borders = { converging: [], parting: [] };
  nodes.forEach(({ at, plate }, node) => {
    const other = [...mesh.links.subarray(8 * node, 8 * node + 8)].find((link) => nodes[link].plate > plate);
    if (other === undefined || node % 2) return;
    const near = [];
    mesh.around(at, 0.1, (index) => near.push(nodes[index]));
    const side = (which) =>
      normalize(
        near
          .filter((one) => one.plate === which)
          .map((one) => one.at)
          .reduce(add),
      );
    const across = subtract(side(nodes[other].plate), side(plate));
    const motion = cross(subtract(plates.spins[plate], plates.spins[nodes[other].plate]), at);
    borders[dot(motion, across) > 0 ? 'converging' : 'parting'].push(at);
  });
  return borders;
}

test.each([1, 2])('high ranges lie along converging borders, and not along others: seed %i', async (seed) => {
  const { height } = await mapsOf({ seed });
  const high = spiral(40_000).filter((place) => cellAt(height, place) > 2500);
  const places = high.map(({ lat, lon }) => toDirection(lat, lon));
  const usualDistance = (border) => median(places.map((place) => Math.min(...border.map((at) => distance(at, place)))));
  const { converging, parting } = bordersOf(seed);
  expect(high.length).toBeGreaterThan(200);
  // In radians. A range with its plateau is up to 0.25 wide.
  expect(usualDistance(converging)).toBeLessThan(0.1);
  expect(usualDistance(parting)).toBeGreaterThan(0.15);
  expect(usualDistance(bordersOf(seed + 10).converging)).toBeGreaterThan(0.15);
});

test('ranges are rough and plains smooth, and moisture varies more along latitudes than between them', async () => {
  const maps = await mapsOf({});
  const land = spiral(20_000).filter((place) => cellAt(maps.height, place) > 0);
  const roughness = (keep) =>
    median(land.filter((p) => keep(cellAt(maps.height, p))).map((p) => cellAt(maps.roughness, p)));
  expect(roughness((height) => height < 300)).toBeLessThan(0.06);
  expect(roughness((height) => height > 3000)).toBeGreaterThan(0.8);

  const variance = (values, center = mean(values)) => mean(values.map((value) => (value - center) ** 2));
  const moisture = land.map((place) => cellAt(maps.moisture, place));
  const belts = Array.from({ length: Math.floor(land.length / 200) }, (_, i) => moisture.slice(200 * i, 200 * i + 200));
  expect(mean(belts.map((belt) => variance(belt))) / variance(moisture)).toBeGreaterThan(0.5);
});

test('roughness and moisture show at every level, with no step at the poles or the date line', () => {
  const { surface } = terran;
  for (const level of [3, 8, 9, 14, 28]) {
    const points = spiral(300).map((place) => shownAt(surface, place, level));
    expect(median(points.map((p) => p.roughness))).toBeLessThan(0.15);
    expect(Math.min(...points.map((p) => p.moisture))).toBeLessThan(0.35);
    expect(Math.max(...points.map((p) => p.moisture))).toBeGreaterThan(0.7);
  }
  const traitsAt = ([lat, lon]) => {
    const p = Object.assign(new Point(), { direction: toDirection(lat, lon), level: 8 });
    const { height, roughness, moisture } = surface.show(p, new Point());
    return [height / 1000, roughness, moisture];
  };
  const poles = [89.999, -89.999].map((lat) => [
    [lat, 10],
    [lat, -170],
  ]);
  const dateLine = [-60, -20, 0, 30, 70].map((lat) => [
    [lat, 179.999],
    [lat, -179.999],
  ]);
  for (const [a, b] of [...poles, ...dateLine]) expect(distance(traitsAt(a), traitsAt(b))).toBeLessThan(0.005);
});

test('heights stay within their bounds', () => {
  const { surface } = terran;
  const random = seededRandom(2);
  for (const { lat, lon } of [{ lat: 90, lon: 0 }, ...Array.from({ length: 30 }, () => randomPlace(random))]) {
    for (let depth = 0; depth < 14; depth++) {
      const { low, high } = boundsOf(surface, new Probe(surface).triangleAt(toDirection(lat, lon), depth), depth + 5);
      expect(terran.heightAt(lat, lon)).toBeGreaterThanOrEqual(low);
      expect(terran.heightAt(lat, lon)).toBeLessThanOrEqual(high);
    }
  }
});

test('progress rises to 1 for everyone who waits, and maps are made once', async () => {
  const load = async () => {
    const shares = [];
    await bodyOf({ resolution: 256 }, { seed: 77 }, { onProgress: (share) => shares.push(share) });
    return shares;
  };
  for (const shares of await Promise.all([load(), load()])) {
    expect(shares.length).toBeGreaterThan(8);
    expect(shares).toEqual([...new Set(shares)].toSorted((a, b) => a - b));
    expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
  }
  expect(await load()).toEqual([0, 1]);
});

test.each([
  [6e6, { land: 0 }],
  [6e6, { land: 1 }],
  [1, {}],
  [1e9, {}],
  [6e6, { plates: 0, volcanoes: 0, impacts: 0, erosion: 0, moisture: 0 }],
  [6e6, { land: 0, plates: 1, volcanoes: 0, impacts: 0 }],
  [1000, { land: 0, relief: 250, plates: 40, volcanoes: 500, impacts: 500 }],
  [1000, { land: 1, relief: 250, plates: 40, volcanoes: 500, impacts: 500, erosion: 4, moisture: 4 }],
])('extremes give sane ground: radius %d, %o', async (radius, settings) => {
  const { surface } = await bodyOf({ resolution: 256, ...settings }, { radius });
  const points = spiral(500).map((place) => shownAt(surface, place, 10));
  const relief = settings.relief ?? Math.min(7000, radius / 20);
  const heights = points.map((p) => p.height);
  expect(Math.max(...heights.map(Math.abs))).toBeLessThan(2.5 * relief);
  expect(Math.max(...heights) - Math.min(...heights)).toBeGreaterThan(relief / 5);
  expect(Math.abs(mean(heights.map((height) => Number(height > 0))) - (settings.land ?? 0.32))).toBeLessThan(0.04);
  expect(points.every((p) => p.roughness > 0 && p.roughness <= 1 && p.moisture >= 0 && p.moisture < 1.001)).toBe(true);
});

test.each([
  [{ land: 32 }, 'land must be a number from 0 to 1'],
  [{ plates: 2.5 }, 'plates must be a whole number'],
  [{ volcanoes: -1 }, 'volcanoes must be'],
  [{ impacts: 'many' }, 'impacts must be'],
  [{ erosion: NaN }, 'erosion must be'],
  [{ resolution: 1e6 }, 'resolution must be'],
  [{ moisture: -1 }, 'moisture must be'],
  [{ relief: 2e6 }, 'relief must be at most a quarter of the radius'],
  [{ plate: 3 }, 'plates'],
])('a bad setting is named: %o', async (settings, message) => {
  await expect(bodyOf(settings)).rejects.toThrow(message);
});
