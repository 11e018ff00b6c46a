import { IndexSet } from '../math/index-set.js';
import type { BaseMesh } from './base-mesh.js';
import { NodeStore } from './node-store.js';

/** No parent, or no children. */
export const NONE = -1;
/** No neighbour of the same depth, because the leaf across the edge is one level coarser. */
export const COARSER = -2;
/** No neighbour, because the mesh ends here. */
export const RIM = -3;
export const MIDDLE_CHILD = 3;

export const next = (i: number): number => (i === 2 ? 0 : i + 1);
export const previous = (i: number): number => (i === 0 ? 2 : i - 1);

/** For each child, the two corners of its parent that each of its own corners lies halfway between. */
// prettier-ignore
export const CHILD_CORNERS: readonly (readonly (readonly [number, number])[])[] = [
  [[0, 0], [0, 1], [2, 0]],
  [[0, 1], [1, 1], [1, 2]],
  [[2, 0], [1, 2], [2, 2]],
  [[1, 2], [2, 0], [0, 1]],
];

export interface TreeListener {
  afterSplit(node: number): void;
  /** Called while the children still exist. */
  beforeMerge(node: number): void;
}

/**
 * Which triangles exist and which touch; no geometry. Leaves across an edge differ by at most one level.
 *
 * Edge `i` joins corners `i` and `next(i)`, counter-clockwise. Child `i` keeps corner `i`, so edge `i` is shared by
 * children `i` and `next(i)`. Every child's edge `i` is parallel to its parent's, the middle child's too.
 *
 * A node is an index into the arrays. Roots are consecutive, and so are siblings.
 */
export class TriangleTree {
  readonly rootCount: number;
  readonly roots: readonly number[];
  /** The most nodes that may be split at once. A tree that has more must merge before it splits again. */
  splitLimit = Infinity;
  readonly parent: Int32Array;
  readonly firstChild: Int32Array;
  readonly depth: Uint8Array;
  /** At `3 * node + edge`: the node of the same depth across that edge, `COARSER` or `RIM`. */
  readonly neighbors: Int32Array;
  /** At `3 * node + edge`: the number that the other side has for that edge. */
  readonly neighborEdges: Uint8Array;
  readonly leaves: IndexSet;
  /** The nodes whose four children are leaves: the candidates for merging. */
  readonly twigs: IndexSet;

  /** `capacity` counts all nodes, leaves or not. A `store` that is shared must have the same, and a free berth. */
  constructor(
    readonly base: BaseMesh,
    readonly capacity: number,
    private readonly listener?: TreeListener,
    private readonly store = new NodeStore(capacity, base.faces.length),
  ) {
    this.rootCount = base.faces.length;
    const berth = store.freeBerths.pop()!;
    this.roots = base.faces.map((_, face) => berth + face);
    this.parent = new Int32Array(capacity).fill(NONE);
    this.firstChild = new Int32Array(capacity).fill(NONE);
    this.depth = new Uint8Array(capacity);
    this.neighbors = new Int32Array(3 * capacity).fill(RIM);
    this.neighborEdges = new Uint8Array(3 * capacity);
    this.leaves = new IndexSet(capacity);
    this.twigs = new IndexSet(capacity);
    this.linkRoots();
  }

  /** How many more nodes can be split before the pool is full. Negative beyond `splitLimit`. */
  get freeSplits(): number {
    return Math.min(this.store.freeBlocks.length, this.splitLimit - this.splitCount);
  }

  get splitCount(): number {
    return (this.leaves.size - this.rootCount) / 3;
  }

  get nodeCount(): number {
    return this.rootCount + 4 * this.splitCount;
  }

  isLeaf(node: number): boolean {
    return this.firstChild[node] === NONE;
  }

  /** Which child of its parent a node is. */
  childIndex(node: number): number {
    return (node - this.store.firstBlock) & 3;
  }

  /** The node that splits and merges with this one, or `NONE`. */
  partner(node: number): number {
    return this.base.paired ? this.neighbors[3 * node] : NONE;
  }

  /** The coarser leaf across an edge whose neighbour is `COARSER`. */
  coarserNeighbor(node: number, edge: number): number {
    return this.neighbors[3 * this.parent[node] + edge];
  }

  /** A coarser leaf that must split before this leaf can, or `NONE`. */
  blocker(node: number): number {
    const own = this.anyCoarserNeighbor(node);
    const partner = this.partner(node);
    return own === NONE && partner !== NONE ? this.anyCoarserNeighbor(partner) : own;
  }

  /** Splits a leaf, and first whichever coarser leaves must. False if the pool ran out; the tree is then still valid. */
  split(node: number): boolean {
    if (!this.isLeaf(node)) return true;
    for (let blocker = this.blocker(node); blocker !== NONE; blocker = this.blocker(node)) {
      if (!this.split(blocker)) return false;
    }
    const partner = this.partner(node);
    if (this.freeSplits < (partner === NONE ? 1 : 2)) return false;
    this.addChildren(node);
    if (partner !== NONE) this.addChildren(partner);
    return true;
  }

  canMerge(node: number): boolean {
    const partner = this.partner(node);
    return this.canDropChildren(node) && (partner === NONE || this.canDropChildren(partner));
  }

  /** Makes a node a leaf again, if that keeps the tree valid. */
  merge(node: number): boolean {
    if (!this.canMerge(node)) return false;
    const partner = this.partner(node);
    this.dropChildren(node);
    if (partner !== NONE) this.dropChildren(partner);
    return true;
  }

  /** Gives all its nodes back to the store. The tree must not be used again. */
  release(): void {
    const free = (node: number): void => {
      if (this.isLeaf(node)) return;
      for (let child = 0; child < 4; child++) free(this.firstChild[node] + child);
      this.store.freeBlocks.push(this.firstChild[node]);
    };
    this.roots.forEach(free);
    this.store.freeBerths.push(this.roots[0]);
  }

  private anyCoarserNeighbor(node: number): number {
    for (let edge = 0; edge < 3; edge++) {
      if (this.neighbors[3 * node + edge] === COARSER) return this.coarserNeighbor(node, edge);
    }
    return NONE;
  }

  private canDropChildren(node: number): boolean {
    if (!this.twigs.has(node)) return false;
    // Leaf children are not enough: a split nephew would be left two levels below this node.
    for (let slot = 3 * this.firstChild[node], end = slot + 9; slot < end; slot++) {
      const neighbor = this.neighbors[slot];
      if (neighbor >= 0 && !this.isLeaf(neighbor)) return false;
    }
    return true;
  }

  private linkRoots(): void {
    const unmatched = new Map<string, [node: number, edge: number]>();
    this.base.faces.forEach((face, index) => {
      const node = this.roots[index];
      this.leaves.add(node);
      for (let edge = 0; edge < 3; edge++) {
        const other = unmatched.get(`${face[next(edge)]} ${face[edge]}`);
        if (other) this.link(node, edge, ...other);
        else unmatched.set(`${face[edge]} ${face[next(edge)]}`, [node, edge]);
      }
    });
  }

  private link(a: number, edgeOfA: number, b: number, edgeOfB: number): void {
    this.neighbors[3 * a + edgeOfA] = b;
    this.neighborEdges[3 * a + edgeOfA] = edgeOfB;
    this.neighbors[3 * b + edgeOfB] = a;
    this.neighborEdges[3 * b + edgeOfB] = edgeOfA;
  }

  private addChildren(node: number): void {
    const first = this.store.freeBlocks.pop()!;
    this.firstChild[node] = first;
    this.leaves.delete(node);
    this.twigs.add(node);
    if (this.parent[node] !== NONE) this.twigs.delete(this.parent[node]);
    for (let child = first; child < first + 4; child++) {
      this.parent[child] = node;
      this.depth[child] = this.depth[node] + 1;
      this.leaves.add(child);
    }
    for (let edge = 0; edge < 3; edge++) {
      this.link(first + MIDDLE_CHILD, edge, first + previous(edge), edge);
      const neighbor = this.neighbors[3 * node + edge];
      const otherEdge = this.neighborEdges[3 * node + edge];
      const [start, end] = [first + edge, first + next(edge)];
      if (neighbor !== RIM && !this.isLeaf(neighbor)) {
        this.link(start, edge, this.firstChild[neighbor] + next(otherEdge), otherEdge);
        this.link(end, edge, this.firstChild[neighbor] + otherEdge, otherEdge);
      } else {
        this.neighbors[3 * start + edge] = this.neighbors[3 * end + edge] = neighbor === RIM ? RIM : COARSER;
        this.neighborEdges[3 * start + edge] = this.neighborEdges[3 * end + edge] = otherEdge;
      }
    }
    this.listener?.afterSplit(node);
  }

  private dropChildren(node: number): void {
    this.listener?.beforeMerge(node);
    const first = this.firstChild[node];
    for (let slot = 3 * first; slot < 3 * first + 9; slot++) {
      const neighbor = this.neighbors[slot];
      if (neighbor >= 0) this.neighbors[3 * neighbor + this.neighborEdges[slot]] = COARSER;
    }
    for (let child = first; child < first + 4; child++) this.leaves.delete(child);
    this.store.freeBlocks.push(first);
    this.firstChild[node] = NONE;
    this.twigs.delete(node);
    this.leaves.add(node);
    const parent = this.parent[node];
    if (parent === NONE) return;
    const eldest = this.firstChild[parent];
    for (let sibling = eldest; sibling < eldest + 4; sibling++) if (!this.isLeaf(sibling)) return;
    this.twigs.add(parent);
  }
}
