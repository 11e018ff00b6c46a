import type { Vec3 } from '../../math/vec3.js';

export const SCATTER_KINDS = ['grass', 'rock', 'tree'] as const;
export type ScatterKind = (typeof SCATTER_KINDS)[number];

/** A cell, the unit that the GPU places, is this many levels above its candidates. */
export const CELL_HALVINGS = 4;

/** One size class of one kind of object. Every triangle of its level is a candidate, and holds one object or none. */
export interface Population {
  kind: ScatterKind;
  level: number;
  seed: number;
  /** Objects to a square metre where nothing thins them. */
  density: number;
  /** Metres. */
  minSize: number;
  maxSize: number;
  /** The shares of `density` on bare ground, and that full grass and full forest add to it. */
  cover: Vec3;
  /** How much more there is of it for each unit of steepness. */
  scree: number;
  /** From 0 to 1: how strongly it gathers in patches, of which there are `2 ** patchOctave` to the radius. */
  patchiness: number;
  patchOctave: number;
  /** Shared by the size classes of a kind, so that their patches coincide. */
  patchSeed: number;
  minHeight: number;
  maxHeight: number;
  minSteepness: number;
  maxSteepness: number;

  // The rest changes how objects look, and never where they are.

  /** Linear reflectance. Without it they follow the ground's. */
  color?: Vec3;
  /** The share of trees that are conifers. Without it they follow the climate. */
  conifers?: number;
  /** The distance in metres at which the largest have faded out. */
  range: number;
}

/** Keeps plants out of the sea, on a body that has one. */
export function ashore(population: Population): Population {
  return population.kind === 'rock' ? population : { ...population, minHeight: Math.max(population.minHeight, 0) };
}
