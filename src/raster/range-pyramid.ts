import type { Grid } from './grid.js';

interface Tier {
  width: number;
  low: Float32Array;
  high: Float32Array;
}

/** A grid whose rows are made as they are asked for, so that it need never be held whole. */
export interface Rows {
  width: number;
  height: number;
  row(y: number): Float32Array;
}

/** The tier whose blocks each cover 2^shift cells each way of these rows. */
function gather(width: number, height: number, shift: number, rowsAt: (y: number) => Float32Array[]): Tier {
  const [across, down] = [width, height].map((side) => Math.ceil(side / 2 ** shift));
  const low = new Float32Array(across * down).fill(Infinity);
  const high = new Float32Array(across * down).fill(-Infinity);
  for (let y = 0; y < height; y++) {
    const [lows, highs = lows] = rowsAt(y);
    const start = (y >> shift) * across;
    for (let x = 0; x < width; x++) {
      const at = start + (x >> shift);
      if (lows[x] < low[at]) low[at] = lows[x];
      if (highs[x] > high[at]) high[at] = highs[x];
    }
  }
  return { width: across, low, high };
}

const rowOf = (values: Float32Array, width: number, y: number): Float32Array =>
  values.subarray(y * width, (y + 1) * width);

/** The least and greatest value in any rectangle of a grid, in constant time, erring on the wide side. */
export class RangePyramid {
  private readonly tiers: Tier[];
  private readonly width: number;
  private readonly height: number;

  /** It knows of no block smaller than 2^`finest` cells a side, which saves memory. */
  constructor(
    grid: Grid | Rows,
    private readonly finest: number = 0,
  ) {
    [this.width, this.height] = [grid.width, grid.height];
    const rowsAt = (y: number): Float32Array[] => ['row' in grid ? grid.row(y) : rowOf(grid.values, grid.width, y)];
    let tier =
      'values' in grid && finest === 0
        ? { width: grid.width, low: grid.values, high: grid.values }
        : gather(grid.width, grid.height, finest, rowsAt);
    this.tiers = [tier];
    while (tier.low.length > 1) {
      const { width, low, high } = tier;
      tier = gather(width, low.length / width, 1, (y) => [rowOf(low, width, y), rowOf(high, width, y)]);
      this.tiers.push(tier);
    }
  }

  /** The limits are inclusive cell numbers. Columns wrap round; rows beyond the grid are left out. */
  range(left: number, top: number, right: number, bottom: number): [low: number, high: number] {
    const { width } = this;
    [top, bottom] = [Math.max(top, 0), Math.min(bottom, this.height - 1)];
    if (right - left >= width) return this.inner(0, top, width - 1, bottom);
    const shift = Math.floor(left / width) * width;
    [left, right] = [left - shift, right - shift];
    if (right < width) return this.inner(left, top, right, bottom);
    const [west, east] = [this.inner(left, top, width - 1, bottom), this.inner(0, top, right - width, bottom)];
    return [Math.min(west[0], east[0]), Math.max(west[1], east[1])];
  }

  private inner(left: number, top: number, right: number, bottom: number): [low: number, high: number] {
    // The tier at which the rectangle is at most nine blocks a side.
    const tier = Math.max(this.finest, Math.ceil(Math.log2((Math.max(right - left, bottom - top) + 1) / 8)));
    const { width, low, high } = this.tiers[tier - this.finest];
    const range: [number, number] = [Infinity, -Infinity];
    for (let y = top >> tier; y <= bottom >> tier; y++) {
      for (let x = left >> tier; x <= right >> tier; x++) {
        range[0] = Math.min(range[0], low[y * width + x]);
        range[1] = Math.max(range[1], high[y * width + x]);
      }
    }
    return range;
  }
}
