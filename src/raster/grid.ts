/** Numbers in rows, north first. */
export interface Grid {
  width: number;
  height: number;
  values: Float32Array;
}

/** The most cells that a map may have: 16384 × 8192, and a little over for grids with samples on their borders. */
export const MAX_CELLS = 135_000_000;

/** Refuses a size that a header states, before memory is taken for it. */
export function checkSize(width: number, height: number, most: number = MAX_CELLS): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0))
    throw new RangeError(`its size of ${width} × ${height} cells is impossible`);
  if (width * height > most)
    throw new RangeError(`${width} × ${height} cells are more than the ${most} that a map may have`);
}

/** Half as many cells each way, each the mean of the area that it covers. */
export function halveGrid({ width, height, values }: Grid): Grid {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const [spanX, spanY] = [width / half.width, height / half.height];
  const out = new Float32Array(half.width * half.height);
  if (spanX === 2 && spanY === 2) {
    // The same sums as below, without the shares, for the sake of large maps.
    for (let row = 0; row < height; row++) {
      const [from, to] = [row * width, (row >> 1) * half.width];
      for (let column = 0; column < width; column++) out[to + (column >> 1)] += 0.25 * values[from + column];
    }
    return { ...half, values: out };
  }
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
