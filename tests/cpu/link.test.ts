import { readFileSync } from 'node:fs';
import { constants, deflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { decodeLink, encodeLink, MAX_INFLATED_BYTES, MAX_LINK_CHARACTERS } from '../../src/viewer/link.js';
import { loadWorld } from '../../src/viewer/snapshot.js';
import { linkOf, snapshotOf } from '../support/link.js';

const SEEDED = { seed: Number(process.env.FUZZ_SEED ?? 9), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const SAVED = readFileSync('tests/fixtures/version-1/link.txt', 'utf8').trim();
const packed = (bytes) => `#scene=${bytes.toString('base64url')}`;
afterEach(() => vi.restoreAllMocks());

test('a link is deflated JSON in base64url, and gives back any text', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit: 'binary' }),
      fc.double({ min: -90, max: 90, noNaN: true }),
      async (name, lat) => {
        const snapshot = { scene: { bodies: [{ name }] }, place: { at: { lat: lat + 0, lon: 1, altitude: 2 } } };
        const hash = await encodeLink(snapshot);
        expect(hash).toMatch(/^#scene=[\w-]+$/);
        expect([snapshotOf(hash), await decodeLink(hash)]).toEqual([snapshot, snapshot]);
      },
    ),
    { ...SEEDED, numRuns: 50 },
  );
});

test('a saved version 1 link opens whole', async () => {
  const snapshot = await decodeLink(SAVED);
  expect(snapshot).toEqual(snapshotOf(SAVED));
  const body = (await loadWorld(snapshot, {})).scene.bodies[snapshot.place.body];
  expect(body.name).toBe('Île Ñ');
  const dug = body.heightAt(10, 20);
  body.edits.undo();
  expect(body.heightAt(10, 20) - dug).toBeCloseTo(2500, 0);
});

test('a link that is too long is refused before it is decoded', async () => {
  const decoder = vi.spyOn(globalThis, 'atob');
  await expect(decodeLink('#scene='.padEnd(MAX_LINK_CHARACTERS + 1, 'A'))).rejects.toThrow('limit is 1,000,000');
  expect(decoder).not.toHaveBeenCalled();
});

test('a link that would unpack to 600 MB is given up soon after the limit', async () => {
  // After a full flush, a block stands alone, so it can be repeated without packing it all.
  const megabyte = deflateSync(Buffer.alloc(1e6, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const hash = packed(Buffer.concat([megabyte, ...Array(599).fill(megabyte.subarray(2))]));
  expect(hash.length).toBeLessThan(MAX_LINK_CHARACTERS);
  const feed = vi.spyOn(ReadableStreamDefaultController.prototype, 'enqueue');
  await expect(decodeLink(hash)).rejects.toThrow('unpacks to more than the limit of 16,000,000 bytes');
  const fed = feed.mock.calls.reduce((sum, [piece]) => sum + piece.length, 0);
  expect(fed).toBeGreaterThan(0);
  expect(fed).toBeLessThan(2 * MAX_INFLATED_BYTES);
});

test('thousands of edits fit a link, and a scene that does not is sent to a file', async () => {
  const places = fc.sample(fc.double({ min: 1, max: 80, noNaN: true }), { seed: 1, numRuns: 100_001, unbiased: true });
  const edits = places.slice(1).map((lat, i) => ({ type: 'crater', lat, lon: places[i], radius: 25, depth: 8.5 }));
  const some = { scene: { bodies: [{ edits: edits.slice(0, 10_000) }] } };
  expect(await decodeLink(await encodeLink(some))).toEqual(some);
  await expect(encodeLink({ scene: { bodies: [{ edits }] } })).rejects.toThrow('Save it as a file');
});

test.each([
  [{ scene: 'scene.json' }, 'a scene must be an object'],
  [{ scene: { bodies: [{}] }, base: 'javascript:0' }, 'link.base must be an HTTP or HTTPS URL'],
  [{ scene: { version: 2, bodies: [{}] } }, 'its version is 2'],
  [{ scene: { bodies: [{ layers: [{ type: 'constructor' }] }] } }, '"constructor", which is unknown'],
  [{ scene: { bodies: [{ layers: [{ type: 'noise', shader: 'x' }] }] } }, 'unknown key "shader"'],
  [{ scene: { bodies: [{ layers: [{ type: 'noise', land: '0.5); }' }] }] } }, 'land must be a number'],
  [{ scene: { bodies: [{}] }, place: { at: { lat: 91, lon: 0, altitude: 1 } } }, 'link.place.at.lat must be'],
])('a link holds data and nothing else: %j', async (snapshot, message) => {
  await expect(decodeLink(linkOf(snapshot)).then((read) => loadWorld(read, {}))).rejects.toThrow(message);
});

test('a link cannot reach the prototypes', async () => {
  const text = '{"__proto__":{"x":1},"place":{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}}}';
  const snapshot = await decodeLink(packed(deflateSync(text)));
  expect([snapshot.x, snapshot.place.x, {}.x]).toEqual([undefined, undefined, undefined]);
});

const PATHS = ['scene', 'address', 'base', 'place', 'view']
  .concat(['body', 'time', 'sun', 'at', 'at.lat', 'at.altitude', 'at.pitch', 'at.fov'].map((key) => `place.${key}`))
  .concat(['mode', 'quality', 'exposure', 'shadows'].map((key) => `view.${key}`));

function withValue([path, text]) {
  const snapshot = snapshotOf(SAVED);
  const keys = path.split('.');
  keys.slice(0, -1).reduce((owner, key) => owner[key], snapshot)[keys.at(-1)] = '@';
  return packed(deflateSync(JSON.stringify(snapshot).replace('"@"', () => text)));
}

const nested = '['.repeat(100_000) + ']'.repeat(100_000);
const spliced = ([at, cut, text]) => SAVED.slice(0, 7 + at) + text + SAVED.slice(7 + at + cut);

test.each([
  ['any text', fc.string({ unit: 'binary' }).map((text) => `#scene=${text}`)],
  ['any bytes', fc.uint8Array().map((bytes) => packed(Buffer.from(bytes)))],
  ['any packed bytes', fc.uint8Array().map((bytes) => packed(deflateSync(bytes)))],
  ['any JSON', fc.jsonValue().map(linkOf)],
  ['a damaged link', fc.tuple(fc.nat(SAVED.length), fc.nat(SAVED.length), fc.string({ maxLength: 3 })).map(spliced)],
  [
    'a wrong value',
    fc.tuple(fc.constantFrom(...PATHS), fc.oneof(fc.json(), fc.constantFrom('1e999', nested))).map(withValue),
  ],
])('%s gives a snapshot or a message about the link', async (_, hashes) => {
  const outcome = (hash) =>
    decodeLink(hash).then(
      (snapshot) => void expect(snapshot).toBeTypeOf('object'),
      (error) => void expect(error.message).toMatch(/^(The link (is|has|unpacks) |link[\w.]* (must be|needs) )/),
    );
  await fc.assert(fc.asyncProperty(hashes, outcome), SEEDED);
});
