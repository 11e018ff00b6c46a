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

const WARM_UP_ROUNDS = 2;
const ROUNDS = 9;

export function spreadOf(values: number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  return { median: sorted[sorted.length >> 1], least: sorted[0], most: sorted[sorted.length - 1] };
}

async function rateOf(workload: Workload): Promise<number> {
  const start = performance.now();
  const amount = await workload.run();
  return amount / ((performance.now() - start) / 1000);
}

/** Rates a second of two workloads, run by turns so that both meet the same noise, and the first's over the second's. */
export async function compare(
  first: Workload,
  second: Workload,
): Promise<{ first: Spread; second: Spread; ratio: Spread }> {
  const rounds: [number, number][] = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++)
    rounds.push([await rateOf(first), await rateOf(second)]);
  await first.finish();
  await second.finish();
  const counted = rounds.slice(WARM_UP_ROUNDS);
  return {
    first: spreadOf(counted.map(([a]) => a)),
    second: spreadOf(counted.map(([, b]) => b)),
    ratio: spreadOf(counted.map(([a, b]) => a / b)),
  };
}
