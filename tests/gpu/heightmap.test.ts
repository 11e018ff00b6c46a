import { expect, test } from 'vitest';
import { checkConformance, loadBody } from '../../src/index.js';
import { mapLayer, scratchFolder } from '../support/files.js';
import { device } from '../support/gpu.js';
import { hills, regionLayer } from '../support/maps.js';

const scratch = scratchFolder();
const globe = mapLayer(scratch, 'globe.raw', 90, 45, hills(4, 100, 900));
const place = ([lat, lon]) => ({ lat, lon });

const meter = 1 / 111_195;
const survey = { west: -107.3, south: 31.2, step: meter, width: 301, height: 203 };
const inSurvey = [place([31.2 + 90 * meter, -107.3 + 250 * meter])];

test("the twins agree on cells of 1 m at Earth's radius", async () => {
  const body = await loadBody({ layers: [regionLayer(scratch, 'low.asc', survey, hills(meter, 5, 0.8))] });
  const errors = await checkConformance(device, body, { places: inSurvey });
  expect(errors.position).toBeGreaterThan(0);
});

test('high up, they differ only by the steps of an f32 height', async () => {
  const body = await loadBody({ layers: [regionLayer(scratch, 'high.asc', survey, hills(meter, 3000, 0.8))] });
  // Those are 0.24 mm at 3 km, and the patches that sample the map have edges down to 3 cm.
  const errors = await checkConformance(device, body, { places: inSurvey, tolerance: 0.24 / 30 });
  expect(errors.position).toBeGreaterThan(0);
});

test('the twins agree on regions over a globe: across the date line, on a rim, and round a pole', async () => {
  const across = { west: 179.5, south: -17, step: 0.01, width: 120, height: 100 };
  const cap = { west: 0, south: -90, step: 1, width: 361, height: 21 };
  const layers = [
    globe,
    regionLayer(scratch, 'across.asc', across, hills(0.01, 700, 400)),
    regionLayer(scratch, 'cap.asc', cap, (lat, lon) => 2000 + 40 * (lat + 90) * Math.sin((lon * Math.PI) / 60)),
  ];
  const places = [
    [-16.5, 180],
    [-16.98, 179.52],
    [-90, 0],
  ].map(place);
  const errors = await checkConformance(device, await loadBody({ layers }), { places });
  expect(errors.position).toBeGreaterThan(0);
});

test('the twins agree on a map that fills more than one layer of its texture', async () => {
  const [width, height] = [3001, 1500];
  const values = new Uint8Array(width * height).map((_, i) => Math.imul(i, i ^ 0x9e3779b1) >>> 24);
  const layer = {
    type: 'heightmap',
    src: scratch.write('large.raw', values),
    width,
    height,
    sample: 'uint8',
    scale: 20,
  };
  // The last rows are in the second layer, and the coarser copies after them.
  const places = [
    [-77.7, 179.99],
    [-80, 12],
  ].map(place);
  const errors = await checkConformance(device, await loadBody({ layers: [layer] }), { places });
  expect(errors.position).toBeGreaterThan(0);
});
