import indexCode from '../../shaders/gpu/index.wgsl?raw';
import weldCode from '../../shaders/gpu/weld.wgsl?raw';
import type { GroundTree } from '../surface/ground-tree.js';
import { DrawnGround } from './drawn-ground.js';
import { Generator } from './generator.js';
import { LayerProgram } from './layer-program.js';
import { latticePoints, patchTriangles } from './layouts.js';
import { PatchPool } from './patch-pool.js';
import { Bindings, computePipeline, constants, dispatchThreads, READ, UNIFORM, WRITE } from './pipelines.js';
import type { Resources } from './resources.js';
import { Struct, StructArray } from './struct.js';

const WELD_WORK = new Struct('WeldWork', { leafCount: 'u32', radius: 'f32' });
const INDEX_WORK = new Struct('IndexWork', { leafCount: 'u32' });
/** Five words of an indexed indirect draw, and a counter. */
const DRAW_BYTES = 24;

/** The most leaves that a tree of this many nodes can have. */
export const leafCapacity = (nodes: number, roots: number): number => roots + 3 * Math.floor((nodes - roots) / 4);

/** Keeps one welded, indexed mesh on the GPU in step with a tree. */
export class GroundMesh {
  readonly pool: PatchPool;
  readonly program: LayerProgram;
  readonly drawnGround: DrawnGround;
  readonly indices: GPUBuffer;
  readonly drawArguments: GPUBuffer;
  /** How many nodes the last `encode` generated. */
  generated = 0;
  private readonly generator: Generator;
  private readonly weldWork: GPUBuffer;
  private readonly indexWork: GPUBuffer;
  private readonly staleList: GPUBuffer;
  private readonly drawList: GPUBuffer;
  private readonly weldData = new StructArray(WELD_WORK);
  private readonly indexData = new StructArray(INDEX_WORK);
  /** The leaves that the index buffer holds. */
  private readonly indexed: Uint32Array;
  private indexedCount = -1;
  private readonly hasTile: Uint8Array;
  private weld!: { pipeline: GPUComputePipeline; group: GPUBindGroup };
  private index!: { triangles: GPUComputePipeline; seals: GPUComputePipeline; group: GPUBindGroup };

  private constructor(
    private readonly resources: Resources,
    readonly ground: GroundTree,
  ) {
    const leaves = leafCapacity(ground.settings.capacity, ground.tree.rootCount);
    this.pool = new PatchPool(resources, ground);
    this.drawnGround = new DrawnGround(resources, ground);
    this.program = new LayerProgram(resources, ground.surface);
    this.generator = new Generator(resources, ground, this.pool, this.program);
    this.indices = resources.storage(
      'indices',
      leaves * patchTriangles(this.pool.patchSize) * 12,
      GPUBufferUsage.INDEX,
    );
    this.drawArguments = resources.storage('draw arguments', DRAW_BYTES, GPUBufferUsage.INDIRECT);
    this.weldWork = resources.uniform('weld work', WELD_WORK.size);
    this.indexWork = resources.uniform('index work', INDEX_WORK.size);
    this.staleList = resources.storage('leaves to weld', 4 * leaves);
    this.drawList = resources.storage('leaves to draw', 4 * leaves);
    this.hasTile = new Uint8Array(ground.settings.capacity);
    this.indexed = new Uint32Array(leaves);
  }

  /** Without `sealed`, flat midpoints are left open, which shows what the seals are for. */
  static async create(resources: Resources, ground: GroundTree, sealed = true): Promise<GroundMesh> {
    const { device } = resources;
    const mesh = new GroundMesh(resources, ground);
    const { pool } = mesh;
    const welding = new Bindings(device, 'weld', GPUShaderStage.COMPUTE, [UNIFORM, READ, READ, READ, WRITE, WRITE]);
    const indexing = new Bindings(device, 'index', GPUShaderStage.COMPUTE, [UNIFORM, READ, READ, WRITE, WRITE]);
    const indexSource = constants({ SEALED: sealed }) + pool.wgsl + INDEX_WORK.wgsl + indexCode;
    const [pipeline, triangles, seals] = await Promise.all([
      computePipeline(device, 'weld', pool.wgsl + WELD_WORK.wgsl + weldCode, [welding]),
      computePipeline(device, 'index', indexSource, [indexing], 'triangles'),
      computePipeline(device, 'seal', indexSource, [indexing], 'seals'),
      mesh.generator.compile(),
    ]);
    mesh.weld = {
      pipeline,
      group: welding.bind([
        mesh.weldWork,
        pool.patches,
        mesh.staleList,
        pool.vertices,
        pool.drawn,
        mesh.drawnGround.heights,
      ]),
    };
    mesh.index = {
      triangles,
      seals,
      group: indexing.bind([mesh.indexWork, pool.patches, mesh.drawList, mesh.indices, mesh.drawArguments]),
    };
    return mesh;
  }

  /**
   * Records whatever work the tree's changes call for, and indexes `leaves` for drawing. With nothing changed it records
   * and uploads nothing. The encoder must be submitted before the next call.
   *
   * Tiles are most of the work and most nodes are out of sight, so a node gets its tile only once it is among `tiled`.
   */
  encode(encoder: GPUCommandEncoder, leaves: Uint32Array<ArrayBuffer>, tiled: Iterable<number> = []): void {
    const { fresh, ownership } = this.ground;
    const stale = ownership.collect();
    if (stale.size > 0) this.drawnGround.noteChange(fresh.list());
    this.wantTiles(tiled);
    this.generated = fresh.size;
    if (fresh.size === 0 && stale.size === 0 && this.isIndexed(leaves)) return;

    encoder.clearBuffer(this.drawArguments);
    const pass = encoder.beginComputePass({ label: 'terrella ground mesh' });
    this.generate(pass);
    if (stale.size > 0) this.encodeWeld(pass, stale.list().toSorted());
    stale.clear();
    this.encodeIndices(pass, leaves);
    pass.end();
  }

  /** The depth of a node, or if it has no tile, of its nearest ancestor that has. */
  tiledDepth(node: number): number {
    const { parent, depth } = this.ground.tree;
    while (!this.hasTile[node] && parent[node] >= 0) node = parent[node];
    return depth[node];
  }

  /** Generates these nodes, tiles and all, and no others. For checks and benchmarks: the mesh is left unfit to draw. */
  generateOnly(nodes: Iterable<number>): void {
    const { device } = this.resources;
    this.ground.fresh.clear();
    this.hasTile.fill(0);
    this.wantTiles(nodes);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass({ label: 'terrella nodes' });
    this.generate(pass);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  private wantTiles(nodes: Iterable<number>): void {
    const { fresh, settings } = this.ground;
    // A tile no finer than its patch is made with it.
    for (const node of fresh.list()) this.hasTile[node] = Number(settings.tileDetail === 0);
    for (const node of nodes) {
      if (!this.hasTile[node]) fresh.add(node);
      this.hasTile[node] = 1;
    }
  }

  private generate(pass: GPUComputePassEncoder): void {
    const { fresh } = this.ground;
    if (fresh.size === 0) return;
    const nodes = fresh.list();
    this.generator.encode(pass, nodes, this.hasTile);
    this.pool.upload(nodes.toSorted());
    fresh.clear();
  }

  private isIndexed(leaves: Uint32Array): boolean {
    return leaves.length === this.indexedCount && leaves.every((leaf, i) => leaf === this.indexed[i]);
  }

  private encodeWeld(pass: GPUComputePassEncoder, leaves: Uint32Array<ArrayBuffer>): void {
    const { queue } = this.resources.device;
    for (const leaf of leaves) this.pool.link(leaf);
    this.pool.upload(leaves);
    queue.writeBuffer(this.staleList, 0, leaves);
    queue.writeBuffer(
      this.weldWork,
      0,
      this.weldData.set(0, { leafCount: leaves.length, radius: this.ground.surface.radius }).bytes,
    );
    pass.setPipeline(this.weld.pipeline);
    pass.setBindGroup(0, this.weld.group);
    dispatchThreads(pass, leaves.length * latticePoints(this.pool.patchSize));
  }

  private encodeIndices(pass: GPUComputePassEncoder, leaves: Uint32Array<ArrayBuffer>): void {
    const { queue } = this.resources.device;
    this.indexed.set(leaves);
    this.indexedCount = leaves.length;
    if (leaves.length === 0) return;
    queue.writeBuffer(this.drawList, 0, leaves);
    queue.writeBuffer(this.indexWork, 0, this.indexData.set(0, { leafCount: leaves.length }).bytes);
    pass.setBindGroup(0, this.index.group);
    pass.setPipeline(this.index.triangles);
    dispatchThreads(pass, leaves.length * this.pool.patchSize ** 2);
    pass.setPipeline(this.index.seals);
    dispatchThreads(pass, 3 * leaves.length);
  }
}
