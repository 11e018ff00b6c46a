import type { Grid } from './grid.js';

interface Tier {
  width: number;
  low: Float32Array;
  high: Float32Array;
}

/** The least and greatest value in any rectangle of a grid, in constant time, erring on the wide side. */
export class RangePyramid {
  private readonly tiers: Tier[];
  private readonly width: number;
  private readonly height: number;

  constructor({ width, height, values }: Grid) {
    this.width = width;
    this.height = height;
    this.tiers = [{ width, low: values, high: values }];
    while (width > 1 || height > 1) {
      const below = this.tiers[this.tiers.length - 1];
      const rows = height;
      [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
      const low = new Float32Array(width * height).fill(Infinity);
      const high = new Float32Array(width * height).fill(-Infinity);
      for (let y = 0; y < rows; y++) {
        for (let x = 0; x < below.width; x++) {
          const at = (y >> 1) * width + (x >> 1);
          low[at] = Math.min(low[at], below.low[y * below.width + x]);
          high[at] = Math.max(high[at], below.high[y * below.width + x]);
        }
      }
      this.tiers.push({ width, low, high });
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
    const tier = Math.max(0, Math.ceil(Math.log2((Math.max(right - left, bottom - top) + 1) / 8)));
    const { width, low, high } = this.tiers[tier];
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
