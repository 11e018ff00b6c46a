import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { toDirection } from '../../src/math/geography.js';
import { readHeightMap } from '../../src/raster/height-map.js';
import { bodyForMap } from '../../src/scene/map-body.js';
import { boundsOf } from '../../src/surface/bounds.js';
import { DATA, HAS_DATA, mapLayer, scratchFolder } from '../support/files.js';
import { asciiGrid, bufferOf, hills, regionLayer } from '../support/maps.js';
import { seededRandom } from '../support/random.js';

const scratch = scratchFolder();
const globe = mapLayer(scratch, 'globe.raw', 360, 180, hills(1, -200, 300));
const ACROSS = { west: 179.5, south: -17, step: 0.01, width: 121, height: 101 };
const formula = hills(0.02, 1500, 400);
const region = regionLayer(scratch, 'across.asc', ACROSS, formula);
const midpoint = { type: 'midpoint' };

test('a region lies in its place across the date line, however its longitudes are counted', async () => {
  const western = regionLayer(scratch, 'western.asc', { ...ACROSS, west: -180.5 }, (lat, lon) =>
    formula(lat, lon + 360),
  );
  const moved = {
    ...regionLayer(scratch, 'moved.asc', { ...ACROSS, west: 0 }, (lat, lon) => formula(lat, lon + 179.5)),
    west: 179.495,
  };
  for (const layer of [region, western, moved]) {
    const body = await loadBody({ layers: [globe, layer] });
    for (const lon of [179.613, 180, 180.404])
      expect(body.heightAt(-16.477, lon)).toBeCloseTo(formula(-16.477, lon), -0.5);
  }
});

test('noise stays below its cells, and outside it nothing changes', async () => {
  const [without, within] = await Promise.all(
    [
      [globe, midpoint],
      [globe, region, midpoint],
    ].map((layers) => loadBody({ layers })),
  );
  const random = seededRandom(1);
  const offsets = Array.from({ length: 40 }, () => {
    const [lat, lon] = [-16.9 + 0.8 * random(), 179.6 + random()];
    expect(within.heightAt(lat + 1, lon)).toBe(without.heightAt(lat + 1, lon));
    return Math.abs(within.heightAt(lat, lon) - formula(lat, lon));
  });
  expect(Math.max(...offsets)).toBeGreaterThan(2);
  expect(Math.max(...offsets)).toBeLessThan(30);
});

test('the rim is a ramp, with no step', async () => {
  const body = await loadBody({ layers: [globe, regionLayer(scratch, 'level.asc', ACROSS, () => 2000)] });
  const heights = Array.from({ length: 200 }, (_, i) => body.heightAt(-16.5, 179.45 + 0.001 * i));
  expect([heights[0] < 100, heights.at(-1)]).toEqual([true, expect.closeTo(2000, 3)]);
  expect(Math.max(...heights.slice(1).map((height, i) => Math.abs(height - heights[i])))).toBeLessThan(70);
});

test('a region that is coarser than the globe under it still replaces it, and a later crater is kept', async () => {
  const coarse = regionLayer(scratch, 'coarse.asc', { west: 0, south: 0, step: 8, width: 6, height: 6 }, () => 777);
  expect((await loadBody({ layers: [globe, coarse] })).heightAt(20.3, 20.7)).toBeCloseTo(777, 3);
  const crater = { type: 'crater', lat: -16.5, lon: 180, radius: 20_000, depth: 900 };
  expect((await loadBody({ layers: [region, crater] })).heightAt(-16.5, 180)).toBeCloseTo(
    formula(-16.5, 180) - 900,
    -1,
  );
});

test('a globe with samples on its borders, from 0 to 360, wraps and closes', async () => {
  const rad = Math.PI / 180;
  const smooth = (lat, lon) => 3000 * Math.sin(lat * rad) + 2000 * Math.cos(lat * rad) * Math.sin(lon * rad + 1);
  const body = await loadBody({
    layers: [regionLayer(scratch, 'nodes.asc', { west: 0, south: -90, step: 2, width: 181, height: 91 }, smooth)],
  });
  for (const [lat, lon] of [
    [90, 0],
    [-90, 50],
    [11, -0.3],
    [11, 0.3],
    [-47, 181],
  ])
    expect(body.heightAt(lat, lon)).toBeCloseTo(smooth(lat, lon), 0);
});

test('heights stay within the bounds of their nodes, in a region, on its rim and beside it', async () => {
  const body = await loadBody({ layers: [globe, { ...region, around: 50 }, midpoint] });
  const random = seededRandom(3);
  for (let i = 0; i < 60; i++) {
    const [lat, lon] = [-17.05 + 0.3 * random(), 179.45 + 0.3 * random()];
    const height = body.heightAt(lat, lon);
    for (let depth = 0; depth < 18; depth++) {
      const { low, high, error } = boundsOf(
        body.surface,
        body.probe.triangleAt(toDirection(lat, lon), depth),
        depth + 4,
      );
      expect([low <= height, height <= high, error >= 0]).toEqual([true, true, true]);
    }
  }
});

const shown = async (content, name, settings?) =>
  bodyForMap(await readHeightMap(bufferOf(content), name, settings), name, settings);

test('projected maps and squares are flat terrain, and a region is looked at', async () => {
  const grid = asciiGrid(ACROSS, formula);
  expect(await shown(grid, 'a.asc', { units: 'meters' })).toEqual({ kind: 'flat' });
  expect(await shown(new Uint16Array(16), 'a.r16')).toEqual({ kind: 'flat' });
  const fullSpan = new Uint16Array(16).fill(65_535, 8);
  expect(await shown(fullSpan, 'a.r16')).toEqual({ kind: 'flat', scale: 0.058 });
  expect(await shown(fullSpan, 'a.r16', { scale: 1 })).toEqual({ kind: 'flat' });
  await expect(loadBody({ layers: [{ ...region, units: 'meters' }] })).rejects.toThrow(/across\.asc: .*flat terrain/);

  const { body: definition, view } = await shown(grid, region.src);
  const body = await loadBody(definition);
  const { position, forward } = body.cameraAt(view);
  const { lat, lon } = body.raycast(position, forward);
  expect(Math.hypot(lat + 16.5, lon + 179.9)).toBeLessThan(0.25);
  expect(Math.abs(body.heightAt(-15.9, 180) - 1500)).toBeLessThan(400);
});

describe.runIf(HAS_DATA)('real files', () => {
  const real = (name, settings?) => shown(readFileSync(`${DATA}/${name}`), `${DATA}/${name}`, settings);

  test('Earth gets a sea, Mars its radius, and Mount Washington its place over Earth', async () => {
    const { body: mars } = await real('mars_megt90n000cb.img', { width: 1440, sample: 'int16be' });
    expect([mars.radius, mars.ocean]).toEqual([3_396_000, undefined]);
    const { body: earth } = await real('earth_etopo20_1080x540_f32le.raw', { width: 1080, sample: 'float32le' });
    expect(earth.ocean).toBe(true);
    const body = await loadBody({
      layers: [earth.layers[0], { type: 'heightmap', src: `${DATA}/N44W072.hgt` }, midpoint],
    });
    expect(Math.abs(body.heightAt(44.27083, -71.30333) - 1908)).toBeLessThan(2);
  });
});
