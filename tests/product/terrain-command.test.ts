import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { boxOf } from '../../src/mesh/mesh.js';
import { readPly, terrella } from '../support/cli.js';
import { DATA, HAS_DATA, scratchFolder } from '../support/files.js';
import { expectSolid, FORMATS, normalOf, readMesh, trianglesOf } from '../support/mesh-files.js';

const scratch = scratchFolder();

const gridOf = (width, height, heightAt) => ({
  width,
  height,
  values: Float64Array.from({ length: width * height }, (_, i) => heightAt(i % width, Math.floor(i / width))),
});

const hills = (x, z) => Math.round(900 + 300 * Math.sin(x / 9) * Math.cos(z / 6) + 2 * x + ((x * z * 7) % 5));
const HILLS = gridOf(61, 41, hills);

/** The part of the hills from a column and a row on, as an ESRI ASCII grid with 30 m cells. */
function writeAscii(name, left, top, width, height) {
  const header = `ncols ${width}\nnrows ${height}\nxllcenter ${5e5 + 30 * left}\nyllcenter ${4e6 - 30 * (top + height - 1)}\ncellsize 30`;
  return scratch.write(
    name,
    `${header}\n${gridOf(width, height, (x, z) => hills(x + left, z + top)).values.join(' ')}\n`,
  );
}
const WHOLE = writeAscii('hills.asc', 0, 0, 61, 41);

function meshed(files, name, flags) {
  const { status, stdout, stderr } = terrella('terrain', ...files, '-o', scratch.path(name), ...flags.split(' '));
  expect([status, stdout], stderr).toEqual([0, '']);
  return scratch.path(name);
}

/** By brute force, the furthest that a sample is from the mesh: infinite if no triangle covers one. */
function errorOf(mesh, { width, values }, cell, exaggeration = 1) {
  const errors = new Float64Array(values.length).fill(NaN);
  for (const corners of trianglesOf(mesh)) {
    const [a, b, c] = corners.map(([x, y, z]) => [x / cell, y / exaggeration, z / cell]);
    const area = normalOf([a, b, c])[1];
    if (!(area > 0)) return Infinity;
    const [xs, zs] = [0, 2].map((axis) => [a[axis], b[axis], c[axis]]);
    for (let z = Math.min(...zs); z <= Math.max(...zs); z++) {
      for (let x = Math.min(...xs); x <= Math.max(...xs); x++) {
        const share = (p, q) => ((p[2] - z) * (q[0] - x) - (p[0] - x) * (q[2] - z)) / area;
        const [u, v, w] = [share(b, c), share(c, a), share(a, b)];
        if (u < 0 || v < 0 || w < 0) continue;
        const error = Math.abs(u * a[1] + v * b[1] + w * c[1] - values[z * width + x]);
        errors[z * width + x] = Math.max(error, errors[z * width + x] || 0);
      }
    }
  }
  return errors.reduce((worst, error) => Math.max(worst, Number.isNaN(error) ? Infinity : error));
}

/** `slack` is for rounding. A mesh far within the bound would be wasteful, or the check blind. */
function expectError(error, bound, slack = 1e-9) {
  expect(error).toBeLessThanOrEqual(bound + slack);
  expect(error).toBeGreaterThan(0.8 * bound);
}

test.each(FORMATS)('%s keeps within --max-error, and is a solid with --base', async (format) => {
  const open = await readMesh(meshed([WHOLE], `open.${format}`, '--max-error 12 --exaggeration 2'));
  expectError(errorOf(open, HILLS, 30, 2), 12);
  const solid = await readMesh(meshed([WHOLE], `solid.${format}`, '--max-error 12 --base 50 --cell 10'));
  expectSolid(solid);
  const [{ min, max }, top] = [boxOf(solid.positions), boxOf(open.positions)];
  expect([min, max]).toEqual([
    [0, top.min[1] / 2 - 50, 0],
    [600, top.max[1] / 2, 400],
  ]);
});

test('--print gives a solid in millimetres that stands on z = 0', async () => {
  const mesh = await readMesh(meshed([WHOLE], 'print.stl', '--max-error 0 --print 120'));
  expectSolid(mesh);
  const relief = Math.max(...HILLS.values) - Math.min(...HILLS.values);
  expect(boxOf(mesh.positions)).toEqual({ min: [0, 0, 0], max: [120, 80, expect.closeTo(2.4 + relief / 15, 4)] });
});

test('a grid of files, or a saved terrain, gives the same file as the whole', () => {
  const whole = readFileSync(meshed([WHOLE], 'whole.ply', '--max-error 5'));
  // prettier-ignore
  const parts = [[0, 0, 30, 20], [30, 0, 31, 20], [0, 20, 30, 21], [30, 20, 31, 21]];
  const placed = parts.map((part, i) => writeAscii(`part ${i}.asc`, ...part)).toReversed();
  const pictures = parts.map(([left, top, width, height], i) => {
    const data = Uint16Array.from(gridOf(width, height, (x, z) => hills(x + left, z + top)).values);
    return scratch.write(`part ${i}.png`, encode({ width, height, data, depth: 16, channels: 1 }));
  });
  const saved = scratch.write('saved.json', { version: 1, terrain: { src: 'hills.asc' } });
  for (const [files, flags = ''] of [[placed], [pictures, ' --columns 2 --cell 30 --scale 1'], [[saved]]])
    expect(readFileSync(meshed(files, 'again.ply', `--max-error 5${flags}`)).equals(whole)).toBe(true);
});

test.each([
  [[WHOLE], "required option '--max-error"],
  [[WHOLE, '--max-error', '-1'], 'a number of at least 0'],
  [[WHOLE, '--max-error', '1', '--base', '0'], 'base must be a number of at least 0.02'],
  [[WHOLE, '--max-error', '1', '--columns', '2'], 'whole rows of 2'],
  [[scratch.write('empty.hgt', ''), '--max-error', '1'], 'empty.hgt: '],
])('a failure names its cause and leaves no file: %#', (words, message) => {
  const { status, stderr } = terrella('terrain', ...words, '-o', scratch.path('out.glb'));
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(readdirSync(scratch.folder).filter((name) => name.startsWith('out'))).toEqual([]);
});

describe.runIf(HAS_DATA)('--max-error holds at every sample', () => {
  test('of an SRTM tile', () => {
    const path = join(DATA, 'N44W072.hgt');
    const bytes = readFileSync(path);
    const grid = gridOf(1201, 1201, (x, z) => bytes.readInt16BE(2 * (1201 * z + x)));
    expectError(errorOf(readPly(meshed([path], 'srtm.ply', '--max-error 20 --cell 64')), grid, 64), 20);
  });

  test('of Mount Fuji in terrain-RGB, in the floats of a GLB', async () => {
    const path = join(DATA, 'fuji.png');
    const { data, channels } = decode(readFileSync(path));
    const grid = gridOf(512, 512, (x, z) => {
      const at = channels * (512 * z + x);
      return (65536 * data[at] + 256 * data[at + 1] + data[at + 2]) / 10 - 10_000;
    });
    const mesh = await readMesh(meshed([path], 'fuji.glb', '--max-error 5 --cell 62 --encoding terrain-rgb'));
    // Heights are read into floats, whose steps at this height are a quarter of a millimetre.
    expectError(errorOf(mesh, grid, 62), 5, 2.5e-4);
  });
});
