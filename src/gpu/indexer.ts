import code from '../../shaders/gpu/index.wgsl?raw';
import { IndexSet } from '../math/index-set.js';
import { patchTriangles } from './layouts.js';
import type { PatchPool } from './patch-pool.js';
import { Bindings, computePipeline, constants, dispatchThreads, READ, UNIFORM, WRITE } from './pipelines.js';
import type { Resources } from './resources.js';
import { withLengths } from './software.js';
import { Struct, StructArray } from './struct.js';

const INDEX_WORK = new Struct('IndexWork', { leafCount: 'u32', leafTriangles: 'u32' });
/** Five words of an indexed indirect draw, and a counter. */
const DRAW_BYTES = 24;
const LEAVES_PER_THREAD = 8;
/** Two rows of a band this wide fit a vertex cache of 16. */
const BAND_COLUMNS = 6;

/**
 * The corners of a patch's triangles, down one narrow band after another, so that a row finds the last in the cache.
 * A `stride` above 1 skips vertices: the patch then has `size * stride` edges a side.
 */
function patchPattern(size: number, stride = 1): Uint32Array<ArrayBuffer> {
  const vertex = (row: number, column: number): number => (stride * row * (stride * row + 1)) / 2 + stride * column;
  const corners: number[] = [];
  for (let band = 0; band < size; band += BAND_COLUMNS) {
    for (let row = band; row < size; row++) {
      for (let column = band; column <= Math.min(row, band + BAND_COLUMNS - 1); column++) {
        const [top, below] = [vertex(row, column), vertex(row + 1, column)];
        corners.push(top, below, below + stride);
        if (column < row) corners.push(top, below + stride, top + stride);
      }
    }
  }
  return Uint32Array.from(corners);
}

/** Writes the index buffer and the draw's arguments for a list of leaves. */
export class Indexer {
  indices: GPUBuffer;
  readonly drawArguments: GPUBuffer;
  /** The leaves to draw, in order. */
  readonly leaves: IndexSet;
  private readonly list: GPUBuffer;
  private readonly pattern: GPUBuffer;
  private readonly work: GPUBuffer;
  private readonly workData = new StructArray(INDEX_WORK);
  private readonly bindings: Bindings;
  private group?: GPUBindGroup;
  /** Triangles along a leaf's edge, as it is drawn. */
  private size: number;
  private pipelines!: GPUComputePipeline[];

  /** The index buffer starts with room for `firstLeaves`, and grows. */
  constructor(
    private readonly resources: Resources,
    private readonly pool: PatchPool,
    private readonly mostLeaves: number,
    firstLeaves: number,
  ) {
    const { device } = resources;
    const pattern = patchPattern(pool.patchSize);
    this.size = pool.patchSize;
    this.leaves = new IndexSet(pool.memory.lengths.patches);
    this.indices = this.indicesFor(firstLeaves);
    this.drawArguments = resources.storage('draw arguments', DRAW_BYTES, GPUBufferUsage.INDIRECT);
    this.list = resources.storage('leaves to draw', 4 * mostLeaves);
    this.pattern = resources.storage('patch pattern', pattern.byteLength);
    this.work = resources.uniform('index work', INDEX_WORK.size);
    this.bindings = new Bindings(device, 'index', GPUShaderStage.COMPUTE, [UNIFORM, READ, READ, WRITE, WRITE, READ]);
    device.queue.writeBuffer(this.pattern, 0, pattern);
  }

  async compile(sealed: boolean): Promise<void> {
    const { device } = this.resources;
    const lengths = {
      leaves: this.mostLeaves,
      pattern: this.pattern.size / 4,
      ...(this.indices.size === this.bytesFor(this.mostLeaves) && { indices: this.indices.size / 4 }),
    };
    const source =
      constants({ SEALED: sealed, LEAVES_PER_THREAD }) +
      this.pool.wgsl +
      INDEX_WORK.wgsl +
      withLengths(device, code, lengths);
    this.pipelines = await Promise.all(
      ['triangles', 'seals'].map((entry) => computePipeline(device, 'index', source, [this.bindings], entry)),
    );
  }

  /** Takes the leaves to draw, and their size. Returns whether they differ from the last. */
  choose(leaves: Uint32Array, size: number): boolean {
    const { members } = this.leaves;
    let isSame = leaves.length === this.leaves.size && size === this.size;
    for (let i = 0; isSame && i < leaves.length; i++) isSame = leaves[i] === members[i];
    if (isSame) return false;
    if (size !== this.size)
      this.resources.device.queue.writeBuffer(this.pattern, 0, patchPattern(size, this.pool.patchSize / size));
    this.size = size;
    this.leaves.clear();
    for (let i = 0; i < leaves.length; i++) this.leaves.add(leaves[i]);
    return true;
  }

  /** The draw's arguments must have been cleared. */
  encode(pass: GPUComputePassEncoder): void {
    const { queue } = this.resources.device;
    const { members, size: leafCount } = this.leaves;
    if (leafCount === 0) return;
    queue.writeBuffer(this.list, 0, members, 0, leafCount);
    queue.writeBuffer(this.work, 0, this.workData.set(0, { leafCount, leafTriangles: this.size ** 2 }).bytes);
    if (this.bytesFor(leafCount) > this.indices.size) {
      this.resources.free(this.indices);
      this.indices = this.indicesFor(Math.min(2 * leafCount, this.mostLeaves));
      this.group = undefined;
    }
    const { work, pool, list, indices, drawArguments, pattern } = this;
    this.group ??= this.bindings.bind([work, pool.patches, list, indices, drawArguments, pattern]);
    pass.setBindGroup(0, this.group);
    pass.setPipeline(this.pipelines[0]);
    dispatchThreads(pass, Math.ceil(leafCount / LEAVES_PER_THREAD) * this.size ** 2);
    pass.setPipeline(this.pipelines[1]);
    dispatchThreads(pass, 3 * leafCount);
  }

  private bytesFor(leaves: number): number {
    return leaves * patchTriangles(this.pool.patchSize) * 12;
  }

  private indicesFor(leaves: number): GPUBuffer {
    return this.resources.storage('indices', this.bytesFor(leaves), GPUBufferUsage.INDEX);
  }
}
