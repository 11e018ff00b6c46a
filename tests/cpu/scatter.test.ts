import { describe, expect, test } from 'vitest';
import { loadBody, toDirection, toLatLon } from '../../src/core.js';
import { localAxes } from '../../src/math/geography.js';
import { add, addScaled, distance, length, normalize, scale } from '../../src/math/vec3.js';
import { newCorners } from '../../src/surface/point.js';
import { candidateIn, directionOf, stands } from '../../src/surface/scatter/rule.js';
import { randomPlace, seededRandom } from '../support/random.js';
import { findPlace, GREEN_WORLD, groundAt, paintedAt } from '../support/scatter.js';

const rocksOnly = (rocks = {}) => ({ type: 'scatter', grass: false, trees: false, rocks });
const idsOf = (objects) => objects.map(({ id }) => id);
const world = await loadBody(GREEN_WORLD);
const forest = findPlace(world, (p) => p.forest > 0.99 && p.steepness < 0.1);
const meadow = findPlace(world, (p) => p.grass > 0.99 && p.forest === 0 && p.moisture < 0.52 && p.steepness < 0.1);

/** Tries every triangle of the body, with no search at all. */
function everyObject({ surface, objects, probe, radius }) {
  const found = [];
  const visit = (corners, population) => {
    if (corners[0].level < population.level) {
      for (let child = 0; child < 4; child++) visit(surface.childCorners(corners, child, newCorners()), population);
      return;
    }
    const candidate = candidateIn(corners, population);
    if (!stands(surface, corners, candidate, population)) return;
    const direction = directionOf(corners, candidate);
    found.push(scale(direction, radius + probe.heightAt(direction)));
  };
  for (const population of objects.populations) {
    surface.base.faces.forEach((_, face) => visit(surface.rootCorners(face, newCorners()), population));
  }
  return found;
}

describe('near', () => {
  test.each(['icosahedron', 'tetrahedron', 'cube'])(
    'agrees with brute force across the seams of a %s',
    async (base) => {
      const body = await loadBody({ radius: 12, base, layers: [{ type: 'midpoint', largest: 4 }, rocksOnly()] });
      const all = everyObject(body);
      const { vertices, faces } = body.surface.base;
      const edgeMiddles = faces.slice(0, 6).map(([a, b]) => normalize(add(vertices[a], vertices[b])));
      let total = 0;
      for (const direction of [...vertices, ...edgeMiddles, [0, 1, 0], [0, -1, 0]]) {
        const center = scale(direction, 12.5);
        const expected = all.map((position) => distance(position, center)).filter((away) => away <= 3);
        const found = body.objects.near(center, 3).map(({ position }) => distance(position, center));
        expect(found).toEqual(expected.toSorted((a, b) => a - b));
        total += found.length;
      }
      expect(total).toBeGreaterThan(300);

      const whole = body.objects.near([0, 0, 0], 100);
      expect(whole).toHaveLength(all.length);
      expect(new Set(idsOf(whole)).size).toBe(all.length);
      expect(new Set(whole.map(({ position }) => position.join())).size).toBe(all.length);
    },
  );

  test('gives the same objects to every visit, and others for another seed', async () => {
    const center = groundAt(world, forest);
    const first = world.objects.near(center, 30, ['tree', 'rock']);
    const again = await loadBody(GREEN_WORLD);
    const fromAside = again.objects.near(addScaled(center, localAxes(forest.lat, forest.lon).east, 10), 41, [
      'rock',
      'tree',
    ]);
    const inBoth = fromAside.filter(({ position }) => distance(position, center) <= 30);
    expect(new Map(inBoth.map((object) => [object.id, object]))).toEqual(
      new Map(first.map((object) => [object.id, object])),
    );

    const sizesFor = async (seed) =>
      (await loadBody({ seed, layers: [rocksOnly()] })).objects.near([0, 0, 6_371_000], 8).map(({ size }) => size);
    expect(await sizesFor(1)).not.toEqual(await sizesFor(2));
  });

  test('puts objects on the true ground', () => {
    const found = world.objects.near(groundAt(world, meadow), 2);
    expect(found.length).toBeGreaterThan(100);
    for (const { position } of found) {
      const { lat, lon } = toLatLon(position);
      expect(length(position) - world.radius).toBeCloseTo(world.heightAt(lat, lon), 5);
    }
  });

  test('names what is wrong with a query', () => {
    const center = groundAt(world, forest);
    expect(() => world.objects.near([0, NaN, 0], 1)).toThrow(/^position must be/);
    expect(() => world.objects.near(center, -1)).toThrow(/^meters must be/);
    expect(() => world.objects.near(center, 1, ['trees'])).toThrow(
      /^kinds\[0\] must be one of grass, rock, tree, added/,
    );
    expect(() => world.objects.near(center, 1, 'tree')).toThrow(/^kinds must be a list/);
    expect(() => world.objects.near(center, 150)).toThrow(
      /^meters must be at most about \d+ to search for grass, rock, tree/,
    );
    expect(world.objects.near(center, 150, ['tree']).length).toBeGreaterThan(100);
  });
});

describe('the rule', () => {
  async function rocksOnPlain(layers, meters = 6, places = 40) {
    const body = await loadBody({ layers });
    const random = seededRandom(3);
    return Array.from({ length: places }, () => body.objects.near(groundAt(body, randomPlace(random)), meters)).flat();
  }

  test('density and size follow the settings, and layers add up', async () => {
    const usual = await rocksOnPlain([rocksOnly()]);
    // The documented 2.7 to a square metre, give or take the patches.
    expect(usual.length / (40 * Math.PI * 36) / 2.7).toBeCloseTo(1, 0.4);
    expect((await rocksOnPlain([rocksOnly({ density: 0.3 })])).length / usual.length).toBeCloseTo(0.3, 1.5);
    expect(await rocksOnPlain([rocksOnly({ density: 0 })])).toEqual([]);
    expect((await rocksOnPlain([rocksOnly({ size: 2 })])).map(({ size }) => size / 2)).toEqual(
      usual.map(({ size }) => size),
    );

    const twice = new Set(idsOf(await rocksOnPlain([rocksOnly(), rocksOnly()])));
    expect(idsOf(usual).every((id) => twice.has(id))).toBe(true);
    expect(twice.size / usual.length).toBeCloseTo(2, 0);

    const above = (meters) => usual.filter(({ size }) => size > meters).length;
    expect(Math.log(above(0.05) / above(0.25)) / Math.log(5)).toBeCloseTo(2.1, 0.5);
  });

  test('leaves no lattice', async () => {
    const body = await loadBody({ layers: [rocksOnly()] });
    const center = groundAt(body, { lat: 20, lon: 30 });
    const { level } = body.objects.populations[0];
    const [a, b, c] = body.probe.triangleAt(normalize(center), level).map((p) => scale(p.direction, body.radius));
    // A wave that has a crest on every row of the candidates' triangles.
    const along = normalize(addScaled(b, a, -1));
    const dot = (u, v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    const toApex = addScaled(c, a, -1);
    const across = addScaled(toApex, along, -dot(toApex, along));
    const order = (positions) => {
      const phases = positions.map((p) => (2 * Math.PI * dot(addScaled(p, a, -1), across)) / dot(across, across));
      return Math.hypot(...[Math.cos, Math.sin].map((f) => phases.reduce((sum, x) => sum + f(x), 0))) / phases.length;
    };
    const positions = body.objects.near(center, 25).map(({ position }) => position);
    expect(order(positions)).toBeLessThan(3 / Math.sqrt(positions.length));
    const snapped = positions.map((p) => scale(body.probe.triangleAt(normalize(p), level)[0].direction, body.radius));
    expect(order(snapped)).toBeGreaterThan(0.9);
  });

  test('trees follow the forest, and grass the grass', () => {
    const count = (place, meters, kind) => world.objects.near(groundAt(world, place), meters, [kind]).length;
    expect(count(forest, 100, 'tree')).toBeGreaterThan(8 * count(meadow, 100, 'tree'));
    expect(count(meadow, 100, 'tree')).toBeGreaterThan(0);
    expect(count(meadow, 3, 'grass')).toBeGreaterThan(300);
    const desert = findPlace(world, (p) => p.height > 50 && p.moisture < 0);
    expect([count(desert, 5, 'grass'), count(desert, 30, 'tree')]).toEqual([0, 0]);
    expect(count(desert, 10, 'rock')).toBeGreaterThan(50);
  });

  test('keeps to the limits of height and steepness', async () => {
    const land = { type: 'midpoint', amplitude: 0.15, largest: 40 };
    const rocksWith = async (rocks) => {
      const body = await loadBody({ radius: 5000, layers: [land, rocksOnly(rocks)] });
      return body.objects.near([0, 0, 5000], 30).filter(({ size }) => size < 0.12);
    };
    const heightsOf = (rocks) => rocks.map(({ position }) => length(position) - 5000).toSorted((a, b) => a - b);
    const all = await rocksWith({ maxSteepness: 100 });
    const [minHeight, maxHeight] = [0.3, 0.7].map((share) => heightsOf(all)[Math.floor(share * all.length)]);
    const band = heightsOf(await rocksWith({ minHeight, maxHeight, maxSteepness: 100 }));
    expect(band.length / all.length).toBeCloseTo(0.4, 1);
    expect(band[0]).toBeGreaterThan(minHeight - 0.15);
    expect(band.at(-1)).toBeLessThan(maxHeight + 0.15);

    const [gentle, steep] = [
      await rocksWith({ maxSteepness: 0.3 }),
      await rocksWith({ minSteepness: 0.3, maxSteepness: 100 }),
    ];
    expect(Math.min(gentle.length, steep.length)).toBeGreaterThan(100);
    expect(idsOf([...gentle, ...steep]).toSorted()).toEqual(idsOf(all).toSorted());
  });

  test('nothing grows under the sea, and nothing lies on glowing ground', async () => {
    const countOn = async (ocean, glow, kind) => {
      const body = await loadBody({ ...GREEN_WORLD, ocean });
      const place = findPlace(body, (p) => p.height < -100 && p.steepness < 0.2);
      body.surface.layers.at(-1).paint = { apply: (p) => Object.assign(p, { grass: 0.5, forest: 0.5, glow }) };
      return body.objects.near(groundAt(body, place), kind === 'tree' ? 40 : 6, [kind]).length;
    };
    for (const kind of ['grass', 'tree']) {
      expect(await countOn(true, 0, kind)).toBe(0);
      expect(await countOn(false, 0, kind)).toBeGreaterThan(0);
    }
    expect(await countOn(true, 0, 'rock')).toBeGreaterThan(0);
    expect(await countOn(true, 0.5, 'rock')).toBe(0);
  });

  test('leaves the ground as it was', async () => {
    const bare = await loadBody({ ...GREEN_WORLD, layers: GREEN_WORLD.layers.slice(0, -1) });
    expect(paintedAt(world, forest)).toEqual(paintedAt(bare, forest));
  });

  test('placement is frozen', async () => {
    const body = await loadBody({ layers: [rocksOnly()] });
    const found = body.objects.near(scale(toDirection(12, 34), body.radius), 10);
    expect([found.length, found[0].id, found[0].size.toFixed(6)]).toMatchInlineSnapshot(`
      [
        441,
        "d68usu.1.333300021013030230301000",
        "0.040801",
      ]
    `);
  });

  test.each([
    [{ trees: { densty: 2 } }, /layers\[0\].trees has an unknown key "densty". Did you mean "density"/],
    [{ rocks: { size: 0 } }, /layers\[0\].rocks.size must be a number from 0.1 to 4/],
    [{ grass: 'yes' }, /layers\[0\].grass must be an object/],
    [{ rocks: { minHeight: 5, maxHeight: 1 } }, /layers\[0\]: rocks.minHeight must not be above maxHeight/],
  ])('refuses the settings %j', async (settings, message) => {
    await expect(loadBody({ layers: [{ type: 'scatter', ...settings }] })).rejects.toThrow(message);
  });
});

describe("the program's own objects", () => {
  test('are found as brute force finds them, while they move, crowd together and leave', async () => {
    const { objects, radius } = await loadBody({});
    const random = seededRandom(8);
    // A pole, which is a corner of the base mesh, the middle of an edge, and the body's centre.
    const spots = [[0, radius, 0], scale(toDirection(60, 0), radius), [0, 0, 0]];
    const somewhere = () => {
      const spread = 10 ** (7 * random() - 1);
      return spots[Math.floor(3 * random())].map((x) => x + spread * (random() - 0.5));
    };
    const held = new Map();
    let total = 0;
    for (let step = 0; step < 3000; step++) {
      const [position, other] = [somewhere(), [...held.keys()][Math.floor(random() * held.size)]];
      const choice = random() + (step < 1500 ? -0.3 : 0.3);
      if (!other || choice < 0.3) held.set(objects.add(step, position), position);
      else if (choice < 0.7) objects.move(other, held.set(other, position).get(other));
      else if (objects.remove(other)) held.delete(other);

      if (step % 10 > 0) continue;
      const [center, meters] = [somewhere(), 10 ** (7 * random())];
      const expected = [...held]
        .filter(([, at]) => distance(at, center) <= meters)
        .toSorted(([, a], [, b]) => distance(a, center) - distance(b, center));
      expect(objects.near(center, meters).map(({ value }) => value)).toEqual(expected.map(([{ value }]) => value));
      total += expected.length;
    }
    expect(total).toBeGreaterThan(5000);
  });

  test('come in order among the scattered ones, and may share a place', () => {
    const center = groundAt(world, meadow);
    const herd = Array.from({ length: 50 }, (_, i) => world.objects.add(i, center));
    const found = world.objects.near(center, 1);
    expect(new Set(found.slice(0, 50))).toEqual(new Set(herd));
    expect(found[50].kind).not.toBe('added');
    expect(world.objects.near(center, 1, ['grass']).every(({ kind }) => kind === 'grass')).toBe(true);
    for (const object of herd) world.objects.remove(object);
    expect(world.objects.near(center, 1e7, ['added'])).toEqual([]);
  });

  test('keep their own copy of a position, and refuse bad arguments', async () => {
    const { objects } = await loadBody({});
    const position = [1, 2, 3];
    const object = objects.add('probe', position);
    position[0] = 100;
    expect(() => objects.add('probe', [1, 2])).toThrow(/^position must be/);
    expect(() => objects.move(object, [1, 2, Infinity])).toThrow(/^position must be/);
    expect(objects.near([1, 2, 3], 0)).toEqual([{ kind: 'added', value: 'probe', position: [1, 2, 3] }]);
    expect([objects.remove(object), objects.remove(object)]).toEqual([true, false]);
    expect(() => objects.move(object, position)).toThrow(/^object must be/);
  });
});
