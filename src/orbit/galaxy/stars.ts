import { reseed } from '../../math/hash.js';
import type { ReadonlyVec3, Vec3 } from '../../math/vec3.js';
import { Dice } from '../dice.js';
import { makeName } from '../names.js';
import { axesAt, type Axes } from '../spin.js';
import { dwarfRadius, MAX_STAR_RADIUS, type Star } from '../star.js';
import { starsIn, TIERS, type CellStar } from './cells.js';

/** One of the galaxy's stars. */
export interface GalaxyStar extends Star {
  /** Names the star in every release, and needs no escaping in a link. */
  address: string;
  /** Light-years from the galaxy's centre, in its axes. */
  position: Vec3;
}

/** Where a scene without an address is: at the edge of an arm, about as far out as the Sun is in ours. */
export const HOME: ReadonlyVec3 = [0, -20, 26_400];

export function describeStar({ cell, index, seed, x, y, z, temperature, giant }: CellStar): GalaxyStar {
  return {
    address: [...cell, index].map((part) => part.toString(36)).join('-'),
    name: makeName(new Dice(reseed(seed, 2))),
    position: [x, y, z],
    temperature,
    radius: giant ? MAX_STAR_RADIUS : dwarfRadius(temperature),
    seed,
  };
}

/** The star with an address. Throws if there is none. */
export function starAt(address: string): GalaxyStar {
  const quoted = JSON.stringify(String(address).slice(0, 40));
  if (typeof address !== 'string' || !/^[\da-z]{1,4}(-[\da-z]{1,4}){4}$/i.test(address))
    throw new Error(`${quoted} is not a star's address, which is five groups of letters and digits joined by hyphens`);
  const [tier, column, row, layer, index] = address.split('-').map((part) => parseInt(part, 36));
  const inGalaxy = tier < TIERS.length && Math.max(column, row) < TIERS[tier].columns && layer < TIERS[tier].layers;
  const star = inGalaxy && starsIn([tier, column, row, layer]).find((one) => one.index === index);
  if (!star) throw new Error(`there is no star at the address ${quoted}`);
  return describeStar(star);
}

/**
 * A system's axes in the galaxy's. Its plane is steep to the galaxy's, so that the band of stars crosses its sky.
 * Without a star they are for `HOME`, where the galaxy's centre and pole lie as ours do from the Sun.
 */
export function systemAxes(star?: Pick<Star, 'seed'>): Axes {
  if (!star) return axesAt({ period: 1, tilt: 60.19, tiltToward: -83.62, angle: -83.64 }, 0);
  const dice = new Dice(reseed(star.seed, 3));
  const [tilt, tiltToward, angle] = [dice.between(35, 80), dice.between(-180, 180), dice.between(-180, 180)];
  return axesAt({ period: 1, tilt, tiltToward, angle }, 0);
}
