// Twin of shaders/surface/layers/continents.wgsl.

import { fractalNoise, newField, NOISE_LIMIT } from '../../math/noise.js';
import { mix, smoothstep, smoothstepSlope } from '../../math/scalar.js';
import type { ReadonlyVec3, Vec3 } from '../../math/vec3.js';
import type { LayerContext, Stage } from '../layer.js';
import type { Point } from '../point.js';

export interface ContinentSettings {
  /** Noise cells to the radius. */
  frequency: number;
  /** The value of the noise at the coast. */
  coast: number;
  relief: number;
  /** The roughness away from the ranges. */
  plains: number;
  radius: number;
  seed: number;
}

const OCTAVES = 7;
const GAIN = 0.56;
/** How far the land is pushed sideways, in continents. It draws out peninsulas and bends the ranges. */
const WARP = 0.3;
/** Heights as shares of the relief: the rise inland per unit of noise, the ocean floor, and the base of the ranges. */
const INLAND_RISE = 0.3;
const OCEAN_DEPTH = 0.6;
const UPLIFT = 0.42;

const warps = [newField(), newField(), newField()];
const warped: Vec3 = [0.5, 0.5, 0.5];
const gradient: Vec3 = [0.5, 0.5, 0.5];
const [land, belt, activity, climate] = [newField(), newField(), newField(), newField()];

/** Fills `warps`, `warped` and `land`. */
function sampleLand(direction: ReadonlyVec3, frequency: number, seed: number): number {
  for (let axis = 0; axis < 3; axis++) {
    fractalNoise(direction, 1.7 * frequency, 2, 0.45, seed + 1 + axis, warps[axis]);
    warped[axis] = direction[axis] + (WARP / frequency) * warps[axis][0];
  }
  fractalNoise(warped, frequency, OCTAVES, GAIN, seed, land);
  return land[0];
}

/** The value of the noise that leaves this share of the sphere above it, from an even spiral of samples. */
export function findCoast(landShare: number, frequency: number, seed: number): number {
  const count = 1024;
  const values = Float64Array.from({ length: count }, (_, i) => {
    const y = 1 - (2 * i + 1) / count;
    const angle = i * Math.PI * (3 - Math.sqrt(5));
    const ring = Math.sqrt(1 - y * y);
    return sampleLand([ring * Math.cos(angle), y, ring * Math.sin(angle)], frequency, seed);
  }).toSorted();
  // Rounded, so that a last digit in one engine's cosine cannot give it another planet.
  return Math.round(values[Math.min(count - 1, Math.floor((1 - landShare) * count))] * 4096) / 4096;
}

function raiseContinents(p: Point, s: ContinentSettings): void {
  const inland = sampleLand(p.direction, s.frequency, s.seed) - s.coast;
  fractalNoise(warped, 1.6 * s.frequency, 4, 0.45, s.seed + 4, belt);
  fractalNoise(warped, 2.3 * s.frequency, 3, 0.6, s.seed + 5, activity);
  fractalNoise(warped, 1.9 * s.frequency, 4, 0.55, s.seed + 6, climate);

  // Ranges follow the lines where one noise is zero, wherever another allows.
  const crest = 1 / (1 + 90 * belt[0] * belt[0]);
  const active = smoothstep(-0.25, 0.25, activity[0]);
  const ashore = smoothstep(-0.04, 0.1, inland);
  const range = crest * active * ashore;
  const height = INLAND_RISE * inland - OCEAN_DEPTH * smoothstep(0.02, 0.2, -inland) + UPLIFT * range;
  const byLand =
    INLAND_RISE +
    OCEAN_DEPTH * smoothstepSlope(0.02, 0.2, -inland) +
    UPLIFT * crest * active * smoothstepSlope(-0.04, 0.1, inland);
  const byBelt = UPLIFT * active * ashore * -180 * belt[0] * crest * crest;
  const byActivity = UPLIFT * crest * ashore * smoothstepSlope(-0.25, 0.25, activity[0]);

  gradient.fill(0);
  for (let axis = 0; axis < 3; axis++) {
    const slope =
      (s.relief / s.radius) * (byLand * land[1 + axis] + byBelt * belt[1 + axis] + byActivity * activity[1 + axis]);
    gradient[axis] += slope;
    for (let i = 0; i < 3; i++) gradient[i] += slope * (WARP / s.frequency) * warps[axis][1 + i];
  }
  p.raise(s.relief * height, gradient[0], gradient[1], gradient[2]);
  p.roughness *= mix(s.plains, 1, range);

  // Deserts lie under the subtropical highs and far from the sea.
  const sinLat = Math.abs(p.direction[1]);
  const subtropics = smoothstep(0.15, 0.38, sinLat) * (1 - smoothstep(0.45, 0.7, sinLat));
  p.moisture = 0.72 + 0.7 * climate[0] - 0.36 * subtropics - 0.55 * Math.max(inland, 0);
}

/** The size in metres of the finest octave's cells. */
export const continentDetail = (s: ContinentSettings): number => s.radius / s.frequency / 2 ** (OCTAVES - 1);

/** Oceans, plains and the footings of ranges, from warped noise. */
export function continentStage(s: ContinentSettings, { levels }: LayerContext): Stage {
  const level = levels.resolving(continentDetail(s) / 4);
  const landLimit = NOISE_LIMIT / (1 - GAIN);
  return {
    name: 'raiseContinents',
    from: level,
    to: level,
    preview: Infinity,
    apply: (p) => raiseContinents(p, s),
    reach(_level, _region, out) {
      out.low = s.relief * (INLAND_RISE * (-landLimit - s.coast) - OCEAN_DEPTH);
      out.high = s.relief * (INLAND_RISE * (landLimit - s.coast) + UPLIFT);
      // The steepest ground is the continental slope, where the whole relief can be lost in half a cell.
      out.slope = (2 * s.relief) / continentDetail(s);
    },
  };
}
