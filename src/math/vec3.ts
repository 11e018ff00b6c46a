/** A point or direction in double precision. */
export type Vec3 = [number, number, number];
export type ReadonlyVec3 = readonly [number, number, number];

// These return new arrays and suit per-frame code. Per-vertex code works on components in place.

export const add = (a: ReadonlyVec3, b: ReadonlyVec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: ReadonlyVec3, b: ReadonlyVec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: ReadonlyVec3, by: number): Vec3 => [a[0] * by, a[1] * by, a[2] * by];
export const dot = (a: ReadonlyVec3, b: ReadonlyVec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: ReadonlyVec3): number => Math.sqrt(dot(a, a));
export const distance = (a: ReadonlyVec3, b: ReadonlyVec3): number => length(subtract(a, b));
export const normalize = (a: ReadonlyVec3): Vec3 => scale(a, 1 / length(a));

export function addScaled(a: ReadonlyVec3, b: ReadonlyVec3, by: number): Vec3 {
  return [a[0] + b[0] * by, a[1] + b[1] * by, a[2] + b[2] * by];
}

export function cross(a: ReadonlyVec3, b: ReadonlyVec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Turns `a` about a unit axis, counter-clockwise as seen from the axis's tip. */
export function rotate(a: ReadonlyVec3, axis: ReadonlyVec3, radians: number): Vec3 {
  const cos = Math.cos(radians);
  return addScaled(addScaled(scale(a, cos), cross(axis, a), Math.sin(radians)), axis, dot(axis, a) * (1 - cos));
}
