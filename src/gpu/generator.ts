import generateCode from '../../shaders/gpu/generate.wgsl?raw';
import type { EditShape } from '../surface/edits/edit-shape.js';
import type { GroundTree } from '../surface/ground-tree.js';
import { newCorners } from '../surface/point.js';
import { appendEditList, EDITS_WGSL } from './edit-list.js';
import type { LayerProgram } from './layer-program.js';
import { latticePoints, STORED_POINT } from './layouts.js';
import { SHEETS } from './map-sheets.js';
import type { Anchor, PatchPool } from './patch-pool.js';
import { Bindings, constants, dispatchThreads, READ, UNIFORM, WRITE } from './pipelines.js';
import type { Resources } from './resources.js';
import { isSoftware, withLengths } from './software.js';
import { Struct, StructArray } from './struct.js';
import { Variants } from './variants.js';

const HALVING = new Struct('Halving', {
  firstJob: 'u32',
  jobCount: 'u32',
  coarseStart: 'u32',
  fineStart: 'u32',
  // Edges a side before this halving, and the number of halvings after it.
  coarseSize: 'u32',
  count: 'u32',
});

/** The default alignment of a dynamic uniform offset. */
const UNIFORM_STRIDE = 256;

const NO_EDITS: readonly EditShape[] = [];

/** Nodes of one kind take the same shaders. Only those that show an edit pay for edits. */
const kindOf = (depth: number, isEdited: boolean): number => 2 * depth + Number(isEdited);

/** Makes the vertices and tiles of new nodes from their corners. */
export class Generator {
  private readonly steps: number;
  private readonly batchSize: number;
  private readonly bindShared: () => GPUBindGroup;
  private sharedGroup: GPUBindGroup;
  /** For each halving, a group that reads the one before. */
  private readonly stepGroups: GPUBindGroup[];
  private readonly variants: Variants;
  /** By halving, then by a node's kind: the WGSL that sets that pipeline apart. */
  private readonly variantCodes: string[][];
  /** For each job its node and where its edits start, and then the edits. It grows as they need. */
  private nodeList: GPUBuffer;
  private readonly cornerList: GPUBuffer;
  private readonly halvingBuffer: GPUBuffer;
  private readonly cornerData: StructArray<keyof typeof STORED_POINT.fields>;
  private readonly halvingData: StructArray<keyof typeof HALVING.fields>;
  private readonly corners = newCorners();

  constructor(
    private readonly resources: Resources,
    private readonly ground: GroundTree,
    private readonly pool: PatchPool,
    private readonly program: LayerProgram,
  ) {
    const { capacity, halvings, tileDetail, maxDepth } = ground.settings;
    const { device } = resources;
    this.steps = halvings + tileDetail;
    const { scratch, batchSize } = pool.memory;
    this.batchSize = batchSize;
    const maxDispatches = this.steps * (Math.ceil(capacity / this.batchSize) + 2 * kindOf(maxDepth + 1, false));

    this.cornerData = new StructArray(STORED_POINT, 3 * capacity);
    this.halvingData = new StructArray(HALVING, maxDispatches, UNIFORM_STRIDE);
    this.nodeList = resources.storage('node list', 8 * capacity);
    this.cornerList = resources.storage('node corners', this.cornerData.bytes.byteLength);
    this.halvingBuffer = resources.uniform('halvings', this.halvingData.bytes.byteLength);

    const shared = new Bindings(device, 'generator', GPUShaderStage.COMPUTE, [
      UNIFORM,
      READ,
      READ,
      READ,
      WRITE,
      WRITE,
      WRITE,
      SHEETS,
    ]);
    const perStep = new Bindings(device, 'halving', GPUShaderStage.COMPUTE, [
      { buffer: { hasDynamicOffset: true } },
      READ,
      WRITE,
    ]);
    this.variants = new Variants(
      device,
      'generator',
      pool.wgsl +
        program.wgsl +
        EDITS_WGSL +
        HALVING.wgsl +
        withLengths(device, generateCode, { ...pool.memory.lengths, layerData: program.data.size / 4 }),
      [shared, perStep],
    );
    this.variantCodes = Array.from({ length: this.steps }, (_, step) =>
      Array.from({ length: kindOf(maxDepth, true) + 1 }, (_unused, kind) =>
        this.variantCode(step + 1, kind >> 1, kind % 2 === 1),
      ),
    );
    this.bindShared = () =>
      shared.bind([
        this.program.settings,
        this.program.data,
        pool.patches,
        this.nodeList,
        pool.vertices,
        ...pool.tiles,
        this.program.sheets.view,
      ]);
    this.sharedGroup = this.bindShared();
    const writtenBy = (step: number): GPUBuffer => (step === 0 ? this.cornerList : scratch[(this.steps - step) % 2]);
    this.stepGroups = Array.from({ length: this.steps }, (_, step) =>
      perStep.bind([{ buffer: this.halvingBuffer, size: HALVING.size }, writtenBy(step), writtenBy(step + 1)]),
    );
  }

  /** Compiles what the roots need. On a real GPU, the rest follows in the background, coarsest first. */
  async compile(): Promise<void> {
    await this.variants.prepare(this.variantsAt(0));
    // Software would take its time from the frames.
    if (isSoftware(this.resources.device)) return;
    // A failure shows when a frame meets it again.
    this.compileAll().catch(() => {});
  }

  /** Compiles what every depth needs, coarsest first. */
  async compileAll(): Promise<void> {
    for (let depth = 0; depth <= this.ground.settings.maxDepth; depth++)
      await this.variants.prepare(this.variantsAt(depth));
  }

  /** Uploads the node list and runs every halving. Only the nodes that are 1 in `tiled` go on to make a tile. */
  encode(pass: GPUComputePassEncoder, nodes: Uint32Array, tiled: Uint8Array): void {
    const { queue } = this.resources.device;
    const kinds = this.upload(nodes, tiled);
    const tileCount = nodes.reduce((sum, node) => sum + tiled[node], 0);
    pass.setBindGroup(0, this.sharedGroup);
    let dispatches = 0;
    for (let batch = 0; batch < nodes.length; batch += this.batchSize) {
      for (let step = 0; step < this.steps; step++) {
        const batchEnd = Math.min(
          step < this.ground.settings.halvings ? nodes.length : tileCount,
          batch + this.batchSize,
        );
        const size = 2 << step;
        const pipelineOf = (job: number): GPUComputePipeline => this.variants.get(this.variantCodes[step][kinds[job]]);
        for (let first = batch, end = batch; first < batchEnd; first = end) {
          while (end < batchEnd && (kinds[end] === kinds[first] || pipelineOf(end) === pipelineOf(first))) end++;
          this.halvingData.set(dispatches, {
            firstJob: first,
            jobCount: end - first,
            coarseStart: (step === 0 ? first : first - batch) * latticePoints(size / 2),
            fineStart: (first - batch) * latticePoints(size),
            coarseSize: size / 2,
            count: step + 1,
          });
          pass.setPipeline(pipelineOf(first));
          pass.setBindGroup(1, this.stepGroups[step], [UNIFORM_STRIDE * dispatches++]);
          dispatchThreads(pass, (end - first) * latticePoints(size / 2));
        }
      }
    }
    queue.writeBuffer(this.halvingBuffer, 0, this.halvingData.bytes, 0, UNIFORM_STRIDE * dispatches);
  }

  private variantsAt(depth: number): string[] {
    return this.variantCodes.map((codes) => codes[kindOf(depth, false)]);
  }

  /**
   * Each mix of stages gets its own shader. One shader with branches would make every level pay in registers for the
   * costliest stage, and a software adapter, which runs both sides of a branch, in time too.
   */
  private variantCode(halving: number, depth: number, isEdited: boolean): string {
    const { steps, program } = this;
    const { halvings } = this.ground.settings;
    const shows = halving === halvings || halving === steps;
    // A level's vertices and its texels need the same heavy stages, so one shader makes either and compiles only once.
    const isShared = shows && halvings < steps && !program.isPlain;
    const outputs = {
      WRITES_POINTS: isShared || halving < steps,
      WRITES_VERTICES: isShared || halving === halvings,
      WRITES_TEXELS: isShared || halving === steps,
    };
    return (
      constants({ ...outputs, IS_SHARED: isShared, SHOWS_EDITS: shows && isEdited }) +
      program.callsAt(depth + halving, shows, outputs.WRITES_TEXELS)
    );
  }

  /** Returns each job's kind. Jobs with tiles come first, and those of a kind next to each other. */
  private upload(nodes: Uint32Array, tiled: Uint8Array): number[] {
    const { ground, resources } = this;
    const { edits, levels } = ground.surface;
    const jobs = Array.from(nodes, (node) => {
      const depth = ground.tree.depth[node];
      const shown = edits.isEmpty ? NO_EDITS : edits.within(ground.corners(node, this.corners), depth + this.steps);
      return { node, shown, kind: kindOf(depth, shown.length > 0) };
    }).toSorted((a, b) => tiled[b.node] - tiled[a.node] || a.kind - b.kind);

    const heads = new Uint32Array(2 * jobs.length);
    const editWords: number[] = [];
    jobs.forEach(({ node, shown }, job) => {
      const anchor = this.describe(node, job);
      heads[2 * job] = node;
      heads[2 * job + 1] = heads.length + editWords.length;
      if (shown.length > 0) appendEditList(editWords, shown, anchor, levels);
    });
    const bytes = heads.byteLength + 4 * editWords.length;
    if (bytes > this.nodeList.size) {
      resources.free(this.nodeList);
      this.nodeList = resources.storage('node list', 2 ** Math.ceil(Math.log2(bytes)));
      this.sharedGroup = this.bindShared();
    }
    const { queue } = resources.device;
    queue.writeBuffer(this.nodeList, 0, heads);
    if (editWords.length > 0) queue.writeBuffer(this.nodeList, heads.byteLength, Float32Array.from(editWords));
    queue.writeBuffer(this.cornerList, 0, this.cornerData.bytes, 0, 3 * jobs.length * STORED_POINT.size);
    return jobs.map(({ kind }) => kind);
  }

  private describe(node: number, job: number): Anchor {
    const corners = this.ground.corners(node, this.corners);
    const anchor = this.pool.anchor(node, corners);
    const { floats, integers } = this.cornerData.views;
    const { offsets } = STORED_POINT;
    for (let corner = 0; corner < 3; corner++) {
      const p = corners[corner];
      const at = this.cornerData.wordOf(3 * job + corner, 0);
      for (let axis = 0; axis < 3; axis++) {
        floats[at + offsets.offset / 4 + axis] = p.direction[axis] - anchor.direction[axis];
        floats[at + offsets.slope / 4 + axis] = p.slope[axis];
      }
      floats[at + offsets.rise / 4] = p.height - anchor.height;
      integers[at + offsets.seed / 4] = p.seed;
      floats[at + offsets.traits / 4] = p.roughness;
      floats[at + offsets.traits / 4 + 1] = p.moisture;
      floats[at + offsets.traits / 4 + 2] = p.steepness;
      floats[at + offsets.traits / 4 + 3] = p.shade;
    }
    return anchor;
  }
}
