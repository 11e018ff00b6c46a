import { IndexSet } from '../math/index-set.js';

/** No node: beyond the edge of the tiles, above a root, or below a leaf. */
export const NONE = -1;

/** A node's edges. The base is the long one, and the others join the apex to the left and right corners. */
export const [BASE, LEFT, RIGHT] = [0, 1, 2] as const;

export type Corner = [x: number, z: number];

/** Square tiles in rows, from (0, 0). */
export interface Tiling {
  columns: number;
  rows: number;
  side: number;
}

/** The apex, left and right corners of a root, as x and z. Roots 2n and 2n + 1 are the halves of tile n. */
export function rootCorners({ columns, side }: Tiling, root: number): [number, number, number, number, number, number] {
  const [x, z] = [((root >> 1) % columns) * side, Math.floor((root >> 1) / columns) * side];
  return root & 1 ? [x, z + side, x + side, z + side, x, z] : [x + side, z, x, z, x + side, z + side];
}

/**
 * Binary triangle trees over a grid of linked tiles, whose leaves never make a T-junction. A node is a right isosceles
 * triangle, and splits from its apex to the middle of its base. Two nodes with one base are a diamond, and split and
 * merge together. It knows nothing of heights.
 */
export class Bintree {
  readonly rootCount: number;
  readonly leaves: IndexSet;
  /** Six numbers a node: x and z of the apex, the left corner and the right one, counter-clockwise from above. */
  readonly points: Float64Array;
  readonly depths: Uint8Array;
  readonly roots: Uint32Array;
  /** A node's place in its root's implicit tree: 1 for the root, and 2n and 2n + 1 for the children of n. */
  readonly places: Float64Array;
  private readonly parents: Int32Array;
  /** The left child. The right one follows it. */
  private readonly firstChildren: Int32Array;
  /** Three a node. Only those of leaves are kept up, and the bases of split nodes. */
  private readonly links: Int32Array;
  private readonly freePairs: number[] = [];

  constructor(
    readonly tiling: Tiling = { columns: 1, rows: 1, side: 1 },
    readonly maxLeaves: number = 4096,
  ) {
    const { columns, rows } = tiling;
    this.rootCount = 2 * columns * rows;
    if (maxLeaves < this.rootCount) throw new RangeError(`${columns}×${rows} tiles need ${this.rootCount} leaves`);
    const capacity = 2 * maxLeaves - this.rootCount;
    this.leaves = new IndexSet(capacity);
    this.points = new Float64Array(6 * capacity);
    this.depths = new Uint8Array(capacity);
    this.roots = new Uint32Array(capacity);
    this.places = new Float64Array(capacity).fill(1);
    this.parents = new Int32Array(capacity).fill(NONE);
    this.firstChildren = new Int32Array(capacity).fill(NONE);
    this.links = new Int32Array(3 * capacity);
    for (let pair = capacity - 2; pair >= this.rootCount; pair -= 2) this.freePairs.push(pair);
    for (let root = 0; root < this.rootCount; root++) {
      const [column, row] = [(root >> 1) % columns, Math.floor((root >> 1) / columns)];
      const step = root & 1 ? 1 : -1;
      const otherHalfAt = (x: number, z: number): number =>
        x < 0 || z < 0 || x >= columns || z >= rows ? NONE : 2 * (z * columns + x) + (~root & 1);
      this.links.set([root ^ 1, otherHalfAt(column, row + step), otherHalfAt(column - step, row)], 3 * root);
      this.points.set(rootCorners(tiling, root), 6 * root);
      this.roots[root] = root;
      this.leaves.add(root);
    }
  }

  /** Node numbers are below this. */
  get capacity(): number {
    return this.depths.length;
  }

  isLeaf(node: number): boolean {
    return this.firstChildren[node] === NONE;
  }

  parent(node: number): number {
    return this.parents[node];
  }

  /** The left child, which has the node's left edge as its base, or with `which` 1 the right one. */
  child(node: number, which: 0 | 1): number {
    return this.isLeaf(node) ? NONE : this.firstChildren[node] + which;
  }

  /** The leaf across an edge of a leaf. Across the base of a split node, the other half of its diamond. */
  neighbour(node: number, edge: number): number {
    return this.links[3 * node + edge];
  }

  corners(node: number): [apex: Corner, left: Corner, right: Corner] {
    const [ax, az, bx, bz, cx, cz] = this.points.subarray(6 * node, 6 * node + 6);
    return [
      [ax, az],
      [bx, bz],
      [cx, cz],
    ];
  }

  /** The leaf that holds a point, or `NONE` beyond the tiles. */
  leafAt(x: number, z: number): number {
    const { columns, rows, side } = this.tiling;
    if (!(x >= 0 && z >= 0 && x <= columns * side && z <= rows * side)) return NONE;
    const [column, row] = [Math.min(Math.floor(x / side), columns - 1), Math.min(Math.floor(z / side), rows - 1)];
    let node = 2 * (row * columns + column) + (z - row * side > x - column * side ? 1 : 0);
    while (!this.isLeaf(node)) {
      const [[ax, az], [bx, bz], [cx, cz]] = this.corners(node);
      node = this.child(node, (x - ax) * (cx - bx) + (z - az) * (cz - bz) > 0 ? 1 : 0);
    }
    return node;
  }

  /** The coarser leaf that has to split before this one can, or `NONE`. */
  blocker(leaf: number): number {
    const across = this.neighbour(leaf, BASE);
    return across !== NONE && this.depths[across] < this.depths[leaf] ? across : NONE;
  }

  /** The leaf and all that its split would force, in the order in which they split: one half of each diamond. */
  splitChain(leaf: number): number[] {
    const chain = [];
    for (let node = leaf; node !== NONE; node = this.blocker(node)) chain.push(node);
    return chain.toReversed();
  }

  /** Splits a leaf's diamond, and first those that it forces. False, with no change, if it is no leaf or there is no room. */
  split(leaf: number): boolean {
    if (!this.leaves.has(leaf)) return false;
    const chain = this.splitChain(leaf);
    const endsAtEdge = this.neighbour(chain[0], BASE) === NONE;
    if (this.freePairs.length < 2 * chain.length - (endsAtEdge ? 1 : 0)) return false;
    for (const node of chain) {
      const partner = this.neighbour(node, BASE);
      this.halve(node);
      if (partner === NONE) continue;
      this.halve(partner);
      this.join(this.child(node, 0), this.child(partner, 1));
      this.join(this.child(partner, 0), this.child(node, 1));
    }
    return true;
  }

  /** Whether a node is split, and all the children of its diamond are leaves. */
  canMerge(node: number): boolean {
    if (!this.hasOnlyLeaves(node)) return false;
    const partner = this.neighbour(node, BASE);
    return partner === NONE || this.hasOnlyLeaves(partner);
  }

  /** Makes leaves of both halves of a split node's diamond. False, with no change, unless `canMerge`. */
  merge(node: number): boolean {
    if (!this.canMerge(node)) return false;
    const partner = this.neighbour(node, BASE);
    this.unite(node);
    if (partner !== NONE) this.unite(partner);
    return true;
  }

  private hasOnlyLeaves(node: number): boolean {
    const first = this.firstChildren[node];
    return first >= 0 && this.isLeaf(first) && this.isLeaf(first + 1);
  }

  /** Links one node's right edge with another's left. */
  private join(onRight: number, onLeft: number): void {
    this.links[3 * onRight + RIGHT] = onLeft;
    this.links[3 * onLeft + LEFT] = onRight;
  }

  /** Gives one node's neighbour across an edge to another node. */
  private handOver(from: number, fromEdge: number, to: number, toEdge: number): void {
    const other = (this.links[3 * to + toEdge] = this.neighbour(from, fromEdge));
    if (other !== NONE) this.links[this.links.indexOf(from, 3 * other)] = to;
  }

  private halve(node: number): void {
    const first = (this.firstChildren[node] = this.freePairs.pop()!);
    const [apex, left, right] = this.corners(node);
    const middle = [(left[0] + right[0]) / 2, (left[1] + right[1]) / 2];
    this.points.set([...middle, ...apex, ...left, ...middle, ...right, ...apex], 6 * first);
    this.links.fill(NONE, 3 * first, 3 * first + 6);
    this.leaves.delete(node);
    for (let which = 0; which < 2; which++) {
      const child = first + which;
      this.parents[child] = node;
      this.roots[child] = this.roots[node];
      this.depths[child] = this.depths[node] + 1;
      this.places[child] = 2 * this.places[node] + which;
      this.handOver(node, LEFT + which, child, BASE);
      this.leaves.add(child);
    }
    this.join(first + 1, first);
  }

  private unite(node: number): void {
    const first = this.firstChildren[node];
    for (let which = 0; which < 2; which++) {
      this.handOver(first + which, BASE, node, LEFT + which);
      this.leaves.delete(first + which);
    }
    this.firstChildren[node] = NONE;
    this.freePairs.push(first);
    this.leaves.add(node);
  }
}
