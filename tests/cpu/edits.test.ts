import { expect, test } from 'vitest';
import { loadBody, loadScene, toDirection, toLatLon } from '../../src/core.js';
import { BallIndex } from '../../src/math/ball-index.js';
import { localAxes, swing } from '../../src/math/geography.js';
import { add, addScaled, distance, length, normalize, scale } from '../../src/math/vec3.js';
import { boundsOf } from '../../src/surface/bounds.js';
import { Probe } from '../../src/surface/probe.js';
import { scratchFolder } from '../support/files.js';
import { randomEdits, randomPlace, seededRandom } from '../support/random.js';

const LAND = { layers: [{ type: 'midpoint' }] };
const HERE = { lat: 12, lon: 34 };
const scratch = scratchFolder();

function heightBeside(body, meters, heading = 0) {
  const { east, north, up } = localAxes(HERE.lat, HERE.lon);
  const { lat, lon } = toLatLon(addScaled(up, swing(north, east, heading), meters / body.radius));
  return body.heightAt(lat, lon);
}

test.each([
  ['an edit', { edits: [{ type: 'crater', ...HERE, radius: 50, depth: 12 }] }],
  ['a layer', { layers: [{ type: 'crater', ...HERE, radius: 50, depth: 12 }] }],
])('a crater as %s has its depth, a rim at its radius, and no effect far off', async (_name, definition) => {
  const body = await loadBody(definition);
  expect(heightBeside(body, 0)).toBeCloseTo(-12, 1);
  const heights = Array.from({ length: 120 }, (_, meters) => heightBeside(body, meters, 70));
  expect(Math.abs(heights.indexOf(Math.max(...heights)) - 50)).toBeLessThanOrEqual(2);
  expect(Math.max(...heights)).toBeGreaterThan(2);
  expect(heightBeside(body, 115)).toBe(0);
});

test('a scene can list a thousand craters as layers', async () => {
  const layers = Array.from({ length: 1000 }, (_, i) => ({
    type: 'crater',
    lat: 0,
    lon: i / 4,
    radius: 100 + i,
    depth: i,
  }));
  const body = await loadBody({ layers });
  expect(body.heightAt(0, 5)).toBeCloseTo(-20, 1);
  expect(body.heightAt(0, 200)).toBeCloseTo(-800, 0);
});

test('heights and rays see an edit at once, and undoing restores the land exactly', async () => {
  const body = await loadBody(LAND);
  const before = heightBeside(body, 0);
  body.edits.add({ type: 'raise', ...HERE, radius: 30, height: 7 });
  expect(heightBeside(body, 0)).toBeCloseTo(before + 7, 4);
  const up = toDirection(HERE.lat, HERE.lon);
  expect(length(body.raycast(scale(up, 7e6), scale(up, -1)).position) - body.radius).toBeCloseTo(before + 7, 3);
  expect(body.edits.undo()).toMatchObject({ type: 'raise' });
  expect(heightBeside(body, 0)).toBe(before);
  expect(body.edits.undo()).toBeUndefined();
  body.edits.redo();
  expect(heightBeside(body, 0)).toBeCloseTo(before + 7, 4);
  body.edits.undo();
  body.edits.add({ type: 'crater', ...HERE });
  expect(body.edits.redo()).toBeUndefined();
});

test('edits apply in the order in which they were made, whatever their sizes', async () => {
  const body = await loadBody(LAND);
  body.edits.add({ type: 'crater', ...HERE, radius: 2 });
  const { height } = body.edits.add({ type: 'flatten', ...HERE, radius: 200 });
  for (const meters of [0, 1.9, 77, 199]) expect(heightBeside(body, meters, meters)).toBeCloseTo(height, 5);
  body.edits.add({ type: 'raise', ...HERE, radius: 50_000, height: 100 });
  body.edits.add({ type: 'crater', ...HERE, radius: 5, depth: 1 });
  expect(heightBeside(body, 0)).toBeCloseTo(height + 99, 3);
});

test('a saved scene opens with the same ground', async () => {
  const scene = await loadScene({
    bodies: [{ name: 'a', ...LAND, edits: [{ type: 'flatten', ...HERE }] }, { radius: 5 }],
  });
  const [body] = scene.bodies;
  for (const edit of randomEdits(body, HERE, 1, 30)) body.edits.add(edit);
  body.edits.undo();
  const text = JSON.stringify(scene);
  const again = await loadScene(scratch.write('saved.json', text));
  expect(again.bodies[0].edits.length).toBe(30);
  for (const meters of [0, 3, 40, 900]) expect(heightBeside(again.bodies[0], meters)).toBe(heightBeside(body, meters));
  expect(JSON.stringify(again)).toBe(text);
  expect(JSON.parse(text).version).toBe(1);
});

test.each([1, 2, 3])('edited ground stays within its bounds, with seed %i', async (seed) => {
  const body = await loadBody(LAND);
  for (const edit of randomEdits(body, HERE, seed, 25)) body.edits.add(edit);
  const { surface, probe } = body;
  const random = seededRandom(seed);
  const faults = [];
  for (const { lat, lon } of body.edits.toJSON().slice(-6)) {
    for (let depth = 5; depth + 4 <= body.finestLevel; depth++) {
      const corners = new Probe(surface).triangleAt(toDirection(lat, lon), depth);
      const { low, high, error } = boundsOf(surface, corners, depth + 4);
      const inside = () => normalize(corners.map((p) => scale(p.direction, random())).reduce(add));
      for (const direction of [toDirection(lat, lon), inside(), inside(), inside()]) {
        const [drawn, real] = [probe.heightAt(direction, depth + 4), probe.heightAt(direction)];
        const slack = 1e-9;
        if (
          Math.min(drawn, real) < low - slack ||
          Math.max(drawn, real) > high + slack ||
          Math.abs(drawn - real) > error
        )
          faults.push({ depth, low, high, error, drawn, real });
      }
    }
  }
  expect(faults).toEqual([]);
});

test('the index finds the balls that brute force finds', () => {
  const random = seededRandom(4);
  const somewhere = () => toDirection(...Object.values(randomPlace(random)));
  const same = somewhere();
  const balls = Array.from({ length: 1500 }, (_, i) => ({
    center: i < 40 ? same : somewhere(),
    reach: random() ** 9 + 1e-9,
  }));
  const index = new BallIndex();
  for (const ball of balls) index.add(ball);
  for (const ball of balls.splice(20, 300)) index.delete(ball);
  for (const point of [same, ...Array.from({ length: 50 }, somewhere)]) {
    const range = 0.3 * random() ** 4;
    const expected = balls.filter(({ center, reach }) => distance(center, point) <= reach + range);
    expect(
      index
        .touching(point, range)
        .map((ball) => balls.indexOf(ball))
        .toSorted((a, b) => a - b),
    ).toEqual(expected.map((ball) => balls.indexOf(ball)));
  }
});

test('edits cannot dig through the centre', async () => {
  const edits = Array.from({ length: 3 }, () => ({ type: 'crater', ...HERE, radius: 400, depth: 400 }));
  await expect(loadBody({ radius: 1000, edits })).rejects.toThrow('body.edits[2].depth would leave the ground at -1');
});

test('a faulty edit is named, and changes nothing', async () => {
  const body = await loadBody({ radius: 1000 });
  expect(() => body.edits.add({ type: 'dig', ...HERE })).toThrow('edit.type must be one of crater, raise, flatten');
  expect(() => body.edits.add({ type: 'crater', lat: NaN, lon: 0 })).toThrow(
    'edit.lat must be a number from -90 to 90',
  );
  expect(() => body.edits.add({ type: 'crater', ...HERE, height: 1 })).toThrow('unknown key "height"');
  expect(() => body.edits.add({ type: 'crater', ...HERE, depth: 900 })).toThrow('edit.depth must be within 500');
  expect(body.edits.length).toBe(0);
  await expect(loadScene({ bodies: [{ edits: [{ type: 'raise', lat: 0 }] }] })).rejects.toThrow(
    'bodies[0].edits[0] needs the key "lon"',
  );
});
