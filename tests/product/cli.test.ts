import { existsSync, readdirSync } from 'node:fs';
import { get } from 'node:http';
import { describe, expect, test } from 'vitest';
import { loadScene, toDirection } from '../../src/core.js';
import { readPicture, serveViewer, terrella } from '../support/cli.js';
import { HAS_DATA, mapLayer, MOON, scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const SCENE = scratch.write('scene.json', {
  version: 1,
  bodies: [
    { name: 'rough', radius: 200_000, layers: [{ type: 'midpoint' }] },
    {
      name: 'tilted',
      radius: 1000,
      layers: [{ ...mapLayer(scratch, 'tilt é.raw', 360, 180, (lat) => lat), src: 'tilt é.raw' }],
    },
  ],
});
const [rough] = (await loadScene(SCENE)).bodies;

test('height prints one height a line, and takes negative numbers', () => {
  expect(terrella('height', SCENE, '-30,-60.5', '45,350', '--body', 'tilted', '-.5,1')).toMatchObject({
    status: 0,
    stdout: '-30.0000\n45.0000\n-0.5000\n',
    stderr: '',
  });
});

test('render writes a picture and prints its counts', () => {
  const flags = '--at -10,-20,0.2 --look -30,-80 --sun -5,-10 --time -3 --fov 40 --size 160x90 --mode coverage --json';
  const { stdout, status } = terrella('render', SCENE, '-o', scratch.path('near.png'), ...flags.split(' '));
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    triangles: expect.any(Number),
    nodes: expect.any(Number),
    deepestLevel: rough.finestLevel,
    smallestEdge: expect.closeTo(0.006, 2),
    drawCalls: 1,
  });
  const picture = readPicture(scratch.path('near.png'));
  expect([picture.width, picture.height, picture.grey(80, 45)]).toEqual([160, 90, 255]);
});

test.each([
  [['render', 'terran'], "required option '-o, --output <file>'"],
  [['render', 'teran', '-o', 'OUT.png'], 'teran is neither a file nor a preset. Did you mean "terran"?'],
  [['render', 'terran', '-o', 'OUT.jpg'], 'its name must end in .png'],
  [['render', 'terran', '-o', 'OUT/deeper.png'], 'there is no such file or folder'],
  [['render', 'terran', '-o', 'OUT.png', '--at', '95,0,1'], 'latitude must be a number from -90 to 90, but is 95'],
  [['render', 'terran', '-o', 'OUT.png', '--at', '5,,1'], 'Expected numbers as lat,lon,altitude'],
  [['render', 'terran', '-o', 'OUT.png', '--size', '0x9'], 'Width must be a whole number from 1 to 8192'],
  [['render', SCENE, '-o', 'OUT.png', '--body', 'rouge'], 'no body named "rouge". Did you mean "rough"?'],
  [
    ['render', scratch.write('bad.json', { bodies: [{ radius: -1 }] }), '-o', 'OUT.png'],
    'bad.json: bodies[0].radius must be',
  ],
  [['height', SCENE, '1,2', '3'], 'Expected numbers as lat,lon'],
  [['view', 'absent.json'], 'absent.json is neither a file nor a preset'],
])('a failure names its cause and leaves no file: %j', (words, message) => {
  const { status, stdout, stderr } = terrella(...words.map((word) => word.replace('OUT', scratch.path('out'))));
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([1, '']);
  expect(readdirSync(scratch.folder).filter((name) => name.startsWith('out'))).toEqual([]);
});

test('view serves the viewer and the files that its scene names, and nothing else', async () => {
  const url = await serveViewer(SCENE, '--body', 'tilted');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const readFile = async (src) => (await fetch(`${url}files/${encodeURIComponent(src)}`)).arrayBuffer();
  const { bodies } = await loadScene(`${url}scene.json`, { readFile });
  const chosen = /terrella-body" content='(\d)/.exec(await (await fetch(url)).text())[1];
  expect(bodies[chosen].heightAt(30, 0)).toBeCloseTo(30, 4);
  const statusOf = (path, headers) =>
    new Promise((done) => get(url, { path, headers }, (response) => done(response.resume().statusCode)));
  expect(await statusOf('/')).toBe(200);
  expect(await statusOf('/../cli.js')).toBe(404);
  expect(await statusOf(SCENE)).toBe(404);
  expect(await statusOf('/scene.json', { host: 'elsewhere.example' })).toBe(403);
  expect(terrella('view', '--port', new URL(url).port).stderr).toContain('it is in use');
});

describe.runIf(HAS_DATA)('the real Moon', () => {
  const moon = scratch.write('moon.json', { version: 1, bodies: [MOON] });

  test('has its highest and lowest points within 25 m', () => {
    const [highest, lowest] = terrella('height', moon, '5.375,201.375', '-70.375,187.625')
      .stdout.split('\n')
      .map(Number);
    expect(Math.abs(highest - 10504)).toBeLessThan(25);
    expect(Math.abs(lowest + 8878.5)).toBeLessThan(25);
  });

  test('shows the smooth Mare Serenitatis north-east of the centre, and rough highlands to the south', () => {
    terrella(
      'render',
      moon,
      '-o',
      scratch.path('moon.png'),
      '--at',
      '0,0,3e7',
      '--fov',
      '7',
      '--size',
      '400x400',
      '--sun',
      '0,55',
    );
    expect(existsSync(scratch.path('moon.png'))).toBe(true);
    const picture = readPicture(scratch.path('moon.png'));
    const contrastAt = (lat, lon) => {
      const [x, y, z] = toDirection(lat, lon).map((c) => c * MOON.radius);
      const focal = 200 / Math.tan((3.5 * Math.PI) / 180) / (3e7 + MOON.radius - z);
      const greys = Array.from({ length: 256 }, (_, i) =>
        picture.grey(192 + x * focal + (i % 16), 192 - y * focal + i / 16),
      );
      return greys.slice(1).reduce((sum, grey, i) => sum + Math.abs(grey - greys[i]), 0);
    };
    expect(contrastAt(-27, 18)).toBeGreaterThan(3 * contrastAt(27, 18));
  });
});
