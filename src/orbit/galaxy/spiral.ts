// The galaxy's shape, in light-years, with +Y its north. `armsAt` has a twin in shaders/render/galaxy/map.wgsl.
// Links carry the addresses of stars, which this places, so it must never change.

import { smoothstep } from '../../math/scalar.js';

/** There is no star further from the axis. */
export const GALAXY_RADIUS = 56_000;
/** The scale height of the stars, away from the bulge. */
export const DISC_HEIGHT = 300;
/** The scale height of the dust. */
export const DUST_HEIGHT = 110;

const ridge = (angle: number, sharpness: number): number => Math.exp(sharpness * (Math.cos(angle) - 1));

/** From 0 between the arms to 1 on their crests: two great arms, crossed further out by three looser ones. */
export function armsAt(x: number, z: number): number {
  const r = Math.sqrt(x * x + z * z);
  const wobble = 0.13 * Math.sin(x / 7300 + 1.3) + 0.13 * Math.sin(z / 6100 + 0.4) + 0.06 * Math.sin((x + z) / 3100);
  const angle = Math.atan2(x, z) + wobble;
  const wind = Math.log(1 + (r * r) / 8000 ** 2);
  const great = ridge(2 * (angle + 2.1 * wind + 1.3), 3);
  const lesser = 0.7 * smoothstep(11_000, 27_000, r) * ridge(3 * (angle + 1.55 * wind) + 3.2, 4);
  return (great + lesser - great * lesser) * smoothstep(2500, 9000, r);
}

/** The scale height at a distance from the axis. It falls outward. */
export const heightAt = (r: number): number => DISC_HEIGHT * (1 + 3 * Math.exp(-(r * r) / 6000 ** 2));

/** Stars per area, relative to a tier's `density`. It falls outward, more gently than the light does. */
export const crowdingAt = (r: number): number =>
  (Math.exp(-r / 26_000) * (1 - smoothstep(38_000, GALAXY_RADIUS, r)) * heightAt(r)) / DISC_HEIGHT;

/** The share of a column's stars that lie below a height. */
export const shareBelow = (y: number, height: number): number => 1 / (1 + Math.exp(-y / height));
