import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parse } from '@loaders.gl/core';
import jpeg from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { AmbiguousMapError, isHeightMapName, readHeightMap } from '../../src/raster/height-map.js';
import { HeightMapLoader } from '../../src/raster/loader.js';
import { fillVoids } from '../../src/raster/voids.js';
import { DATA, HAS_DATA } from '../support/files.js';
import { bufferOf, pngFile } from '../support/maps.js';
import { seededRandom } from '../support/random.js';

const read = (content, name, settings?) => readHeightMap(bufferOf(content), name, settings);
const refusal = (...input) =>
  read(...input).then(
    () => expect.unreachable(),
    (error) => error,
  );
const cells = (width, height, valueAt) =>
  Float32Array.from({ length: width * height }, (_, i) => valueAt(i % width, Math.floor(i / width)));
const TIFFS = new URL('../fixtures/geotiff/', import.meta.url);
const tiff = (name) => readFileSync(new URL(`${name}.tif`, TIFFS));
const ASCII = 'ncols 3\nnrows 2\nxllcorner 500\nyllcorner 800\ncellsize 10\nNODATA_value -1\n1.5 2 -3.25\n4e2 -1 6\n';
const GREY = { width: 11, height: 9, depth: 8, type: 0 };

describe('PNG', () => {
  const kinds = Object.entries({ 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] });
  test.each(kinds.flatMap(([type, depths]) => depths.map((depth) => [+type, depth])))(
    'greys of colour type %i and %i bits are read, interlaced or not',
    async (type, depth) => {
      const most = 2 ** depth - 1;
      const grey = (x, y) => (7919 * x + 104_729 * y * y + x * y) % (most + 1);
      const samples = (g) => ({ 0: [g], 2: [g, g, g], 3: [g], 4: [g, most], 6: [g, g, g, 1] })[type];
      const chunks =
        type === 3 ? { PLTE: Array.from({ length: 3 * (most + 1) }, (_, i) => 255 - Math.floor(i / 3)) } : {};
      for (const [width, height, interlaced] of [
        [11, 9, false],
        [11, 9, true],
        [1, 3, true],
      ]) {
        const map = await read(
          pngFile({ width, height, depth, type, interlaced, chunks }, (x, y) => samples(grey(x, y))),
          'a.png',
        );
        expect(map.values).toEqual(cells(width, height, (x, y) => (type === 3 ? 255 - grey(x, y) : grey(x, y))));
        expect(map).toMatchObject({ width, height, nodata: 0, notes: [] });
      }
    },
  );

  test('a 16-bit ramp keeps every step, and ends exactly at the ends of range', async () => {
    const ramp = pngFile({ width: 256, height: 256, depth: 16, type: 0 }, (x, y) => [256 * y + x]);
    const { values, min, max } = await read(ramp, 'ramp.png', { range: [-10_994.3, 0] });
    expect(new Set(values).size).toBe(65_536);
    expect([min, max]).toEqual([Math.fround(-10_994.3), 0]);
  });

  test.each([
    ['alpha', { type: 4 }, (x) => [x, x === 3 ? 0 : 9]],
    ['a clear grey', { chunks: { tRNS: [0, 3] } }, (x) => [x]],
    ['a clear entry of the palette', { type: 3, chunks: { PLTE: Array(33).fill(5), tRNS: [9, 9, 9, 0] } }, (x) => [x]],
  ])('%s marks voids', async (_name, kind, samples) => {
    expect((await read(pngFile({ ...GREY, ...kind }, samples), 'a.png')).nodata).toBe(9);
  });

  test('colours are not guessed at, and each choice gives the range that it promised', async () => {
    const picture = pngFile({ ...GREY, type: 2 }, (x) => [128 + x, 10, 64]);
    const error = await refusal(picture, 'tile.png');
    expect(error).toBeInstanceOf(AmbiguousMapError);
    expect(error.missing).toEqual(['encoding']);
    expect(error.message).toMatch(
      /^tile\.png: .*--encoding.*\n.*terrarium gives 10.3 to 2570.3 m\n.*terrain-rgb gives 829123.2 to/,
    );
    for (const { settings, min, max } of error.choices)
      expect(await read(picture, 'tile.png', settings)).toMatchObject({ min, max });
  });
});

describe('GeoTIFF', () => {
  const formula = (x, y) => 200 + 90 * x + 7 * y * y + ((x * y) % 5);
  const names = readdirSync(TIFFS).flatMap((file) => /^(?!feet|half|rotated)(.*)\.tif$/.exec(file)?.[1] ?? []);
  test.each(names)('%s gives the heights that GDAL was given, in their place', async (name) => {
    const { values, ...map } = await read(tiff(name), `${name}.TIF`);
    const inVoid = (x, y) => y === 5 && x >= 4 && x < 7;
    expect(values).toEqual(cells(21, 18, (x, y) => (inVoid(x, y) ? values[21 * y + x] : formula(x, y))));
    expect(Math.abs(values[5 * 21 + 5] - formula(5, 5))).toBeLessThan(10);
    expect(map).toMatchObject({ min: 200, max: formula(20, 17), nodata: 3 });
    expect(map.geographic).toEqual({
      west: -71.9375,
      east: -69.4375,
      north: 46.1875,
      south: 44.0625,
      step: [0.125, 0.125],
    });
  });

  test('half floats keep their signs and fractions', async () => {
    expect((await read(tiff('half-floats'), 'a.tif')).values).toEqual(cells(8, 5, (x, y) => formula(x, y) / 8 - 60));
  });

  test('feet become metres', async () => {
    const { min, cell, geographic } = await read(tiff('feet'), 'feet.tif');
    expect([min, cell[0], geographic]).toEqual([expect.closeTo(60.9601, 4), expect.closeTo(3.048006, 6), undefined]);
  });
});

describe('ESRI ASCII', () => {
  test.each([
    ['as it is', ASCII],
    ['with CRLF, a byte-order mark and capitals', `\ufeff${ASCII.toUpperCase().replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${ASCII}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${ASCII}`, 'utf16le').swap16()],
    ['wrapped anywhere', ASCII.replace('2 -3.25\n', '\n2\t-3.25 ').trim()],
    ['by its centre, with dx and dy', ASCII.replace(/xll.*10/s, 'yllcenter 805\nxllcenter 505\ndx 10\ndy 10')],
    ['with decimal commas and NaN', ASCII.replaceAll('.', ',').replaceAll('-1', 'NaN')],
    ['gzipped', gzipSync(ASCII)],
  ])('a grid is read %s', async (_how, content) => {
    const { values, ...map } = await read(content, 'grid.txt');
    expect([...values].toSpliced(4, 1)).toEqual([1.5, 2, -3.25, 400, 6]);
    expect(map).toMatchObject({ width: 3, height: 2, nodata: 1, cell: [10, 10], corner: { x: 505, y: 815 } });
  });

  test('a cell size that may be degrees or metres comes with a note, and units settles it', async () => {
    const grid = ASCII.replace(/xll.*10/s, 'xllcorner 20\nyllcorner 59.5\ncellsize 0.5');
    expect(await read(grid, 'a.asc')).toMatchObject({
      cell: [expect.closeTo(27_799, 0), expect.closeTo(55_597, 0)],
      notes: [expect.stringContaining('units meters')],
    });
    expect(await read(grid, 'a.asc', { units: 'meters' })).toMatchObject({ cell: [0.5, 0.5], notes: [] });
  });
});

describe('files with no header', () => {
  test.each([
    ['tiles/s09E179.HGT', 1201, 179, -8],
    ['N44W072.SRTMGL1.hgt', 3601, -72, 45],
  ])('%s has its samples on the borders of its degree', async (name, side, west, north) => {
    const bytes = Buffer.alloc(2 * side * side);
    bytes.writeInt16BE(-32768, 20);
    bytes.writeInt16BE(-300, 2 * side * 7);
    const map = await read(bytes, name);
    expect(map).toMatchObject({ width: side, min: -300, max: 0, nodata: 1 });
    expect(map.geographic).toMatchObject({ west, east: west + 1, north, south: north - 1 });
  });

  test('.r16 fixes the byte order, and .raw asks for it with the smoothest reading first', async () => {
    const square = Uint16Array.from(cells(33, 33, (x, y) => 30_000 + 170 * x + 90 * y));
    expect(await read(gzipSync(square), 'a.R16.gz')).toMatchObject({ width: 33, height: 33, min: 30_000, max: 38_320 });
    const { choices, message } = await refusal(square, 'a.raw');
    expect(message).toContain('--sample');
    expect(choices[0]).toEqual({ settings: { width: 33, height: 33, sample: 'uint16le' }, min: 30_000, max: 38_320 });
    expect((await read(square, 'a.raw', { sample: 'uint16le', nodata: 30_000 })).nodata).toBe(1);
  });

  test('a value that usually marks voids is pointed out, and not guessed at', async () => {
    const [heights, layout] = [Int16Array.of(5, -32768, 7, 9), { width: 2, height: 2, sample: 'int16le', scale: 0.1 }];
    expect(await read(heights, 'a.raw', layout)).toMatchObject({
      nodata: 0,
      notes: [expect.stringContaining('nodata -32768')],
    });
    expect(await read(heights, 'a.raw', { ...layout, nodata: -32768 })).toMatchObject({ nodata: 1, notes: [] });
  });

  test('samples that begin like a gzip file are still samples', async () => {
    const map = await read(Uint8Array.of(0x1f, 0x8b, 8, 0), 'a.raw', { width: 2, height: 2, sample: 'uint8' });
    expect([...map.values]).toEqual([31, 139, 8, 0]);
  });
});

test('a void is filled with the plane round it, however wide it is', () => {
  const plane = cells(301, 200, (x, y) => 3 * x - 2 * y);
  const values = plane.map((value, i) => (Math.hypot((i % 301) - 140, i / 301 - 95) < 80 ? NaN : value));
  fillVoids({ width: 301, height: 200, values }, false);
  // It falls by 577 m across the void.
  expect(values.reduce((worst, value, i) => Math.max(worst, Math.abs(value - plane[i])), 0)).toBeLessThan(3);
});

const picture = pngFile(GREY, (x, y) => [x * y]);
const enlarged = (file, ...places) =>
  places.reduce((copy, at) => (copy.writeUInt16BE(0x9c9c, at), copy), Buffer.from(file));

test.each([
  ['empty.png', '', 'the file is empty'],
  ['page.tif', '<html>Not found</html>', 'does not begin as that format does'],
  ['notes.txt', 'Some words', 'not a height map in a known format'],
  ['tile.hgt.zip', 'PK\x03\x04', 'zip archive'],
  ['cut.png', picture.subarray(0, -20), 'cut short'],
  ['short.png', pngFile({ ...GREY, drop: 2 }, () => [1]), 'not the size of 11 × 9'],
  ['clear.png', pngFile({ ...GREY, type: 4 }, () => [1, 0]), 'every cell is marked as no-data'],
  ['huge.png', enlarged(picture, 18, 22), '40092 × 40092 cells are more than the 135000000'],
  ['huge.tif', enlarged(tiff('plain'), 18, 30), '40092 × 40092 cells are more than the 135000000'],
  ['huge.jpg', Buffer.from('ffd8ffc00011089c9c9c9c03', 'hex'), '40092 × 40092 cells are more than the 64000000'],
  ['huge.asc', ASCII.replace('3\nnrows 2', '20000\nnrows 10000'), 'more than the 135000000'],
  ['cut.tif', tiff('plain').subarray(0, -1), 'cut short'],
  ['head.tif', tiff('plain').subarray(0, 100), 'cut short'],
  ['turned.tif', tiff('rotated'), 'rotated'],
  ['cut.asc', ASCII.slice(0, -3), 'it has 5 of the 3 × 2 values'],
  ['long.asc', `${ASCII}7`, 'line 9 goes on beyond'],
  ['typo.asc', ASCII.replace('4e2', '4o2'), 'line 8 has "4o2"'],
  ['comma.asc', ASCII.replace('4e2', '1,234'), 'decimals or thousands'],
  ['cut.asc.gz', gzipSync(ASCII).subarray(0, -9), 'cut short'],
  ['N44W072.hgt', new Uint8Array(20_000), 'it has 20000 bytes, but 2884802'],
  ['cut.r16', new Uint8Array(2000), 'may be cut short'],
])('%s is refused with its name and the cause', async (name, content, cause) => {
  const { message } = await refusal(content, name);
  expect(message).toContain(`${name}: `);
  expect(message).toContain(cause);
});

test('a damaged file gives a sound map or an error in our own words', async () => {
  const random = seededRandom(5);
  const below = (count) => Math.floor(count * random());
  const files = [
    ...readdirSync(TIFFS)
      .filter(isHeightMapName)
      .map((file) => [file, tiff(file.slice(0, -4))]),
    ['a.png', picture],
    [
      'b.png',
      pngFile({ ...GREY, depth: 2, type: 3, interlaced: true, chunks: { PLTE: Array(12).fill(5), tRNS: [0] } }, (x) => [
        x % 4,
      ]),
    ],
    ['a.asc', Buffer.from(ASCII)],
    ['a.asc.gz', gzipSync(ASCII)],
    ['a.jpg', jpeg.encode({ width: 16, height: 16, data: Buffer.alloc(1024).map((_, i) => i >> 2) }).data],
    ['a.r32', Buffer.from(cells(4, 4, (x) => x).buffer)],
  ];
  for (const [name, file] of files) {
    for (let round = 0; round < 60; round++) {
      const bytes = Buffer.from(file).subarray(0, round % 8 === 0 ? below(file.length) : undefined);
      for (let changes = 1 + below(3); changes > 0; changes--) bytes[below(bytes.length)] = below(256);
      const outcome = await read(bytes, name).then(
        ({ width, height, values }) =>
          values.length === width * height && values.every(Number.isFinite) ? 'sound' : 'unsound',
        (error) => error.message,
      );
      expect(outcome).toMatch(new RegExp(`^sound$|^${name}: (it|its|the|line|row|\\d+ ×) `));
    }
  }
});

test('loaders.gl can use the loader', async () => {
  const map = await parse(bufferOf(tiff('plain')), HeightMapLoader, { heightmap: { scale: 2 } });
  expect(map).toMatchObject({ width: 21, min: 400 });
});

test.runIf(HAS_DATA).each([
  ['moon_ldem_4.img', { width: 1440, sample: 'int16le', scale: 0.5 }, [1440, 720, -8878.5, 10504, 0]],
  ['mars_megt90n000cb.img', { width: 1440, sample: 'int16be' }, [1440, 720, -8068, 21134, 0]],
  ['earth_etopo20_1080x540_f32le.raw', { width: 1080, sample: 'float32le' }, [1080, 540, -9026.6, 6228.8, 0]],
  ['N44W072.hgt', {}, [1201, 1201, 115, 1908, 0]],
  ['srtm_colorado.asc', {}, [144, 144, 2186, 3345, 0]],
  ['hugo_site.asc', {}, [76, 55, 1660, 1711, 2028]],
  ['elev.tif', {}, [95, 90, 141, 547, 3942]],
  ['elev_vinschgau.tif', {}, [252, 194, 388, 3863, 445]],
  ['fuji.png', { encoding: 'terrain-rgb' }, [512, 512, 13.7, 3751, 0]],
  ['terrarium.png', { encoding: 'terrarium' }, [256, 256, 715.168, 2488.953, 0]],
  ['pngsuite/basi0g16.png', {}, [32, 32, 0, 65535, 0]],
])('the real %s has its known size, range and voids', async (name, settings, known) => {
  const { width, height, min, max, nodata } = await read(readFileSync(`${DATA}/${name}`), name, settings);
  expect([width, height, min, max, nodata]).toEqual(known.map((value) => expect.closeTo(value, 1)));
});
