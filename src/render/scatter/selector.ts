import code from '../../../shaders/render/scatter/select.wgsl?raw';
import type { GroundMesh } from '../../gpu/ground-mesh.js';
import { Bindings, computePipeline, constants, READ, UNIFORM, WRITE } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { StructArray } from '../../gpu/struct.js';
import type { View } from '../../math/camera.js';
import { FRAME_WGSL, type FrameUniform } from '../frame.js';
import type { Cell } from './cells.js';
import { FORMS } from './forms.js';
import { BATCH, CELL_CANDIDATES, CELL_IN_VIEW, DRAW_WORDS, INSTANCE, PLACED, POPULATION } from './layouts.js';
import type { Placer } from './placer.js';
import type { Plan } from './plan.js';

/** The drawn ground is taken to be within this share of its distance from the true ground. */
const DRAWN_ERROR = 0.05;

/** Each frame, turns the objects of the cells in view into instances and the counts of indirect draws. */
export class Selector {
  readonly instances: GPUBuffer;
  private readonly batches: GPUBuffer;
  private readonly cells: GPUBuffer;
  private readonly cellData: StructArray<keyof typeof CELL_IN_VIEW.fields>;
  private pipeline!: GPUComputePipeline;
  private group!: GPUBindGroup;

  constructor(
    private readonly resources: Resources,
    private readonly plan: Plan,
  ) {
    this.instances = resources.storage('scatter instances', plan.instances * INSTANCE.size, GPUBufferUsage.VERTEX);
    this.cellData = new StructArray(CELL_IN_VIEW, plan.cells);
    this.cells = resources.storage('scatter cells in view', this.cellData.bytes.byteLength);
    const batches = new StructArray(BATCH, plan.batches.length);
    let firstDraw = 0;
    plan.batches.forEach(({ kind, start, capacity }, i) => {
      const parts = FORMS[kind].parts.length;
      batches.set(i, { start, capacity, firstDraw, parts });
      firstDraw += parts;
    });
    this.batches = resources.uniform('scatter batches', batches.bytes.byteLength);
    resources.device.queue.writeBuffer(this.batches, 0, batches.bytes);
  }

  async compile(
    { pool, drawnGround }: GroundMesh,
    frame: FrameUniform,
    placer: Placer,
    draws: GPUBuffer,
  ): Promise<void> {
    const { device } = this.resources;
    const source = [
      constants({ CELL_CANDIDATES, DRAW_WORDS, BATCHES: this.plan.batches.length }),
      FRAME_WGSL + pool.wgsl + drawnGround.wgsl,
      ...[POPULATION, PLACED, CELL_IN_VIEW, BATCH, INSTANCE].map((struct) => struct.wgsl),
      code,
    ].join('');
    const slots = [UNIFORM, UNIFORM, READ, READ, READ, READ, READ, READ, WRITE, WRITE];
    const bindings = new Bindings(device, 'scatter selection', GPUShaderStage.COMPUTE, slots);
    this.pipeline = await computePipeline(device, 'scatter selection', source, [bindings]);
    this.group = bindings.bind([
      frame.buffer,
      this.batches,
      placer.populations,
      placer.placed,
      placer.counts,
      this.cells,
      drawnGround.wedges,
      drawnGround.heights,
      this.instances,
      draws,
    ]);
  }

  /** Subtracts the camera from the cells' origins in double precision, and runs a workgroup for each that is in view. */
  encode(pass: GPUComputePassEncoder, cells: Iterable<Cell>, view: View): void {
    let count = 0;
    const { cellData } = this;
    const { floats, integers } = cellData.views;
    const { offsets } = CELL_IN_VIEW;
    const { position, sides } = view;
    // Thousands of cells pass through here in every frame, so it makes no object.
    for (const cell of cells) {
      if (cell.away > 1) continue;
      const { population } = cell;
      const x = cell.origin[0] - position[0];
      const y = cell.origin[1] - position[1];
      const z = cell.origin[2] - position[2];
      const forms = FORMS[population.kind];
      const beyond = (forms.reach + forms.longestShadow) * population.maxSize;
      const reach = cell.radius + beyond + DRAWN_ERROR * Math.sqrt(x * x + y * y + z * z);
      let isInside = true;
      for (let i = 0; i < 4; i++) isInside &&= sides[i][0] * x + sides[i][1] * y + sides[i][2] * z <= reach;
      if (!isInside) continue;
      const at = cellData.wordOf(count, offsets.origin);
      floats[at] = x;
      floats[at + 1] = y;
      floats[at + 2] = z;
      floats[cellData.wordOf(count, offsets.growth)] = cell.growth;
      integers[cellData.wordOf(count, offsets.slot)] = cell.slot;
      integers[cellData.wordOf(count++, offsets.population)] = this.plan.populations.indexOf(population);
    }
    if (count === 0) return;
    this.resources.device.queue.writeBuffer(this.cells, 0, this.cellData.bytes, 0, count * CELL_IN_VIEW.size);
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.group);
    pass.dispatchWorkgroups(count);
  }
}
