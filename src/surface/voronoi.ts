// Twin of shaders/surface/voronoi.wgsl.

import { cellKey, hashCorner, reseed, signedByte } from '../math/hash.js';
import { powerOfTwo } from '../math/scalar.js';
import type { ReadonlyVec3 } from '../math/vec3.js';
import type { Point } from './point.js';

/** How far a site strays from its lattice point. No site beyond a cell's eight can then be nearer than `1 − JITTER`. */
const JITTER = 0.28;
const FURTHEST = (1 - JITTER) ** 2;

export interface Sites {
  /** The way from the nearest site and from the next, in cells, each followed by the square of its length. */
  nearest: Float64Array;
  second: Float64Array;
  /** The nearest site's own random bits. */
  seed: number;
}

const sites: Sites = { nearest: new Float64Array(4), second: new Float64Array(4), seed: 0 };

/** The sites of recent cells, since the next point is mostly in one of them. */
const KEPT_CELLS = 256;
const keys = new Float64Array(KEPT_CELLS).fill(NaN);
const seeds = new Int32Array(8 * KEPT_CELLS);
/** For each cell, the least of its sites' fourth random numbers. The other three place them. */
const leastDraws = new Float64Array(KEPT_CELLS);
const places = new Float64Array(3 * seeds.length);

function keep(key: number, slot: number): void {
  keys[slot] = key;
  let least = 255;
  for (let corner = 0, at = 8 * slot; corner < 8; corner++, at++) {
    const bits = (seeds[at] = hashCorner(key, corner));
    places[3 * at] = (corner & 1) + JITTER * signedByte(bits, 0);
    places[3 * at + 1] = ((corner >> 1) & 1) + JITTER * signedByte(bits, 1);
    places[3 * at + 2] = (corner >> 2) + JITTER * signedByte(bits, 2);
    least = Math.min(least, bits >>> 24);
  }
  leastDraws[slot] = signedByte(least, 0);
}

/** The cell that `enterCell` last found, and the place within it. */
const entered = { slot: 0, x: 0.5, y: 0.5, z: 0.5 };

/** Finds a point's cell, and returns the least `signedByte(seed, 3)` of its sites, which may spare the search. */
export function enterCell(p: Point, octave: number, layerSeed: number, warp?: ReadonlyVec3): number {
  const seed = reseed(layerSeed, octave);
  // `locate`, written out, since this is most of a height query's work.
  const cellsPerRadius = powerOfTwo(octave);
  const x = p.direction[0] * cellsPerRadius + ((warp ? warp[0] : 0) + signedByte(seed, 0));
  const y = p.direction[1] * cellsPerRadius + ((warp ? warp[1] : 0) + signedByte(seed, 1));
  const z = p.direction[2] * cellsPerRadius + ((warp ? warp[2] : 0) + signedByte(seed, 2));
  const key = cellKey(Math.floor(x), Math.floor(y), Math.floor(z), seed);
  entered.x = x - Math.floor(x);
  entered.y = y - Math.floor(y);
  entered.z = z - Math.floor(z);
  const slot = (entered.slot = (key >>> 16) & (KEPT_CELLS - 1));
  if (keys[slot] !== key) keep(key, slot);
  return leastDraws[slot];
}

/** The sites nearest the point that `enterCell` was last given. Valid until the next call. */
export function searchCell(): Sites {
  const { slot, x, y, z } = entered;
  let nearest = -1;
  let second = -1;
  let least = FURTHEST;
  let secondLeast = FURTHEST;
  for (let site = 8 * slot, end = site + 8; site < end; site++) {
    const dx = x - places[3 * site];
    const dy = y - places[3 * site + 1];
    const dz = z - places[3 * site + 2];
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared >= secondLeast) continue;
    const isNearest = squared < least;
    second = isNearest ? nearest : site;
    secondLeast = isNearest ? least : squared;
    if (!isNearest) continue;
    nearest = site;
    least = squared;
  }
  sites.nearest[0] = nearest < 0 ? 0 : x - places[3 * nearest];
  sites.nearest[1] = nearest < 0 ? 0 : y - places[3 * nearest + 1];
  sites.nearest[2] = nearest < 0 ? 0 : z - places[3 * nearest + 2];
  sites.second[0] = second < 0 ? 0 : x - places[3 * second];
  sites.second[1] = second < 0 ? 0 : y - places[3 * second + 1];
  sites.second[2] = second < 0 ? 0 : z - places[3 * second + 2];
  sites.nearest[3] = least;
  sites.second[3] = secondLeast;
  sites.seed = nearest < 0 ? 0 : seeds[nearest];
  return sites;
}

/** The sites of a Voronoi diagram with 2^octave cells to the radius, moved by `warp` cells. Valid until the next call. */
export function nearestSites(p: Point, octave: number, layerSeed: number, warp?: ReadonlyVec3): Sites {
  enterCell(p, octave, layerSeed, warp);
  return searchCell();
}
