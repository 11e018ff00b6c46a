// Which star lights a place, how strongly, and what stands in its way. Places are relative to the camera.

import { clamp, smoothstep } from '../../math/scalar.js';
import {
  addScaled,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type ReadonlyVec3,
  type Vec3,
} from '../../math/vec3.js';
import { SUN_RADIUS } from '../frame.js';
import type { Sighting } from './sightings.js';

const SUN_TEMPERATURE = 5772;
/** Planck's second constant over the wavelengths of red, green and blue, in kelvin. */
const PHOTON_TEMPERATURES = [23_590, 26_160, 30_940];
/** The eye takes most of a star's colour for white. */
const UNADAPTED_COLOR = 0.4;

export interface Sunlight {
  /** Unit vector toward the star. */
  direction: Vec3;
  distance: number;
  /** Radians. */
  radius: number;
  /** 1 on Earth. */
  irradiance: number;
  color: ReadonlyVec3;
  star?: Sighting;
}

/** The Sun as Earth has it, but infinitely far. */
export const distantSun = (direction: ReadonlyVec3): Sunlight => ({
  direction: normalize(direction),
  distance: Infinity,
  radius: SUN_RADIUS,
  irradiance: 1,
  color: [1, 1, 1],
});

export function lightFrom(star: Sighting, place: ReadonlyVec3): Sunlight {
  const { radius } = star.body;
  const { temperature } = star.body.star!;
  const toward = subtract(star.center, place);
  const away = Math.max(length(toward), radius);
  const tint = PHOTON_TEMPERATURES.map(
    (photon) => (Math.expm1(photon / SUN_TEMPERATURE) / Math.expm1(photon / temperature)) ** UNADAPTED_COLOR,
  ) as Vec3;
  return {
    direction: length(toward) > 0 ? normalize(toward) : [0, 1, 0],
    distance: away,
    radius: Math.asin(radius / away),
    irradiance: (radius / away / SUN_RADIUS) ** 2 * (temperature / SUN_TEMPERATURE) ** 4,
    color: scale(tint, 1 / dot(tint, [0.25, 0.65, 0.1])),
    star,
  };
}

export const brightestAt = (stars: Sighting[], place: ReadonlyVec3): Sunlight =>
  stars.map((star) => lightFrom(star, place)).reduce((a, b) => (b.irradiance > a.irradiance ? b : a));

/** The bodies whose shadows may touch a ball, the darkest first. */
export function eclipsersOf(place: ReadonlyVec3, radius: number, sun: Sunlight, others: Sighting[]): Sighting[] {
  const [x, y, z] = sun.direction;
  const found = others.filter(({ center, body }) => {
    const along = (center[0] - place[0]) * x + (center[1] - place[1]) * y + (center[2] - place[2]) * z;
    if (along <= 0 || along >= sun.distance || center === place || body.star) return false;
    return (
      distance(center, addScaled(place, sun.direction, along)) < radius + body.radius + along * Math.tan(sun.radius)
    );
  });
  const size = ({ center, body }: Sighting): number => body.radius / distance(center, place);
  return found.toSorted((a, b) => size(b) - size(a));
}

/** About how much of the sun a ball sees. The shaders find it exactly. */
export function sunLeftAt(place: ReadonlyVec3, sun: Sunlight, others: Sighting[], radius = 0): number {
  return eclipsersOf(place, 0, sun, others).reduce((left, { center, body }) => {
    const toward = subtract(center, place);
    const size = Math.asin(Math.min(1, body.radius / length(toward))) / sun.radius;
    const apart = (2 * Math.asin(clamp(distance(normalize(toward), sun.direction) / 2, 0, 1))) / sun.radius;
    return (
      left *
      (1 -
        Math.min(1, size * size, (body.radius / radius) ** 2) * (1 - smoothstep(Math.abs(1 - size), 1 + size, apart)))
    );
  }, 1);
}
