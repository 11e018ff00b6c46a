// A section of the page for each thing that was measured.

import { make } from '../../src/viewer/dom.js';
import { meanOf, type FlightResult, type FrameSample } from '../fly.js';
import type { ByLabel } from '../meter.js';
import { show } from '../report.js';
import type { SweepStep } from '../sweep.js';
import { barChart, lineChart, noChart } from './charts.js';

const MOST_PASSES = 10;

const section = (name: string, summary: string, ...charts: HTMLElement[]): HTMLElement =>
  make('section', {}, make('h2', {}, name), make('p', {}, summary), make('div', { className: 'charts' }, ...charts));

function passChart(caption: string, passes: ByLabel | null): HTMLElement {
  if (!passes) return noChart(caption, 'This adapter offers no timestamp queries, so passes cannot be timed.');
  const longestFirst = Object.entries(passes).toSorted(([, a], [, b]) => b - a);
  return barChart(caption, Object.fromEntries(longestFirst.slice(0, MOST_PASSES)));
}

export function flightSection(name: string, flight: FlightResult): HTMLElement {
  const { frames, percentiles, width, height } = flight;
  const each = (key: keyof FrameSample, unit = 1): number[] => frames.map((frame) => frame[key] / unit);
  const axis = { name: 'frame', values: frames.map((_, frame) => frame + 1) };
  const ranks = Object.entries(percentiles).map(([rank, time]) => [rank === '100' ? 'worst' : `${rank}%`, time]);
  return section(
    name,
    `The median frame took ${show(percentiles[50])} ms at ${width}×${height}, ` +
      `with ${show(meanOf(flight, 'triangles'))} triangles on average.`,
    barChart('Frame-time percentiles, ms', Object.fromEntries(ranks)),
    lineChart('Frame time, ms', axis, { whole: each('milliseconds'), 'main thread': each('cpu') }),
    passChart('Longest passes on the GPU, mean ms', flight.passes),
    lineChart('Triangles drawn, millions', axis, { triangles: each('triangles', 1e6) }),
    lineChart('GPU memory, MB', axis, { memory: each('memoryBytes', 1e6) }),
    lineChart('Upload, kB', axis, { upload: each('uploadBytes', 1e3) }),
  );
}

export function sweepSection(name: string, steps: SweepStep[], ending: string): HTMLElement {
  const last = steps.at(-1);
  if (!last) return section(name, ending);
  const axis = { name: 'million triangles', values: steps.map((step) => step.triangles / 1e6), isLogarithmic: true };
  return section(
    name,
    `${show(last.triangles)} triangles took ${show(last.milliseconds)} ms. ${ending}`,
    lineChart('Median frame time, ms', axis, { time: steps.map((step) => step.milliseconds) }),
    lineChart('GPU memory, MB', axis, { memory: steps.map((step) => step.memoryBytes / 1e6) }),
    passChart('Longest passes in the last step, mean ms', last.passes),
  );
}
