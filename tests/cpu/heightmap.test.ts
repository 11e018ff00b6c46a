import { describe, expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { RangePyramid } from '../../src/raster/range-pyramid.js';
import { DATA, HAS_DATA, mapLayer, MOON, scratchFolder } from '../support/files.js';
import { randomPlace, seededRandom } from '../support/random.js';

const scratch = scratchFolder();
const rad = Math.PI / 180;

test('a smooth map gives back its formula, across the date line and at the poles', async () => {
  const formula = (lat, lon) => 3000 * Math.sin(lat * rad) + 2000 * Math.cos(lat * rad) * Math.sin(lon * rad + 1);
  const body = await loadBody({ layers: [mapLayer(scratch, 'smooth.raw', 361, 179, formula)] });
  const random = seededRandom(1);
  const places = [
    [90, 0],
    [-90, 77],
    [10, 180],
    [10, -180],
    [-33, 359.9],
    ...Array.from({ length: 50 }, () => Object.values(randomPlace(random))),
  ];
  for (const [lat, lon] of places) expect(Math.abs(body.heightAt(lat, lon) - formula(lat, lon))).toBeLessThan(0.5);
});

test.each([
  ['uint8', 'setUint8', 1, 200],
  ['uint16le', 'setUint16', 2, 40_000],
  ['uint16be', 'setUint16', 2, 40_000],
  ['int16le', 'setInt16', 2, -1234],
  ['int16be', 'setInt16', 2, -1234],
  ['float32le', 'setFloat32', 4, -12.5],
  ['float32be', 'setFloat32', 4, -12.5],
])('%s samples are read, scaled and offset', async (sample, setter, bytes, value) => {
  const view = new DataView(new ArrayBuffer(8 * bytes));
  for (let i = 0; i < 8; i++) view[setter](i * bytes, value, sample.endsWith('le'));
  const layer = { type: 'heightmap', src: scratch.write('flat.raw', view), width: 4, height: 2, sample };
  expect((await loadBody({ layers: [{ ...layer, scale: 0.5, offset: 7 }] })).heightAt(12, 34)).toBeCloseTo(
    7 + value / 2,
    6,
  );
});

test('range maps the whole span of the sample type', async () => {
  const heightOf = async (values, sample) => {
    const layer = {
      type: 'heightmap',
      src: scratch.write('span.raw', values),
      width: 1,
      height: 1,
      sample,
      range: [-100, 900],
    };
    return (await loadBody({ layers: [layer] })).heightAt(0, 0);
  };
  expect(await heightOf(Uint16Array.of(65535), 'uint16le')).toBeCloseTo(900, 6);
  expect(await heightOf(Int16Array.of(-32768), 'int16le')).toBeCloseTo(-100, 6);
  await expect(heightOf(Float32Array.of(1), 'float32le')).rejects.toThrow('range needs whole-number samples');
});

test('a pyramid never gives a narrower range than brute force', () => {
  const random = seededRandom(2);
  const [width, height] = [53, 29];
  const values = Float32Array.from({ length: width * height }, random);
  const pyramid = new RangePyramid({ width, height, values });
  for (let i = 0; i < 300; i++) {
    const [left, top] = [Math.floor(200 * random()) - 100, Math.floor(height * random())];
    const [right, bottom] = [left + Math.floor(70 * random() ** 3), top + Math.floor(30 * random() ** 3)];
    const inside = values.filter(
      (_, at) => at / width >= top && at / width < bottom + 1 && (at + 4 * width - left) % width <= right - left,
    );
    const [low, high] = pyramid.range(left, top, right, bottom);
    expect(low).toBeLessThanOrEqual(Math.min(...inside));
    expect(high).toBeGreaterThanOrEqual(Math.max(...inside));
    expect(high - low).toBeLessThanOrEqual(inside.length === 1 ? 0 : 1);
  }
});

describe.runIf(HAS_DATA)('real files', () => {
  const layer = (src, more) => [{ type: 'heightmap', src: `${DATA}/${src}`, width: 1440, height: 720, ...more }];
  const MARS = { radius: 3_396_000, layers: layer('mars_megt90n000cb.img', { sample: 'int16be', west: 0 }) };
  const EARTH = {
    layers: layer('earth_etopo20_1080x540_f32le.raw', { width: 1080, height: 540, sample: 'float32le' }),
  };

  test.each([
    ['the Moon', MOON, [5.375, 201.375, 10504], [-70.375, 187.625, -8878.5]],
    ['Mars', MARS, [17.375, 226.875, 21134], [-32.875, 62.125, -8068]],
    ['Earth', EARTH, [28.8333, 85.1667, 6228.8], [11.1667, 142.1667, -9026.6]],
  ])('%s has its highest and lowest points within 25 m', async (_name, definition, ...landmarks) => {
    const body = await loadBody(definition);
    for (const [lat, lon, height] of landmarks) expect(Math.abs(body.heightAt(lat, lon) - height)).toBeLessThan(25);
  });
});
