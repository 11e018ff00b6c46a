/** Heights in rows. Sample (column, row) is at x = column, z = row, and y is up. */
export interface Field {
  width: number;
  height: number;
  values: Float32Array;
}

/** Columns and rows of samples, both ends included. */
export interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function checkField({ width, height, values }: Field): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 2 || height < 2)
    throw new RangeError(`a terrain needs at least 2×2 samples, but has ${width}×${height}`);
  if (values?.length !== width * height)
    throw new RangeError(`${width}×${height} samples need ${width * height} values, but there are ${values?.length}`);
}

/** A sample, or beyond the field the nearest one. */
export function sampleAt({ width, height, values }: Field, column: number, row: number): number {
  return values[Math.max(0, Math.min(row, height - 1)) * width + Math.max(0, Math.min(column, width - 1))];
}

/** The least power of two that is not under `x`. */
export const powerOfTwoFrom = (x: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(x)));
