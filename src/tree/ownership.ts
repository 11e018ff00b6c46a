import { IndexSet } from '../math/index-set.js';
import { Fan } from './fan.js';
import { COARSER, RIM, type TriangleTree } from './triangle-tree.js';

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

  constructor(
    private readonly tree: TriangleTree,
    private readonly morph: Float32Array,
  ) {
    this.stale = new IndexSet(tree.capacity);
    this.touched = new IndexSet(tree.capacity);
    this.fan = new Fan(tree);
  }

  /** Notes that a node is new, has become a leaf, or has morphed. */
  touch(node: number): void {
    this.touched.add(node);
  }

  /** Adds to `stale` every leaf that shares a vertex with a touched one. */
  collect(): IndexSet {
    const { leaves } = this.tree;
    for (const node of this.touched.list()) {
      if (!leaves.has(node)) continue;
      for (let corner = 0; corner < 3; corner++) {
        const fan = this.fan.around(node, corner);
        for (let i = 0; i < fan.size; i++) this.stale.add(fan.leaves[i]);
      }
    }
    this.touched.clear();
    for (let i = this.stale.size - 1; i >= 0; i--) {
      if (!leaves.has(this.stale.members[i])) this.stale.delete(this.stale.members[i]);
    }
    return this.stale;
  }

  /** The owner of a leaf's corner, as `8 * owner + place`, with the place as in `Fan`. */
  cornerOwner(leaf: number, corner: number): number {
    const { leaves, places, size } = this.fan.around(leaf, corner);
    let best = 0;
    for (let i = 1; i < size; i++) if (this.outranks(leaves[i], leaves[best])) best = i;
    return 8 * leaves[best] + places[best];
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

  private outranks(a: number, b: number): boolean {
    const { depth } = this.tree;
    return (depth[a] - depth[b] || this.morph[a] - this.morph[b] || a - b) < 0;
  }
}
