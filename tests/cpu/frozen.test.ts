// Saved scenes must keep their land. If one of these changes, make the change a new layer or setting instead.

import { expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { PRESET_NAMES } from '../../src/scene/presets.js';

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

test('every preset keeps its heights', async () => {
  const heights = {};
  for (const preset of PRESET_NAMES) heights[preset] = heightsOf(await loadBody({ preset }));
  expect(heights).toMatchInlineSnapshot(`
    {
      "asteroid": "532.492 59.751 -143.106 514.367 -3827.816",
      "desert": "2709.879 2509.578 1085.505 1560.669 794673.225",
      "gas-giant": "0.000 0.000 0.000 0.000 0.000",
      "ice": "967.804 1125.278 625.515 5135.118 200605.784",
      "moon": "175.615 -3054.982 425.239 165.430 -254497.257",
      "terran": "3356.360 -2730.999 -4533.281 -4804.711 -580592.836",
      "volcanic": "1379.472 -0.005 112.179 591.862 223171.858",
    }
  `);
});

test('every layer and edit keeps its heights with its defaults', async () => {
  const near = { lat: 24.0001, lon: 73 };
  const heights = {};
  for (const type of ['midpoint', 'noise', 'craters', 'volcanoes', 'flood', 'stones'])
    heights[type] = heightsOf(await loadBody({ layers: [{ type }] }));
  heights.dunes = heightsOf(await loadBody({ layers: [{ type: 'noise' }, { type: 'dunes', moisture: 1 }] }));
  heights.crater = heightsOf(await loadBody({ layers: [{ type: 'crater', ...near }] }));
  for (const base of ['octahedron', 'tetrahedron', 'cube'])
    heights[base] = heightsOf(await loadBody({ base, layers: [{ type: 'midpoint' }] }));
  const edits = ['crater', 'flatten', 'raise'].map((type, i) => ({
    type,
    lat: 24 + 0.0001 * (1 + 2 * (i % 2)),
    lon: 73,
  }));
  heights.edits = heightsOf(await loadBody({ edits }));
  expect(heights).toMatchInlineSnapshot(`
    {
      "crater": "0.000 -339.945 0.000 0.000 0.000",
      "craters": "-420.361 -154.700 1.867 0.000 -127078.054",
      "cube": "-173.375 -220.268 -373.072 1177.373 -1006.927",
      "dunes": "1582.475 -4387.231 -2980.766 -4630.841 -611597.254",
      "edits": "0.000 3.486 0.000 0.000 0.000",
      "flood": "0.000 0.000 0.000 0.000 0.000",
      "midpoint": "-1283.305 -550.045 1656.592 1188.246 -15651.601",
      "noise": "1606.749 -4390.216 -2980.194 -4626.104 -610423.345",
      "octahedron": "-436.527 -1123.226 -20.949 -1311.995 -20786.252",
      "stones": "0.019 0.000 0.000 0.000 3.323",
      "tetrahedron": "171.987 -1364.071 1555.721 941.836 9822.893",
      "volcanoes": "0.000 0.000 0.000 0.000 32078.489",
    }
  `);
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
