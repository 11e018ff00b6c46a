import { dot, normalize, scale, type ReadonlyVec3 } from '../../math/vec3.js';
import { farColorOf } from './far-color.js';
import type { Lighting } from './lighting.js';
import type { Sighting } from './sightings.js';
import { lightFrom, sunLeftAt } from './starlight.js';

/** A body that is drawn without a mesh: as a smooth ball, a point of light, or between the two. */
export interface Speck {
  /** Unit vectors toward it, and from it toward its sun, in the camera's axes. */
  direction: ReadonlyVec3;
  sun: ReadonlyVec3;
  /** The sine of its angular radius. */
  size: number;
  /** The exposed light of the ball where the sun is overhead. A star has it all over. */
  light: ReadonlyVec3;
  glows: number;
  /** The exposed light of the point, summed over its pixels. */
  point: ReadonlyVec3;
}

/** A point whose true light sums to 1 is shown with this much, and fainter ones by this power of theirs, as stars are. */
const [POINT_LIGHT, POINT_POWER] = [9, 0.13];
const BRIGHTEST_POINT = 300;

export function speckOf(sighting: Sighting, lighting: Lighting, all: Sighting[]): Speck {
  const { body, center, distance, pixels } = sighting;
  const direction = distance > 0 ? normalize(center) : ([0, 1, 0] as const);
  const size = Math.min(1, body.radius / distance);
  const sun = body.star ? lightFrom(sighting, [0, 0, 0]) : lighting.at(center);
  const strength = body.star
    ? lighting.exposureOfStar(sun) / (Math.PI * size * size)
    : (lighting.exposureOf(sighting, sun) * sunLeftAt(center, sun, all, body.radius)) / Math.PI;
  const albedo = body.star ? [1, 1, 1] : farColorOf(body);
  const light = sun.color.map((tint, i) => tint * albedo[i] * strength) as unknown as ReadonlyVec3;

  // Lambert's phase law for a ball.
  const phase = Math.acos(Math.max(-1, Math.min(1, -dot(direction, sun.direction))));
  const lit = body.star ? 1 : ((2 / 3) * (Math.sin(phase) + (Math.PI - phase) * Math.cos(phase))) / Math.PI;
  const brightest = Math.max(...light, 1e-30);
  const sum = brightest * Math.max(lit, 0) * Math.PI * pixels * pixels;
  // The ball takes over as it grows.
  const shown =
    Math.min(Math.max(sum, POINT_LIGHT * sum ** POINT_POWER), BRIGHTEST_POINT) * Math.max(0, 1 - pixels / 2) ** 2;
  return {
    direction,
    sun: sun.direction,
    size,
    light,
    glows: Number(!!body.star),
    point: scale(light, (lighting.presence * shown) / brightest),
  };
}
