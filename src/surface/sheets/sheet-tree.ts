import type { View } from '../../math/camera.js';
import { add, distance, dot, scale, subtract, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { BaseMesh } from '../../tree/base-mesh.js';
import { Ownership } from '../../tree/ownership.js';
import { Refiner } from '../../tree/refiner.js';
import { CHILD_CORNERS, next, type TriangleTree } from '../../tree/triangle-tree.js';

/** A ball that holds all of a node. */
export interface Ball {
  center: Vec3;
  radius: number;
}

/** An open surface. A place on it is three numbers that vary linearly over each of the base's faces. */
export interface Sheet {
  base: BaseMesh;
  /** The places of each face's corners. A vertex on a seam has a different one on each side. */
  places: readonly (readonly Vec3[])[];
  /** Edges along the side of a patch: an even number. */
  patchSize: number;
  /** Nodes of all depths. */
  capacity: number;
  minDepth: number;
  maxDepth: number;
  /** How much larger than the ball round a node's corners and midpoints the ball round all of it may be. */
  slack: number;
  pointAt(place: ReadonlyVec3): Vec3;
  /** How many pixels across the detail that a node lacks is. */
  errorOf(ball: Ball, view: View): number;
}

const SPLITS_PER_STEP = 24;
const MORPH_SECONDS = 0.4;
/** Nodes out of view keep this share of their priority, so that turning round shows no bare facets. */
const UNSEEN_SHARE = 0.2;

const halfway = (a: ReadonlyVec3, b: ReadonlyVec3): Vec3 => scale(add(a, b), 0.5);

/** Refines an open surface for a camera, which is given in the surface's own frame and unit. */
export class SheetTree {
  readonly tree: TriangleTree;
  readonly morph: Float32Array;
  readonly ownership: Ownership;
  /** For each node, the places of its corners. */
  readonly corners: (readonly Vec3[])[] = [];
  readonly balls: Ball[] = [];
  /** The leaves that may be in view. */
  visible: number[] = [];
  /** Changes whenever the mesh or `visible` does. */
  revision = 0;
  settled = false;
  view?: View;
  private pixelError = 1;
  private readonly refiner: Refiner;

  constructor(readonly sheet: Sheet) {
    const { base, capacity, minDepth, maxDepth } = sheet;
    this.refiner = new Refiner(
      base,
      { capacity, minDepth, maxDepth, splitsPerStep: SPLITS_PER_STEP, morphSeconds: MORPH_SECONDS },
      {
        priority: (node) => this.priority(node),
        afterSplit: (node) => this.afterSplit(node),
        beforeMerge: (node) => this.touch(node),
        afterMorph: (node) => CHILD_CORNERS.forEach((_, i) => this.touch(this.tree.firstChild[node] + i)),
      },
    );
    ({ tree: this.tree, morph: this.morph } = this.refiner);
    this.ownership = new Ownership(this.tree, this.morph);
    sheet.places.forEach((corners, root) => this.describe(root, corners));
  }

  update(view: View, deltaSeconds: number, teleport: boolean, pixelError: number): void {
    if (this.settled && pixelError === this.pixelError && this.view?.equals(view)) return;
    [this.view, this.pixelError] = [view, pixelError];
    if (teleport) this.refiner.settle();
    this.settled = teleport || !this.refiner.step(deltaSeconds);
    const visible = [...this.tree.leaves.list()].filter((leaf) => this.mayBeSeen(leaf));
    if (visible.length !== this.visible.length || visible.some((leaf, i) => leaf !== this.visible[i])) this.revision++;
    this.visible = visible;
  }

  /** The place of a node's middle, which is at the centre of its ball. */
  middleOf(node: number): Vec3 {
    return scale(this.corners[node].reduce(add), 1 / 3);
  }

  private mayBeSeen(node: number): boolean {
    const { center, radius } = this.balls[node];
    const offset = subtract(center, this.view!.position);
    return this.view!.sides.every((side) => dot(side, offset) < radius);
  }

  private priority(node: number): number {
    const share = this.mayBeSeen(node) ? 1 : UNSEEN_SHARE;
    return (share * this.sheet.errorOf(this.balls[node], this.view!)) / this.pixelError;
  }

  private afterSplit(node: number): void {
    const outer = this.corners[node];
    CHILD_CORNERS.forEach((child, i) =>
      this.describe(
        this.tree.firstChild[node] + i,
        child.map(([a, b]) => halfway(outer[a], outer[b])),
      ),
    );
  }

  private describe(node: number, corners: readonly Vec3[]): void {
    const { sheet } = this;
    this.corners[node] = corners;
    const center = sheet.pointAt(this.middleOf(node));
    const border = corners.flatMap((corner, i) => [corner, halfway(corner, corners[next(i)])]);
    const reach = Math.max(...border.map((place) => distance(sheet.pointAt(place), center)));
    this.balls[node] = { center, radius: sheet.slack * reach };
    this.touch(node);
  }

  private touch(node: number): void {
    this.ownership.touch(node);
    this.revision++;
  }
}
