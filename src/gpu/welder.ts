import code from '../../shaders/gpu/weld.wgsl?raw';
import { IndexSet } from '../math/index-set.js';
import type { GroundTree } from '../surface/ground-tree.js';
import { latticePoints } from './layouts.js';
import type { PatchPool } from './patch-pool.js';
import { Bindings, computePipeline, dispatchThreads, READ, UNIFORM, WRITE } from './pipelines.js';
import type { Resources } from './resources.js';
import { withLengths } from './software.js';
import { Struct, StructArray } from './struct.js';

// The list starts with the leaves in mid-morph, and then the others whose insides have changed.
const WELD_WORK = new Struct('WeldWork', {
  morphingCount: 'u32',
  changedCount: 'u32',
  leafCount: 'u32',
  radius: 'f32',
});

/** Leaves out of view only cast shadows, so they follow their morphs in one frame of this many. */
const UNSEEN_INTERVAL = 4;

/** Turns generated vertices into drawn ones, for the leaves that have changed or lie beside one that has. */
export class Welder {
  /** How many vertices the last `encode` wrote. */
  vertexCount = 0;
  private readonly waiting: IndexSet;
  /** The morph that each leaf's inside was last written with. NaN for a new patch. */
  private readonly weldedMorph: Float32Array;
  private readonly due: Uint32Array<ArrayBuffer>;
  private dueCount = 0;
  private frame = 0;
  private readonly list: GPUBuffer;
  private readonly work: GPUBuffer;
  private readonly workData = new StructArray(WELD_WORK);
  private readonly bindings: Bindings;
  private readonly group: GPUBindGroup;
  private pipelines!: GPUComputePipeline[];

  constructor(
    private readonly resources: Resources,
    private readonly ground: GroundTree,
    private readonly pool: PatchPool,
    mostLeaves: number,
  ) {
    const { capacity } = ground.settings;
    this.waiting = new IndexSet(capacity);
    this.weldedMorph = new Float32Array(capacity).fill(NaN);
    this.due = new Uint32Array(mostLeaves);
    this.list = resources.storage('leaves to weld', this.due.byteLength);
    this.work = resources.uniform('weld work', WELD_WORK.size);
    const slots = [UNIFORM, READ, READ, READ, WRITE, WRITE];
    this.bindings = new Bindings(resources.device, 'weld', GPUShaderStage.COMPUTE, slots);
    this.group = this.bindings.bind([
      this.work,
      pool.patches,
      this.list,
      pool.vertices,
      pool.drawn,
      pool.memory.heights,
    ]);
  }

  async compile(): Promise<void> {
    const { device } = this.resources;
    const source = this.pool.wgsl + WELD_WORK.wgsl + withLengths(device, code, this.pool.memory.lengths);
    this.pipelines = await Promise.all(
      ['insides', 'borders'].map((entry) => computePipeline(device, 'weld', source, [this.bindings], entry)),
    );
  }

  /** Chooses this frame's leaves, before the fresh nodes are generated. Returns whether there are any. */
  plan(stale: IndexSet, drawn: IndexSet): boolean {
    const { waiting, weldedMorph } = this;
    const { fresh, tree, settled } = this.ground;
    for (let i = 0; i < fresh.size; i++) weldedMorph[fresh.members[i]] = NaN;
    for (let i = 0; i < stale.size; i++) waiting.add(stale.members[i]);
    this.frame = (this.frame + 1) % UNSEEN_INTERVAL;
    this.dueCount = this.vertexCount = 0;
    for (let i = waiting.size - 1; i >= 0; i--) {
      const node = waiting.members[i];
      if (tree.leaves.has(node)) {
        const hasTurn = (node >> 2) % UNSEEN_INTERVAL === this.frame;
        if (!(hasTurn || settled || drawn.has(node) || Number.isNaN(weldedMorph[node]))) continue;
        this.due[this.dueCount++] = node;
      }
      waiting.delete(node);
    }
    return this.dueCount > 0;
  }

  encode(pass: GPUComputePassEncoder): void {
    const { due, dueCount: leafCount, weldedMorph } = this;
    if (leafCount === 0) return;
    const { morph, surface } = this.ground;
    const morphingCount = this.bringForward(0, (leaf) => morph[leaf] < 1);
    const changedCount = this.bringForward(morphingCount, (leaf) => weldedMorph[leaf] !== 1);
    for (let i = 0; i < changedCount; i++) weldedMorph[due[i]] = morph[due[i]];

    const { queue } = this.resources.device;
    queue.writeBuffer(this.list, 0, due, 0, leafCount);
    const work = this.workData.set(0, { morphingCount, changedCount, leafCount, radius: surface.radius });
    queue.writeBuffer(this.work, 0, work.bytes);
    const size = this.pool.patchSize;
    const borderCount = 3 * size * leafCount + 3 * Math.max(0, size - 3) * morphingCount;
    this.vertexCount = changedCount * latticePoints(size) + borderCount;
    pass.setBindGroup(0, this.group);
    pass.setPipeline(this.pipelines[0]);
    dispatchThreads(pass, changedCount * latticePoints(size / 2));
    pass.setPipeline(this.pipelines[1]);
    dispatchThreads(pass, borderCount);
  }

  /** Moves the leaves that pass a test to the front of the list's rest, and returns where they end. */
  private bringForward(start: number, passes: (leaf: number) => boolean): number {
    const { due } = this;
    for (let i = start; i < this.dueCount; i++) {
      const leaf = due[i];
      if (!passes(leaf)) continue;
      due[i] = due[start];
      due[start++] = leaf;
    }
    return start;
  }
}
