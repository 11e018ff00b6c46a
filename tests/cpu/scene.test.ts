import { mkdirSync, truncateSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { loadBody, loadScene, registerLayer } from '../../src/core.js';
import { overview } from '../../src/scene/default-view.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const MAP = { type: 'heightmap', src: 'map.raw', width: 4, height: 2, sample: 'uint8' };
scratch.write('map.raw', new Uint8Array(8).fill(42));
const withBody = (body) => ({ version: 1, bodies: [body] });
const withLayer = (layer) => withBody({ layers: [layer] });

test.each([
  [
    withBody({ raduis: 5 }),
    'bodies[0] has an unknown key "raduis". Did you mean "radius"? Expected one of: preset, name, radius',
  ],
  [withBody({ radius: -5 }), 'bodies[0].radius must be a number from 1 to 1000000000, but is -5'],
  [withBody({ radius: '5' }), 'bodies[0].radius must be a number from 1 to 1000000000, but is "5"'],
  [withBody({ preset: 'earth' }), 'bodies[0].preset must be one of terran'],
  [withBody({ ocean: { colour: '#000000' } }), 'bodies[0].ocean has an unknown key "colour". Did you mean "color"?'],
  [withBody({ ocean: 'yes' }), 'bodies[0].ocean must be true, false or an object of settings, but is "yes"'],
  [withBody({ position: [1, 2, 3, 4] }), 'bodies[0].position must be a list of three numbers'],
  [withBody(7), 'bodies[0] must be an object, but is 7'],
  [
    withLayer({ type: 'midpiont' }),
    'bodies[0].layers[0].type is "midpiont", which is unknown. Did you mean "midpoint"?',
  ],
  [
    withLayer({ type: 'midpoint', regularty: 1 }),
    'layers[0] has an unknown key "regularty". Did you mean "regularity"?',
  ],
  [withLayer({ amplitude: 1 }), 'layers[0] must be an object with the key "type"'],
  [withLayer({ ...MAP, src: undefined }), 'bodies[0].layers[0] needs the key "src"'],
  [withLayer({ ...MAP, src: 'absent.raw' }), /cannot read .*absent\.raw: there is no such file/],
  [withLayer({ ...MAP, width: 5 }), 'map.raw: it has 8 bytes, but 10 were expected for 5 × 2 samples of uint8'],
  [withLayer({ ...MAP, width: 60000, height: 30000 }), 'more than the 135000000 that a map may have'],
  [withLayer({ ...MAP, scale: 1e9 }), 'row 0, column 0 gives a height of'],
  [withLayer({ ...MAP, scale: 2, range: [0, 1] }), 'either range, or scale and offset'],
  [{ version: 2, bodies: [], moons: 1 }, 'its version is 2, but this Terrella reads scenes up to version 1'],
  [{ version: 1, bodys: [] }, 'the scene has an unknown key "bodys". Did you mean "bodies"?'],
  [{ version: 1, bodies: [] }, 'bodies must be a list of at least one body'],
  ['[]', 'the scene must be an object, but is a list'],
  ['{\n  "bodies": [{ "radius" 5 }]\n}', 'not valid JSON: colon expected at line 2, column 25'],
  ['{ "bodies": [{ "radius": 5,\n"radius": 6 }] }', 'the key "radius" is given a second time at line 2, column 1'],
  ['{ "bodies": [{ "__proto__": { "radius": 6 } }] }', 'unknown key "__proto__" at line 1, column 16'],
  ['{ "bodies": [{ "layers": [{ "src": "maps\\moon.img" }] }] }', 'column 36. In a path, write each back-slash as'],
  [withLayer({ ...MAP, src: 'maps\terrain.png' }), 'src must be a file name with each back-slash written as'],
  ['{ “bodies”: [] }', 'column 3. Text goes in straight double quotes'],
  ['['.repeat(100_000), 'nested more than 64 deep at line 1, column 65'],
  [{ bodies: Array.from({ length: 10_001 }, () => ({})) }, 'bodies must be a list of at most 10000 bodies'],
  [withBody({ layers: Array.from({ length: 33 }, () => ({ type: 'midpoint' })) }), 'at most 32 layers'],
  [withBody({ edits: Array.from({ length: 100_001 }, () => 0) }), 'edits must be a list of at most 100000 edits'],
  ['{ "bodies": NaN }', 'invalid symbol NaN at line 1, column 13'],
  ['', 'it is empty'],
  [Uint8Array.of(0x7b, 0x22, 0xe9, 0x22), 'not text in UTF-8 or UTF-16'],
])('a faulty scene is refused with its cause: %#', async (content, message) => {
  const loading = loadScene(scratch.write('faulty.json', content));
  await expect(loading).rejects.toThrow(message);
  await expect(loading).rejects.toThrow('faulty.json');
});

test('a file too large for a scene is refused unread', async () => {
  // With no blocks on the disk, and more bytes than Node can read at once.
  truncateSync(scratch.write('vast.json', '{'), 5e9);
  await expect(loadScene(scratch.path('vast.json'))).rejects.toThrow(
    /vast\.json: it has 5000000000 bytes, and the most/,
  );
});

const TEXT = '{ // A comment.\r\n "bodies": [{ "name": "Lüne", "layers": [MAP,] }] }'.replace(
  'MAP',
  JSON.stringify(MAP),
);

test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
])('a scene in %s, with comments and trailing commas, is read', async (_name, bytes) => {
  const { bodies } = await loadScene(scratch.write('saved.json', bytes));
  expect([bodies[0].name, bodies[0].heightAt(0, 0)]).toEqual(['Lüne', expect.closeTo(42, 6)]);
});

test('files are found from the scene, whatever is in their names', async () => {
  mkdirSync(scratch.path('höhen #1'));
  scratch.write('höhen #1/100% map.raw', new Uint8Array(8).fill(9));
  const { bodies } = await loadScene(scratch.write('paths.json', withLayer({ ...MAP, src: 'höhen #1\\100% map.raw' })));
  expect(bodies[0].heightAt(0, 0)).toBeCloseTo(9, 6);
});

test('keys override a preset, and without one a body is a bare sphere', async () => {
  expect(await loadBody({ preset: 'terran', ocean: false, atmosphere: { mieHeight: 900 } })).toMatchObject({
    radius: 6_371_000,
    ocean: undefined,
    atmosphere: { mieHeight: 900, rayleighHeight: 8000 },
  });
  const bare = await loadBody({ radius: 10 });
  expect([bare.heightAt(1, 2), bare.ocean, bare.atmosphere]).toEqual([0, undefined, undefined]);
});

test('the air of a small body is a thin shell that dims as much light, unless the scene says otherwise', async () => {
  const { atmosphere } = await loadBody({ radius: 1000, atmosphere: { mieHeight: 900 } });
  expect([atmosphere.rayleighHeight, atmosphere.mieHeight]).toEqual([20, 900]);
  expect(atmosphere.rayleigh[2] * atmosphere.rayleighHeight).toBeCloseTo(33.1e-6 * 8000, 9);
});

test.each([0, 1, 2, 3])('the first view of a world with a sea is over land, with seed %i', async (seed) => {
  const body = await loadBody({ seed, ocean: true, layers: [{ type: 'noise', land: 0.2 + 0.2 * seed, steepness: 0 }] });
  const { lat, lon } = overview(body);
  expect(body.heightAt(lat, lon)).toBeGreaterThan(0);
});

test.each(['moon', 'volcanic'])('the preset %s can be made small', async (preset) => {
  const body = await loadBody({ preset, radius: 1000 });
  expect(Math.abs(body.heightAt(10, 20))).toBeLessThan(200);
});

test("a program's own layer replaces a built-in one in its scenes, but not in presets", async () => {
  const before = (await loadBody({ preset: 'asteroid' })).heightAt(1, 2);
  const lift = { name: 'lift', from: 0, to: 0, apply: (p) => p.raise(5) };
  registerLayer({
    type: 'stones',
    schema: v.object({}),
    create: () => ({ stages: [lift], shader: { code: '', struct: 'Lift' } }),
  });
  expect((await loadBody({ layers: [{ type: 'stones' }] })).heightAt(1, 2)).toBeCloseTo(5, 6);
  expect((await loadBody({ preset: 'asteroid' })).heightAt(1, 2)).toBe(before);
});
