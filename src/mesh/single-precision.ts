import { dot, type Vec3 } from '../math/vec3.js';
import { faceNormal, type Mesh } from './mesh.js';

/** The cosine of the most that rounding may tilt a triangle before the origin is moved: about 2.5°. */
const FAITHFUL = 0.999;

/** A mesh's vertices as 32-bit floats, measured from `origin`. */
export interface Rounded {
  origin: Vec3;
  positions: Float32Array<ArrayBuffer>;
}

/** Also gives the cosine of the greatest tilt, which is 0 or less if a triangle collapsed or turned over. */
function roundFrom(mesh: Mesh, origin: Vec3): Rounded & { cosine: number } {
  const positions = new Float32Array(mesh.positions.length);
  for (let at = 0; at < positions.length; at++) positions[at] = mesh.positions[at] - origin[at % 3];
  const exact: Vec3 = [0, 0, 0];
  const rounded: Vec3 = [0, 0, 0];
  let cosine = 1;
  for (let triangle = 0; triangle < mesh.indices.length / 3; triangle++) {
    const size = faceNormal(mesh.positions, mesh.indices, triangle, exact);
    const roundedSize = faceNormal(positions, mesh.indices, triangle, rounded);
    if (size > 0) cosine = Math.min(cosine, dot(exact, rounded) / (size * roundedSize) || 0);
  }
  return { origin, positions, cosine };
}

function finestPlace({ positions, indices }: Mesh): Vec3 {
  const normal: Vec3 = [0, 0, 0];
  let [least, at] = [Infinity, 0];
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    const size = faceNormal(positions, indices, triangle, normal);
    if (size > 0 && size < least) [least, at] = [size, 3 * indices[3 * triangle]];
  }
  // A program that holds the origin in floats too then puts it in the same place.
  return [Math.fround(positions[at]), Math.fround(positions[at + 1]), Math.fround(positions[at + 2])];
}

/**
 * Floats resolve half a metre at Earth's radius, which would collapse smaller triangles. But triangles grow with their
 * distance from the finest, just as the steps between floats do from 0. So such a mesh is measured from there.
 */
export function toSinglePrecision(mesh: Mesh): Rounded {
  const inPlace = roundFrom(mesh, [0, 0, 0]);
  if (inPlace.cosine >= FAITHFUL) return inPlace;
  const moved = roundFrom(mesh, finestPlace(mesh));
  const best = moved.cosine > inPlace.cosine ? moved : inPlace;
  if (best.cosine > 0) return best;
  throw new RangeError(
    'some triangles are too small beside the whole mesh for the 32-bit numbers of GLB and STL. PLY and OBJ can hold them.',
  );
}
