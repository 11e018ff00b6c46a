import { checkChoice, checkInteger, checkNumber } from '../math/check.js';
import type { GroundSettings } from '../surface/ground-tree.js';
import { MAX_TILE_DETAIL } from '../surface/levels.js';
import type { Surface } from '../surface/surface.js';
import { DRAWN_VERTEX, latticePoints, patchTriangles } from './layouts.js';

/** How finely a body's ground is divided, and what that may cost. */
export interface GroundOptions {
  /** Edges along the side of a patch: 2, 4, 8, 16, 32 or 64. It never changes the land. Default 32. */
  patchSize?: number;
  /** The most triangles in the whole mesh, seen or not; fewer if the device cannot hold them. Default 2,500,000. */
  maxTriangles?: number;
  /** How many more halvings shading has than the mesh: 0, 1 or 2; fewer if `tileBytes` demands. Default 2. */
  tileDetail?: number;
  /** GPU memory for shading. Default 256 MiB. */
  tileBytes?: number;
  /** The most triangles that one frame generates. Default 65,536. */
  trianglesPerFrame?: number;
  /** Nodes are split to this depth wherever the camera is. Default 0. */
  minDepth?: number;
  /** Nodes are never split beyond this depth. Default: the depth at which triangles are a centimetre across. */
  maxDepth?: number;
  /** The longest that a split or merge takes to slide into place. Default 0.3. */
  morphSeconds?: number;
}

export const PATCH_SIZES = [2, 4, 8, 16, 32, 64];
/** The CPU keeps about 700 bytes a node. */
const MAX_NODES = 2 ** 19;

/** Checks the options and fits them to what the device can hold. */
export function groundSettings(surface: Surface, limits: GPUSupportedLimits, options: GroundOptions): GroundSettings {
  return poolSettings(surface.base.faces.length, limits, options, surface.levels.finest);
}

/** The same for a pool with room for this many roots, of bodies whose finest level is at most `finest`. */
export function poolSettings(
  roots: number,
  limits: GPUSupportedLimits,
  options: GroundOptions,
  finest = 64,
): GroundSettings {
  const { patchSize = 32, maxTriangles = 2_500_000, tileBytes = 256 * 2 ** 20, trianglesPerFrame = 65_536 } = options;
  checkChoice('patchSize', patchSize, PATCH_SIZES);
  const halvings = Math.log2(patchSize);
  const deepest = finest - halvings;
  const { minDepth = 0, maxDepth = deepest, morphSeconds = 0.3 } = options;
  let { tileDetail = MAX_TILE_DETAIL } = options;
  checkNumber('maxTriangles', maxTriangles, roots * patchSize ** 2);
  checkInteger('tileDetail', tileDetail, 0, MAX_TILE_DETAIL);
  checkNumber('tileBytes', tileBytes, 2 ** 20);
  checkNumber('trianglesPerFrame', trianglesPerFrame, 1);
  checkInteger('maxDepth', maxDepth, 0, 64);
  checkInteger('minDepth', minDepth, 0, Math.min(maxDepth, deepest));
  checkNumber('morphSeconds', morphSeconds, 0.001);

  const bindingBytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
  const leaves = Math.min(maxTriangles / patchSize ** 2, bindingBytes / (12 * patchTriangles(patchSize)));
  const nodes = Math.min(
    roots + 4 * Math.floor((leaves - roots) / 3),
    Math.floor(bindingBytes / (DRAWN_VERTEX.size * latticePoints(patchSize))),
    MAX_NODES,
  );
  const tiles = (): number =>
    Math.floor(Math.min(tileBytes / 8, bindingBytes / 4) / latticePoints(patchSize << tileDetail));
  while (tileDetail > 0 && tiles() < nodes) tileDetail--;
  return {
    capacity: Math.min(nodes, tiles()),
    halvings,
    tileDetail,
    minDepth,
    maxDepth: Math.min(maxDepth, deepest),
    splitsPerStep: Math.ceil(trianglesPerFrame / (4 * patchSize ** 2)),
    morphSeconds,
  };
}
