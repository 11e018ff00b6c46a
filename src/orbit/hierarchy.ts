// What orbits what, and the step that this calls for.

import { distance, subtract } from '../math/vec3.js';
import { hillRadius, inverseAxis, quickestTurn, type Motion } from './kepler.js';

/** The default step gives the quickest orbit between this many steps and twice as many. */
const STEPS_PER_ORBIT = 512;
/** Where nothing pulls, any step is exact. */
const FREE_STEP = 2 ** 20;

export const relativeMotion = (body: Motion, to: Motion): Motion => ({
  position: subtract(body.position, to.position),
  velocity: subtract(body.velocity, to.velocity),
});

/** For each body, the heavier one with the smallest Hill sphere that holds it and binds it, or −1. */
export function findPrimaries(motions: Motion[], pulls: Float64Array): number[] {
  const order = motions.map((_, i) => i).toSorted((a, b) => pulls[b] - pulls[a]);
  const primaries = motions.map(() => -1);
  const reach = motions.map(() => Infinity);
  const apart = (i: number, j: number): number => distance(motions[i].position, motions[j].position);
  for (const i of order.slice(1)) {
    for (const j of order) {
      if (j === i || pulls[j] === 0) break;
      if (apart(i, j) === 0 || apart(i, j) >= reach[j]) continue;
      if (primaries[i] >= 0 && reach[j] >= reach[primaries[i]]) continue;
      if (inverseAxis(relativeMotion(motions[i], motions[j]), pulls[i] + pulls[j]) > 0) primaries[i] = j;
    }
    const rival = primaries[i] < 0 ? order[0] : primaries[i];
    reach[i] = hillRadius(apart(i, rival), pulls[i], pulls[rival]);
  }
  return primaries;
}

/** A power of two, so that every multiple of it is exact and the last digits of a scene do not change it. */
export function defaultStep(motions: Motion[], pulls: Float64Array, radii: Float64Array): number {
  const primaries = findPrimaries(motions, pulls);
  let quickest = Infinity;
  motions.forEach((motion, i) => {
    const turnAbout = (j: number): number =>
      quickestTurn(relativeMotion(motion, motions[j]), pulls[i] + pulls[j], Math.max(radii[i], radii[j]));
    // The body with the strongest tide on this one counts too, since it may be about to fly by.
    let [strongest, tide] = [-1, 0];
    for (let j = 0; j < motions.length; j++) {
      if (j === i || pulls[j] === 0 || pulls[j] < pulls[i]) continue;
      const strength = pulls[j] / distance(motion.position, motions[j].position) ** 3;
      if (strength > tide) [strongest, tide] = [j, strength];
    }
    for (const j of [primaries[i], strongest]) if (j >= 0) quickest = Math.min(quickest, turnAbout(j));
  });
  return quickest < Infinity ? 2 ** Math.floor(Math.log2((2 * Math.PI * quickest) / STEPS_PER_ORBIT)) : FREE_STEP;
}
