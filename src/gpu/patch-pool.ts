import latticeCode from '../../shaders/gpu/lattice.wgsl?raw';
import tileCode from '../../shaders/gpu/tile.wgsl?raw';
import { add, normalize, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import type { GroundTree } from '../surface/ground-tree.js';
import type { Corners } from '../surface/point.js';
import { EDGE_MIDDLE } from '../tree/fan.js';
import { EdgeSource } from '../tree/ownership.js';
import { ANCHOR_BITS, DRAWN_VERTEX, latticePoints, PATCH } from './layouts.js';
import { constants, WORKGROUP_SIZE } from './pipelines.js';
import type { Resources } from './resources.js';
import { StructArray } from './struct.js';

/** Records this close together go in one upload, since a call costs more than a few more bytes. */
const UPLOAD_GAP = 8;

/** The direction and height that a patch's points are relative to. */
export interface Anchor {
  direction: ReadonlyVec3;
  height: number;
}

/** GPU memory with a slot for every node of a tree. A node's slot has the node's own number. */
export class PatchPool {
  readonly patchSize: number;
  /** Declarations for any shader that reads the pool. */
  readonly wgsl: string;
  readonly patches: GPUBuffer;
  /** As generated. Parents keep theirs, for their children to morph from and for when they merge. */
  readonly vertices: GPUBuffer;
  readonly drawn: GPUBuffer;
  /** The first and second word of every texel. */
  readonly tiles: [GPUBuffer, GPUBuffer];
  /** Each node's origin in the body's frame. */
  readonly origins: Float64Array;
  private readonly records: StructArray<keyof typeof PATCH.fields>;

  constructor(
    private readonly resources: Resources,
    private readonly ground: GroundTree,
  ) {
    const { capacity, halvings, tileDetail } = ground.settings;
    this.patchSize = 2 ** halvings;
    const tileSize = 2 ** (halvings + tileDetail);
    const vertexBytes = capacity * latticePoints(this.patchSize) * DRAWN_VERTEX.size;
    const tileBytes = capacity * latticePoints(tileSize) * 4;

    this.patches = resources.storage('patches', capacity * PATCH.size);
    this.vertices = resources.storage('generated vertices', vertexBytes);
    this.drawn = resources.storage('drawn vertices', vertexBytes, GPUBufferUsage.VERTEX);
    this.tiles = [resources.storage('tile shapes', tileBytes), resources.storage('tile colours', tileBytes)];
    this.origins = new Float64Array(3 * capacity);
    this.records = new StructArray(PATCH, capacity);
    const values = {
      PATCH_SIZE: this.patchSize,
      TILE_SIZE: tileSize,
      OWN: EdgeSource.own,
      COARSER_FIRST_HALF: EdgeSource.coarserFirstHalf,
      EDGE_MIDDLE,
      ANCHOR_BITS,
      WORKGROUP_SIZE,
    };
    this.wgsl = constants(values) + PATCH.wgsl + DRAWN_VERTEX.wgsl + latticeCode + tileCode;
  }

  /** Gives a new node its origin. */
  anchor(node: number, [a, b, c]: Corners): Anchor {
    const { tree, surface } = this.ground;
    const center = normalize(add(add(a.direction, b.direction), c.direction));
    const anchor = center.map((x) => Math.round(x * 2 ** ANCHOR_BITS));
    const direction = anchor.map((x) => x / 2 ** ANCHOR_BITS) as Vec3;
    const height = Math.fround((a.height + b.height + c.height) / 3);
    for (let axis = 0; axis < 3; axis++) this.origins[3 * node + axis] = direction[axis] * (surface.radius + height);
    // A root is its own parent, so that shaders need no special case.
    const family = node < tree.rootCount ? 4 * node : 4 * tree.parent[node] + tree.childIndex(node);
    this.records.set(node, { anchor, baseHeight: height, family, depth: tree.depth[node] });
    return { direction, height };
  }

  /** Notes who now owns a leaf's border, and how far it has morphed. */
  link(leaf: number): void {
    const { ownership, morph } = this.ground;
    this.records.set(leaf, {
      cornerOwners: [ownership.cornerOwner(leaf, 0), ownership.cornerOwner(leaf, 1), ownership.cornerOwner(leaf, 2)],
      edgeOwners: [ownership.edgeOwner(leaf, 0), ownership.edgeOwner(leaf, 1), ownership.edgeOwner(leaf, 2)],
      morph: morph[leaf],
    });
  }

  /** Sends the records of these nodes, which must be in rising order. */
  upload(nodes: Uint32Array): void {
    for (let first = 0, last = 0; first < nodes.length; first = ++last) {
      while (last + 1 < nodes.length && nodes[last + 1] - nodes[last] <= UPLOAD_GAP) last++;
      const at = nodes[first] * PATCH.size;
      this.resources.device.queue.writeBuffer(
        this.patches,
        at,
        this.records.bytes,
        at,
        (nodes[last] + 1) * PATCH.size - at,
      );
    }
  }
}
