import code from '../../../shaders/render/terrain/patches.wgsl?raw';
import type { LiveTree } from '../../bintree/live-tree.js';
import { latticePoints } from '../../gpu/layouts.js';
import { Bindings, computePipeline, constants, READ, WRITE } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import type { HeightPages } from './height-pages.js';

/** A leaf's patch is the leaf split this many more times. */
export const PATCH_DEPTH = 8;
const PATCH_SIZE = 2 ** (PATCH_DEPTH / 2);
const PATCH_POINTS = latticePoints(PATCH_SIZE);
export const PATCH_TRIANGLES = PATCH_SIZE ** 2;
/** Those of its own triangles, and of the slab's sides under as many of its edges as can be on the rim. */
const INDEX_BYTES = 12 * (PATCH_TRIANGLES + 8 * PATCH_SIZE);

/** An entry of the node list. Places are counted in cells. */
const LEAF = new Struct('Leaf', { apex: 'vec2f', toLeft: 'vec2f', morph: 'f32', depth: 'u32' });
/** A column, a height and a row; and the vertex's leaf and its two steps in the patch, in 16, 8 and 8 bits. */
const VERTEX = new Struct('PatchVertex', { place: 'vec3f', origin: 'u32' });

/** Added to a vertex's index, these name its copies at the top and the foot of the slab's side. */
const SIDES = { SIDE_TOP: 2 ** 23, SIDE_FOOT: 2 ** 24 };

export const PATCH_WGSL = LEAF.wgsl + VERTEX.wgsl + constants({ PATCH_SIZE, PATCH_POINTS, ...SIDES });

/** The most leaves that a device can draw. */
export const leafLimit = (limits: GPUSupportedLimits): number =>
  Math.floor(
    Math.min(
      Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize) / INDEX_BYTES,
      SIDES.SIDE_TOP / PATCH_POINTS,
    ),
  );

/** Makes vertices, indices and draw arguments on the GPU from a list of leaves. */
export class PatchMesh {
  readonly leaves: GPUBuffer;
  readonly vertices: GPUBuffer;
  readonly indices: GPUBuffer;
  readonly drawArguments: GPUBuffer;
  /** The leaves in the list, and how many of them the last frame generated. */
  count = 0;
  generated = 0;
  private readonly list: StructArray<keyof typeof LEAF.fields>;
  private readonly group: GPUBindGroup;
  private isStale = true;

  private constructor(
    private readonly resources: Resources,
    private readonly pages: HeightPages,
    private readonly pipeline: GPUComputePipeline,
    bindings: Bindings,
    maxLeaves: number,
  ) {
    this.list = new StructArray(LEAF, maxLeaves);
    this.leaves = resources.storage('leaves', maxLeaves * LEAF.size);
    this.vertices = resources.storage('patch vertices', maxLeaves * PATCH_POINTS * VERTEX.size);
    this.indices = resources.storage('patch indices', maxLeaves * INDEX_BYTES, GPUBufferUsage.INDEX);
    this.drawArguments = resources.storage('patch draw arguments', 20, GPUBufferUsage.INDIRECT);
    this.group = bindings.bind([this.leaves, this.vertices, this.indices, this.drawArguments]);
  }

  static async create(resources: Resources, pages: HeightPages, maxLeaves: number): Promise<PatchMesh> {
    const { device } = resources;
    const bindings = new Bindings(device, 'patches', GPUShaderStage.COMPUTE, [READ, WRITE, WRITE, WRITE]);
    const pipeline = await computePipeline(device, 'patches', PATCH_WGSL + pages.wgsl + code, [
      bindings,
      pages.bindings,
    ]);
    return new PatchMesh(resources, pages, pipeline, bindings, maxLeaves);
  }

  /** Has the next frame generate the mesh anew. */
  invalidate(): void {
    this.isStale = true;
  }

  setLeaves(live: LiveTree, leaves: number[]): void {
    const { points, depths } = live.tree;
    const before = new Uint32Array(this.list.bytes.slice(0, this.count * LEAF.size));
    for (const [i, leaf] of leaves.entries()) {
      const [x, z, leftX, leftZ] = points.subarray(6 * leaf, 6 * leaf + 4);
      this.list.set(i, {
        apex: [x, z],
        toLeft: [leftX - x, leftZ - z],
        morph: live.morphOf(leaf),
        depth: depths[leaf],
      });
    }
    const now = new Uint32Array(this.list.bytes);
    this.isStale ||= leaves.length !== this.count || before.some((word, i) => word !== now[i]);
    this.count = leaves.length;
  }

  encode(encoder: GPUCommandEncoder): void {
    const { queue } = this.resources.device;
    this.generated = this.isStale ? this.count : 0;
    if (!this.isStale) return;
    this.isStale = false;
    queue.writeBuffer(this.leaves, 0, this.list.bytes, 0, this.count * LEAF.size);
    queue.writeBuffer(this.drawArguments, 0, Uint32Array.of(3 * PATCH_TRIANGLES * this.count, 1, 0, 0, 0));
    if (this.count === 0) return;
    const pass = encoder.beginComputePass({ label: 'terrella patches' });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.group);
    pass.setBindGroup(1, this.pages.group);
    pass.dispatchWorkgroups(this.count);
    pass.end();
  }
}
