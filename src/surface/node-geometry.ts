import type { View } from '../math/camera.js';
import { clamp, mix, smoothstep } from '../math/scalar.js';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type ReadonlyVec3,
} from '../math/vec3.js';
import type { Bounds } from './bounds.js';
import { Point, type Corners } from './point.js';
import type { Surface } from './surface.js';

// Where each quantity lies in a node's row of numbers.
/** The middle of the facet through the corners as shown, and the distance from there to the furthest corner. */
const CENTER = 0;
const SIZE = 3;
/** The facet's unit normal and offset, then three such planes round its rim. */
const FACET = 4;
const RIM = 8;
/** How far the sphere bulges over the facet. */
const BULGE = 20;
/** All that the node can draw is within GIRTH of the line along AXIS from BOTTOM to TOP, measured from the body's centre. */
const AXIS = 21;
const BOTTOM = 24;
const TOP = 25;
const GIRTH = 26;
/** Metres: the length of a shading sample, the typical error of the patch's heights, and the bound on it. */
const TEXEL = 27;
const TYPICAL = 28;
const ERROR = 29;
/** By how much slopes within the node typically differ from its facet's. */
const RUGGEDNESS = 30;
const ROW = 31;

/** Bounds must hold in the worst case, and typical errors are this much of them. */
const TYPICAL_ERROR = 0.1;
/** A drawn vertex may be borrowed from three levels up, where errors are this many times the parent's. */
const BORROWED_ERROR = 4;
/** Ground seldom reaches further than this share beyond the ball round its node's corners. */
const USUAL_RELIEF = 0.2;
/** Ground that cannot be seen keeps this share of its priority, so that turning round shows no bare facets. */
const UNSEEN_PRIORITY = 0.15;
const BACK_FACING_PRIORITY = 0.5;
/** Ground seen at a slant needs the root of the angle's sine times the detail, but the sine counts as at least this. */
export const LEAST_FACING = 0.2;

const shown = new Point();

/** Where each node is in space, and from that whether it can be seen and how much it lacks on screen. */
export class NodeGeometry {
  /** No height is greater. */
  highest = -Infinity;
  private readonly rows: Float64Array;
  /** Nothing is drawn inside a sphere of this radius, so it hides what is behind it. */
  private occluderRadius = Infinity;

  constructor(
    private readonly surface: Surface,
    capacity: number,
    /** The length of a shading sample as a share of the node's edge. */
    private readonly texelShare: number,
    private readonly patchSize: number,
  ) {
    this.rows = new Float64Array(ROW * capacity);
  }

  /** Records a new node. `parent` is negative for a root. */
  place(node: number, parent: number, corners: Corners, bounds: Bounds): void {
    const { rows, surface } = this;
    const row = ROW * node;
    const edge = surface.levels.edge(corners[0].level);
    // Flat triangles lie under the sphere by up to this much.
    const sag = (edge / this.patchSize) ** 2 / (6 * surface.radius);
    const error = bounds.error + sag;
    const borrowed = parent < 0 ? sag : Math.min(BORROWED_ERROR * rows[ROW * parent + ERROR], 4 * edge);
    const bottom = Math.max(0, surface.radius + bounds.low - borrowed);
    const top = surface.radius + bounds.high + borrowed;
    if (parent < 0) {
      this.occluderRadius = Math.min(this.occluderRadius, bottom);
      this.highest = Math.max(this.highest, bounds.high);
    }

    const directions = corners.map((p): ReadonlyVec3 => p.direction);
    const axis = normalize(directions.reduce(add));
    const spread = Math.max(...directions.map((direction) => distance(direction, axis)));
    rows.set([...axis, bottom, top, top * spread], row + AXIS);

    const points = corners.map((p) => scale(p.direction, surface.radius + surface.show(p, shown).height));
    const center = scale(points.reduce(add), 1 / 3);
    rows.set([...center, Math.max(...points.map((point) => distance(point, center)))], row + CENTER);
    const sides = points.map((point, i) => subtract(points[(i + 1) % 3], point));
    const normal = normalize(cross(sides[0], sides[1]));
    this.setPlane(row, FACET, normal, points[0]);
    sides.forEach((side, i) => this.setPlane(row, RIM + 4 * i, normalize(cross(side, normal)), points[i]));
    rows[row + BULGE] = (surface.radius * spread * spread) / 2;
    // Shading samples are stretched on a cliff, so it lacks more than a plain does.
    rows[row + TEXEL] = Math.max(edge, ...sides.map(length)) * this.texelShare;
    const typical = TYPICAL_ERROR * (bounds.error - bounds.unusual);
    rows[row + TYPICAL] = typical + sag;
    rows[row + RUGGEDNESS] = (1.5 * typical * this.patchSize) / edge + spread;
    rows[row + ERROR] = error;
  }

  /** A view of all that is known of some consecutive nodes. */
  rowsOf(first: number, count: number): Float64Array {
    return this.rows.subarray(ROW * first, ROW * (first + count));
  }

  /** The size of what a node lacks, seen from a point, as an angle. */
  lackFrom(node: number, position: ReadonlyVec3, foreshortened: boolean): number {
    const { rows } = this;
    const row = ROW * node;
    const above = this.overPlane(row, FACET, position);
    const outside = Math.max(
      0,
      this.overPlane(row, RIM, position),
      this.overPlane(row, RIM + 4, position),
      this.overPlane(row, RIM + 8, position),
    );
    const clear = Math.max(0, above - rows[row + BULGE], -above);
    // The floor keeps priorities finite for a point on the facet itself.
    const range = Math.max(Math.sqrt(outside * outside + clear * clear), rows[row + TEXEL]);
    const facing = foreshortened ? this.facing(row, above, range) : 1;
    return Math.max(rows[row + TEXEL] * Math.sqrt(facing), rows[row + TYPICAL]) / range;
  }

  /** From 1 for a node in plain view, down to a small share for one that is behind the camera or the horizon. */
  exposure(node: number, view: View): number {
    const row = ROW * node;
    if (this.isBelowHorizon(row, view.position)) return UNSEEN_PRIORITY;
    const range = this.rangeFrom(row, view.position);
    const inFrustum = mix(1, UNSEEN_PRIORITY, smoothstep(0, 0.2 * range, this.facetOutsideFrustum(row, view)));
    // Rough ground shows slopes toward the camera well after its facet has turned away.
    const turnedAway = smoothstep(0.25 * range, 0.5 * range, -this.overPlane(row, FACET, view.position));
    return Math.max(UNSEEN_PRIORITY, inFrustum * mix(1, BACK_FACING_PRIORITY, turnedAway));
  }

  /** False only if no part of the node can be in the picture. */
  mayBeSeen(node: number, view: View): boolean {
    const { rows } = this;
    const { position, sides } = view;
    const row = ROW * node;
    for (let i = 0; i < 4; i++) {
      const side = sides[i];
      const outward = side[0] * rows[row + AXIS] + side[1] * rows[row + AXIS + 1] + side[2] * rows[row + AXIS + 2];
      const innermost = outward * rows[row + (outward > 0 ? BOTTOM : TOP)];
      const camera = side[0] * position[0] + side[1] * position[1] + side[2] * position[2];
      if (innermost - camera > rows[row + GIRTH]) return false;
    }
    return !this.isBelowHorizon(row, position);
  }

  /** Whether the node is in or near the frustum, if its ground is no more rugged than usual. */
  isLikelySeen(node: number, view: View): boolean {
    return this.facetOutsideFrustum(ROW * node, view) < USUAL_RELIEF * this.rows[ROW * node + SIZE];
  }

  /**
   * The least distance to a node, if its ground is no more rugged than usual. Ground seen at a slant counts as further,
   * since its tiles are read at a coarser depth.
   */
  likelyNearest(node: number, position: ReadonlyVec3): number {
    const { rows } = this;
    const row = ROW * node;
    const range = this.rangeFrom(row, position) - (1 + USUAL_RELIEF) * rows[row + SIZE] - rows[row + BULGE];
    return range > 0 ? range / Math.sqrt(this.facing(row, this.overPlane(row, FACET, position), range)) : 0;
  }

  /** The distance to the middle of a node. */
  distanceFrom(node: number, position: ReadonlyVec3): number {
    return this.rangeFrom(ROW * node, position);
  }

  /** The sine of the angle at which a node's steeper slopes are seen, from a height above its facet. */
  private facing(row: number, above: number, range: number): number {
    return clamp(Math.abs(above) / range + this.rows[row + RUGGEDNESS], LEAST_FACING, 1);
  }

  /** Planes are kept relative to the node's centre, since a small one's normal is only accurate near it. */
  private setPlane(row: number, plane: number, normal: ReadonlyVec3, through: ReadonlyVec3): void {
    const { rows } = this;
    rows.set(normal, row + plane);
    rows[row + plane + 3] = dot(normal, addScaled(through, [rows[row], rows[row + 1], rows[row + 2]], -1));
  }

  private overPlane(row: number, plane: number, position: ReadonlyVec3): number {
    const { rows } = this;
    const at = row + plane;
    return (
      rows[at] * (position[0] - rows[row]) +
      rows[at + 1] * (position[1] - rows[row + 1]) +
      rows[at + 2] * (position[2] - rows[row + 2]) -
      rows[at + 3]
    );
  }

  private rangeFrom(row: number, position: ReadonlyVec3): number {
    const { rows } = this;
    return Math.sqrt(
      (position[0] - rows[row]) ** 2 + (position[1] - rows[row + 1]) ** 2 + (position[2] - rows[row + 2]) ** 2,
    );
  }

  private facetOutsideFrustum(row: number, { position, sides }: View): number {
    const { rows } = this;
    const x = rows[row] - position[0];
    const y = rows[row + 1] - position[1];
    const z = rows[row + 2] - position[2];
    let outside = -Infinity;
    for (let i = 0; i < 4; i++) outside = Math.max(outside, sides[i][0] * x + sides[i][1] * y + sides[i][2] * z);
    return outside - rows[row + SIZE] - rows[row + BULGE];
  }

  /** Two points see each other over a sphere only if they are no further apart than their two horizons. */
  private isBelowHorizon(row: number, position: ReadonlyVec3): boolean {
    const floor = this.occluderRadius ** 2;
    const ownHorizon = position[0] ** 2 + position[1] ** 2 + position[2] ** 2 - floor;
    if (ownHorizon <= 0) return false;
    const { rows } = this;
    // Of the points along one direction, the highest is the last to go behind the sphere.
    const top = rows[row + TOP];
    const x = position[0] - top * rows[row + AXIS];
    const y = position[1] - top * rows[row + AXIS + 1];
    const z = position[2] - top * rows[row + AXIS + 2];
    return (
      Math.sqrt(x * x + y * y + z * z) - rows[row + GIRTH] >
      Math.sqrt(ownHorizon) + Math.sqrt(Math.max(0, top * top - floor))
    );
  }
}
