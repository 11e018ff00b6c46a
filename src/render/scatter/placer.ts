import looksCode from '../../../shaders/render/scatter/looks.wgsl?raw';
import placeCode from '../../../shaders/render/scatter/place.wgsl?raw';
import ruleCode from '../../../shaders/surface/scatter/rule.wgsl?raw';
import type { GroundMesh } from '../../gpu/ground-mesh.js';
import { ANCHOR_BITS, latticePoints, STORED_POINT } from '../../gpu/layouts.js';
import { Bindings, computePipeline, constants, READ, UNIFORM, WRITE } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { StructArray } from '../../gpu/struct.js';
import { addScaled } from '../../math/vec3.js';
import { CELL_HALVINGS, SCATTER_KINDS } from '../../surface/scatter/population.js';
import type { Cell } from './cells.js';
import { FORMS } from './forms.js';
import { CELL_CANDIDATES, CELL_JOB, PLACED, POPULATION } from './layouts.js';
import { callsForLevels } from './level-calls.js';
import type { Plan } from './plan.js';

function describePopulations({ populations, batches, detail }: Plan): ArrayBuffer {
  const records = new StructArray(POPULATION, populations.length);
  populations.forEach(({ kind, color = [-1, -1, -1], conifers = -1, ...numbers }, i) =>
    records.set(i, {
      ...numbers,
      kind: SCATTER_KINDS.indexOf(kind),
      color,
      conifers,
      firstBatch: batches.findIndex((batch) => batch.kind === kind),
      lastForm: FORMS[kind].count - 1,
      fullWithin: FORMS[kind].fullWithin * detail,
      longestShadow: FORMS[kind].longestShadow,
      formStep: Math.log2(FORMS[kind].step),
    }),
  );
  return records.bytes;
}

/** Fills cells with their objects. The CPU sends only each cell's corners. */
export class Placer {
  readonly populations: GPUBuffer;
  /** `CELL_CANDIDATES` places for each slot, and how many of them are filled. */
  readonly placed: GPUBuffer;
  readonly counts: GPUBuffer;
  private readonly jobs: GPUBuffer;
  private readonly corners: GPUBuffer;
  private pipeline!: GPUComputePipeline;
  private group!: GPUBindGroup;

  constructor(
    private readonly resources: Resources,
    private readonly plan: Plan,
  ) {
    const populations = describePopulations(plan);
    this.populations = resources.storage('scatter populations', populations.byteLength);
    resources.device.queue.writeBuffer(this.populations, 0, populations);
    this.placed = resources.storage('scatter placed objects', plan.cells * CELL_CANDIDATES * PLACED.size);
    this.counts = resources.storage('scatter cell counts', 4 * plan.cells);
    this.jobs = resources.storage('scatter cell jobs', plan.cells * CELL_JOB.size);
    this.corners = resources.storage('scatter cell corners', 3 * plan.cells * STORED_POINT.size);
  }

  async compile({ program, pool }: GroundMesh): Promise<void> {
    const { device } = this.resources;
    const lastLevels = this.plan.populations.map(({ level }) => level);
    const allLevels = lastLevels.flatMap((level) => Array.from({ length: CELL_HALVINGS }, (_, back) => level - back));
    const code = [
      constants({
        CELL_HALVINGS,
        CELL_CANDIDATES,
        CELL_POINTS: latticePoints(2 ** CELL_HALVINGS),
        COARSE_POINTS: latticePoints(2 ** (CELL_HALVINGS - 1)),
      }),
      constants(Object.fromEntries(SCATTER_KINDS.map((kind, index) => [`KIND_${kind.toUpperCase()}`, index]))),
      callsForLevels(program, 'carry', allLevels),
      callsForLevels(program, 'show', lastLevels),
      callsForLevels(program, 'paint', lastLevels),
      pool.wgsl + program.wgsl + POPULATION.wgsl + CELL_JOB.wgsl + PLACED.wgsl + ruleCode + looksCode + placeCode,
    ].join('');
    const slots = [UNIFORM, READ, READ, READ, READ, WRITE, WRITE];
    const bindings = new Bindings(device, 'scatter placing', GPUShaderStage.COMPUTE, slots);
    this.pipeline = await computePipeline(device, 'scatter placing', code, [bindings]);
    const { populations, jobs, corners, placed, counts } = this;
    this.group = bindings.bind([program.settings, program.data, populations, jobs, corners, placed, counts]);
  }

  encode(pass: GPUComputePassEncoder, cells: readonly Cell[]): void {
    const jobs = new StructArray(CELL_JOB, cells.length);
    const points = new StructArray(STORED_POINT, 3 * cells.length);
    cells.forEach(({ anchor, baseHeight, slot, population, corners }, job) => {
      jobs.set(job, { anchor, baseHeight, slot, population: this.plan.populations.indexOf(population) });
      corners.forEach((p, corner) =>
        points.set(3 * job + corner, {
          offset: addScaled(p.direction, anchor, -(2 ** -ANCHOR_BITS)),
          rise: p.height - baseHeight,
          slope: p.slope,
          seed: p.seed,
          traits: [p.roughness, p.moisture, p.steepness, p.shade],
        }),
      );
    });
    const { queue } = this.resources.device;
    queue.writeBuffer(this.jobs, 0, jobs.bytes);
    queue.writeBuffer(this.corners, 0, points.bytes);
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.group);
    pass.dispatchWorkgroups(cells.length);
  }
}
