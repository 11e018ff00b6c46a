// Which stars are seen from a place, and how brightly. Drawing and picking both ask here, so that they agree.

import { checkDirection, checkNumber, checkVector } from '../../math/check.js';
import { RADIANS_PER_DEGREE, smoothstep } from '../../math/scalar.js';
import { normalize, type ReadonlyVec3 } from '../../math/vec3.js';
import { edgeOf, gapTo, starsIn, TIERS, type CellStar, type Tier } from './cells.js';
import { DUST_HEIGHT, GALAXY_RADIUS, heightAt, shareBelow } from './spiral.js';
import { describeStar, type GalaxyStar } from './stars.js';

/** Light-years within which one is in a star's system, and the star is no longer part of the sky. */
export const SYSTEM_RADIUS = 0.0009;
/** In linear light on the screen: a common star at about half its reach, and the least that shows. */
const [FAINT, FAINTEST] = [0.04, 0.004];
/** Light-years of the disc's middle plane that halve a star's light. */
const CLEAR_DISTANCE = 2500;

/** For each tier, the cells that were in reach of the last place asked about. */
const kept = TIERS.map(() => new Map<number, CellStar[]>());

/** From 0 within the disc to 1 far outside it. The eye opens with it, since the disc is dim when seen face on. */
export function remoteness([x, y, z]: ReadonlyVec3): number {
  const outside = Math.hypot(y, 0.5 * Math.max(0, Math.hypot(x, z) - 0.7 * GALAXY_RADIUS));
  return smoothstep(Math.log(500), Math.log(60_000), Math.log(outside + 1));
}

function cellsInReach(tier: number, [x, y, z]: ReadonlyVec3): Iterable<CellStar[]> {
  const kind: Tier = TIERS[tier];
  const { reach, size, columns, layers } = kind;
  const first = (at: number): number => Math.max(0, Math.floor((at - reach) / size) + columns / 2);
  const last = (at: number): number => Math.min(columns - 1, Math.floor((at + reach) / size) + columns / 2);
  const cells = new Map<number, CellStar[]>();
  for (let column = first(x); column <= last(x); column++) {
    for (let row = first(z); row <= last(z); row++) {
      const [left, back] = [edgeOf(kind, column), edgeOf(kind, row)];
      const rise = Math.sqrt(reach * reach - gapTo(x, left, size) ** 2 - gapTo(z, back, size) ** 2);
      if (!(rise > 0)) continue;
      const inner = Math.hypot(gapTo(0, left, size), gapTo(0, back, size));
      const [thick, thin] = [heightAt(inner), heightAt(inner + 1.5 * size)];
      const lowest = Math.floor(layers * Math.min(shareBelow(y - rise, thick), shareBelow(y - rise, thin)));
      const highest = Math.floor(layers * Math.max(shareBelow(y + rise, thick), shareBelow(y + rise, thin)));
      for (let layer = Math.min(lowest, layers - 1); layer <= Math.min(highest, layers - 1); layer++) {
        const key = (column * columns + row) * layers + layer;
        cells.set(key, kept[tier].get(key) ?? starsIn([tier, column, row, layer]));
      }
    }
  }
  kept[tier] = cells;
  return cells.values();
}

/**
 * Visits every star that shows from a place, with its distance and its brightness in linear light.
 * A star fades to nothing at its tier's reach, so none appears suddenly.
 */
export function forEachStarSeen(
  position: ReadonlyVec3,
  visit: (star: CellStar, distance: number, brightness: number) => void,
): void {
  const [x, y, z] = position;
  const gain = FAINT * (1 + 0.8 * remoteness(position));
  const dustBelow = shareBelow(y, DUST_HEIGHT);
  TIERS.forEach(({ reach }, tier) => {
    for (const stars of cellsInReach(tier, position)) {
      for (const star of stars) {
        const squared = (star.x - x) ** 2 + (star.y - y) ** 2 + (star.z - z) ** 2;
        if (squared >= reach * reach) continue;
        const distance = Math.sqrt(squared);
        const nearness = reach / distance;
        // The rare tiers brighten more slowly, or they would crowd out all the rest from within the disc.
        let brightness = gain * star.shine * ((tier < 4 ? nearness * Math.sqrt(nearness) : nearness) - 1);
        if (tier > 2) {
          const dust = (shareBelow(star.y, DUST_HEIGHT) - dustBelow) / (star.y - y || 1);
          brightness /= 1 + ((4 * DUST_HEIGHT * dust * distance) / CLEAR_DISTANCE) ** 2;
        }
        if (brightness > FAINTEST) visit(star, distance, brightness - FAINTEST);
      }
    }
  });
}

/**
 * The star that is seen in a direction from a place, to within some degrees, or `null`. Among several, it weighs
 * nearness to the direction against brightness. Both vectors are in the galaxy's axes, and the place in light-years.
 */
export function pickStar(position: ReadonlyVec3, direction: ReadonlyVec3, tolerance: number = 1): GalaxyStar | null {
  checkVector('position', position);
  checkDirection('direction', direction);
  checkNumber('tolerance', tolerance, 1e-6, 180);
  const [dx, dy, dz] = normalize(direction);
  const widest = (2 * Math.sin((tolerance * RADIANS_PER_DEGREE) / 2)) ** 2;
  let best: CellStar | undefined;
  let bestScore = 0;
  forEachStarSeen(position, (star, distance, brightness) => {
    const miss =
      ((star.x - position[0]) / distance - dx) ** 2 +
      ((star.y - position[1]) / distance - dy) ** 2 +
      ((star.z - position[2]) / distance - dz) ** 2;
    if (distance < SYSTEM_RADIUS || miss > widest) return;
    const score = Math.log1p(brightness / 0.05) / (miss + 0.01 * widest);
    if (score > bestScore) [best, bestScore] = [star, score];
  });
  return best ? describeStar(best) : null;
}
