// Twin of shaders/surface/crater-profile.wgsl.

import { mix, smoothstep, smoothstepSlope } from '../math/scalar.js';

/** Ejecta end at this many radii from the centre. */
export const CRATER_EXTENT = 2;
/** A fresh bowl's floor lies this far under the plain, in radii. */
export const BOWL_DEPTH = 0.34;
/** The rim's height as a share of the floor's depth. */
export const RIM_HEIGHT = 0.3;
/** No profile is steeper, in depths per radius. */
export const STEEPEST_WALL = 3.6;

export type Profile = [height: number, slope: number];

/**
 * The height, in depths, at `t` radii from a crater's centre, and its derivative. It is −1 in the middle of a bowl.
 * `wear` rounds the rim, and `complexity` gives the flat floor and central peak of a large crater; both are 0 to 1.
 */
export function craterProfile(t: number, wear: number, complexity: number, out: Profile): Profile {
  const rim = RIM_HEIGHT * (1 - 0.6 * wear);
  const t2 = t * t;
  const bowl = -1 + (1 + rim) * mix(t2, t2 * t2 * t, complexity);
  const bowlSlope = (1 + rim) * mix(2 * t, 5 * t2 * t2, complexity);
  const left = Math.max(0, CRATER_EXTENT - t);
  const apron = rim * left * left * left;
  const apronSlope = -3 * rim * left * left;
  // The lower of the two, with the crest between them rounded.
  const rounding = 0.25 + 1.1 * wear;
  const overlap = Math.max(0, rounding - Math.abs(bowl - apron)) / rounding;
  const bowlShare = bowl < apron ? 1 - 0.5 * overlap : 0.5 * overlap;
  const peak = 0.55 * complexity;
  out[0] = Math.min(bowl, apron) - 0.25 * rounding * overlap * overlap + peak * (1 - smoothstep(0, 0.26, t));
  out[1] = mix(apronSlope, bowlSlope, bowlShare) - peak * smoothstepSlope(0, 0.26, t);
  return out;
}
