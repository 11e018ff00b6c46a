import latticeCode from '../../shaders/gpu/lattice.wgsl?raw';
import tileCode from '../../shaders/gpu/tile.wgsl?raw';
import { IndexSet } from '../math/index-set.js';
import { length, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import type { GroundTree } from '../surface/ground-tree.js';
import type { Corners } from '../surface/point.js';
import { EDGE_MIDDLE } from '../tree/fan.js';
import { EdgeSource } from '../tree/ownership.js';
import { ANCHOR_BITS, DRAWN_VERTEX, PATCH } from './layouts.js';
import type { PatchMemory } from './patch-memory.js';
import { constants, WORKGROUP_SIZE } from './pipelines.js';
import type { Resources } from './resources.js';

/** Records this close together go in one upload, since a call costs more than a few more bytes. */
const UPLOAD_GAP = 64;

const UNITS = 2 ** ANCHOR_BITS;

/** The direction and height that a patch's points are relative to. */
export interface Anchor {
  direction: ReadonlyVec3;
  height: number;
}

/** Keeps the records of one tree's nodes in their slots. */
export class PatchPool {
  readonly patchSize: number;
  /** Declarations for any shader that reads the pool. */
  readonly wgsl: string;
  readonly patches: GPUBuffer;
  readonly vertices: GPUBuffer;
  readonly drawn: GPUBuffer;
  readonly tiles: [GPUBuffer, GPUBuffer];
  /** Each node's origin in the body's frame. */
  readonly origins: Float64Array;
  /** The nodes whose records the GPU lacks. */
  private readonly changed: IndexSet;
  private readonly lastAnchor = { direction: [0.5, 0.5, 0.5] as Vec3, height: 0.5 };

  constructor(
    private readonly resources: Resources,
    private readonly ground: GroundTree,
    readonly memory: PatchMemory,
  ) {
    const { capacity, halvings, tileDetail } = ground.settings;
    this.patchSize = 2 ** halvings;
    const tileSize = 2 ** (halvings + tileDetail);
    ({ patches: this.patches, vertices: this.vertices, drawn: this.drawn, tiles: this.tiles } = memory);
    this.origins = new Float64Array(3 * capacity);
    this.changed = new IndexSet(capacity);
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

  /** Gives a new node its origin. The result is valid until the next call. */
  anchor(node: number, corners: Corners): Anchor {
    const { tree, surface } = this.ground;
    const { records } = this.memory;
    const { floats, integers } = records.views;
    const { offsets } = PATCH;
    const { direction } = this.lastAnchor;
    const height = (this.lastAnchor.height = Math.fround(
      (corners[0].height + corners[1].height + corners[2].height) / 3,
    ));
    for (let axis = 0; axis < 3; axis++)
      direction[axis] = corners[0].direction[axis] + corners[1].direction[axis] + corners[2].direction[axis];
    const toUnits = UNITS / length(direction);
    for (let axis = 0; axis < 3; axis++) {
      const units = Math.round(direction[axis] * toUnits);
      integers[records.wordOf(node, offsets.anchor) + axis] = units;
      direction[axis] = units / UNITS;
      this.origins[3 * node + axis] = direction[axis] * (surface.radius + height);
    }
    floats[records.wordOf(node, offsets.baseHeight)] = height;
    // A root is its own parent, so that shaders need no special case.
    const family = tree.depth[node] === 0 ? 4 * node : 4 * tree.parent[node] + tree.childIndex(node);
    integers[records.wordOf(node, offsets.family)] = family;
    integers[records.wordOf(node, offsets.depth)] = tree.depth[node];
    this.changed.add(node);
    return this.lastAnchor;
  }

  /** Notes who now owns a leaf's border, and how far it has morphed. */
  link(leaf: number): void {
    const { ownership, morph } = this.ground;
    const { records } = this.memory;
    const { floats, integers } = records.views;
    for (let i = 0; i < 3; i++) {
      integers[records.wordOf(leaf, PATCH.offsets.cornerOwners) + i] = ownership.cornerOwner(leaf, i);
      integers[records.wordOf(leaf, PATCH.offsets.edgeOwners) + i] = ownership.edgeOwner(leaf, i);
    }
    floats[records.wordOf(leaf, PATCH.offsets.morph)] = morph[leaf];
    this.changed.add(leaf);
  }

  /** Sends the records that have changed. */
  upload(): void {
    const { changed, memory } = this;
    const { queue } = this.resources.device;
    for (let first = 0; changed.size > 0; first++) {
      if (!changed.has(first)) continue;
      let last = first;
      for (let node = first; node <= last + UPLOAD_GAP; node++) {
        if (!changed.has(node)) continue;
        changed.delete(node);
        last = node;
      }
      const at = first * PATCH.size;
      queue.writeBuffer(this.patches, at, memory.records.bytes, at, (last + 1) * PATCH.size - at);
      first = last;
    }
  }
}
