import type { Vec3 } from '../math/vec3.js';

/** Triangles that share their vertices. */
export interface Mesh {
  /** x, y and z of each vertex. */
  positions: Float64Array;
  /** Three vertices a triangle, counter-clockwise from outside. */
  indices: Uint32Array;
  /** A unit vector for each vertex. */
  normals?: Float32Array;
  /** Red, green and blue reflectance of each vertex: linear, from 0 to 1. */
  colors?: Float32Array;
}

/** @internal */
export type Coordinates = Float32Array | Float64Array;

/** @internal The least and the greatest coordinate on each axis. */
export function boxOf(positions: Coordinates): { min: Vec3; max: Vec3 } {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < positions.length; at++) {
    const axis = at % 3;
    if (positions[at] < min[axis]) min[axis] = positions[at];
    if (positions[at] > max[axis]) max[axis] = positions[at];
  }
  return { min, max };
}

/** @internal Puts a triangle's normal in `out`, and returns its length, which is twice the triangle's area. */
export function faceNormal(positions: Coordinates, indices: Uint32Array, triangle: number, out: Vec3): number {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    out[axis] =
      (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
      (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
  }
  return Math.sqrt(out[0] * out[0] + out[1] * out[1] + out[2] * out[2]);
}

/** @internal Gives each of a list of vectors the length 1, in place. */
export function normalizeAll<Vectors extends Coordinates>(vectors: Vectors): Vectors {
  for (let at = 0; at < vectors.length; at += 3) {
    const size = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= size;
  }
  return vectors;
}

/** @internal At each vertex, the mean normal of the triangles round it, by area. */
export function vertexNormals({ positions, indices }: Mesh): Float32Array {
  const sums = new Float64Array(positions.length);
  const normal: Vec3 = [0, 0, 0];
  for (let corner = 0; corner < indices.length; corner++) {
    if (corner % 3 === 0) faceNormal(positions, indices, corner / 3, normal);
    for (let axis = 0; axis < 3; axis++) sums[3 * indices[corner] + axis] += normal[axis];
  }
  return new Float32Array(normalizeAll(sums));
}

/** @internal */
export function checkIndices(indices: Uint32Array, vertexCount: number): void {
  if (!(indices instanceof Uint32Array) || indices.length % 3 !== 0)
    throw new TypeError('indices must be a Uint32Array with three numbers for each triangle');
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] >= vertexCount)
      throw new RangeError(`indices[${at}] is ${indices[at]}, but must be less than ${vertexCount}`);
  }
}

/** @internal A program's own mesh could otherwise give a file that nothing opens. */
export function checkMesh({ positions, indices, normals, colors }: Mesh): void {
  if (!positions?.length || positions.length % 3 !== 0)
    throw new TypeError('positions must have three numbers for each vertex');
  checkIndices(indices, positions.length / 3);
  if (indices.length === 0) throw new RangeError('the mesh has no triangles');
  for (const [name, values] of Object.entries({ positions, normals, colors })) {
    if (!values) continue;
    if (values.length !== positions.length)
      throw new RangeError(`${name} must have ${positions.length} numbers, as positions has, but has ${values.length}`);
    for (let at = 0; at < values.length; at++) {
      if (!Number.isFinite(values[at])) throw new RangeError(`${name}[${at}] must be finite, but is ${values[at]}`);
    }
  }
}
