// Twin of shaders/render/terrain/heights.wgsl.

import { sampleAt, type Field } from '../bintree/field.js';
import { clamp } from '../math/scalar.js';
import type { ReadonlyVec3 } from '../math/vec3.js';

/** The Catmull-Rom curve between `b` and `c`. */
function cubic(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** The smooth surface through the samples, at a place counted in cells. Beyond the field, that of its edge. */
export function smoothHeight(field: Field, column: number, row: number): number {
  const [x, z] = [clamp(column, 0, field.width - 1), clamp(row, 0, field.height - 1)];
  const [left, top] = [Math.floor(x), Math.floor(z)];
  const along = (at: number): number =>
    cubic(
      sampleAt(field, left - 1, at),
      sampleAt(field, left, at),
      sampleAt(field, left + 1, at),
      sampleAt(field, left + 2, at),
      x - left,
    );
  return cubic(along(top - 1), along(top), along(top + 1), along(top + 2), z - top);
}

/** The surface passes the range of the samples by at most this share of it. */
export const OVERSHOOT = 0.3;
const STEP_CELLS = 0.125;

/**
 * The first multiple of `direction` at which a ray is in the solid under the smooth surface, or `null`. The ray's x and
 * z are counted in cells, and the solid lies between two heights.
 */
export function castRay(
  field: Field,
  [bottom, top]: readonly [number, number],
  origin: ReadonlyVec3,
  direction: ReadonlyVec3,
  limit: number,
): number | null {
  const box = [
    [0, field.width - 1],
    [bottom, top],
    [0, field.height - 1],
  ];
  let [near, far] = [0, limit];
  for (const [axis, sides] of box.entries()) {
    if (direction[axis] === 0) {
      if (origin[axis] < sides[0] || origin[axis] > sides[1]) return null;
      continue;
    }
    const crossings = sides.map((side) => (side - origin[axis]) / direction[axis]);
    [near, far] = [Math.max(near, Math.min(...crossings)), Math.min(far, Math.max(...crossings))];
  }
  if (near > far) return null;
  const isUnder = (t: number): boolean =>
    origin[1] + t * direction[1] <= smoothHeight(field, origin[0] + t * direction[0], origin[2] + t * direction[2]);
  if (isUnder(near)) return near;
  const steps = Math.max(1, Math.ceil(((far - near) * Math.hypot(direction[0], direction[2])) / STEP_CELLS));
  for (let step = 1; step <= steps; step++) {
    let [above, under] = [step - 1, step].map((count) => near + ((far - near) * count) / steps);
    if (!isUnder(under)) continue;
    for (let i = 0; i < 48; i++) {
      const middle = (above + under) / 2;
      if (isUnder(middle)) under = middle;
      else above = middle;
    }
    return under;
  }
  return null;
}
