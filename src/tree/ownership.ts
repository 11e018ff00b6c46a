import { IndexSet } from '../math/index-set.js';
import { mix } from '../math/scalar.js';
import { EDGE_MIDDLE, Fan } from './fan.js';
import { CHILD_CORNERS, COARSER, next, RIM, type TriangleTree } from './triangle-tree.js';

/** Where a leaf gets the vertices of one edge from. */
export const EdgeSource = {
  own: 0,
  neighbor: 1,
  /** The half of a coarser leaf's edge where that edge starts, by the coarser leaf's own direction. */
  coarserFirstHalf: 2,
  coarserSecondHalf: 3,
} as const;

/**
 * Gives every border vertex one owner, whose position all who share the vertex use: the leaf with the least detail,
 * counting a morph as a fraction of a level. The least of several values that move smoothly also moves smoothly, so a
 * change of owner moves no vertex.
 */
export class Ownership {
  /** The leaves whose borders or morph have changed, as of the last `collect`. The reader clears it. */
  readonly stale: IndexSet;
  private readonly touched: IndexSet;
  private readonly fan: Fan;
  private readonly cornerOwners: Uint32Array;
  /** For each corner, the call of `collect` that last found its owner, so that no call walks a fan twice. */
  private readonly roundOwned: Uint32Array;
  private round = 0;

  constructor(
    private readonly tree: TriangleTree,
    private readonly morph: Float32Array,
  ) {
    this.stale = new IndexSet(tree.capacity);
    this.touched = new IndexSet(tree.capacity);
    this.fan = new Fan(tree);
    this.cornerOwners = new Uint32Array(3 * tree.capacity);
    this.roundOwned = new Uint32Array(3 * tree.capacity);
  }

  /** Notes that a node is new, has become a leaf, or has morphed. */
  touch(node: number): void {
    this.touched.add(node);
  }

  /** Adds to `stale` every leaf that shares a vertex with a touched one, and finds their corners' owners. */
  collect(): IndexSet {
    const { leaves, neighbors, neighborEdges, firstChild } = this.tree;
    const { touched, stale } = this;
    this.round++;
    for (let i = 0; i < touched.size; i++) {
      const node = touched.members[i];
      if (!leaves.has(node)) continue;
      for (let corner = 0; corner < 3; corner++) {
        this.markFan(node, corner);
        // Finer leaves also meet in the middle of an edge.
        const neighbor = neighbors[3 * node + corner];
        const otherEdge = neighborEdges[3 * node + corner];
        if (neighbor >= 0 && !leaves.has(neighbor)) this.markFan(firstChild[neighbor] + otherEdge, next(otherEdge));
      }
    }
    touched.clear();
    for (let i = stale.size - 1; i >= 0; i--) if (!leaves.has(stale.members[i])) stale.delete(stale.members[i]);
    return stale;
  }

  /** The owner of a leaf's corner, as `8 * owner + place`, with the place as in `Fan`. */
  cornerOwner(leaf: number, corner: number): number {
    return this.cornerOwners[3 * leaf + corner];
  }

  /**
   * A depth that all leaves round a corner have reached. Interpolated over each leaf, these make a field with no step
   * at any border, and none in time at any split or merge, because they are deferred and morphed as vertices are.
   */
  cornerDepth(leaf: number, corner: number): number {
    const { tree } = this;
    const owner = this.cornerOwner(leaf, corner) >> 3;
    const place = this.cornerOwner(leaf, corner) & 7;
    if (place >= EDGE_MIDDLE) {
      return (this.cornerDepth(owner, place - EDGE_MIDDLE) + this.cornerDepth(owner, next(place - EDGE_MIDDLE))) / 2;
    }
    const morph = this.morph[owner];
    const reached = tree.depth[owner] - 1 + morph;
    if (morph === 1 || tree.childIndex(owner) === place) return reached;
    const { 0: a, 1: b } = CHILD_CORNERS[tree.childIndex(owner)][place];
    const eldest = owner - tree.childIndex(owner);
    return mix((this.cornerDepth(eldest + a, a) + this.cornerDepth(eldest + b, b)) / 2, reached, morph);
  }

  /** The owner of the vertices between two corners, as `16 * owner + 4 * its edge + EdgeSource`. */
  edgeOwner(leaf: number, edge: number): number {
    const { tree } = this;
    const neighbor = tree.neighbors[3 * leaf + edge];
    const otherEdge = tree.neighborEdges[3 * leaf + edge];
    if (neighbor === COARSER) {
      const half = tree.childIndex(leaf) === edge ? EdgeSource.coarserSecondHalf : EdgeSource.coarserFirstHalf;
      return 16 * tree.coarserNeighbor(leaf, edge) + 4 * otherEdge + half;
    }
    if (neighbor !== RIM && tree.isLeaf(neighbor) && this.outranks(neighbor, leaf)) {
      return 16 * neighbor + 4 * otherEdge + EdgeSource.neighbor;
    }
    return 16 * leaf + 4 * edge + EdgeSource.own;
  }

  private markFan(leaf: number, corner: number): void {
    if (this.roundOwned[3 * leaf + corner] === this.round) return;
    const { leaves, places, size } = this.fan.around(leaf, corner);
    let best = 0;
    for (let i = 1; i < size; i++) if (this.outranks(leaves[i], leaves[best])) best = i;
    for (let i = 0; i < size; i++) {
      this.stale.add(leaves[i]);
      if (places[i] >= EDGE_MIDDLE) continue;
      this.cornerOwners[3 * leaves[i] + places[i]] = 8 * leaves[best] + places[best];
      this.roundOwned[3 * leaves[i] + places[i]] = this.round;
    }
  }

  private outranks(a: number, b: number): boolean {
    const { depth } = this.tree;
    return (depth[a] - depth[b] || this.morph[a] - this.morph[b] || a - b) < 0;
  }
}
