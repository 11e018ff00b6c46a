import FlatQueue from 'flatqueue';
import { IndexSet } from '../math/index-set.js';
import { clamp } from '../math/scalar.js';
import type { BaseMesh } from './base-mesh.js';
import type { NodeStore } from './node-store.js';
import { NONE, TriangleTree, type TreeListener } from './triangle-tree.js';

export interface RefinerLimits {
  /** Nodes of all depths, leaves or not. */
  capacity: number;
  minDepth: number;
  maxDepth: number;
  /** Splits in one step. */
  splitsPerStep: number;
  /** The longest that a morph takes. */
  morphSeconds: number;
}

export interface RefinerClient extends TreeListener {
  /** A node's projected error over the error allowed: above 1 it should split. */
  priority(node: number): number;
  /** Called when the morph of this node's children has moved. */
  afterMorph(node: number): void;
}

/** A node merges at twice the distance at which it split, and gives way only to one that matters twice as much. */
const HYSTERESIS = 2;
/** Detail that lags behind the camera morphs faster, but by no more than this much in a step, or it would pop. */
const MAX_HURRIED_MORPH = 0.5;
/** Splits come due in bursts. Below this priority they get only a share of a step's budget, which evens out the frames. */
const URGENT = 1.5;
const LEAST_BUDGET_SHARE = 0.25;
const STEPS_PER_SORT = 8;

/**
 * Splits and merges a tree in order of priority, within its budgets, and runs the morphs.
 *
 * A leaf in mid-morph never has a finer neighbour across an edge, so whoever borrows from a coarser leaf's edge finds
 * it at rest.
 */
export class Refiner {
  readonly tree: TriangleTree;
  /** For each node: 0 while it is drawn on its parent's surface, 1 on its own. */
  readonly morph: Float32Array;
  /** The parents of the leaves in mid-morph. */
  private readonly growing: IndexSet;
  private readonly shrinking: IndexSet;
  /** For a twig: the highest priority of a waiting split that needs its children. */
  private readonly needed: Float64Array;
  private readonly toSplit = new FlatQueue<number>();
  private readonly toMerge = new FlatQueue<number>();
  private readonly unitSize: number;
  private instant = false;
  private changed = false;
  private steps = 0;

  constructor(
    base: BaseMesh,
    private readonly limits: RefinerLimits,
    private readonly client: RefinerClient,
    store?: NodeStore,
  ) {
    this.tree = new TriangleTree(
      base,
      limits.capacity,
      {
        afterSplit: (node) => this.afterSplit(node),
        beforeMerge: (node) => this.beforeMerge(node),
      },
      store,
    );
    this.morph = new Float32Array(limits.capacity).fill(1);
    this.growing = new IndexSet(limits.capacity);
    this.shrinking = new IndexSet(limits.capacity);
    this.needed = new Float64Array(limits.capacity);
    this.unitSize = base.paired ? 2 : 1;
  }

  /** One frame's work. Returns false once the tree is at rest, where it stays until priorities change. */
  step(seconds: number): boolean {
    if (++this.steps % STEPS_PER_SORT === 0) for (const set of [this.tree.leaves, this.tree.twigs]) set.sort();
    return this.run(seconds, this.limits.splitsPerStep);
  }

  /** Brings the tree to rest at once, with no morphs and no limit on the work. */
  settle(): void {
    this.instant = true;
    while (this.run(Infinity, Infinity));
    this.instant = false;
  }

  private run(seconds: number, splitBudget: number): boolean {
    this.changed = false;
    this.advanceMorphs(seconds / this.limits.morphSeconds);
    this.queueSplits();
    this.queueMerges();
    this.mergeBelow(1 / HYSTERESIS, Infinity);
    // Back within the tree's limit, if that has fallen.
    this.mergeBelow(Infinity, 0);
    this.splitInOrder(splitBudget);
    return this.changed || this.growing.size + this.shrinking.size > 0;
  }

  /** A pair acts as one, with the greater of its priorities. */
  private priority(node: number): number {
    const depth = this.tree.depth[node];
    if (depth >= this.limits.maxDepth) return 0;
    // Finite and falling with depth, so that a pool too small for the least depth still fills evenly.
    if (depth < this.limits.minDepth) return 2 ** (1000 - depth);
    const partner = this.tree.partner(node);
    const own = this.client.priority(node);
    return partner === NONE ? own : Math.max(own, this.client.priority(partner));
  }

  /** Whether this node stands for its pair in the queues. */
  private leads(node: number): boolean {
    return node > this.tree.partner(node);
  }

  private advanceMorphs(share: number): void {
    if (share === 0) return;
    const { growing, shrinking, morph, tree } = this;
    for (let i = growing.size - 1; i >= 0; i--) {
      const node = growing.members[i];
      const hurried = Math.min(share * Math.max(1, this.priority(node) ** 2), MAX_HURRIED_MORPH);
      const value = Math.min(1, morph[tree.firstChild[node]] + Math.max(share, hurried));
      this.setMorph(node, value);
      if (morph[tree.firstChild[node]] === 1) growing.delete(node);
    }
    // A merge waits one step at 0, so that the frame in which it happens moves nothing.
    for (let i = shrinking.size - 1; i >= 0; i = Math.min(i, shrinking.size) - 1) {
      const node = shrinking.members[i];
      if (this.instant || morph[tree.firstChild[node]] === 0) tree.merge(node);
    }
    for (let i = 0; i < shrinking.size; i++) {
      const node = shrinking.members[i];
      this.setMorph(node, Math.max(0, morph[tree.firstChild[node]] - share));
    }
  }

  /** Sets the morph of a node's children. */
  setMorph(parent: number, value: number): void {
    const first = this.tree.firstChild[parent];
    this.morph.fill(value, first, first + 4);
    this.client.afterMorph(parent);
    this.changed = true;
  }

  private queueSplits(): void {
    const { leaves, twigs } = this.tree;
    for (let i = 0; i < twigs.size; i++) this.needed[twigs.members[i]] = 0;
    this.toSplit.clear();
    for (let i = 0; i < leaves.size; i++) this.considerSplit(leaves.members[i]);
  }

  private considerSplit(leaf: number): void {
    if (!this.leads(leaf)) return;
    const priority = this.priority(leaf);
    if (priority <= 1) return;
    this.toSplit.push(leaf, -priority);
    // A forced split is not wanted for its own sake, and would be undone before the one that waits for it is made.
    for (let node = leaf; node !== NONE; node = this.tree.blocker(node)) {
      this.protectSurroundings(node, priority);
      if (this.unitSize === 2) this.protectSurroundings(this.tree.partner(node), priority);
    }
  }

  private protectSurroundings(leaf: number, priority: number): void {
    const { parent, neighbors } = this.tree;
    if (parent[leaf] === NONE) return;
    // Every leaf has a sibling for a neighbour, so this covers its own parent.
    for (let slot = 3 * leaf; slot < 3 * leaf + 3; slot++) {
      if (neighbors[slot] < 0) continue;
      const twig = parent[neighbors[slot]];
      this.needed[twig] = Math.max(this.needed[twig], priority);
    }
  }

  private queueMerges(): void {
    const { tree } = this;
    this.toMerge.clear();
    for (let i = 0; i < tree.twigs.size; i++) {
      const twig = tree.twigs.members[i];
      if (!this.leads(twig) || this.morph[tree.firstChild[twig]] < 1 || !tree.canMerge(twig)) continue;
      const partner = tree.partner(twig);
      const needed = Math.max(this.needed[twig], partner === NONE ? 0 : this.needed[partner]);
      this.toMerge.push(twig, Math.max(needed, this.priority(twig)));
    }
  }

  /** Starts merges of a priority below `limit`, the lowest first, until there will be room for `room` splits. */
  private mergeBelow(limit: number, room: number): void {
    const { tree, toMerge, shrinking } = this;
    while (toMerge.length > 0 && toMerge.peekValue()! < limit && tree.freeSplits + shrinking.size < room) {
      const twig = toMerge.pop()!;
      if (shrinking.has(twig) || !tree.canMerge(twig)) continue;
      if (this.instant) {
        tree.merge(twig);
        continue;
      }
      shrinking.add(twig);
      if (this.unitSize === 2) shrinking.add(tree.partner(twig));
    }
  }

  private splitInOrder(budget: number): void {
    const { tree, toSplit } = this;
    // Room that more urgent splits are waiting for.
    let reserved = 0;
    for (let spent = 0; toSplit.length > 0;) {
      const priority = -toSplit.peekValue()!;
      if (spent >= budget * clamp((priority - 1) / (URGENT - 1), LEAST_BUDGET_SHARE, 1)) return;
      const leaf = toSplit.pop()!;
      if (!tree.leaves.has(leaf)) continue;
      let node = leaf;
      while (tree.blocker(node) !== NONE) node = tree.blocker(node);
      const room = reserved + this.unitSize;
      if (tree.freeSplits < room) {
        this.mergeBelow(priority / HYSTERESIS, room);
        if (tree.freeSplits + this.shrinking.size < room) return;
        reserved = room;
      } else if (this.isAtRest(node) && (this.unitSize === 1 || this.isAtRest(tree.partner(node)))) {
        tree.split(node);
        spent += this.unitSize;
        if (this.instant) this.continueFrom(node, leaf, priority);
      } else {
        reserved = room;
      }
    }
  }

  /** With no morph to wait for, the new children and the leaf that forced the split are candidates at once. */
  private continueFrom(node: number, leaf: number, priority: number): void {
    const { tree } = this;
    if (node !== leaf) this.toSplit.push(leaf, -priority);
    for (const parent of this.unitSize === 2 ? [node, tree.partner(node)] : [node]) {
      for (let child = 0; child < 4; child++) this.considerSplit(tree.firstChild[parent] + child);
    }
    // What was mergeable a moment ago may now be needed; the next round will know.
    this.toMerge.clear();
  }

  /** Whether a leaf and the leaves beside it are free of morphs, begun or about to begin. */
  private isAtRest(leaf: number): boolean {
    const { parent, neighbors } = this.tree;
    if (parent[leaf] === NONE) return true;
    for (let slot = 3 * leaf; slot < 3 * leaf + 3; slot++) {
      if (neighbors[slot] < 0) continue;
      const twig = parent[neighbors[slot]];
      if (this.growing.has(twig) || this.shrinking.has(twig)) return false;
    }
    return true;
  }

  private afterSplit(node: number): void {
    const first = this.tree.firstChild[node];
    this.morph.fill(this.instant ? 1 : 0, first, first + 4);
    if (!this.instant) this.growing.add(node);
    this.changed = true;
    this.client.afterSplit(node);
  }

  private beforeMerge(node: number): void {
    this.shrinking.delete(node);
    this.growing.delete(node);
    this.changed = true;
    this.client.beforeMerge(node);
  }
}
