// Lengths are in radii and speeds in the `wind` setting, so the clock counts the radians that such a wind has blown.

import { Struct } from '../../gpu/struct.js';
import { hashCell, signedByte } from '../../math/hash.js';
import { mix, RADIANS_PER_DEGREE, smoothstep } from '../../math/scalar.js';
import type { Vec3 } from '../../math/vec3.js';

export const STORM = new Struct('Storm', { center: 'vec3f', radius: 'f32', east: 'vec3f', strength: 'f32' });

export interface Storm {
  center: Vec3;
  radius: number;
  east: Vec3;
  /** From 0, at birth and death, to 1. */
  strength: number;
}

interface Track {
  /** How many share the track, half in each hemisphere. */
  count: number;
  life: number;
  /** Degrees from the equator at birth and at death. */
  latitudes: [number, number];
  /** Radians eastward for each of the clock. */
  speed: number;
  radius: number;
}

const FRONTAL: Track = { count: 12, life: 1.1, latitudes: [40, 60], speed: 1.4, radius: 0.115 };
const TROPICAL: Track = { count: 2, life: 1.6, latitudes: [12, 26], speed: -0.6, radius: 0.05 };
const LATITUDE_SCATTER = 6;
const RADIUS_SCATTER = 0.25;
/** The share of its life that a storm takes to grow, and to fade. */
const GROWTH = 0.28;

/** Frontal storms come first in the list. */
export const FRONTAL_COUNT = FRONTAL.count;
export const STORM_COUNT = FRONTAL.count + TROPICAL.count;

/** Each slot on a track holds one storm after another, so any time can be asked for without the ones before it. */
function stormOn(track: Track, slot: number, clock: number, seed: number): Storm {
  const lives = clock / track.life + signedByte(hashCell(slot, track.count, 0, seed), 0);
  const age = lives - Math.floor(lives);
  const bits = hashCell(slot, track.count, Math.floor(lives), ~seed);
  const degrees = mix(...track.latitudes, age) + LATITUDE_SCATTER * signedByte(bits, 0);
  const lat = (slot % 2 === 0 ? 1 : -1) * degrees * RADIANS_PER_DEGREE;
  const lon = (2 * Math.PI * (slot + 0.6 * signedByte(bits, 1))) / track.count + track.speed * clock + (seed % 360);
  return {
    center: [Math.cos(lat) * Math.sin(lon), Math.sin(lat), Math.cos(lat) * Math.cos(lon)],
    east: [Math.cos(lon), 0, -Math.sin(lon)],
    radius: track.radius * (1 + RADIUS_SCATTER * signedByte(bits, 2)),
    strength: smoothstep(0, GROWTH, Math.min(age, 1 - age)),
  };
}

export function stormsAt(clock: number, seed: number): Storm[] {
  return [FRONTAL, TROPICAL].flatMap((track) =>
    Array.from({ length: track.count }, (_, slot) => stormOn(track, slot, clock, seed)),
  );
}
