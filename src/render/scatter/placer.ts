import halveCode from '../../../shaders/render/scatter/halve.wgsl?raw';
import looksCode from '../../../shaders/render/scatter/looks.wgsl?raw';
import placeCode from '../../../shaders/render/scatter/place.wgsl?raw';
import ruleCode from '../../../shaders/surface/scatter/rule.wgsl?raw';
import siteCode from '../../../shaders/surface/scatter/site.wgsl?raw';
import { appendEditList, EDITS_WGSL } from '../../gpu/edit-list.js';
import type { GroundMesh } from '../../gpu/ground-mesh.js';
import { latticePoints, MATH_WGSL, STORED_POINT } from '../../gpu/layouts.js';
import { SHEETS } from '../../gpu/map-sheets.js';
import {
  Bindings,
  constants,
  dispatchThreads,
  READ,
  UNIFORM,
  WRITE,
  type Bindable,
  type Slot,
} from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { isSoftware } from '../../gpu/software.js';
import { StructArray } from '../../gpu/struct.js';
import { Variants } from '../../gpu/variants.js';
import { subtract } from '../../math/vec3.js';
import { CELL_HALVINGS, SCATTER_KINDS } from '../../surface/scatter/population.js';
import type { Surface } from '../../surface/surface.js';
import type { Cell } from './cells.js';
import { FORMS } from './forms.js';
import { CELL_CANDIDATES, CELL_JOB, CELL_WORK, PLACED, POPULATION, SITE } from './layouts.js';
import { callsForLevels } from './level-calls.js';
import type { Plan } from './plan.js';

/** The most cells that are halved at once, which sets the size of the scratch buffers. */
const BATCH_CELLS = 256;
/** The default alignment of a dynamic uniform offset. */
const UNIFORM_STRIDE = 256;
const CELL_POINTS = latticePoints(2 ** CELL_HALVINGS);
/** Halvings take turns at two stretches of this many points. */
const SCRATCH_POINTS = BATCH_CELLS * latticePoints(2 ** (CELL_HALVINGS - 1));

const dispatchesFor = (cells: number): number => CELL_HALVINGS * Math.ceil(cells / BATCH_CELLS);

interface Kernel {
  pipeline(): GPUComputePipeline;
  bind(): GPUBindGroup;
}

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
      reach: FORMS[kind].reach,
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
  private readonly points: GPUBuffer;
  private readonly sites: GPUBuffer;
  private readonly work: GPUBuffer;
  /** It grows as the edits need. */
  private editLists: GPUBuffer;
  private halve!: Kernel;
  private place!: Kernel;
  private workGroup!: GPUBindGroup;

  constructor(
    private readonly resources: Resources,
    private readonly plan: Plan,
    private readonly surface: Surface,
  ) {
    const populations = describePopulations(plan);
    this.populations = resources.storage('scatter populations', populations.byteLength);
    resources.device.queue.writeBuffer(this.populations, 0, populations);
    this.placed = resources.storage('scatter placed objects', plan.cells * CELL_CANDIDATES * PLACED.size);
    this.counts = resources.storage('scatter cell counts', 4 * plan.cells);
    this.jobs = resources.storage('scatter cell jobs', plan.cells * CELL_JOB.size);
    this.points = resources.storage('scatter cell points', (3 * plan.cells + 2 * SCRATCH_POINTS) * STORED_POINT.size);
    this.sites = resources.storage('scatter sites', BATCH_CELLS * CELL_POINTS * SITE.size);
    this.editLists = resources.storage('scatter edit lists', 0);
    this.work = resources.uniform('scatter cell work', dispatchesFor(plan.cells) * UNIFORM_STRIDE);
  }

  async compile({ program, pool }: GroundMesh): Promise<void> {
    const { device } = this.resources;
    const lastLevels = this.plan.populations.map(({ level }) => level);
    const allLevels = lastLevels.flatMap((level) => Array.from({ length: CELL_HALVINGS }, (_, back) => level - back));
    const calls =
      callsForLevels(program, 'carry', allLevels) +
      callsForLevels(program, 'show', lastLevels) +
      callsForLevels(program, 'paint', lastLevels);
    const shared = [
      constants({ CELL_HALVINGS, CELL_CANDIDATES, CELL_POINTS }),
      constants(Object.fromEntries(SCATTER_KINDS.map((kind, index) => [`KIND_${kind.toUpperCase()}`, index]))),
      ...[POPULATION, CELL_JOB, CELL_WORK, SITE, PLACED].map((struct) => struct.wgsl),
      pool.wgsl,
    ].join('');

    const { COMPUTE } = GPUShaderStage;
    const perDispatch = new Bindings(device, 'scatter cell work', COMPUTE, [{ buffer: { hasDynamicOffset: true } }]);
    this.workGroup = perDispatch.bind([{ buffer: this.work, size: CELL_WORK.size }]);
    const kernel = async (label: string, code: string, slots: Slot[], buffers: () => Bindable[]): Promise<Kernel> => {
      const bindings = new Bindings(device, label, COMPUTE, slots);
      const variants = new Variants(device, label, shared, [bindings, perDispatch]);
      // Software takes a second or two over these, which a view from orbit need not wait for.
      if (!isSoftware(device)) await variants.prepare([code]);
      return { pipeline: () => variants.get(code), bind: () => bindings.bind(buffers()) };
    };
    // Two shaders, because software takes minutes to compile the layers into one that has barriers.
    const { populations, jobs, points, sites, placed, counts } = this;
    [this.halve, this.place] = await Promise.all([
      kernel(
        'scatter halving',
        program.wgsl + calls + EDITS_WGSL + siteCode + halveCode,
        [UNIFORM, READ, READ, READ, WRITE, WRITE, READ, SHEETS],
        () => [program.settings, program.data, populations, jobs, points, sites, this.editLists, program.sheets.view],
      ),
      kernel('scatter placing', MATH_WGSL + ruleCode + looksCode + placeCode, [READ, READ, READ, WRITE, WRITE], () => [
        populations,
        jobs,
        sites,
        placed,
        counts,
      ]),
    ]);
  }

  encode(pass: GPUComputePassEncoder, cells: readonly Cell[]): void {
    this.upload(cells);
    const work = new StructArray(CELL_WORK, dispatchesFor(cells.length), UNIFORM_STRIDE);
    const use = ({ pipeline, bind }: Kernel): void => {
      pass.setPipeline(pipeline());
      pass.setBindGroup(0, bind());
    };
    for (let firstJob = 0, dispatch = 0; firstJob < cells.length; firstJob += BATCH_CELLS) {
      const jobCount = Math.min(BATCH_CELLS, cells.length - firstJob);
      use(this.halve);
      for (let halving = 1, coarseStart = 3 * firstJob; halving <= CELL_HALVINGS; halving++) {
        const fineStart = 3 * this.plan.cells + (halving % 2) * SCRATCH_POINTS;
        work.set(dispatch, { firstJob, jobCount, halving, coarseStart, fineStart, radius: this.surface.radius });
        pass.setBindGroup(1, this.workGroup, [UNIFORM_STRIDE * dispatch++]);
        dispatchThreads(pass, jobCount * latticePoints(2 ** halving));
        coarseStart = fineStart;
      }
      use(this.place);
      pass.dispatchWorkgroups(jobCount);
    }
    this.resources.device.queue.writeBuffer(this.work, 0, work.bytes);
  }

  private upload(cells: readonly Cell[]): void {
    const jobs = new StructArray(CELL_JOB, cells.length);
    const points = new StructArray(STORED_POINT, 3 * cells.length);
    const { edits, levels } = this.surface;
    const editWords: number[] = [];
    cells.forEach(({ anchor, direction, baseHeight, slot, population, corners }, job) => {
      jobs.set(job, {
        anchor,
        baseHeight,
        slot,
        population: this.plan.populations.indexOf(population),
        edits: editWords.length,
      });
      appendEditList(editWords, edits.within(corners, population.level), { direction, height: baseHeight }, levels);
      corners.forEach((p, corner) =>
        points.set(3 * job + corner, {
          offset: subtract(p.direction, direction),
          rise: p.height - baseHeight,
          slope: p.slope,
          seed: p.seed,
          traits: [p.roughness, p.moisture, p.steepness, p.shade],
        }),
      );
    });
    const { queue } = this.resources.device;
    if (4 * editWords.length > this.editLists.size) {
      this.resources.free(this.editLists);
      this.editLists = this.resources.storage('scatter edit lists', 8 * editWords.length);
    }
    queue.writeBuffer(this.editLists, 0, Float32Array.from(editWords));
    queue.writeBuffer(this.jobs, 0, jobs.bytes);
    queue.writeBuffer(this.points, 0, points.bytes);
  }
}
