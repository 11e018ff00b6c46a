import { createHash } from 'node:crypto';
import { RotateVector, Rotation_ECL_EQJ, Rotation_EQJ_GAL, Vector } from 'astronomy-engine';
import { expect, test } from 'vitest';
import { add, distance, subtract } from '../../src/math/vec3.js';
import { starsIn, TIERS } from '../../src/orbit/galaxy/cells.js';
import { forEachStarSeen, pickStar } from '../../src/orbit/galaxy/sight.js';
import { armsAt } from '../../src/orbit/galaxy/spiral.js';
import { describeStar, HOME, starAt, systemAxes } from '../../src/orbit/galaxy/stars.js';
import { MAX_STARS } from '../../src/render/galaxy/star-list.js';
import { systemAt } from '../../src/scene/systems/galaxy.js';
import { degreesBetween } from '../support/orbits.js';
import { mean } from '../support/picture.js';
import { seededRandom } from '../support/random.js';

const FAR = [0, 100_000, 110_000];

function seenFrom(position) {
  const seen = [];
  forEachStarSeen(position, (star, away, brightness) => seen.push({ ...star, away, brightness }));
  return seen;
}

function randomCells(tier, count) {
  const [random, { columns, layers }] = [seededRandom(tier), TIERS[tier]];
  return Array.from({ length: count }, () => [
    tier,
    ...[columns, columns, layers].map((n) => Math.floor(n * random())),
  ]);
}

test('there are over ten billion stars, by a count of random cells', () => {
  const perCell = mean(randomCells(0, 3000).map((cell) => starsIn(cell).length));
  expect(perCell * TIERS[0].columns ** 2 * TIERS[0].layers).toBeGreaterThan(1e10);
});

test('the bright stars keep to the arms', () => {
  const random = seededRandom(1);
  const stars = seenFrom(FAR).filter(({ x, z }) => Math.hypot(x, z) > 10_000);
  const turned = stars.map(({ x, z }) => [Math.hypot(x, z), 7 * random()]);
  const byChance = mean(turned.map(([r, angle]) => armsAt(r * Math.sin(angle), r * Math.cos(angle))));
  expect(mean(stars.map(({ x, z }) => armsAt(x, z)))).toBeGreaterThan(1.5 * byChance);
  expect(armsAt(HOME[0], HOME[2])).toBeGreaterThan(0.5);
});

test.each([[HOME], [[4000, 900, -2500]], [[-30_000, -700, 100]]])(
  'no near star is missed from %j, by a search of every layer round it',
  (position) => {
    const seen = new Set(seenFrom(position).map(({ seed }) => seed));
    const near = TIERS.slice(0, 3).flatMap(({ size, columns, layers, reach }, tier) => {
      const [column, row] = [position[0], position[2]].map((at) => Math.floor(at / size) + columns / 2 - 2);
      const cells = Array.from({ length: 25 * layers }, (_, i) => [
        tier,
        column + (i % 5),
        row + (Math.floor(i / 5) % 5),
        Math.floor(i / 25),
      ]);
      return cells.flatMap(starsIn).filter(({ x, y, z }) => distance([x, y, z], position) < 0.75 * reach);
    });
    expect(near.length).toBeGreaterThan(100);
    expect(near.filter(({ seed }) => !seen.has(seed))).toEqual([]);
  },
);

test('no star appears suddenly, and the list has room for the most crowded sky', () => {
  const before = new Set(seenFrom(HOME).map(({ seed }) => seed));
  const arrivals = seenFrom(add(HOME, [0.5, 0.3, 0])).filter(({ seed }) => !before.has(seed));
  expect(arrivals.length).toBeGreaterThan(10);
  expect(Math.max(...arrivals.map(({ brightness }) => brightness))).toBeLessThan(0.004);
  expect(seenFrom([0, 0, 0]).length).toBeLessThan(MAX_STARS / 2);
});

test('a star that is picked has an address, which gives it and its system', () => {
  for (const position of [HOME, FAR]) {
    for (const { x, y, z } of seenFrom(position).filter(({ brightness }, i) => brightness > 0.05 && i % 211 === 0)) {
      const star = pickStar(position, subtract([x, y, z], position), 0.05);
      expect(star.position).toEqual([x, y, z]);
      expect(starAt(star.address.toUpperCase())).toEqual(star);
      const { name, radius, temperature } = star;
      const { address, bodies } = systemAt(star.address.toUpperCase());
      expect([address, bodies[0]]).toMatchObject([star.address, { name, radius, star: { temperature } }]);
      expect(pickStar(add(star.position, [0.0001, 0, 0]), [-1, 0, 0], 5)?.address).not.toBe(star.address);
    }
  }
  expect(pickStar(FAR, FAR, 30)).toBeNull();
  expect(pickStar([1e300, 0, 0], [-1, 0, 0])).toBeNull();
});

test('a bad address is named', () => {
  for (const address of ['', 'Sol', '0-1-2-3', '0-1-2-3-4-5', '0-1-2-3-4\n', undefined])
    expect(() => starAt(address)).toThrow("is not a star's address");
  for (const address of ['z-0-0-0-0', '0-zzzz-0-0-0', '0-0-0-0-0', '8-e-e-1-0', '8-e-e-0-zzzz'])
    expect(() => starAt(address)).toThrow(`there is no star at the address "${address}"`);
});

test('an address gives the same star and system for ever', () => {
  const stars = TIERS.flatMap((_, tier) => randomCells(tier, 20).flatMap((cell) => starsIn(cell).slice(0, 2)));
  const facts = stars.map(describeStar).map((star) => [
    { ...star, position: star.position.map((x) => x.toFixed(3)) },
    systemAxes(star)
      .flat()
      .map((x) => x.toFixed(5)),
    systemAt(star.address),
  ]);
  expect(facts.length).toBeGreaterThan(100);
  expect(createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 16)).toBe('ff93ee0a6e71759c');
});

test('at home, the galaxy lies across the sky as ours does', () => {
  const ecliptic = [
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ];
  systemAxes().forEach((axis, i) => {
    const { x, y, z } = RotateVector(
      Rotation_EQJ_GAL(),
      RotateVector(Rotation_ECL_EQJ(), new Vector(...ecliptic[i], 0)),
    );
    expect(degreesBetween(axis, [-y, z, -x])).toBeLessThan(0.1);
  });
});
