// Whatever a scene or an argument holds, the answer is a result or a message written for the user.

import { readFileSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import {
  assert,
  asyncProperty,
  constantFrom,
  double,
  jsonValue,
  nat,
  oneof,
  property,
  string,
  array,
  tuple,
} from 'fast-check';
import { expect, test } from 'vitest';
import { parseLatLon, parseLook, parsePlace, parseRange, parseSize } from '../../src/cli/values.js';
import { loadScene } from '../../src/core.js';
import { parseSceneText } from '../../src/scene/scene-text.js';

const SEEDED = { seed: Number(process.env.FUZZ_SEED ?? 9), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };
const FILE = 'tests/fixtures/version-1/settings.json';
const definition = JSON.parse(readFileSync(FILE, 'utf8'));
// Growing a planet takes seconds, and has tests of its own.
const SCENE = { ...definition, bodies: definition.bodies.filter((body) => body.name !== 'grown') };
const SLIP =
  /cannot read prop|is not a function|not iterable|call stack|invalid array|invalid typed|undefined or null|\[object /i;

async function outcomeOf(work) {
  try {
    await work();
    return 'result';
  } catch (error) {
    return error instanceof Error && !SLIP.test(error.message) ? 'message' : error;
  }
}

async function open(scene) {
  const { bodies } = await loadScene(scene, { relativeTo: FILE });
  for (const body of bodies) {
    const height = body.heightAt(24, 73);
    if (!Number.isFinite(height)) throw `a height of ${height}`;
  }
}

const placesIn = (value) =>
  value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

test('a scene with any one value replaced opens with finite heights, or is refused', async () => {
  const extremes = constantFrom(
    0,
    -1,
    1,
    0.5,
    1e-300,
    1e-9,
    1e9,
    1e300,
    -1e300,
    null,
    undefined,
    '',
    true,
    false,
    [],
    {},
  );
  const outcomes = new Set();
  await assert(
    asyncProperty(
      nat(),
      nat(),
      oneof({ arbitrary: extremes, weight: 4 }, double(), jsonValue()),
      async (which, where, value) => {
        const scene = structuredClone({ ...SCENE, bodies: [SCENE.bodies[which % SCENE.bodies.length]] });
        const places = placesIn(scene);
        const [owner, key] = places[where % places.length];
        owner[key] = value;
        const outcome = await outcomeOf(() => open(scene));
        outcomes.add(outcome);
        expect(outcome, `${owner.type}.${key}`).toBeOneOf(['result', 'message']);
      },
    ),
    { ...SEEDED, endOnFailure: true },
  );
  expect(outcomes.size).toBe(2);
});

test('damaged text is read as JSON.parse reads it, or is refused', async () => {
  const bytes = new TextEncoder().encode(JSON.stringify(SCENE, null, 1));
  const byte = oneof(nat(255), constantFrom(...Buffer.from('{}[],:"\\/*-.e0')));
  let compared = 0;
  await assert(
    asyncProperty(array(tuple(nat(bytes.length - 1), byte), { maxLength: 3 }), async (changes) => {
      const damaged = bytes.slice();
      for (const [at, value] of changes) damaged[at] = value;
      let [ours, theirs] = [];
      expect(await outcomeOf(() => (ours = parseSceneText(damaged.buffer)))).toBeOneOf(['result', 'message']);
      await outcomeOf(() => (theirs = JSON.parse(Buffer.from(damaged).toString())));
      expect(ours ?? theirs).toEqual(theirs ?? ours);
      if (ours && theirs && !Buffer.from(damaged).equals(bytes)) compared++;
    }),
    SEEDED,
  );
  expect(compared).toBeGreaterThan(0);
});

test('an argument of the command line gives finite numbers, or is refused', () => {
  const part = oneof(string({ maxLength: 3 }), double().map(String), constantFrom('1', '-2.5', '1e999', '0x10', ''));
  const parsers = constantFrom(parseLatLon, parseLook, parsePlace, parseRange, parseSize);
  assert(
    property(parsers, array(part, { maxLength: 3 }), constantFrom(',', 'x'), (parse, parts, separator) => {
      let isSound;
      try {
        isSound = Object.values(parse(parts.join(separator))).every(Number.isFinite);
      } catch (error) {
        isSound = error instanceof InvalidArgumentError;
      }
      expect(isSound).toBe(true);
    }),
    SEEDED,
  );
});
