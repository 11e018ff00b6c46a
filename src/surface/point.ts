// Twin of shaders/surface/point.wgsl.

import { hash } from '../math/hash.js';
import { smoothstep } from '../math/scalar.js';
import type { Vec3 } from '../math/vec3.js';

/** How many numbers `Point.store` writes. */
export const POINT_LENGTH = 12;

/**
 * Typed, because an engine boxes the numbers of a plain array for good once it has gone through a function that has also
 * met a boxed one. That would halve the speed of height queries.
 */
const newVector = (): Float64Array & Vec3 => new Float64Array(3) as Float64Array & Vec3;

/** The surface at one vertex and one level. Everything down to `shade` is handed on to the next level. */
export class Point {
  /** Unit vector from the body's centre. */
  readonly direction = newVector();
  /** Metres above the body's radius. Change it with `raise`. */
  height = 0;
  /** The gradient of the height, tangent to the sphere. It gives the normal. Change it with `raise`. */
  readonly slope = newVector();
  /** 32 random bits that belong to this vertex at every level. */
  seed = 0;
  /** From 1 down to 0: how much of the finer detail this place gets. Layers may lower it but never raise it. */
  roughness = 1;
  /** About 0 in deserts and 1 in rain forests. Well below 0 it marks loose sand. */
  moisture = 0.5;
  /** The slope at a scale of metres, which bares the rock. */
  steepness = 0;
  /** Lightens (above 0) or darkens the ground's colour. */
  shade = 0;

  level = 0;
  /** For a vertex that is new at this level, the length in metres of each half of the edge that it divides. Else 0. */
  edge = 0;
  /** Linear reflectance, for `paint` to set. */
  readonly color: Vec3 = [0.5, 0.5, 0.5];
  /** From 0 to 1: how much the ground shines in its own colour. For `paint` to set. */
  glow = 0;
  /** From 0 to 1: how much of the ground is under grass, and under trees. For `paint` to set, and `scatter` to follow. */
  grass = 0;
  forest = 0;

  /** Adds a height and its gradient. The gradient need not be tangent. */
  raise(height: number, dx: number = 0, dy: number = 0, dz: number = 0): void {
    const { direction, slope } = this;
    const outward = dx * direction[0] + dy * direction[1] + dz * direction[2];
    this.height += height;
    slope[0] += dx - outward * direction[0];
    slope[1] += dy - outward * direction[1];
    slope[2] += dz - outward * direction[2];
  }

  /** @internal */
  copy(from: Point): this {
    const { direction, slope } = this;
    direction[0] = from.direction[0];
    direction[1] = from.direction[1];
    direction[2] = from.direction[2];
    slope[0] = from.slope[0];
    slope[1] = from.slope[1];
    slope[2] = from.slope[2];
    this.height = from.height;
    this.seed = from.seed;
    this.roughness = from.roughness;
    this.moisture = from.moisture;
    this.steepness = from.steepness;
    this.shade = from.shade;
    this.level = from.level;
    this.edge = 0;
    return this;
  }

  /**
   * @internal Becomes the midpoint of an edge, by the cubic Hermite rule. Averaging heights alone would leave a crease
   * along every coarse edge.
   */
  between(a: Point, b: Point, radius: number): this {
    const { direction, slope } = this;
    const x = a.direction[0] + b.direction[0];
    const y = a.direction[1] + b.direction[1];
    const z = a.direction[2] + b.direction[2];
    const toUnit = 1 / Math.sqrt(x * x + y * y + z * z);
    direction[0] = x * toUnit;
    direction[1] = y * toUnit;
    direction[2] = z * toUnit;

    const ex = (b.direction[0] - a.direction[0]) * radius;
    const ey = (b.direction[1] - a.direction[1]) * radius;
    const ez = (b.direction[2] - a.direction[2]) * radius;
    const climbA = a.slope[0] * ex + a.slope[1] * ey + a.slope[2] * ez;
    const climbB = b.slope[0] * ex + b.slope[1] * ey + b.slope[2] * ez;
    const correction = (1.5 * (b.height - a.height - 0.5 * (climbA + climbB))) / (ex * ex + ey * ey + ez * ez);
    this.height = 0.5 * (a.height + b.height);
    slope[0] = slope[1] = slope[2] = 0;
    this.raise(
      (climbA - climbB) / 8,
      0.5 * (a.slope[0] + b.slope[0]) + correction * ex,
      0.5 * (a.slope[1] + b.slope[1]) + correction * ey,
      0.5 * (a.slope[2] + b.slope[2]) + correction * ez,
    );

    this.seed = hash((a.seed + b.seed) | 0);
    this.roughness = 0.5 * (a.roughness + b.roughness);
    this.moisture = 0.5 * (a.moisture + b.moisture);
    this.steepness = 0.5 * (a.steepness + b.steepness);
    this.shade = 0.5 * (a.shade + b.shade);
    this.level = a.level;
    this.edge = 0.5 * Math.sqrt(ex * ex + ey * ey + ez * ez);
    return this;
  }

  /** @internal */
  store(pool: Float64Array, at: number): void {
    for (let axis = 0; axis < 3; axis++) {
      pool[at + axis] = this.direction[axis];
      pool[at + 3 + axis] = this.slope[axis];
    }
    pool[at + 6] = this.height;
    pool[at + 7] = this.seed;
    pool[at + 8] = this.roughness;
    pool[at + 9] = this.moisture;
    pool[at + 10] = this.steepness;
    pool[at + 11] = this.shade;
  }

  /** @internal */
  load(pool: Float64Array, at: number, level: number): this {
    for (let axis = 0; axis < 3; axis++) {
      this.direction[axis] = pool[at + axis];
      this.slope[axis] = pool[at + 3 + axis];
    }
    this.height = pool[at + 6];
    this.seed = pool[at + 7] | 0;
    this.roughness = pool[at + 8];
    this.moisture = pool[at + 9];
    this.steepness = pool[at + 10];
    this.shade = pool[at + 11];
    this.level = level;
    return this;
  }
}

/** From 0 to 1: how deep in loose sand a point is, which buries rock and stones. */
export const looseSand = (p: Point): number => smoothstep(0.25, 0.7, -p.moisture);

export type Corners = [Point, Point, Point];

export const newCorners = (): Corners => [new Point(), new Point(), new Point()];
