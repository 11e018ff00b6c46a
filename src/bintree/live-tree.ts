import FlatQueue from 'flatqueue';
import type { View } from '../math/camera.js';
import { distance } from '../math/vec3.js';
import { BASE, Bintree, NONE } from './bintree.js';
import type { Criteria, Extent, Focus } from './criteria.js';
import type { Rectangle } from './field.js';

export interface LiveSettings {
  maxLeaves: number;
  maxDepth: number;
  /** How long a split or merge takes to slide into place. */
  morphSeconds: number;
}

/** A diamond merges at this share of the priority at which it splits, so that nothing flickers. */
const MERGE_SHARE = 0.5;
/** A leaf this far behind cuts short the morphs that it waits for. */
const URGENT = 8;
const SPLITS_PER_STEP = 256;

/**
 * A binary triangle tree that follows a camera, with a queue of splits and one of merges. A diamond's children slide
 * out of its surface and back, and split only at rest, so that what slides lies inside the diamond and opens no crack.
 */
export class LiveTree {
  tree: Bintree;
  /** Whether the last step found nothing to do. */
  settled = false;
  /** For a split node, from 0, where its children lie in its own surface, to 1. */
  private readonly morphs: Float32Array;
  /** The last step in which a split node was needed for a split that is still to come. */
  private readonly neededAt: Uint32Array;
  /** Kept until a node goes or its ground changes. Null is beyond the field. */
  private extents: (Extent | null | undefined)[];
  private readonly queue = new FlatQueue<number>();
  private steps = 0;

  constructor(
    readonly criteria: Criteria,
    readonly settings: LiveSettings,
  ) {
    this.tree = new Bintree(criteria.errors.tiling, settings.maxLeaves);
    this.morphs = new Float32Array(this.tree.capacity);
    this.neededAt = new Uint32Array(this.tree.capacity);
    this.extents = Array.from({ length: this.tree.capacity });
  }

  /** How far a leaf has slid from its parent's surface to its own. */
  morphOf(leaf: number): number {
    const parent = this.tree.parent(leaf);
    return parent === NONE ? 1 : this.morphs[parent];
  }

  /** Builds the tree for a focus at once. The result does not depend on what came before. */
  settle(focus: Focus): void {
    this.tree = new Bintree(this.tree.tiling, this.settings.maxLeaves);
    this.extents.fill(undefined);
    this.splitByPriority(focus, true);
    this.morphs.fill(1);
    this.settled = true;
  }

  /** Does one frame's splits, merges and morphs. */
  step(focus: Focus, seconds: number): void {
    this.steps++;
    this.settled = true;
    const unmet = this.splitByPriority(focus, false);
    this.mergeBelow(MERGE_SHARE * Math.max(1, unmet), focus, seconds / this.settings.morphSeconds);
  }

  /** Notes that samples have changed. The error tree must know already. */
  touch({ left, top, right, bottom }: Rectangle): void {
    const { cell } = this.criteria;
    const isNear = ({ center: [x, , z], radius }: Extent): boolean =>
      Math.max(left * cell[0] - x, x - right * cell[0], top * cell[1] - z, z - bottom * cell[1]) <=
      radius + 4 * Math.max(...cell);
    this.extents = this.extents.map((extent) => (extent && isNear(extent) ? undefined : extent));
    this.settled = false;
  }

  /** The leaves that may be in view, nearest first so that the depth test saves shading. */
  leavesIn(view: View): number[] {
    const seen: [leaf: number, meters: number][] = [];
    for (const leaf of this.tree.leaves.list()) {
      const extent = this.extentOf(leaf);
      if (extent && this.criteria.mayBeSeen(extent, view)) seen.push([leaf, distance(extent.center, view.position)]);
    }
    return seen.toSorted((a, b) => a[1] - b[1]).map(([leaf]) => leaf);
  }

  private extentOf(node: number): Extent | null {
    if (this.extents[node] === undefined) this.extents[node] = this.criteria.extentOf(this.tree, node) ?? null;
    return this.extents[node];
  }

  private priority(node: number, focus: Focus): number {
    const extent = this.extentOf(node);
    return extent && this.tree.depths[node] < this.settings.maxDepth ? this.criteria.priority(extent, focus) : 0;
  }

  /** The node and, unless it is on the rim, the node across its base. */
  private halves(node: number): number[] {
    const partner = this.tree.neighbour(node, BASE);
    return partner === NONE ? [node] : [node, partner];
  }

  private setMorph(node: number, morph: number): void {
    for (const half of this.halves(node)) this.morphs[half] = morph;
  }

  /** Returns the priority of the first leaf for which there was no room, or 0. */
  private splitByPriority(focus: Focus, atOnce: boolean): number {
    const { tree, queue } = this;
    const offer = (leaf: number): void => {
      const priority = this.priority(leaf, focus);
      if (priority > 1) queue.push(leaf, -priority);
    };
    queue.clear();
    tree.leaves.list().forEach(offer);
    for (let splits = 0; queue.length > 0;) {
      const priority = -queue.peekValue()!;
      const leaf = queue.pop()!;
      if (!tree.isLeaf(leaf)) continue;
      const chain = tree.splitChain(leaf);
      const [first] = chain;
      const parents = [...chain, ...this.halves(first)].map((node) => tree.parent(node)).filter((p) => p !== NONE);
      for (const parent of parents) for (const half of this.halves(parent)) this.neededAt[half] = this.steps;
      const isSliding = parents.some((parent) => this.morphs[parent] < 1);
      if (!atOnce && (splits >= SPLITS_PER_STEP || (isSliding && priority < URGENT))) {
        this.settled = false;
        continue;
      }
      if (!tree.split(first)) return priority;
      splits++;
      this.settled = false;
      for (const parent of parents) this.setMorph(parent, 1);
      this.setMorph(first, 0);
      for (const half of this.halves(first)) {
        this.neededAt[half] = this.steps;
        for (const child of [tree.child(half, 0), tree.child(half, 1)]) {
          this.extents[child] = undefined;
          offer(child);
        }
      }
      if (first !== leaf) queue.push(leaf, -priority);
    }
    return 0;
  }

  /** Slides every diamond of leaves: back if its priority is under `limit`, and else out. The least needed go first. */
  private mergeBelow(limit: number, focus: Focus, slide: number): void {
    const { tree, queue } = this;
    queue.clear();
    for (const leaf of tree.leaves.list()) {
      const node = tree.parent(leaf);
      if (node === NONE || leaf !== tree.child(node, 0) || node < tree.neighbour(node, BASE) || !tree.canMerge(node))
        continue;
      const isNeeded = this.neededAt[node] === this.steps;
      const priority = isNeeded ? Infinity : Math.max(...this.halves(node).map((half) => this.priority(half, focus)));
      if (priority < limit) {
        queue.push(node, priority);
      } else if (this.morphs[node] < 1) {
        this.setMorph(node, Math.min(1, this.morphs[node] + slide));
        this.settled = false;
      }
    }
    for (let merges = 0; queue.length > 0;) {
      const node = queue.pop()!;
      this.settled = false;
      this.setMorph(node, Math.max(0, this.morphs[node] - slide));
      if (this.morphs[node] === 0 && merges++ < SPLITS_PER_STEP) tree.merge(node);
    }
  }
}
