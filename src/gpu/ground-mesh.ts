import type { GroundTree } from '../surface/ground-tree.js';
import { DrawnGround } from './drawn-ground.js';
import { Generator } from './generator.js';
import { Indexer } from './indexer.js';
import { LayerProgram } from './layer-program.js';
import { PatchMemory } from './patch-memory.js';
import { PatchPool } from './patch-pool.js';
import type { Resources } from './resources.js';
import { Welder } from './welder.js';

/** The most leaves that a tree of this many nodes can have. */
export const leafCapacity = (nodes: number, roots: number): number => roots + 3 * Math.floor((nodes - roots) / 4);

/** Keeps one welded, indexed mesh on the GPU in step with a tree. */
export class GroundMesh {
  readonly pool: PatchPool;
  readonly program: LayerProgram;
  readonly drawnGround: DrawnGround;
  readonly welder: Welder;
  readonly indexer: Indexer;
  /** How many nodes the last `encode` generated, and how many of them got a tile. */
  generated = 0;
  tilesMade = 0;
  /** Goes up whenever `encode` changes what is drawn. */
  version = 0;
  private readonly generator: Generator;
  private readonly hasTile: Uint8Array;

  private constructor(
    private readonly resources: Resources,
    readonly ground: GroundTree,
    memory: PatchMemory,
  ) {
    const leaves = leafCapacity(ground.settings.capacity, ground.tree.rootCount);
    this.pool = new PatchPool(resources, ground, memory);
    this.drawnGround = new DrawnGround(resources, ground, this.pool.memory.heights);
    this.program = new LayerProgram(resources, ground.surface);
    this.generator = new Generator(resources, ground, this.pool, this.program);
    this.welder = new Welder(resources, ground, this.pool, leaves);
    // Most of the bodies that share a pool stay small, so their indices grow as they need.
    this.indexer = new Indexer(resources, this.pool, leaves, memory.isShared ? ground.tree.rootCount : leaves);
    this.hasTile = new Uint8Array(ground.settings.capacity);
  }

  /** Without `sealed`, flat midpoints are left open, which shows what the seals are for. */
  static async create(
    resources: Resources,
    ground: GroundTree,
    sealed = true,
    memory = new PatchMemory(resources, ground.settings),
  ): Promise<GroundMesh> {
    const mesh = new GroundMesh(resources, ground, memory);
    await Promise.all([mesh.generator.compile(), mesh.welder.compile(), mesh.indexer.compile(sealed)]);
    return mesh;
  }

  get indices(): GPUBuffer {
    return this.indexer.indices;
  }

  get drawArguments(): GPUBuffer {
    return this.indexer.drawArguments;
  }

  /** Compiles the shaders of every depth, so that no frame has to. */
  compileAll(): Promise<void> {
    return this.generator.compileAll();
  }

  /**
   * Records whatever work the tree's changes call for, and indexes `leaves` for drawing. With nothing changed it records
   * and uploads nothing. The encoder must be submitted before the next call.
   *
   * Tiles are most of the work and most nodes are out of sight, so a node gets its tile only once it is among `tiled`.
   * A `size` under the patch's skips vertices, which is watertight only while all leaves are of one depth.
   */
  encode(
    encoder: GPUCommandEncoder,
    leaves: Uint32Array,
    tiled: ArrayLike<number> = [],
    size = this.pool.patchSize,
  ): void {
    const { pool, welder, indexer } = this;
    const { fresh, ownership } = this.ground;
    const stale = ownership.collect();
    if (stale.size > 0) this.drawnGround.noteChange(fresh.list());
    const drawsOthers = indexer.choose(leaves, size);
    const welds = welder.plan(stale, indexer.leaves);
    this.wantTiles(tiled);
    this.generated = fresh.size;
    if (fresh.size === 0 && stale.size === 0 && !welds && !drawsOthers) return;

    this.version++;
    encoder.clearBuffer(indexer.drawArguments);
    const pass = encoder.beginComputePass({ label: 'terrella ground mesh' });
    this.generate(pass);
    for (let i = 0; i < stale.size; i++) pool.link(stale.members[i]);
    stale.clear();
    pool.upload();
    welder.encode(pass);
    indexer.encode(pass);
    pass.end();
  }

  /** The depth of a node, or if it has no tile, of its nearest ancestor that has. */
  tiledDepth(node: number): number {
    const { parent, depth } = this.ground.tree;
    while (!this.hasTile[node] && parent[node] >= 0) node = parent[node];
    return depth[node];
  }

  /** Generates these nodes, tiles and all, and no others. For checks and benchmarks: the mesh is left unfit to draw. */
  generateOnly(nodes: ArrayLike<number>): void {
    const { device } = this.resources;
    this.ground.fresh.clear();
    this.hasTile.fill(0);
    this.wantTiles(nodes);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass({ label: 'terrella nodes' });
    this.generate(pass);
    this.pool.upload();
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  private wantTiles(nodes: ArrayLike<number>): void {
    const { hasTile } = this;
    const { fresh, settings } = this.ground;
    // A tile no finer than its patch is made with it.
    const isFree = Number(settings.tileDetail === 0);
    for (let i = 0; i < fresh.size; i++) hasTile[fresh.members[i]] = isFree;
    this.tilesMade = isFree * fresh.size;
    for (let i = 0; i < nodes.length; i++) {
      if (hasTile[nodes[i]]) continue;
      fresh.add(nodes[i]);
      hasTile[nodes[i]] = 1;
      this.tilesMade++;
    }
  }

  private generate(pass: GPUComputePassEncoder): void {
    const { fresh } = this.ground;
    if (fresh.size > 0) this.generator.encode(pass, fresh.list(), this.hasTile);
    fresh.clear();
  }
}
