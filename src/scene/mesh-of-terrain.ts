import { meshField } from '../bintree/mesh-field.js';
import { checkNumber } from '../math/check.js';
import { vertexNormals, type Mesh } from '../mesh/mesh.js';
import { checkModelOptions, fitToPrinter, type ModelOptions } from '../mesh/model.js';
import { BASE_TRIANGLES, withSolidBase } from '../mesh/solid-base.js';
import type { Terrain } from './terrain.js';

/** How finely a terrain is meshed, and what it stands on. */
export interface TerrainMeshOptions extends ModelOptions {
  /** No sample is further above or below the mesh than this many metres, before exaggeration. */
  maxError: number;
  /**
   * Closes the mesh with walls, and a floor this many metres under its lowest point. `true` is 2% of its longer side.
   * Default: `true` with `print`, and otherwise `false`.
   */
  base?: number | boolean;
}

const BASE_SHARE = 0.02;
/** A thinner base than this share of the terrain's size and height would be lost in 32-bit numbers. */
const LEAST_BASE_SHARE = 1e-5;

/** An error this many halvings under the relief is lost in 32-bit heights. */
const MOST_HALVINGS = 24;
const BISECTIONS = 5;

/** @internal About the least `maxError` that gives no more than so many triangles. */
export function errorForTriangles({ ground: { field, low, high } }: Terrain, most: number, hasBase: boolean): number {
  const fits = (error: number): boolean => {
    const { vertices, triangles } = meshField(field, error);
    const count = triangles.length / 3;
    // Euler's formula for a disc.
    const rim = vertices.length - 2 - count;
    return count + (hasBase ? BASE_TRIANGLES * rim : 0) <= most;
  };
  if (field.values.length <= 2 * most && fits(0)) return 0;
  // From coarse to fine, so that no trial is much larger than the answer.
  let error = high - low;
  for (let i = 0; i < MOST_HALVINGS && fits(error / 2); i++) error /= 2;
  for (let i = 1; i <= BISECTIONS; i++) if (fits(error / 2 ** (2 ** -i))) error /= 2 ** (2 ** -i);
  return error;
}

/** A terrain, edits included, as one mesh with normals and colours: x = column × cell, y = height, z = row × cell. */
export function meshOfTerrain(terrain: Terrain, options: TerrainMeshOptions): Required<Mesh> {
  const { maxError, exaggeration = 1, print, base = print !== undefined } = options;
  checkModelOptions(options);
  const thickness = base === true ? BASE_SHARE * Math.max(...terrain.size) : base;
  if (typeof base === 'number') {
    const extent = Math.max(...terrain.size, exaggeration * (terrain.max - terrain.min));
    checkNumber('base', base, Number((LEAST_BASE_SHARE * extent).toPrecision(1)));
  }
  const { positions, indices, colors } = terrain.mesh(maxError);
  for (let at = 1; at < positions.length; at += 3) positions[at] *= exaggeration;
  const top = { positions, indices, colors: colors!, normals: vertexNormals({ positions, indices }) };
  const mesh = thickness ? withSolidBase(top, thickness) : top;
  if (print) fitToPrinter(mesh, print);
  return mesh;
}
