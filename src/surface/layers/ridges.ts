// Twin of shaders/surface/layers/ridges.wgsl.

import { hashCell, reseed, signedByte } from '../../math/hash.js';
import { wave } from '../../math/noise.js';
import { mix, powerOfTwo, smoothstep } from '../../math/scalar.js';
import { length } from '../../math/vec3.js';
import type { LayerContext, Stage } from '../layer.js';
import { locate, newPlace } from '../place.js';
import type { Point } from '../point.js';

export interface RidgeSettings {
  /** For each level, the height in metres of that level's ridges on the roughest ground. */
  heights: number[];
  /** For each level, how much of the roughness its valleys lose. */
  fills: number[];
  /** For each level: 0 for whole ridges, and 1 for gullies on their flanks. */
  gullies: number[];
  /** A level less this is the octave of its lattice. */
  octaveLag: number;
  radius: number;
  seed: number;
}

/** Ridges to a cell of the lattice. */
const FREQUENCY = 0.62;
/**
 * On the roughest ground, if it is steeper than this, ridges run down the slope; on flatter ground, any way. The gradient
 * leaves out how their direction turns, so a lower value makes cliffs that the normals do not show.
 */
const GUIDING_SLOPE = 0.24;
/** Where the blended waves cancel to less than about the root of this, the ridges fade out. That is where they fork. */
const FORK_SOFTNESS = 0.25;
/** How round a crest is. */
const CREST_SOFTNESS = 0.04;
/** The mean of the profile's square root, so that ridges add nothing on average. */
const MEAN_DROP = 0.7;
const MOST_CUTTING = 1.3;

const place = newPlace();
const real = new Float64Array(4);
const imaginary = new Float64Array(4);

/**
 * Adds one size of ridge and gully. Each corner of a lattice cell has a wave whose crests run down the slope so far, so
 * every size branches off the flanks of the one before, as if cut by water.
 */
function raiseRidges(p: Point, level: number, s: RidgeSettings): void {
  const { direction: up, slope } = p;
  const seed = reseed(s.seed, level - s.octaveLag);
  const cellsPerRadius = powerOfTwo(level - s.octaveLag);
  const { cell, within } = locate(
    p,
    level - s.octaveLag,
    [signedByte(seed, 0), signedByte(seed, 1), signedByte(seed, 2)],
    place,
  );
  const [x, y, z] = within;

  const guidingSlope = GUIDING_SLOPE * (p.roughness + 0.02);
  const guide = FREQUENCY / Math.sqrt(slope[0] ** 2 + slope[1] ** 2 + slope[2] ** 2 + guidingSlope ** 2);
  const acrossX = guide * (up[1] * slope[2] - up[2] * slope[1]);
  const acrossY = guide * (up[2] * slope[0] - up[0] * slope[2]);
  const acrossZ = guide * (up[0] * slope[1] - up[1] * slope[0]);
  const freedom = guide * guidingSlope;

  const [u, v, w] = [x * x * (3 - 2 * x), y * y * (3 - 2 * y), z * z * (3 - 2 * z)];
  const [du, dv, dw] = [6 * x * (1 - x), 6 * y * (1 - y), 6 * z * (1 - z)];
  real.fill(0);
  imaginary.fill(0);
  for (let corner = 0; corner < 8; corner++) {
    const i = corner & 1;
    const j = (corner >> 1) & 1;
    const k = corner >> 2;
    const bits = hashCell(cell[0] + i, cell[1] + j, cell[2] + k, seed);
    const kx = acrossX + freedom * signedByte(bits, 0);
    const ky = acrossY + freedom * signedByte(bits, 1);
    const kz = acrossZ + freedom * signedByte(bits, 2);
    const turns = kx * (x - i) + ky * (y - j) + kz * (z - k) + 0.5 * signedByte(bits, 3);
    const cos = wave(turns + 0.25);
    const sin = wave(turns);
    const wx = i ? u : 1 - u;
    const wy = j ? v : 1 - v;
    const wz = k ? w : 1 - w;
    const weight = wx * wy * wz;
    const dx = (i ? du : -du) * wy * wz;
    const dy = wx * (j ? dv : -dv) * wz;
    const dz = wx * wy * (k ? dw : -dw);
    const spin = 2 * Math.PI * weight;
    real[0] += weight * cos;
    real[1] += dx * cos - spin * sin * kx;
    real[2] += dy * cos - spin * sin * ky;
    real[3] += dz * cos - spin * sin * kz;
    imaginary[0] += weight * sin;
    imaginary[1] += dx * sin + spin * cos * kx;
    imaginary[2] += dy * sin + spin * cos * ky;
    imaginary[3] += dz * sin + spin * cos * kz;
  }

  const toUnit = 1 / Math.sqrt(real[0] ** 2 + imaginary[0] ** 2 + FORK_SOFTNESS);
  const cosine = real[0] * toUnit;
  // The root turns a cosine into sharp crests and wide valleys.
  const drop = Math.sqrt(0.5 - 0.5 * cosine + CREST_SOFTNESS - 0.05);
  // Gullies cut deepest into steep ground, and leave crests and floors alone.
  const cutting = mix(1, Math.min(0.4 + 1.8 * length(slope), MOST_CUTTING), s.gullies[level]);
  const height = s.heights[level] * p.roughness * cutting;
  const steepness = ((height * cellsPerRadius) / s.radius) * (0.25 / drop) * toUnit;
  const byReal = steepness * (1 - cosine * cosine);
  const byImaginary = -steepness * cosine * imaginary[0] * toUnit;
  p.raise(
    height * (MEAN_DROP - drop),
    byReal * real[1] + byImaginary * imaginary[1],
    byReal * real[2] + byImaginary * imaginary[2],
    byReal * real[3] + byImaginary * imaginary[3],
  );
  // Valleys fill with soil, so they are wetter and smoother than the crests.
  p.moisture += (0.05 + 0.1 * p.roughness) * (drop - MEAN_DROP);
  p.roughness *= 1 - s.fills[level] * smoothstep(0.6, 1, drop);
}

export interface Ridges {
  stage: Stage;
  settings: RidgeSettings;
}

/** Ridges of every size from `largest` metres apart down to a small share of the relief. */
export function ridges(
  relief: number,
  steepness: number,
  largest: number,
  { levels, radius, seed }: LayerContext,
): Ridges {
  // About ten edges to a ridge, so that interpolation keeps the crests.
  const octaveLag = levels.octaveLag(6);
  const spacing = (level: number): number => radius / 2 ** (level - octaveLag) / FREQUENCY;
  const levelFor = (meters: number): number => levels.resolving((meters * levels.edge(0)) / spacing(0));
  const from = Math.max(octaveLag + 1, levelFor(Math.min(largest, 14 * relief)));
  const to = Math.min(levels.finest, levelFor(relief / 100));
  // Ridges about as far apart as the relief is high are the steepest. Larger ones are all equally high.
  const sizes = levels.table((level) => spacing(level) / relief);
  const heights = sizes.map(
    (size) => (0.245 * steepness * relief * size * Math.min(1, size) ** 0.2) / Math.hypot(1, size / 1.7),
  );
  const fills = sizes.map((size) => 0.36 * smoothstep(0.1, 1.5, size));
  const gullies = sizes.map((size) => 1 - smoothstep(0.1, 0.8, size));
  const settings = { heights, fills, gullies, octaveLag, radius, seed };
  return {
    settings,
    stage: {
      name: 'raiseRidges',
      from,
      to,
      preview: 2,
      apply: (p, level) => raiseRidges(p, level, settings),
      reach(level, region, out) {
        const height = heights[level] * region.roughness * mix(1, MOST_CUTTING, gullies[level]);
        out.low = height * (MEAN_DROP - 1);
        out.high = height * MEAN_DROP;
        out.slope = (height * 7) / spacing(level);
        out.usual = 0.5;
      },
    },
  };
}
