/** Numbers in rows, north first. */
export interface Grid {
  width: number;
  height: number;
  values: Float32Array;
}

/** The most cells that a map may have: with its coarser copies it must fit one 128 MiB storage binding. */
export const MAX_CELLS = 24_000_000;

/** Half as many cells each way, each the mean of the area that it covers. */
export function halveGrid({ width, height, values }: Grid): Grid {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const [spanX, spanY] = [width / half.width, height / half.height];
  const out = new Float32Array(half.width * half.height);
  for (let y = 0; y < half.height; y++) {
    for (let row = Math.floor(y * spanY); row < Math.min(height, (y + 1) * spanY); row++) {
      const shareY = (Math.min(row + 1, (y + 1) * spanY) - Math.max(row, y * spanY)) / spanY;
      for (let x = 0; x < half.width; x++) {
        for (let column = Math.floor(x * spanX); column < Math.min(width, (x + 1) * spanX); column++) {
          const shareX = (Math.min(column + 1, (x + 1) * spanX) - Math.max(column, x * spanX)) / spanX;
          out[y * half.width + x] += shareX * shareY * values[row * width + column];
        }
      }
    }
  }
  return { ...half, values: out };
}
