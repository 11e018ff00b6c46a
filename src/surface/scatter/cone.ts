import { distance, length, scale, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';

/** The directions from a body's centre that pass through a ball. */
export class Cone {
  /** No unit direction in it is further than this from its axis. */
  readonly chord: number;
  private readonly axis: Vec3;

  constructor(center: ReadonlyVec3, meters: number) {
    const far = length(center);
    this.axis = directionTo(center);
    this.chord = meters < far ? 2 * Math.sin(Math.asin(meters / far) / 2) : 2;
  }

  holds(direction: ReadonlyVec3): boolean {
    return distance(direction, this.axis) <= this.chord + ROUNDING;
  }

  /** False only if no direction of the spherical triangle is in the cone. */
  mayMeet(a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): boolean {
    const middle = directionTo([a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2]]);
    const spread = Math.max(distance(a, middle), distance(b, middle), distance(c, middle));
    return distance(middle, this.axis) <= this.chord + spread + ROUNDING;
  }
}

const ROUNDING = 1e-14;

/** The centre itself counts as north. */
export function directionTo(position: ReadonlyVec3): Vec3 {
  const far = length(position);
  return far > 0 ? scale(position, 1 / far) : [0, 1, 0];
}
