// Saved scenes must keep their land. If one of these changes, make the change a new layer or setting instead.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadBody, loadScene, loadTerrain } from '../../src/core.js';
import { COMMON_LAYERS } from '../../src/scene/layer-types.js';
import { PRESET_NAMES } from '../../src/scene/presets.js';
import { RARER_LAYERS } from '../../src/scene/rarer-layers.js';

const PLACES = [
  [4.5, 165.5],
  [24, 73],
  [-40, -20],
  [-45, 115],
];

/** The heights at a few places, and their sum at many, which rare features reach too. */
function heightsOf(body) {
  const many = Array.from({ length: 300 }, (_, i) => body.heightAt(((i * 7.3) % 170) - 85, (i * 137.5) % 360));
  const heights = [...PLACES.map((place) => body.heightAt(...place)), many.reduce((sum, height) => sum + height)];
  return heights.map((height) => height.toFixed(3)).join(' ');
}

const FOLDER = 'tests/fixtures/version-1';
const saved = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}`, 'utf8'));
const SCENES = Object.entries(saved('heights.json'));

test.each(SCENES)('%s opens with the heights that it was saved with, and saves whole', async (name, heights) => {
  const scene = await loadScene(`${FOLDER}/${name}`);
  const now = Object.fromEntries(scene.bodies.map((body) => [body.name, heightsOf(body)]));
  expect(now).toEqual(heights);
  expect(JSON.parse(JSON.stringify(scene))).toMatchObject(saved(name));
});

test('the saved scenes use every preset and every layer', () => {
  const bodies = SCENES.flatMap(([name]) => saved(name).bodies);
  const types = bodies.flatMap(({ layers = [] }) => layers.map(({ type }) => type));
  expect(new Set(bodies.flatMap(({ preset }) => preset ?? []))).toEqual(new Set(PRESET_NAMES));
  expect(new Set(types)).toEqual(new Set([...COMMON_LAYERS, ...RARER_LAYERS].map(({ type }) => type)));
});

test('a saved terrain keeps its heights and its edits', async () => {
  const terrain = await loadTerrain(`${FOLDER}/terrain.json`);
  const heights = [0, 1, 2, 3, 4].map((i) => terrain.heightAt(40 + 170 * i, 30 + 130 * i).toFixed(3));
  expect(heights.join(' ')).toMatchInlineSnapshot(`"225.736 164.199 273.692 188.511 190.542"`);
  expect(JSON.parse(JSON.stringify(terrain))).toMatchObject(saved('terrain.json'));
});

test("terran's trees and grass keep their places", async () => {
  const body = await loadBody({ preset: 'terran' });
  const { position } = body.cameraAt({ lat: 4, lon: 165.5, altitude: 0 });
  const summary = (kind, meters) =>
    body.objects
      .near(position, meters, [kind])
      .map(({ id }) => id)
      .filter((_, i) => i < 2);
  expect([...summary('tree', 60), ...summary('grass', 3)]).toMatchInlineSnapshot(`
    [
      "mnt6ja.9.32230202031313231320",
      "rnkfec.9.32230202031313231320",
      "at9qhb.9.3223020203131323132330133",
      "at9qhb.9.3223020203131323132321001",
    ]
  `);
});
