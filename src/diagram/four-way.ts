import { normalize, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import type { BaseMesh, Face } from '../tree/base-mesh.js';
import { CHILD_CORNERS, NONE, RIM, TriangleTree } from '../tree/triangle-tree.js';
import { endsOf, meanOf, type Merge, type Midpoint, type Model, type Split, type Triangle } from './model.js';

const SIXTHS = [0, 1, 2, 3, 4, 5];

/** Six triangles round the origin, in the XY plane. */
export const HEXAGON: BaseMesh = {
  vertices: [...SIXTHS.map((i): Vec3 => [Math.cos((i * Math.PI) / 3), Math.sin((i * Math.PI) / 3), 0]), [0, 0, 0]],
  faces: SIXTHS.map((i): Face => [6, i, (i + 1) % 6]),
  paired: false,
};

/** The planets' tree, on a flat base mesh or on the unit sphere. */
export class FourWayModel implements Model {
  readonly tree: TriangleTree;
  private readonly triangles: Triangle[];
  /** The nodes that the last split divided, in order. */
  private divided: number[] = [];

  constructor(
    base: BaseMesh,
    readonly maxDepth: number,
    private readonly isRound = false,
  ) {
    this.triangles = base.faces.map((face, node) => ({ node, depth: 0, corners: face.map((i) => base.vertices[i]) }));
    this.tree = new TriangleTree(base, 2 * base.faces.length * 4 ** maxDepth, {
      afterSplit: (node) => this.placeChildren(node),
      beforeMerge() {},
    });
  }

  triangle(node: number): Triangle {
    return this.triangles[node];
  }

  leaves(): Triangle[] {
    return Array.from(this.tree.leaves.list(), (node) => this.triangles[node]);
  }

  midpoints(): Midpoint[] {
    return this.splitNodes().flatMap((node) =>
      [0, 1, 2].map((edge) => {
        const across = this.tree.neighbors[3 * node + edge];
        const ends = endsOf(this.triangles[node], edge);
        return { at: this.halfway(ends), ends, isOneSided: across !== RIM && this.tree.isLeaf(across) };
      }),
    );
  }

  /** Lets the tree itself show what it would do, and takes that back. */
  planSplit(leaf: Triangle): Split {
    this.split(leaf);
    const triangles = this.divided.map((node) => this.triangles[node]);
    for (const node of this.divided.toReversed()) this.tree.merge(node);
    const forced: Triangle[][] = [];
    while (triangles.length > 0) forced.push(triangles.splice(0, this.tree.base.paired ? 2 : 1));
    return { asked: forced.pop()!, forced };
  }

  planMerge({ node }: Triangle): Merge {
    const { tree } = this;
    const parent = tree.parent[node];
    const parents = parent === NONE ? [] : [parent, tree.partner(parent)].filter((other) => other >= 0);
    const children = parents.flatMap((other) => this.childrenOf(other));
    const near = new Set(children.flatMap((child) => [...tree.neighbors.subarray(3 * child, 3 * child + 3)]));
    return {
      parents: parents.map((other) => this.triangles[other]),
      blockers: [...near].filter((other) => other >= 0 && !tree.isLeaf(other)).map((other) => this.triangles[other]),
    };
  }

  split({ node }: Triangle): void {
    this.divided = [];
    this.tree.split(node);
  }

  merge({ node }: Triangle): void {
    this.tree.merge(this.tree.parent[node]);
  }

  clear(): void {
    for (const node of this.splitNodes().toReversed()) this.tree.merge(node);
  }

  private childrenOf(node: number): number[] {
    return [0, 1, 2, 3].map((child) => this.tree.firstChild[node] + child);
  }

  /** Coarsest first. */
  private splitNodes(): number[] {
    const nodes = this.tree.base.faces.map((_, root) => root);
    for (const node of nodes) if (!this.tree.isLeaf(node)) nodes.push(...this.childrenOf(node));
    return nodes.filter((node) => !this.tree.isLeaf(node));
  }

  private halfway(ends: ReadonlyVec3[]): ReadonlyVec3 {
    return this.isRound ? normalize(meanOf(ends)) : meanOf(ends);
  }

  private placeChildren(parent: number): void {
    const { depth, corners: outer } = this.triangles[parent];
    this.divided.push(parent);
    this.childrenOf(parent).forEach((node, child) => {
      const corners = CHILD_CORNERS[child].map(([a, b]) => (a === b ? outer[a] : this.halfway([outer[a], outer[b]])));
      this.triangles[node] = { node, depth: depth + 1, corners };
    });
  }
}
