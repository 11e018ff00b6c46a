import { SHEET_SIDE } from '../surface/map-sheet.js';
import type { Slot } from './pipelines.js';
import type { Resources } from './resources.js';

export const SHEETS: Slot = { texture: { sampleType: 'unfilterable-float', viewDimension: '2d-array' } };

/**
 * Height maps, which can be larger than any buffer. They lie end to end in the rows of an array texture, whatever
 * their own width, and each array starts a new row.
 */
export class MapSheets {
  readonly view: GPUTextureView;
  /** For each layer, the row where its first array starts. */
  readonly starts: number[];

  constructor(resources: Resources, layers: Float32Array[][]) {
    const { queue, limits } = resources.device;
    const rowsOf = (values: Float32Array): number => Math.ceil(values.length / SHEET_SIDE);
    let rows = 0;
    this.starts = layers.map((arrays) => {
      const start = rows;
      for (const values of arrays) rows += rowsOf(values);
      return start;
    });
    const sheets = Math.ceil(rows / SHEET_SIDE);
    if (sheets > limits.maxTextureArrayLayers) {
      throw new RangeError(
        `the height maps take ${sheets} texture layers, but this device has at most ${limits.maxTextureArrayLayers}`,
      );
    }
    const texture = resources.texture('height maps', {
      size: rows > 0 ? [SHEET_SIDE, Math.min(rows, SHEET_SIDE), sheets] : [1, 1],
      format: 'r32float',
      usage: GPUTextureUsage.COPY_DST,
    });
    this.view = texture.createView({ dimension: '2d-array' });

    let row = 0;
    for (const values of layers.flat() as Float32Array<ArrayBuffer>[]) {
      // Whole rows as far as the end of a sheet, and last what is left of a row.
      for (let at = 0; at < values.length;) {
        const width = Math.min(SHEET_SIDE, values.length - at);
        const height = Math.min(Math.floor((values.length - at) / width), SHEET_SIDE - (row % SHEET_SIDE));
        const origin = [0, row % SHEET_SIDE, Math.floor(row / SHEET_SIDE)];
        const part = values.subarray(at, (at += width * height));
        queue.writeTexture({ texture, origin }, part, { bytesPerRow: 4 * width }, [width, height]);
        row += height;
      }
    }
  }
}
