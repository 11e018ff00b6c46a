// What `npm run bench` measures. Ratios that come from the same work share a suite.

import { availableParallelism } from 'node:os';
import { loadBody } from '../src/scene/load.js';
import { bintreeRatios } from './bintree.js';
import { patchVsSingle, treeGrowth, type CpuCost, type CpuRatio } from './cpu-descent.js';
import { drawnDescent } from './drawn-descent.js';
import { editedWorkload } from './edits.js';
import { FLIGHTS, runFlight } from './flights.js';
import { meanOf, PERCENTILES, type Stage } from './fly.js';
import { generateWorkload } from './generate.js';
import { compare, type Spread } from './measure.js';
import type { ByLabel } from './meter.js';
import { terran } from './paths.js';
import { peerWorkload } from './peer.js';
import { queryWorkload } from './query.js';
import { show, type Report } from './report.js';
import { measureStack } from './stack.js';
import type { Stretch } from './steady-descent.js';
import { sweep, sweepStep, type SweepStep } from './sweep.js';
import { mainThreadCosts, manyBodiesCost } from './system.js';
import { workAt1080p } from './work.js';

export interface Run {
  device: GPUDevice;
  stage: Stage;
  stretch: Stretch;
  report: Report;
  ratio(key: string, value: number | Spread): void;
  note(what: string, value: string | number | Spread): void;
}

export interface Suite {
  /** The names that `--only` takes for it. */
  keys: string[];
  /** Whether it runs only when it is named. */
  isExtra?: boolean;
  run(run: Run): Promise<void>;
}

function noteCosts({ note }: Run, { larger, smaller }: CpuRatio, ...names: string[]): void {
  [larger, smaller].forEach(({ milliseconds, nodes, triangles }: CpuCost, i) =>
    note(names[i], `${show(milliseconds)} ms a frame, ${show(nodes)} nodes, ${show(triangles)} triangles drawn`),
  );
}

const showPasses = (passes: ByLabel | null): string =>
  passes
    ? Object.entries(passes)
        .map(([label, time]) => `${label} ${show(time)}`)
        .join(', ')
    : 'this adapter offers no timestamp queries';

function noteStep({ note, report }: Run, step: SweepStep): void {
  report.sweep.push(step);
  note(`${show(step.triangles)} triangles`, `${show(step.milliseconds)} ms, ${show(step.memoryBytes / 1e6)} MB`);
}

export const SUITES: Suite[] = [
  {
    keys: ['generateVsPeer'],
    async run({ device, ratio, note }) {
      const workload = await generateWorkload(device, await loadBody({ layers: [{ type: 'midpoint' }] }), 20);
      const rates = await compare(workload, peerWorkload(availableParallelism()));
      ratio('generateVsPeer', rates.ratio);
      note('vertices a second', rates.first);
      note('terrain-generation, on all cores', rates.second);
    },
  },
  {
    keys: ['stackVsPeer', 'depthCost'],
    async run({ device, ratio, note }) {
      const stack = await measureStack(device, await terran(), peerWorkload(availableParallelism()));
      ratio('stackVsPeer', stack.overPeer);
      note('samples a second', stack.rate);
      ratio('depthCost', stack.depthCost);
      note('million samples a second, from depth 0', stack.byDepth.map((rate) => (rate / 1e6).toFixed(1)).join(' '));
    },
  },
  {
    keys: ['queryVsPeer'],
    async run({ ratio, note }) {
      const rates = await compare(queryWorkload(await terran()), peerWorkload(1));
      ratio('queryVsPeer', rates.ratio);
      note('calls a second', rates.first);
      note('terrain-generation, on one core', rates.second);
    },
  },
  {
    keys: ['frameVsStatic', 'worstFrame', 'uploadBytesPerTriangle', 'geometryBytesPerTriangle'],
    async run({ stage, stretch, ratio, note }) {
      const { details, ...ratios } = await drawnDescent(stage.meter, await terran(), stretch);
      for (const [key, value] of Object.entries(ratios)) ratio(key, value);
      for (const [what, value] of Object.entries(details)) note(what, value);
    },
  },
  {
    keys: ['patchVsSingle'],
    async run(run) {
      const costs = await patchVsSingle(run.device, await terran(), run.stretch);
      run.ratio('patchVsSingle', costs.ratio);
      noteCosts(run, costs, 'patch size 2', 'patch size 32');
    },
  },
  {
    keys: ['treeGrowth'],
    async run(run) {
      const costs = await treeGrowth(run.device, await terran(), run.stretch);
      run.ratio('treeGrowth', costs.ratio);
      noteCosts(run, costs, 'the large tree', 'the small tree');
    },
  },
  {
    keys: ['editCost'],
    async run({ device, ratio }) {
      // Rates, so the one without edits comes first to give a ratio of times.
      const rates = await compare(await editedWorkload(device, 0), await editedWorkload(device, 10_000), { rounds: 5 });
      ratio('editCost', rates.ratio);
    },
  },
  {
    keys: ['bintreeVsMartini', 'craterVsRebuild'],
    async run({ ratio, note }) {
      for (const [key, result] of Object.entries(await bintreeRatios())) {
        ratio(key, result.ratio);
        note('measured', result.detail);
      }
    },
  },
  {
    keys: ['manyBodies'],
    async run({ stage, ratio, note }) {
      const costs = await manyBodiesCost(stage);
      ratio('manyBodies', costs.ratio);
      note('ms a frame', `${show(costs.alone)} alone, ${show(costs.crowded)} with 50 more bodies`);
    },
  },
  {
    keys: ['mainThreadWithWorkers'],
    async run({ stage, ratio, note }) {
      const costs = await mainThreadCosts(stage);
      ratio('mainThreadWithWorkers', costs.workers.milliseconds / costs.without.milliseconds);
      for (const [name, { milliseconds, nodes }] of Object.entries(costs))
        note(name, `${show(milliseconds)} ms a frame on the main thread, ${show(nodes)} nodes`);
    },
  },
  {
    keys: ['work'],
    async run({ stage, note }) {
      console.log('work a frame at 1920×1080, with default options');
      for (const [name, text] of await workAt1080p(stage.meter, await terran())) note(name, text);
    },
  },
  {
    keys: ['flights'],
    async run({ stage, report, note }) {
      for (const name of Object.keys(FLIGHTS)) {
        const flight = (report.flights[name] = await runFlight(stage, name));
        console.log(`${name}, ${stage.frames} frames at ${stage.width}×${stage.height}`);
        note(`ms at percentiles ${PERCENTILES.join(', ')}`, Object.values(flight.percentiles).map(show).join(', '));
        note('ms on the GPU', showPasses(flight.passes));
        const [triangles, memory, upload] = (['triangles', 'memoryBytes', 'uploadBytes'] as const).map((key) =>
          meanOf(flight, key),
        );
        note('means', `${show(triangles)} triangles, ${show(memory / 1e6)} MB held, ${show(upload / 1e3)} kB uploaded`);
      }
    },
  },
  {
    keys: ['sweep'],
    async run(run) {
      console.log('sweep');
      console.log(`  ${await sweep(run.stage, (step) => noteStep(run, step))}`);
    },
  },
  {
    keys: ['tenMillion'],
    isExtra: true,
    async run(run) {
      const step = await sweepStep(run.stage, 16e6);
      noteStep(run, step);
      if (step.triangles < 1e7) throw new Error("the adapter's limits leave no room for ten million triangles");
    },
  },
];
