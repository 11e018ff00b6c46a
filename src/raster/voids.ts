import { clamp } from '../math/scalar.js';
import type { Grid } from './grid.js';

/** Each size of grid gets about this many cell updates, within these numbers of sweeps. */
const SMOOTHING_WORK = 4_000_000;
const [FEWEST_SWEEPS, MOST_SWEEPS] = [3, 200];

/** Half as many cells each way, each the mean of those under it that are not voids. */
function halveKnown({ width, height, values }: Grid): Grid {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const means = new Float32Array(half.width * half.height);
  const counts = new Uint8Array(means.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = values[y * width + x];
      if (Number.isNaN(value)) continue;
      const at = (y >> 1) * half.width + (x >> 1);
      means[at] += (value - means[at]) / ++counts[at];
    }
  }
  for (let i = 0; i < means.length; i++) if (counts[i] === 0) means[i] = NaN;
  return { ...half, values: means };
}

/**
 * Stretches a membrane over the NaN cells of a grid that has at least one number. A coarser grid is filled first and
 * gives the shape, so the work is in proportion to the cells however large a void is. Every new value is a mean of
 * known ones, so none is a spike. If the grid `wraps`, its first and last columns are neighbours.
 */
export function fillVoids(grid: Grid, wraps: boolean): void {
  const { width, height, values } = grid;
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) count++;
  if (count === 0) return;
  const voids = new Int32Array(count);
  for (let i = 0, next = 0; next < count; i++) if (Number.isNaN(values[i])) voids[next++] = i;

  const coarse = halveKnown(grid);
  fillVoids(coarse, wraps);
  for (let i = 0; i < count; i++) {
    const y = Math.floor(voids[i] / width);
    const x = voids[i] - y * width;
    const [column, row] = [x >> 1, (y >> 1) * coarse.width];
    const nextColumn = clamp(column + (x & 1 ? 1 : -1), 0, coarse.width - 1);
    const nextRow = clamp((y >> 1) + (y & 1 ? 1 : -1), 0, coarse.height - 1) * coarse.width;
    const near = 3 * coarse.values[row + column] + coarse.values[row + nextColumn];
    values[voids[i]] = (3 * near + 3 * coarse.values[nextRow + column] + coarse.values[nextRow + nextColumn]) / 16;
  }

  const round = wraps ? width - 1 : 0;
  for (let sweeps = clamp(SMOOTHING_WORK / count, FEWEST_SWEEPS, MOST_SWEEPS); sweeps > 0; sweeps--) {
    for (let i = 0; i < count; i++) {
      const at = voids[i];
      const x = at % width;
      const sides = values[x > 0 ? at - 1 : at + round] + values[x < width - 1 ? at + 1 : at - round];
      const ends = values[at >= width ? at - width : at] + values[at < (height - 1) * width ? at + width : at];
      values[at] = (sides + ends) / 4;
    }
  }
}
