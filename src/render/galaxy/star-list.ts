import type { View } from '../../math/camera.js';
import { clamp } from '../../math/scalar.js';
import { distance, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import { forEachStarSeen, SYSTEM_RADIUS } from '../../orbit/galaxy/sight.js';
import { SPOT } from './layouts.js';

/** More than are seen from anywhere. */
export const MAX_STARS = 100_000;
/** The list is made again once the nearest star has shifted by this angle, or the camera by this many light-years. */
const STALE = 3e-5;
/** The most that a star's middle shows. Beyond it, a star grows instead. */
const PEAK = 3.5;
/** Pixels. Any narrower, and a star's light would change as it crosses them. */
const CORE = 0.6;
/** A point's colour is hard to see, so it is drawn stronger than life. */
const SATURATION = 1.35;
const FLOATS = SPOT.size / 4;

/** A black body at the wavelengths of red, green and blue, with 6,200 K as white and a mean of 1. */
function tintOf(kelvin: number): Vec3 {
  const [r, g, b] = [0.62, 0.545, 0.45].map((microns) => {
    const exponent = 14_388 / microns;
    return (Math.expm1(exponent / 6200) / Math.expm1(exponent / kelvin)) ** SATURATION;
  });
  return [r, g, b].map((part) => (3 * part) / (r + g + b)) as Vec3;
}

const TINTS = Array.from({ length: 128 }, (_, hundreds) => tintOf(100 * Math.max(hundreds, 10)));

/** The stars that are seen from the camera's place, and those of them that are in the picture. */
export class StarList {
  /** Light-years to the nearest star, even if it is left out. */
  nearest = Infinity;
  /** Laid out as `SPOT`. */
  readonly spots = new Float32Array(FLOATS * MAX_STARS);
  /** For each star: its direction, its brightness, and its place in `TINTS`. */
  private readonly seen = new Float32Array(5 * MAX_STARS);
  private count = 0;
  private from?: ReadonlyVec3;
  private leeway = 0;

  moveTo(position: ReadonlyVec3): void {
    if (this.from && distance(position, this.from) <= this.leeway) return;
    const { seen } = this;
    const [x, y, z] = (this.from = position);
    let [count, nearest, nearestDrawn] = [0, Infinity, 1];
    forEachStarSeen(position, (star, away, brightness) => {
      nearest = Math.min(nearest, away);
      if (away < SYSTEM_RADIUS || count === MAX_STARS) return;
      nearestDrawn = Math.min(nearestDrawn, away);
      const at = 5 * count++;
      seen[at] = (star.x - x) / away;
      seen[at + 1] = (star.y - y) / away;
      seen[at + 2] = (star.z - z) / away;
      seen[at + 3] = brightness;
      seen[at + 4] = Math.round(star.temperature / 100);
    });
    [this.count, this.nearest, this.leeway] = [count, nearest, STALE * nearestDrawn];
  }

  /** Fills `spots`, and returns how many there are. */
  project({ forward, right, up, tanX, tanY, width, height }: View): number {
    const { seen, spots } = this;
    // A small picture has as many stars in fewer pixels, so each is dimmer. In a large one, each is wider.
    const [gain, widening, scale] = [
      clamp(height / 720, 0.3, 1),
      Math.max(1, height / 1080),
      clamp(height / 720, 0.5, 8),
    ];
    const along = (at: number, axis: Vec3): number =>
      seen[at] * axis[0] + seen[at + 1] * axis[1] + seen[at + 2] * axis[2];
    let to = 0;
    for (let at = 0; at < 5 * this.count; at += 5) {
      const depth = along(at, forward);
      if (depth <= 0) continue;
      const x = along(at, right) / (depth * tanX);
      const y = along(at, up) / (depth * tanY);
      if (Math.abs(x) > 2 || Math.abs(y) > 2) continue;
      const brightness = gain * seen[at + 3];
      const excess = Math.log2(1 + brightness / 1.5);
      const core = CORE * widening + scale * excess * (0.1 + 0.005 * excess);
      const radius = core * (3.2 + 3.5 * Math.min(excess, 4));
      if (Math.abs(x) > 1 + (2 * radius) / width || Math.abs(y) > 1 + (2 * radius) / height) continue;
      const peak = (PEAK * brightness) / (PEAK + brightness);
      const tint = TINTS[seen[at + 4]];
      spots[to++] = x;
      spots[to++] = y;
      spots[to++] = core;
      spots[to++] = radius;
      for (let channel = 0; channel < 3; channel++) spots[to++] = peak * tint[channel];
      spots[to++] = 0.02 * Math.min(excess, 4);
    }
    return to / FLOATS;
  }
}
