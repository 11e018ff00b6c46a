import type { ReadonlyVec3 } from '../math/vec3.js';

/** A node of either tree, with the place that the diagram gives it. */
export interface Triangle {
  node: number;
  depth: number;
  /** Counter-clockwise. Edge `i` runs from corner `i` to the next. */
  corners: readonly ReadonlyVec3[];
}

/** A vertex that a split made, halfway along an edge. */
export interface Midpoint {
  at: ReadonlyVec3;
  ends: readonly ReadonlyVec3[];
  /** Whether there is a triangle across the edge that lacks it. */
  isOneSided: boolean;
}

/** What it takes to split a leaf. */
export interface Split {
  /** The coarser splits that must come first, in order. Each is of a triangle and any partner. */
  forced: Triangle[][];
  /** The leaf, and the partner that splits with it, if it has one. */
  asked: Triangle[];
}

/** What it takes to merge a leaf with its siblings. */
export interface Merge {
  /** The triangles that would be leaves again. Empty for a root. */
  parents: Triangle[];
  /** Split triangles that stand in the way. */
  blockers: Triangle[];
}

/** One of the real trees, as a figure sees it. */
export interface Model {
  readonly maxDepth: number;
  leaves(): Triangle[];
  /** Coarsest first. */
  midpoints(): Midpoint[];
  planSplit(leaf: Triangle): Split;
  planMerge(leaf: Triangle): Merge;
  split(leaf: Triangle): void;
  merge(leaf: Triangle): void;
  /** Goes back to the base mesh. */
  clear(): void;
}

export const meanOf = (points: readonly ReadonlyVec3[]): ReadonlyVec3 => {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1), mean(2)];
};

export const endsOf = ({ corners }: Triangle, edge: number): ReadonlyVec3[] => [corners[edge], corners[(edge + 1) % 3]];

/** Splits leaves until each is as deep as `depthAt` asks for its middle. */
export function refine(model: Model, depthAt: (place: ReadonlyVec3) => number): void {
  const isTooCoarse = (leaf: Triangle): boolean => leaf.depth < depthAt(meanOf(leaf.corners));
  for (let leaf; (leaf = model.leaves().find(isTooCoarse));) model.split(leaf);
}
