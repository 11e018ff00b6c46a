export interface Workload {
  /** Does one round of work to its end, and returns how much that was. */
  run(): Promise<number>;
  /** Checks the last round's output, and frees what the workload holds. */
  finish(): Promise<void>;
}

export interface Spread {
  median: number;
  least: number;
  most: number;
}

/** Milliseconds. The command line can swap it for the process's CPU time, which a busy machine disturbs less. */
export const clock = { now: (): number => performance.now() };

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;

/** By nearest rank: the least value that this many percent do not exceed. */
export function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil((percent * values.length) / 100) - 1)];
}

export function spreadOf(values: number[]): Spread {
  return { median: percentile(values, 50), least: Math.min(...values), most: Math.max(...values) };
}

/** The milliseconds that some work takes. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = clock.now();
  await work();
  return clock.now() - start;
}

export async function rateOf(workload: Workload): Promise<number> {
  const start = clock.now();
  const amount = await workload.run();
  return amount / ((clock.now() - start) / 1000);
}

/** Rates a second of two workloads, run by turns so that both meet the same noise, and the first's over the second's. */
export async function compare(
  first: Workload,
  second: Workload,
  { warmUp = 2, rounds = 9 } = {},
): Promise<{ first: Spread; second: Spread; ratio: Spread }> {
  const rates: [number, number][] = [];
  for (let round = 0; round < warmUp + rounds; round++) rates.push([await rateOf(first), await rateOf(second)]);
  await first.finish();
  await second.finish();
  const counted = rates.slice(warmUp);
  return {
    first: spreadOf(counted.map(([a]) => a)),
    second: spreadOf(counted.map(([, b]) => b)),
    ratio: spreadOf(counted.map(([a, b]) => a / b)),
  };
}
