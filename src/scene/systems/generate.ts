// A star system from a seed. Links carry seeds, so what this gives must never change.

import { checkInteger } from '../../math/check.js';
import { toDirection } from '../../math/geography.js';
import { reseed } from '../../math/hash.js';
import { cross, dot, length, normalize, scale, type Vec3 } from '../../math/vec3.js';
import { Dice, rounded } from '../../orbit/dice.js';
import { hillRadius, motionOn, periodOf, type Motion } from '../../orbit/kepler.js';
import { makeName } from '../../orbit/names.js';
import { attitudeOf, axesAt, type Axes, type Spin } from '../../orbit/spin.js';
import { AU, dwarfRadius, luminosityOf, massOf, type Star } from '../../orbit/star.js';
import { G } from '../../orbit/verlet.js';
import type { SceneDefinition } from '../definition.js';
import { assemble, massOfFamily, type Family, type Weighed } from './assemble.js';
import * as worlds from './worlds.js';

const [HOUR, DAY] = [3600, 86_400];
/** In units of the distance at which the star shines as the Sun does on Earth. */
const [SCORCHED, TEMPERATE, CHILLY, SNOW_LINE, DEEP_COLD] = [0.36, 0.85, 1.3, 2.7, 9];
const FURTHEST = 45 * AU;
/** Neighbours keep this many of their mutual Hill radii apart. Under 3.5, they would soon cross. */
const HILL_SPACING = 9;
/** Moons stay within this share of the Hill radius. From about half, the star takes them. */
const MOON_REACH = 0.2;
/** A quicker moon would shorten the step for the whole system. */
const QUICKEST_MOON = 2.5 * DAY;
/** Tilted beyond 39°, a moon's orbit is stretched by the star until it meets the planet. */
const STEEPEST_TILT = 32;

const NEBULA_COLORS = [
  ['#4fc3e8', '#ff5a4d'],
  ['#ff6a8a', '#6aa8ff'],
  ['#ff8a4a', '#4fe0c8'],
  ['#8a7aff', '#ff7ab0'],
];

type Satellite = Family & Motion;

/** What all the planets of a system share. */
interface Plan {
  star: Star;
  starMass: number;
  /** Metres to where the star shines as the Sun does on Earth. */
  earthlike: number;
  /** How many more deserts may have a `grown` layer, which is slow to load. */
  grownDeserts: number;
  christen(dice: Dice, world: worlds.World): Weighed;
}

function orbit(dice: Dice, axis: number, eccentricity: number, inclination: number, pull: number, axes: Axes): Motion {
  const [node, periapsis, meanAnomaly] = [0, 1, 2].map(() => dice.between(0, 360));
  const { position, velocity } = motionOn(
    { axis, eccentricity, inclination, node, periapsis, meanAnomaly },
    pull,
    axes,
  );
  const round = (vector: Vec3): Vec3 => vector.map((x) => rounded(x, 7)) as Vec3;
  return { position: round(position), velocity: round(velocity) };
}

function planetAt(dice: Dice, reach: number, plan: Plan): worlds.World {
  const desert = (cold: boolean): worlds.World => worlds.desertWorld(dice, cold, plan.grownDeserts-- > 0);
  if (reach < SCORCHED)
    return (dice.chance(0.65) ? worlds.moltenWorld : worlds.barrenWorld)(dice, dice.between(2e6, 4.5e6));
  if (reach < TEMPERATE) {
    if (dice.chance(0.25)) return worlds.barrenWorld(dice, dice.between(1.8e6, 3e6));
    return dice.chance(0.4) ? worlds.veiledWorld(dice) : desert(false);
  }
  if (reach < CHILLY)
    return dice.chance(0.85) ? worlds.livingWorld(dice, 1 / Math.sqrt(reach), plan.star.temperature) : desert(true);
  if (reach < SNOW_LINE) return dice.chance(0.55) ? desert(true) : worlds.frozenWorld(dice);
  if (reach > DEEP_COLD && dice.chance(0.25)) return worlds.icyWorld(dice, dice.between(1.1e6, 2.6e6));
  return worlds.giant(dice, dice.chance(reach > DEEP_COLD ? 0.85 : 0.15), plan.starMass / 1000);
}

function moonOf(dice: Dice, planet: Weighed, order: number, reach: number): worlds.World {
  if (!planet.gas) {
    if (dice.chance(0.2)) return worlds.rubble(dice);
    return (reach > SNOW_LINE ? worlds.icyWorld : worlds.barrenWorld)(
      dice,
      rounded(planet.radius * dice.between(0.14, 0.26), 4),
    );
  }
  // No more than about a ten-thousandth of the giant's mass, so that its moons barely disturb each other.
  const radius = rounded(Math.cbrt(planet.mass / 1.2e8) * dice.between(0.35, 1), 4);
  if (order === 0 && dice.chance(0.35)) return worlds.moltenWorld(dice, radius);
  if (radius > 1.5e6 && dice.chance(0.3)) return worlds.hazyWorld(dice, radius);
  return (dice.chance(0.7) ? worlds.icyWorld : worlds.barrenWorld)(dice, radius);
}

/** The spin that keeps longitude 0 toward the planet, for a moon that starts on a circle. */
function lockedSpin(moon: Motion, pull: number, planet: Motion, starPull: number): Spin {
  const north = normalize(cross(moon.position, moon.velocity));
  const [out, sunward] = [normalize(moon.position), normalize(planet.position)];
  const period = periodOf(length(moon.position), pull);
  // The star's tide changes the mean period: by where in it the moon starts, and by its mean outward pull.
  const tide = (period / periodOf(length(planet.position), starPull)) ** 2;
  const start = 1.5 * dot(out, sunward) ** 2 - 0.75 * (1 - dot(north, sunward) ** 2);
  const mean = 1.5 * dot(north, normalize(cross(planet.position, planet.velocity))) ** 2 - 0.5;
  const { tilt, tiltToward, angle } = attitudeOf(north, scale(out, -1));
  return {
    period: rounded(period * (1 + tide * (mean - 3 * start)), 7),
    tilt: rounded(tilt),
    tiltToward: rounded(tiltToward),
    angle: rounded(angle),
  };
}

function moonsOf(dice: Dice, planet: Weighed, spin: Spin, motion: Motion, wanted: number, plan: Plan): Satellite[] {
  const distance = length(motion.position);
  const furthest = MOON_REACH * hillRadius(distance, planet.mass, plan.starMass);
  const nearest = Math.cbrt(G * planet.mass * (QUICKEST_MOON / (2 * Math.PI)) ** 2);
  const moons: Satellite[] = [];
  let axis = rounded(Math.max(nearest, Math.min(nearest * dice.between(1, planet.gas ? 1.3 : 2.6), 0.9 * furthest)));
  for (; moons.length < wanted && axis < furthest; axis = rounded(axis * dice.between(1.7, 2.05))) {
    const body = plan.christen(dice, moonOf(dice, planet, moons.length, distance / plan.earthlike));
    const pull = G * (planet.mass + body.mass);
    const path = orbit(dice, axis, 0, dice.between(0.1, 1.5), pull, axesAt(spin, 0));
    moons.push({ body: { ...body, spin: lockedSpin(path, pull, motion, G * plan.starMass) }, satellites: [], ...path });
  }
  return moons;
}

function placePlanet(dice: Dice, world: worlds.World, axis: number, needsMoon: boolean, plan: Plan): Satellite {
  const body = plan.christen(dice, world);
  const spin = {
    period: rounded(HOUR * (world.gas ? dice.between(9, 18) : dice.between(16, 44))),
    tilt: dice.between(0, STEEPEST_TILT),
    tiltToward: dice.between(-180, 180),
    angle: dice.between(-180, 180),
  };
  const pull = G * (plan.starMass + world.mass);
  const motion = orbit(dice, axis, dice.between(0, 0.06), dice.between(0, 2.5), pull, axesAt(undefined, 0));
  const wanted = world.gas ? dice.whole(1, 3) : Number(dice.chance(world.ocean ? 0.85 : 0.35) || needsMoon);
  const satellites = moonsOf(dice, body, spin, motion, wanted, plan);
  if (satellites.length === 0 && dice.chance(0.15)) spin.tilt = dice.between(40, 178);
  return { body: { ...body, spin }, satellites, ...motion };
}

/** One planet is always at a temperate distance, and the others are spaced inward and outward from it. */
function planetsOf(dice: Dice, plan: Plan): Satellite[] {
  const { earthlike, starMass } = plan;
  const axes = [earthlike * dice.between(0.9, 1.2)];
  const innermost = Math.min(earthlike * dice.between(0.25, 0.6), 0.45 * AU);
  while (axes[0] > innermost) axes.unshift(axes[0] / dice.between(1.6, 2.1));
  const planets = axes.map((axis) => {
    const own = dice.fork();
    return placePlanet(own, planetAt(own, axis / earthlike, plan), rounded(axis), false, plan);
  });
  const hasMoon = (): boolean => planets.some(({ satellites }) => satellites.length > 0);
  for (let axis = axes.at(-1)!, left = dice.whole(2, 5); left > 0 || !hasMoon(); left--) {
    const own = dice.fork();
    const next = axis * own.between(1.6, 2.2);
    const world = planetAt(own, next / earthlike, plan);
    const gap = (HILL_SPACING / 2) * hillRadius(1, world.mass + massOfFamily(planets.at(-1)!), starMass);
    axis = rounded(Math.max(next, (axis * (1 + gap)) / (1 - gap)));
    if (axis > FURTHEST && hasMoon()) break;
    planets.push(placePlanet(own, world, axis, !hasMoon(), plan));
  }
  return planets;
}

function nebulaOf(dice: Dice): NonNullable<SceneDefinition['nebulae']>[number] {
  const radius = dice.between(1e15, 3e15);
  const place = scale(toDirection(dice.between(-45, 45), dice.between(-180, 180)), radius * dice.between(2.8, 4.5));
  const [outerColor, innerColor] = dice.oneOf(NEBULA_COLORS);
  return {
    position: place.map((x) => rounded(x) + 0) as Vec3,
    radius,
    seed: dice.whole(0, 1e6),
    outerColor,
    innerColor,
  };
}

/** The system of a given star. */
export function systemOf(star: Star): SceneDefinition {
  const dice = new Dice(reseed(star.seed, 1));
  const names = new Set([star.name]);
  const plan: Plan = {
    star,
    starMass: massOf(star),
    earthlike: AU * Math.sqrt(luminosityOf(star)),
    grownDeserts: 1,
    christen(own, world) {
      let name = star.name;
      while (names.has(name)) name = makeName(own);
      names.add(name);
      const { preset, radius, mass, ...looks } = world;
      return { name, preset, seed: own.whole(0, 1e6), radius, mass, ...looks };
    },
  };
  const { name, radius, temperature } = star;
  const body = { name, radius, mass: plan.starMass, star: { temperature } };
  const bodies = assemble({ body, satellites: planetsOf(dice.fork(), plan) });
  return { version: 1, bodies, ...(dice.chance(0.3) && { nebulae: [nebulaOf(dice)] }) };
}

/** A star with planets, moons and rings on orbits that last. A seed gives the same scene in every release. */
export function generateSystem(seed: number): SceneDefinition {
  checkInteger('seed', seed, -(2 ** 31), 2 ** 32 - 1);
  const dice = new Dice(reseed(seed | 0, 0));
  const [coolest, hottest] = dice.oneOf([[3300, 3900], [3900, 5300], [3900, 5300], [5300, 6000], [5300, 6000], [6000, 7300], [7300, 10_000]]); // prettier-ignore
  const temperature = dice.between(coolest, hottest);
  return systemOf({ name: makeName(dice), temperature, radius: dwarfRadius(temperature), seed: seed | 0 });
}
