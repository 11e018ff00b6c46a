import { findAdapter, Unsupported } from '../../src/embed/graphics.js';
import { messageOf } from '../../src/math/check.js';
import { download, element, make } from '../../src/viewer/dom.js';
import { benchDevice } from '../device.js';
import { FLIGHTS, runFlight } from '../flights.js';
import { SIZES, usualScale, type Stage } from '../fly.js';
import { Meter } from '../meter.js';
import { adapterName, newReport, type Report } from '../report.js';
import { sweep } from '../sweep.js';
import { flightSection, sweepSection } from './results.js';

const SWEEP = 'Triangle sweep';
const form = document.querySelector('form')!;
const [start, stop, save] = ['start', 'stop', 'save'].map(element<HTMLButtonElement>);
const [size, frames] = [element<HTMLSelectElement>('size'), element<HTMLInputElement>('frames')];
const [status, results, running] = ['status', 'results', 'running'].map(element);

function openStage(device: GPUDevice, signal: AbortSignal): Stage {
  const [width, height] = SIZES[size.selectedIndex];
  const context = Object.assign(element<HTMLCanvasElement>('picture'), { width, height }).getContext('webgpu')!;
  const colorFormat = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format: colorFormat });
  return {
    meter: new Meter(device),
    width,
    height,
    colorFormat,
    color: () => context.getCurrentTexture().createView(),
    frames: frames.valueAsNumber,
    async betweenFrames(share) {
      running.querySelector('progress')!.value = share;
      await new Promise(requestAnimationFrame);
      signal.throwIfAborted();
    },
  };
}

async function measure(stage: Stage, name: string, report: Report): Promise<HTMLElement> {
  if (name !== SWEEP) return flightSection(name, (report.flights[name] = await runFlight(stage, name)));
  return sweepSection(name, report.sweep, await sweep(stage, (step) => report.sweep.push(step)));
}

/** Each run has a device of its own, so that one that was stopped leaves nothing behind. */
async function run(names: string[]): Promise<void> {
  const device = await benchDevice(await findAdapter());
  const ending = new AbortController();
  const end = (why: string): void => ending.abort(new Error(why));
  stop.addEventListener('click', () => end('Stopped.'), { signal: ending.signal });
  device.addEventListener('uncapturederror', ({ error }) => end(`The GPU reported an error: ${error.message}`));
  void device.lost.then(({ message }) => end(`The graphics device was lost. ${message}`));
  report = newReport(device, navigator.userAgent);
  try {
    const stage = openStage(device, ending.signal);
    for (const name of names) {
      status.textContent = `${name}…`;
      const section = await measure(stage, name, report);
      ending.signal.throwIfAborted();
      results.append(section);
    }
  } finally {
    device.destroy();
  }
}

function explain(error: unknown): void {
  status.textContent = error instanceof Unsupported ? `${error.message}. ${error.advice}` : messageOf(error);
}

function showRunning(isRunning: boolean): void {
  start.disabled = isRunning;
  stop.disabled = running.hidden = !isRunning;
  save.disabled = isRunning || !results.hasChildNodes();
}

let report: Report | undefined;

form.addEventListener('submit', (event) => {
  event.preventDefault();
  results.replaceChildren();
  showRunning(true);
  run(new FormData(form).getAll('part') as string[])
    .then(() => (status.textContent = 'Done.'), explain)
    .finally(() => showRunning(false));
});
save.addEventListener('click', () =>
  download('terrella-benchmark.json', new Blob([JSON.stringify(report)], { type: 'application/json' })),
);

for (const value of [...Object.keys(FLIGHTS), SWEEP])
  element('parts').append(
    make('label', {}, make('input', { type: 'checkbox', name: 'part', value, checked: true }), value),
  );
size.append(...SIZES.map((sides) => new Option(sides.join('×'))));

findAdapter().then(({ info }) => {
  const usual = usualScale(info);
  size.value = `${usual.width}×${usual.height}`;
  frames.valueAsNumber = usual.frames;
  element('adapter').textContent = `Adapter: ${adapterName(info)}${info.isFallbackAdapter ? ', in software' : ''}`;
  showRunning(false);
}, explain);
