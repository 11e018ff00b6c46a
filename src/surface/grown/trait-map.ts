// Twin of `setGrownTraits` in shaders/surface/layers/grown.wgsl. It only reads the maps, so it may use `Math.atan2`.

import { mix } from '../../math/scalar.js';
import { halveGrid, type Grid } from '../../raster/grid.js';
import type { Point } from '../point.js';

/** Each trait is one of this many values, so that an f32 holds both exactly. */
const TRAIT_STEPS = 4096;
/** Numbers at the start of the table for each copy: its offset, width and height. */
const HEADER = 3;

/** The values in steps, between two rows that hold the poles' means. Those close the poles with no special case. */
function stepsOf({ width, values }: Grid): Float32Array {
  const rows = new Float32Array(values.length + 2 * width);
  const mean = (row: Float32Array): number => row.reduce((a, b) => a + b) / width;
  rows.fill(mean(values.subarray(0, width)), 0, width);
  rows.set(values, width);
  rows.fill(mean(values.subarray(-width)), -width);
  for (let i = 0; i < rows.length; i++) rows[i] = Math.round(rows[i] * (TRAIT_STEPS - 1));
  return rows;
}

/** Roughness and moisture in one table, with coarser copies. Both together cost four reads, where a height costs 16. */
export class TraitMap {
  readonly table: Float32Array;

  constructor(roughness: Grid, moisture: Grid, copyCount: number) {
    const copies = [[roughness, moisture]];
    while (copies.length < copyCount) copies.push(copies.at(-1)!.map(halveGrid));
    let offset = HEADER * copyCount;
    this.table = new Float32Array(copies.reduce((sum, [{ width, height }]) => sum + width * (height + 2), offset));
    copies.forEach((pair, copy) => {
      const [rough, moist] = pair.map(stepsOf);
      this.table.set([offset, pair[0].width, pair[0].height], HEADER * copy);
      for (let i = 0; i < rough.length; i++) this.table[offset + i] = rough[i] * TRAIT_STEPS + moist[i];
      offset += rough.length;
    });
  }

  /** Scales a point's roughness and sets its moisture. */
  apply(p: Point, copy: number): void {
    const { table } = this;
    const [x, y, z] = p.direction;
    const width = table[HEADER * copy + 1];
    const height = table[HEADER * copy + 2];
    const column = (Math.atan2(x, z) / (2 * Math.PI) + 0.5) * width + 0.5;
    const row = (Math.atan2(Math.sqrt(x * x + z * z), y) / Math.PI) * height + 0.5;
    const [east, south] = [Math.floor(column), Math.floor(row)];
    // A pole is only half a row from the last cells.
    const down = south === 0 ? 2 * row - 1 : (row - south) * (south === height ? 2 : 1);
    let [roughness, moisture] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [i, j] = [corner & 1, corner >> 1];
      const both = table[table[HEADER * copy] + (south + j) * width + ((east + i - 1 + width) % width)];
      const weight = mix(1 - i, i, column - east) * mix(1 - j, j, down);
      roughness += weight * Math.floor(both / TRAIT_STEPS);
      moisture += weight * (both % TRAIT_STEPS);
    }
    p.roughness *= Math.min(1, roughness / (TRAIT_STEPS - 1));
    p.moisture = moisture / (TRAIT_STEPS - 1);
  }
}
