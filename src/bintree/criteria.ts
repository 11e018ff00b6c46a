import type { View } from '../math/camera.js';
import { smoothstep } from '../math/scalar.js';
import { cross, distance, dot, length, subtract, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import type { Bintree } from './bintree.js';
import type { ErrorTree } from './error-tree.js';
import { sampleAt } from './field.js';

/** What a tree is refined for, in metres from the first sample. */
export interface Focus {
  view: View;
  /** How many pixels across missing detail may be. */
  pixelError: number;
  /** Important objects, which get detail as if a small camera stood there and looked all round. */
  points: readonly ReadonlyVec3[];
}

/** Metres from a column to the next, and from a row to the next. */
export type Cell = readonly [east: number, south: number];

/** Where a node's ground is, and how well it is drawn. */
export interface Extent {
  center: Vec3;
  /** Of a ball that holds the ground. */
  radius: number;
  /** How much further the ground may reach between samples. */
  slack: number;
  /** Of the plane through the corners. */
  normal: Vec3;
  /** How far the ground's own normals are likely to lean from that, as a sine. */
  spread: number;
  /** Metres between the ground and the node's patch. */
  error: number;
}

/** The shares of their priority that nodes keep out of view and facing away, so that turning round shows no facets. */
const UNSEEN_SHARE = 0.2;
const FACING_AWAY_SHARE = 0.5;
const INTEREST_FOCAL_PIXELS = 200;
/** Below the stored depths, each split is taken to leave this share of the error. */
const ERROR_DECAY = 0.6;
/** Ground curves between samples even where they are in line, so an edge is taken to miss by this share of its length. */
const LEAST_BEND = 0.03;

/** How badly nodes need splitting: by error over distance, the frustum, facing, and nearness to important objects. */
export class Criteria {
  /** Each leaf is drawn as a patch: itself, split `patchDepth` more times. */
  constructor(
    readonly errors: ErrorTree,
    readonly cell: Cell,
    readonly patchDepth: number,
  ) {}

  /** Undefined for a node that is wholly beyond the field. */
  extentOf(tree: Bintree, node: number): Extent | undefined {
    const { errors, cell, patchDepth } = this;
    const { field } = errors;
    const flat = tree.corners(node);
    if (flat.every(([x]) => x >= field.width - 1) || flat.every(([, z]) => z >= field.height - 1)) return undefined;
    const [root, depth] = [tree.roots[node], tree.depths[node]];
    const unstored = Math.max(0, depth - errors.depth);
    const place = Math.floor(tree.places[node] / 2 ** unstored);
    const bound = errors.errorAt(root, place);
    const thickness = bound * ERROR_DECAY ** unstored;
    const levels = Math.min(patchDepth, errors.depth + unstored - depth);
    const missed = errors.errorBelow(root, place, levels) * ERROR_DECAY ** (unstored + patchDepth - levels);

    const [apex, left, right] = flat.map(([x, z]): Vec3 => [x * cell[0], this.heightAt(x, z), z * cell[1]]);
    const center = left.map((x, axis) => (x + right[axis]) / 2) as Vec3;
    const reach = Math.max(distance(center, left), distance(center, apex));
    const normal = cross(subtract(left, apex), subtract(right, apex));
    const size = length(normal);
    const leg = Math.max(...cell) * tree.tiling.side * 2 ** (-depth / 2);
    return {
      center,
      radius: Math.hypot(reach, thickness) + Math.min(reach, thickness) / 2,
      slack: bound + Math.max(...cell) / 2,
      normal: [normal[0] / size, normal[1] / size, normal[2] / size],
      spread: (2 * thickness) / leg,
      error: Math.max(missed, LEAST_BEND * leg * 2 ** (-patchDepth / 2)),
    };
  }

  /** A node should split when this is over 1. */
  priority(extent: Extent, { view, pixelError, points }: Focus): number {
    const { center, radius, normal, spread, error } = extent;
    const lackFrom = (point: ReadonlyVec3): number => error / Math.max(distance(point, center) - radius, radius / 8);
    const toCamera = subtract(view.position, center);
    const away = -(dot(normal, toCamera) + radius) / Math.max(length(toCamera), radius) - spread;
    const facing = 1 - (1 - FACING_AWAY_SHARE) * smoothstep(0, 0.2, away);
    const seen =
      1 - (1 - UNSEEN_SHARE) * smoothstep(0, 0.2, outside(extent, view) / Math.max(length(toCamera), radius));
    let pixels = lackFrom(view.position) * view.focalPixels * Math.min(facing, seen);
    for (const point of points) pixels = Math.max(pixels, lackFrom(point) * INTEREST_FOCAL_PIXELS);
    return pixels / pixelError;
  }

  mayBeSeen(extent: Extent, view: View): boolean {
    return outside(extent, view) <= extent.slack + extent.radius / 4;
  }

  /** Bilinear, since nodes go on below the size of a cell. */
  private heightAt(x: number, z: number): number {
    const { field } = this.errors;
    const [column, row] = [Math.floor(x), Math.floor(z)];
    const along = (at: number): number =>
      sampleAt(field, column, at) * (column + 1 - x) + sampleAt(field, column + 1, at) * (x - column);
    return along(row) * (row + 1 - z) + along(row + 1) * (z - row);
  }
}

/** Metres by which a node's ball misses the frustum. */
function outside({ center, radius }: Extent, view: View): number {
  const fromCamera = subtract(center, view.position);
  let most = -Infinity;
  for (const side of view.sides) most = Math.max(most, dot(side, fromCamera));
  return most - radius;
}
