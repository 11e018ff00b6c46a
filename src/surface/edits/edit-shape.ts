// Twin of shaders/surface/edits.wgsl.

import type { Ball } from '../../math/ball-index.js';
import { mix, smoothstep, smoothstepSlope } from '../../math/scalar.js';
import { addScaled, length, scale, subtract } from '../../math/vec3.js';
import { CRATER_EXTENT, craterProfile, RIM_HEIGHT, STEEPEST_WALL, type Profile } from '../crater-profile.js';
import type { Point } from '../point.js';

export const EDIT_TYPES = ['crater', 'raise', 'flatten'] as const;
export type EditType = (typeof EDIT_TYPES)[number];

/** An edit as the surface holds it. The ball is on the unit sphere, and holds all that it changes. */
export interface EditShape extends Ball {
  readonly type: EditType;
  /** Metres. */
  readonly radius: number;
  /** Metres: a crater's depth, a hill's height, or the height to flatten to. */
  readonly amount: number;
}

/** For each type's profile: how many radii it spans, its range, and its greatest slope and curvature. */
export const PROFILE_LIMITS = {
  crater: { extent: CRATER_EXTENT, low: -1, high: RIM_HEIGHT, slope: STEEPEST_WALL, bend: 30 },
  raise: { extent: 1, low: 0, high: 1, slope: 1.5, bend: 6 },
  flatten: { extent: 2, low: 0, high: 1, slope: 1.5, bend: 6 },
};

/** An edit fades in as its radius grows from the first of these many edges to the second. */
export const FADE_EDGES = [0.5, 2] as const;
/** The moisture of the bare soil that a blast turns up. */
const SOIL_MOISTURE = 0.17;

const profile: Profile = [0.5, 0.5];

/** The share of the amount at `t` radii from the centre, and its derivative. Valid until the next call. */
export function editProfile(type: EditType, t: number): Profile {
  if (type === 'crater') return craterProfile(t, 0, 0, profile);
  const beyond = type === 'flatten' ? t - 1 : t;
  profile[0] = 1 - smoothstep(0, 1, beyond);
  profile[1] = -smoothstepSlope(0, 1, beyond);
  return profile;
}

/** `edge` is the length in metres of the edges at the point's level. */
export function applyEdit(
  p: Point,
  { type, center, radius, amount }: EditShape,
  bodyRadius: number,
  edge: number,
): void {
  const way = scale(subtract(p.direction, center), bodyRadius / radius);
  const t = Math.max(length(way), 1e-6);
  const fade = smoothstep(...FADE_EDGES, radius / edge);
  const [share, rate] = editProfile(type, Math.min(t, PROFILE_LIMITS[type].extent));
  const gap = type === 'flatten' ? amount - p.height : amount;
  const levelled = type === 'flatten' ? fade * share : 0;
  const steepness = (fade * gap * rate) / radius;
  p.raise(fade * share * gap, ...addScaled(scale(way, steepness / t), p.slope, -levelled));
  p.steepness = p.steepness * (1 - levelled) + Math.min(0.5 * Math.abs(steepness), 1);
  p.roughness *= 1 - levelled;
  if (type !== 'crater') return;
  // The shade frays the edge of the scar.
  const scar = fade * (1 - smoothstep(1.1, CRATER_EXTENT, t * (1.1 + 0.1 * Math.max(-1, Math.min(2 * p.shade, 3)))));
  p.moisture = mix(p.moisture, Math.min(p.moisture, SOIL_MOISTURE), scar);
  p.shade -= 0.7 * scar * (1 - smoothstep(0, 1.6, t));
}
