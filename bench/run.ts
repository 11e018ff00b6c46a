import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { Command, InvalidArgumentError } from 'commander';
import { findAdapter } from '../src/cli/device.js';
import { messageOf } from '../src/math/check.js';
import { benchDevice } from './device.js';
import { usualScale, type Stage } from './fly.js';
import { clock } from './measure.js';
import { Meter } from './meter.js';
import { DESCENT_FRAMES } from './paths.js';
import { changes, newReport, parseReport, show, verdict } from './report.js';
import { stretchOf } from './steady-descent.js';
import { SUITES, type Run } from './suites.js';

interface Options {
  only?: string[];
  frames?: number;
  cpuTime?: boolean;
  json?: boolean;
  save?: string;
  compare?: string;
}

const KEYS = SUITES.flatMap((suite) => suite.keys);

function parseKeys(text: string): string[] {
  const keys = text.split(',');
  if (!keys.every((key) => KEYS.includes(key))) throw new InvalidArgumentError(`The keys are ${KEYS.join(', ')}.`);
  return keys;
}

function parseFrames(text: string): number {
  const frames = Number(text);
  if (Number.isInteger(frames) && frames >= 5 && frames <= DESCENT_FRAMES) return frames;
  throw new InvalidArgumentError(`It must be a whole number from 5 to ${DESCENT_FRAMES}.`);
}

function stageFor(device: GPUDevice, frames = DESCENT_FRAMES): Stage {
  const { width, height, frames: most } = usualScale(device.adapterInfo);
  const colorFormat = 'rgba8unorm';
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const view = device.createTexture({ size: [width, height], format: colorFormat, usage }).createView();
  return { meter: new Meter(device), width, height, colorFormat, color: () => view, frames: Math.min(frames, most) };
}

async function main(options: Options): Promise<void> {
  const saved = options.compare ? parseReport(readFileSync(options.compare, 'utf8'), options.compare) : undefined;
  if (options.cpuTime)
    clock.now = () => Object.values(process.cpuUsage()).reduce((user, system) => user + system) / 1000;
  const device = await benchDevice(await findAdapter());
  let complaint: string | undefined;
  device.addEventListener('uncapturederror', (event) => (complaint ??= event.error.message));
  const report = newReport(device, `${availableParallelism()} threads of ${cpus()[0].model}`);
  console.log(`${report.adapter}; ${report.host}`);
  const run: Run = {
    device,
    report,
    stage: stageFor(device, options.frames),
    stretch: stretchOf(options.frames),
    ratio(key, value) {
      report.ratios[key] = typeof value === 'number' ? value : value.median;
      console.log(`${key} ${show(value)}; ${verdict(key, report.ratios[key])}`);
    },
    note: (what, value) => console.log(`  ${what}: ${typeof value === 'string' ? value : show(value)}`),
  };
  try {
    for (const suite of SUITES) {
      if (options.only ? !suite.keys.some((key) => options.only!.includes(key)) : suite.isExtra) continue;
      const start = performance.now();
      await suite.run(run);
      if (complaint) throw new Error(`the GPU reported an error: ${complaint}`);
      console.error(`  (${Math.round((performance.now() - start) / 1000)} s)`);
    }
  } finally {
    device.destroy();
  }
  if (saved) console.log([`against ${options.compare}`, ...changes(saved, report)].join('\n  '));
  if (options.json) console.log(JSON.stringify(report.ratios));
  if (options.save) writeFileSync(options.save, `${JSON.stringify(report)}\n`);
}

await new Command('npm run bench --')
  .option('--only <keys>', `run only these, with commas between: ${KEYS.join(', ')}`, parseKeys)
  .option('--frames <count>', 'fly only this much of the middle of the descent', parseFrames)
  .option('--cpu-time', "count the process's CPU time in place of the clock's, for tuning on a busy machine")
  .option('--json', 'print the ratios as JSON on the last line')
  .option('--save <file>', 'save the run as JSON')
  .option('--compare <file>', 'show what has changed since a saved run')
  .action(main)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(`error: ${messageOf(error)}`);
    process.exit(1);
  });
