import type { View } from '../math/camera.js';
import { IndexSet } from '../math/index-set.js';
import { clamp } from '../math/scalar.js';
import { distance, length } from '../math/vec3.js';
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

/** While leaves are sorted, each has its rank by distance in the bits above its number. */
const NODE_RANGE = 2 ** 20;
/** Few, so that the order seldom changes. */
const RANKS_PER_OCTAVE = 8;
const THINNED_EDGE_PIXELS = 2.5;

/** The leaves that may be in view, nearest first so that the depth test saves shading. */
export class DrawList {
  /**
   * The nodes that are worth a tile: the leaves that are likely to be in view, and their ancestors, which are their
   * mipmaps. Culling must allow for the worst case, so it keeps several times as many. A tile finer than the pixels
   * would never be read, and is left out.
   */
  readonly tiled: IndexSet;
  /** Triangles along a leaf's edge, as it is drawn. */
  size: number;
  private readonly nodes: Uint32Array<ArrayBuffer>;
  private count = 0;
  private depthAtOneMeter = 0;

  constructor(private readonly ground: GroundTree) {
    this.size = 2 ** ground.settings.halvings;
    this.nodes = new Uint32Array(ground.tree.capacity);
    this.tiled = new IndexSet(ground.tree.capacity);
  }

  get leaves(): Uint32Array<ArrayBuffer> {
    return this.nodes.subarray(0, this.count);
  }

  cull(view: View): void {
    this.count = 0;
    this.depthAtOneMeter = this.ground.depthAtOneMeter(view);
    this.tiled.clear();
    for (const root of this.ground.tree.roots) this.visit(root, view);
    this.leaves.sort();
    for (let i = 0; i < this.count; i++) this.nodes[i] %= NODE_RANGE;
  }

  /** Skips vertices of a body that is so far that even its roots are finer than the pixels. Returns whether it does. */
  thin(view: View): boolean {
    const { tree, settings, surface } = this.ground;
    const away = Math.max(length(view.position) - surface.radius, 0);
    const pixels = tree.splitCount > 0 ? Infinity : (view.focalPixels * surface.levels.edge(0)) / away;
    const halvings = clamp(Math.ceil(Math.log2(pixels / THINNED_EDGE_PIXELS)), 1, settings.halvings);
    this.size = 2 ** halvings;
    return halvings < settings.halvings;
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
      triangles: this.count * this.size ** 2 + (sealedEdges * size) / 2,
      meshTriangles: all.length * size * size,
      nodes: tree.nodeCount,
      deepestLevel: deepest + settings.halvings,
      smallestEdge: (2 * Math.asin(shortest / 2) * surface.radius) / size,
    };
  }

  private visit(node: number, view: View): void {
    const { tree, geometry } = this.ground;
    if (!geometry.mayBeSeen(node, view)) return;
    if (tree.depth[node] === 0) this.tiled.add(node);
    if (tree.isLeaf(node)) {
      const octaves = Math.log2(1 + geometry.distanceFrom(node, view.position));
      this.nodes[this.count++] = Math.min(Math.floor(RANKS_PER_OCTAVE * octaves), 1023) * NODE_RANGE + node;
      if (!geometry.isLikelySeen(node, view)) return;
      const deepestRead = Math.ceil(this.depthAtOneMeter - Math.log2(geometry.likelyNearest(node, view.position)));
      let above = node;
      while (tree.depth[above] > Math.max(0, deepestRead)) above = tree.parent[above];
      for (; !this.tiled.has(above); above = tree.parent[above]) this.tiled.add(above);
    } else {
      for (let child = 0; child < 4; child++) this.visit(tree.firstChild[node] + child, view);
    }
  }
}
