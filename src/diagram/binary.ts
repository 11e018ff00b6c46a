import { BASE, Bintree, NONE } from '../bintree/bintree.js';
import { add, subtract, type ReadonlyVec3 } from '../math/vec3.js';
import { meanOf, type Merge, type Midpoint, type Model, type Split, type Triangle } from './model.js';

const TILING = { columns: 2, rows: 2, side: 0.875 };

/**
 * The terrains' tree, on four tiles. The real tree cannot crack. So to show what its forced splits are for, `isStrict`
 * can hide all that were not asked for.
 */
export class BinaryModel implements Model {
  private tree: Bintree;
  /** The triangles that were asked to split, and their ancestors, by names that outlast the tree. */
  private readonly wanted = new Set<string>();

  constructor(
    readonly maxDepth: number,
    private readonly isStrict: () => boolean = () => true,
  ) {
    this.tree = this.grow();
  }

  leaves(): Triangle[] {
    return this.nodes()
      .filter((node) => !this.isSplit(node))
      .map((node) => this.triangle(node));
  }

  midpoints(): Midpoint[] {
    const split = new Set(this.nodes().filter((node) => this.isSplit(node)));
    return Array.from(split, (node) => {
      const ends = this.triangle(node).corners.slice(1);
      const partner = this.tree.neighbour(node, BASE);
      return { at: meanOf(ends), ends, isOneSided: partner !== NONE && !split.has(partner) };
    });
  }

  planSplit(leaf: Triangle): Split {
    if (!this.isStrict()) return { forced: [], asked: [leaf] };
    const forced = this.tree.splitChain(leaf.node).map((node) => {
      const half = this.triangle(node);
      if (this.tree.neighbour(node, BASE) === NONE) return [half];
      // The other half may not exist until the split before this one, but is always the mirror image.
      const [apex, left, right] = half.corners;
      return [half, { ...half, node: NONE, corners: [subtract(add(left, right), apex), right, left] }];
    });
    return { asked: forced.pop()!, forced };
  }

  planMerge({ node }: Triangle): Merge {
    const parent = this.tree.parent(node);
    const parents = parent === NONE ? [] : this.isStrict() ? this.diamondOf(parent) : [parent];
    const blockers = parents.flatMap((half) => this.childrenOf(half)).filter((child) => this.isSplit(child));
    return { parents: parents.map((half) => this.triangle(half)), blockers: blockers.map((it) => this.triangle(it)) };
  }

  split({ node }: Triangle): void {
    for (let above = node; above !== NONE; above = this.tree.parent(above)) this.wanted.add(this.nameOf(above));
    this.tree.split(node);
  }

  merge(leaf: Triangle): void {
    for (const { node } of this.planMerge(leaf).parents) this.wanted.delete(this.nameOf(node));
    if (this.isStrict()) this.tree.merge(this.tree.parent(leaf.node));
    else this.tree = this.grow();
  }

  clear(): void {
    this.wanted.clear();
    this.tree = this.grow();
  }

  /** A new tree with the wanted splits, and those that they force. */
  private grow(): Bintree {
    this.tree = new Bintree(TILING, 2 * TILING.columns * TILING.rows * 2 ** this.maxDepth);
    const nodes = [...Array(this.tree.rootCount).keys()];
    for (const node of nodes) {
      if (!this.wanted.has(this.nameOf(node))) continue;
      this.tree.split(node);
      nodes.push(...this.childrenOf(node));
    }
    return this.tree;
  }

  private nameOf(node: number): string {
    return `${this.tree.roots[node]} ${this.tree.places[node]}`;
  }

  private isSplit(node: number): boolean {
    return this.isStrict() ? !this.tree.isLeaf(node) : this.wanted.has(this.nameOf(node));
  }

  private childrenOf(node: number): number[] {
    return [this.tree.child(node, 0), this.tree.child(node, 1)];
  }

  private diamondOf(node: number): number[] {
    return [node, this.tree.neighbour(node, BASE)].filter((half) => half !== NONE);
  }

  /** All that are shown, coarsest first. */
  private nodes(): number[] {
    const nodes = [...Array(this.tree.rootCount).keys()];
    for (const node of nodes) if (this.isSplit(node)) nodes.push(...this.childrenOf(node));
    return nodes;
  }

  private triangle(node: number): Triangle {
    const corners = this.tree.corners(node).map(([x, z]): ReadonlyVec3 => [x - TILING.side, TILING.side - z, 0]);
    return { node, depth: this.tree.depths[node], corners };
  }
}
