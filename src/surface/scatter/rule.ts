// Twin of shaders/surface/scatter/rule.wgsl.

import { hash, reseed } from '../../math/hash.js';
import { gradientNoise, newField } from '../../math/noise.js';
import { clamp, saturate, smoothstep } from '../../math/scalar.js';
import { addScaled, cross, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3.js';
import { looseSand, Point, type Corners } from '../point.js';
import type { Surface } from '../surface.js';
import type { Population } from './population.js';

/** From 0 to just under 1. It has 24 bits, so an f32 holds it exactly. */
const draw = (seed: number, counter: number): number => (reseed(seed, counter) >>> 8) / 2 ** 24;

/** What a triangle would hold, if the ground there allows it. */
export interface Candidate {
  seed: number;
  /** Each corner's share in its place. */
  weights: Vec3;
  /** Metres. */
  size: number;
}

export function candidateIn([a, b, c]: Readonly<Corners>, population: Population): Candidate {
  const seed = hash(((a.seed + b.seed + c.seed) | 0) ^ population.seed);
  const [u, v] = [draw(seed, 0), draw(seed, 1)];
  const [low, high] = [Math.min(u, v), Math.max(u, v)];
  // Those above a size are as many as its inverse square.
  const { minSize, maxSize } = population;
  const size = minSize / Math.sqrt(1 - draw(seed, 2) * (1 - (minSize / maxSize) ** 2));
  // The gaps that two random cuts leave in a line are spread evenly over a triangle.
  return { seed, weights: [low, high - low, 1 - high], size };
}

export function directionOf([a, b, c]: Readonly<Corners>, { weights }: Candidate): Vec3 {
  return normalize(
    addScaled(addScaled(scale(a.direction, weights[0]), b.direction, weights[1]), c.direction, weights[2]),
  );
}

const noise = newField();

/** Objects to a square metre at a painted point, before the limits of height and steepness. */
function densityAt(p: Point, population: Population): number {
  const { cover, patchSeed } = population;
  const [x, y, z] = scale(p.direction, 2 ** population.patchOctave);
  gradientNoise(x, y, z, patchSeed, noise);
  const patches = 1 + population.patchiness * clamp(5 * noise[0], -1, 1);
  const share = saturate(cover[0] + cover[1] * p.grass + cover[2] * p.forest) * (1 - looseSand(p));
  return population.density * share * patches * (1 + population.scree * saturate(length(p.slope)));
}

const painted = new Point();

/** Whether a candidate's object exists. */
export function stands(
  surface: Surface,
  corners: Readonly<Corners>,
  candidate: Candidate,
  population: Population,
): boolean {
  let [density, height, steepness, glow] = [0, 0, 0, 0];
  corners.forEach((corner, i) => {
    const p = surface.paint(surface.show(corner, painted));
    const weight = candidate.weights[i];
    density += weight * densityAt(p, population);
    height += weight * p.height;
    steepness += weight * length(p.slope);
    glow += weight * p.glow;
  });
  const [a, b, c] = corners.map((p) => p.direction);
  const area = 0.5 * length(cross(scale(subtract(b, a), surface.radius), scale(subtract(c, a), surface.radius)));
  return (
    draw(candidate.seed, 3) < area * density * (1 - smoothstep(0, 0.05, glow)) &&
    height >= population.minHeight &&
    height <= population.maxHeight &&
    steepness >= population.minSteepness &&
    steepness <= population.maxSteepness
  );
}
