// Turning true ground into a model of it. Each function changes its mesh in place.

import { checkNumber } from '../math/check.js';
import { boxOf, normalizeAll, type Coordinates, type Mesh } from './mesh.js';

/** How a mesh departs from the true ground. */
export interface ModelOptions {
  /** Multiplies every height. From 0 to 1000. Default 1. */
  exaggeration?: number;
  /**
   * Makes a model for a 3D printer, whose longest side is so many millimetres. It is in millimetres, with +Z up, and
   * stands on z = 0.
   */
  print?: number;
}

/** @internal */
export const MOST_EXAGGERATION = 1000;
/** @internal */
export const PRINT_SIZES = [1, 10_000] as const;

/** @internal */
export function checkModelOptions({ exaggeration = 1, print }: ModelOptions): void {
  checkNumber('exaggeration', exaggeration, 0, MOST_EXAGGERATION);
  if (print !== undefined) checkNumber('print', print, ...PRINT_SIZES);
}

/** @internal Multiplies the heights above a sphere, and steepens the normals to match. */
export function exaggerateGlobe({ positions, normals }: Mesh, radius: number, factor: number): void {
  if (factor === 1) return;
  const distanceOf = (at: number): number =>
    Math.sqrt(positions[at] ** 2 + positions[at + 1] ** 2 + positions[at + 2] ** 2);
  let depth = 0;
  for (let at = 0; at < positions.length; at += 3) depth = Math.max(depth, radius - distanceOf(at));
  if (factor * depth >= radius) {
    throw new RangeError(
      `the exaggeration must be below ${Math.floor((100 * radius) / depth) / 100}, where the lowest ground reaches the body's centre, but is ${factor}`,
    );
  }
  for (let at = 0; at < positions.length; at += 3) {
    const distance = distanceOf(at);
    const growth = (radius + factor * (distance - radius)) / distance;
    if (normals) {
      let upward = 0;
      for (let i = at; i < at + 3; i++) upward += (normals[i] * positions[i]) / distance;
      for (let i = at; i < at + 3; i++) {
        const along = (upward * positions[i]) / distance;
        normals[i] = along + ((normals[i] - along) * factor) / growth;
      }
    }
    for (let i = at; i < at + 3; i++) positions[i] *= growth;
  }
  if (normals) normalizeAll(normals);
}

/** A quarter turn about X, so that nothing is mirrored. */
function turnYToZ(vectors: Coordinates): void {
  for (let at = 0; at < vectors.length; at += 3) {
    const y = vectors[at + 1];
    vectors[at + 1] = -vectors[at + 2];
    vectors[at + 2] = y;
  }
}

/** @internal Gives a mesh the axes and units that slicers assume, with the least corner of its box at the origin. */
export function fitToPrinter({ positions, normals }: Mesh, millimeters: number): void {
  turnYToZ(positions);
  if (normals) turnYToZ(normals);
  const { min, max } = boxOf(positions);
  const scale = millimeters / Math.max(...max.map((x, axis) => x - min[axis]));
  for (let at = 0; at < positions.length; at++) positions[at] = (positions[at] - min[at % 3]) * scale;
}
