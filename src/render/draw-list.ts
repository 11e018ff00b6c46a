import type { View } from '../math/camera.js';
import { IndexSet } from '../math/index-set.js';
import { distance } from '../math/vec3.js';
import type { GroundTree } from '../surface/ground-tree.js';
import { newCorners } from '../surface/point.js';
import { COARSER, next } from '../tree/triangle-tree.js';

export interface PlanetStats {
  /** Triangles drawn, after culling. */
  triangles: number;
  /** Triangles in the whole mesh, not counting seals. */
  meshTriangles: number;
  /** Nodes in the tree, leaves or not. */
  nodes: number;
  /** Nodes that the last frame generated. */
  generatedNodes: number;
  /** The level of the finest vertices in the mesh. */
  deepestLevel: number;
  /** The shortest edge of a triangle at that level, in metres along the sphere. */
  smallestEdge: number;
  /** Draw calls for the ground. */
  drawCalls: number;
}

/** The leaves that may be in view, nearest first so that the depth test saves shading. */
export class DrawList {
  /**
   * The nodes that are worth a tile: the leaves that are likely to be in view, and their ancestors, which are their
   * mipmaps. Culling must allow for the worst case, so it keeps several times as many.
   */
  readonly tiled: IndexSet;
  private readonly nodes: Uint32Array<ArrayBuffer>;
  private readonly distances: Float64Array;
  private count = 0;

  constructor(private readonly ground: GroundTree) {
    this.nodes = new Uint32Array(ground.tree.capacity);
    this.tiled = new IndexSet(ground.tree.capacity);
    this.distances = new Float64Array(ground.tree.capacity);
  }

  get leaves(): Uint32Array<ArrayBuffer> {
    return this.nodes.subarray(0, this.count);
  }

  cull(view: View): void {
    const { distances } = this;
    this.count = 0;
    this.tiled.clear();
    for (let root = 0; root < this.ground.tree.rootCount; root++) this.visit(root, view);
    this.leaves.sort((a, b) => distances[a] - distances[b]);
  }

  stats(): Omit<PlanetStats, 'generatedNodes' | 'drawCalls'> {
    const { tree, settings, surface } = this.ground;
    const size = 2 ** settings.halvings;
    let sealedEdges = 0;
    for (const leaf of this.leaves) {
      for (let edge = 0; edge < 3; edge++) if (tree.neighbors[3 * leaf + edge] === COARSER) sealedEdges++;
    }
    const all = tree.leaves.list();
    const deepest = all.reduce((most, leaf) => Math.max(most, tree.depth[leaf]), 0);
    const corners = newCorners();
    let shortest = Infinity;
    for (const leaf of all) {
      if (tree.depth[leaf] < deepest) continue;
      this.ground.corners(leaf, corners);
      for (let i = 0; i < 3; i++)
        shortest = Math.min(shortest, distance(corners[i].direction, corners[next(i)].direction));
    }
    return {
      triangles: this.count * size * size + (sealedEdges * size) / 2,
      meshTriangles: all.length * size * size,
      nodes: tree.nodeCount,
      deepestLevel: deepest + settings.halvings,
      smallestEdge: (2 * Math.asin(shortest / 2) * surface.radius) / size,
    };
  }

  private visit(node: number, view: View): void {
    const { tree, geometry } = this.ground;
    if (!geometry.mayBeSeen(node, view)) return;
    if (node < tree.rootCount) this.tiled.add(node);
    if (tree.isLeaf(node)) {
      this.distances[node] = geometry.distanceFrom(node, view.position);
      this.nodes[this.count++] = node;
      if (!geometry.isLikelySeen(node, view)) return;
      for (let above = node; !this.tiled.has(above); above = tree.parent[above]) this.tiled.add(above);
    } else {
      for (let child = 0; child < 4; child++) this.visit(tree.firstChild[node] + child, view);
    }
  }
}
