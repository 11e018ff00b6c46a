// Twin of `locate` in shaders/surface/point.wgsl.

import { powerOfTwo } from '../math/scalar.js';
import type { ReadonlyVec3, Vec3 } from '../math/vec3.js';
import type { Point } from './point.js';

export interface Place {
  /** Whole numbers. */
  cell: Vec3;
  /** From 0 to 1 on each axis. */
  within: Vec3;
}

export const newPlace = (): Place => ({ cell: [0.5, 0.5, 0.5], within: [0.5, 0.5, 0.5] });

/** Where a point is in a cubic lattice with 2^octave cells to the radius, moved by `shift` cells. */
export function locate(p: Point, octave: number, shift: ReadonlyVec3, out: Place = newPlace()): Place {
  const cellsPerRadius = powerOfTwo(octave);
  for (let axis = 0; axis < 3; axis++) {
    const at = p.direction[axis] * cellsPerRadius + shift[axis];
    out.cell[axis] = Math.floor(at);
    out.within[axis] = at - out.cell[axis];
  }
  return out;
}
