// What a run measured, as it is saved, and as text.

import type { FlightResult } from './fly.js';
import type { Spread } from './measure.js';
import type { SweepStep } from './sweep.js';

export interface Report {
  adapter: string;
  date: string;
  /** The processor or the browser. */
  host: string;
  ratios: Record<string, number>;
  flights: Record<string, FlightResult>;
  sweep: SweepStep[];
}

const TARGETS: Record<string, ['at least' | 'at most', number]> = {
  generateVsPeer: ['at least', 12],
  stackVsPeer: ['at least', 4],
  depthCost: ['at most', 1.2],
  patchVsSingle: ['at least', 100],
  frameVsStatic: ['at most', 1.3],
  worstFrame: ['at most', 2],
  treeGrowth: ['at most', 11],
  uploadBytesPerTriangle: ['at most', 0.25],
  geometryBytesPerTriangle: ['at most', 40],
  queryVsPeer: ['at least', 0.5],
  editCost: ['at most', 1.2],
  bintreeVsMartini: ['at least', 1.5],
  craterVsRebuild: ['at least', 50],
  manyBodies: ['at most', 1.3],
};

export const adapterName = ({ vendor, architecture, description }: GPUAdapterInfo): string =>
  description || `${vendor} ${architecture}`.trim() || 'an adapter that gives no name';

export function newReport({ adapterInfo }: GPUDevice, host: string): Report {
  return {
    adapter: adapterName(adapterInfo),
    date: new Date().toISOString(),
    host,
    ratios: {},
    flights: {},
    sweep: [],
  };
}

export function show(value: number | Spread): string {
  if (typeof value === 'number') return value.toLocaleString('en', { maximumSignificantDigits: 3 });
  return `${show(value.median)} (${show(value.least)} to ${show(value.most)})`;
}

/** Such as "at least 12: met". */
export function verdict(key: string, value: number): string {
  if (!TARGETS[key]) return 'no target';
  const [bound, limit] = TARGETS[key];
  return `${bound} ${limit}: ${(bound === 'at least' ? value >= limit : value <= limit) ? 'met' : 'MISSED'}`;
}

/** Reads a saved run, or the line that `--json` prints. */
export function parseReport(text: string, file: string): Pick<Report, 'ratios' | 'flights'> {
  let saved;
  try {
    saved = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${file} is not JSON`, { cause });
  }
  const { ratios = saved, flights = {} } = saved ?? {};
  if (typeof ratios !== 'object' || !ratios || !Object.values(ratios).every(Number.isFinite))
    throw new Error(`${file} is not a saved benchmark run`);
  return { ratios, flights };
}

function figuresOf({ ratios, flights }: Pick<Report, 'ratios' | 'flights'>): Record<string, number> {
  const medians = Object.entries(flights).map(([name, flight]) => [`${name}, median ms`, flight?.percentiles?.[50]]);
  return { ...ratios, ...Object.fromEntries(medians) };
}

/** A line for each figure that both runs have. */
export function changes(saved: Pick<Report, 'ratios' | 'flights'>, current: Report): string[] {
  const before = figuresOf(saved);
  return Object.entries(figuresOf(current))
    .filter(([key]) => Number.isFinite(before[key]))
    .map(([key, now]) => {
      const percent = Math.round(100 * (now / before[key] - 1));
      const isBetter = TARGETS[key]?.[0] === 'at least' ? percent > 0 : percent < 0;
      const change =
        percent === 0 ? 'the same' : `${percent > 0 ? '+' : ''}${percent}%, ${isBetter ? 'better' : 'worse'}`;
      return `${key}: ${show(before[key])} → ${show(now)} (${change})`;
    });
}
