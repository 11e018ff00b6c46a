import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { loadBody, toDirection } from '../../src/core.js';
import { Point } from '../../src/surface/point.js';
import { DATA, HAS_DATA, scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const PURE = {
  sand: '#ffff00',
  soil: '#ff00ff',
  grass: '#00ff00',
  forest: '#00ffff',
  rock: '#0000ff',
  snow: '#ffffff',
};

const toBytes = ({ color }) =>
  color.map((x) => Math.round(255 * (x <= 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055)));

function colorAt({ surface, probe }, lat, lon, level = 12) {
  return toBytes(surface.paint(surface.show(probe.triangleAt(toDirection(lat, lon), level)[0], new Point())));
}

test.each([
  ['sand', { moisture: 0 }],
  ['sand', { height: 0.5, moisture: 0.9 }],
  ['grass', { moisture: 0.62 }],
  ['forest', { moisture: 0.95 }],
  ['rock', { moisture: 0.95, steepness: 1.2 }],
  ['snow', { height: 6000 }],
  ['snow', { direction: toDirection(85, 0) }],
  ['rock', { height: 6000, steepness: 1.5, moisture: 0.7 }],
])('the ground is %s where it is %j', async (material, place) => {
  const { surface } = await loadBody({ layers: [{ type: 'color', ...PURE }] });
  const p = surface.paint(Object.assign(new Point(), { direction: [0, 0, 1], level: 22, height: 100 }, place));
  const expected = [1, 3, 5].map((at) => parseInt(PURE[material].slice(at, at + 2), 16) / 255);
  expect(p.color.map(Math.round)).toEqual(expected);
  expect(p.grass > 0.5).toBe(['grass', 'forest'].includes(material));
  expect(p.glow).toBe(0);
});

test('lava glows below its line and not above', async () => {
  const { surface } = await loadBody({ layers: [{ type: 'lava', height: 50 }] });
  const glowAt = (height) => surface.paint(Object.assign(new Point(), { level: 5, height })).glow;
  expect(glowAt(50)).toBeGreaterThan(0.1);
  expect(glowAt(200)).toBe(0);
});

test('a flood leaves a level plain and the highlands as they were', async () => {
  const hills = { type: 'midpoint', largest: 1e6, smallest: 50_000 };
  const [dry, flooded] = [
    await loadBody({ layers: [hills] }),
    await loadBody({ layers: [hills, { type: 'flood', height: 500 }] }),
  ];
  const heights = Array.from({ length: 60 }, (_, i) => [dry.heightAt(10, 5 * i), flooded.heightAt(10, 5 * i)]);
  const clear = heights.filter(([before]) => Math.abs(before - 500) > 300);
  expect(new Set(clear.map(([before]) => before > 500)).size).toBe(2);
  for (const [before, after] of clear) expect(after).toBeCloseTo(Math.max(before, 500), 3);
});

test.each([
  [-180, 8, 3],
  [0, 16, 4],
])('a colormap with its left edge at %i lies where its pixels say', async (west, depth, channels) => {
  const pixel = (x, y) => [4 * x, 8 * y, 200, 255].slice(0, channels).map((byte) => byte * (depth === 16 ? 257 : 1));
  const values = Array.from({ length: 64 * 32 }, (_, i) => pixel(i % 64, i >> 6)).flat();
  const data = (depth === 16 ? Uint16Array : Uint8Array).from(values);
  const src = scratch.write('ramp.png', encode({ width: 64, height: 32, depth, channels, data }));
  const body = await loadBody({ layers: [{ type: 'colormap', src, west, variation: 0 }] });
  for (const [x, y] of [
    [10, 5],
    [50, 20],
  ]) {
    const lon = west + ((x + 0.5) * 360) / 64;
    expect(colorAt(body, 90 - ((y + 0.5) * 180) / 32, lon, 16)).toEqual([4 * x, 8 * y, 200]);
  }
  // Both ends of the picture meet at its edge.
  expect(Math.abs(colorAt(body, 0, west, 16)[0] - 126)).toBeLessThan(2);
});

test.runIf(HAS_DATA)('the real Earth has a pale Sahara, a green Amazon and a blue Pacific', async () => {
  const body = await loadBody({ layers: [{ type: 'colormap', src: join(DATA, 'earth_land_shallow_topo_2048.jpg') }] });
  const strongest = (lat, lon) => colorAt(body, lat, lon).reduce((best, x, i, all) => (x > all[best] ? i : best), 0);
  expect([strongest(22, 12), strongest(-4, -66), strongest(0, -140)]).toEqual([0, 1, 2]);
});

test.runIf(HAS_DATA)('every ordinary kind of PNG can be a colormap', async () => {
  for (const name of readdirSync(join(DATA, 'pngsuite')).filter((file) => file.endsWith('.png'))) {
    const body = await loadBody({ layers: [{ type: 'colormap', src: join(DATA, 'pngsuite', name), variation: 0 }] });
    const bytes = Array.from({ length: 24 }, (_, i) => colorAt(body, 7 * i - 80, (53 * i) % 360, 8)).flat();
    expect(Math.max(...bytes) - Math.min(...bytes), name).toBeGreaterThan(100);
    expect(Math.max(...bytes), name).toBeLessThanOrEqual(255);
  }
});

test('a file that is no picture is named', async () => {
  const src = scratch.write('notes.png', 'These are only some words, and no picture.');
  await expect(loadBody({ layers: [{ type: 'colormap', src }] })).rejects.toThrow(
    'notes.png: it is neither a PNG nor a JPEG picture',
  );
});
