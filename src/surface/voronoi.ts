// Twin of shaders/surface/voronoi.wgsl.

import { hashCell, reseed, signedByte } from '../math/hash.js';
import type { ReadonlyVec3 } from '../math/vec3.js';
import { locate, newPlace } from './place.js';
import type { Point } from './point.js';

/** How far a site strays from its lattice point. No site beyond a cell's eight can then be nearer than `1 − JITTER`. */
const JITTER = 0.28;

export interface Sites {
  /** The way from the nearest site and from the next, in cells, each followed by the square of its length. */
  nearest: Float64Array;
  second: Float64Array;
  /** The nearest site's own random bits. */
  seed: number;
}

const NO_WARP: ReadonlyVec3 = [0, 0, 0];
const place = newPlace();
const sites: Sites = { nearest: new Float64Array(4), second: new Float64Array(4), seed: 0 };

/** The sites of a Voronoi diagram with 2^octave cells to the radius, moved by `warp` cells. Valid until the next call. */
export function nearestSites(p: Point, octave: number, layerSeed: number, warp: ReadonlyVec3 = NO_WARP): Sites {
  const seed = reseed(layerSeed, octave);
  const { cell, within } = locate(
    p,
    octave,
    [warp[0] + signedByte(seed, 0), warp[1] + signedByte(seed, 1), warp[2] + signedByte(seed, 2)],
    place,
  );
  const { nearest, second } = sites;
  nearest.fill(0)[3] = second.fill(0)[3] = (1 - JITTER) ** 2;
  sites.seed = 0;
  for (let corner = 0; corner < 8; corner++) {
    const [i, j, k] = [corner & 1, (corner >> 1) & 1, corner >> 2];
    const bits = hashCell(cell[0] + i, cell[1] + j, cell[2] + k, seed);
    const x = within[0] - i - JITTER * signedByte(bits, 0);
    const y = within[1] - j - JITTER * signedByte(bits, 1);
    const z = within[2] - k - JITTER * signedByte(bits, 2);
    const squared = x * x + y * y + z * z;
    if (squared >= second[3]) continue;
    const isNearest = squared < nearest[3];
    if (isNearest) {
      second.set(nearest);
      sites.seed = bits;
    }
    const slot = isNearest ? nearest : second;
    [slot[0], slot[1], slot[2], slot[3]] = [x, y, z, squared];
  }
  return sites;
}
