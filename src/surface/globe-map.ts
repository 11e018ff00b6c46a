// Twin of shaders/surface/globe-map.wgsl.

import type { Field } from '../math/noise.js';
import { clamp, smoothstep, smoothstepSlope } from '../math/scalar.js';
import type { ReadonlyVec3 } from '../math/vec3.js';
import { halveGrid, type Grid } from '../raster/grid.js';
import { ballAround } from './ball-around.js';
import type { Corners } from './point.js';

/** Numbers at the start of the table for each copy: its offset, width, height, and the values at the two poles. */
const HEADER = 5;
/** An offset is stored in units of this, so that an f32 holds it exactly. */
const OFFSET_UNIT = 16;

const weightsX = new Float64Array(8);
const weightsY = new Float64Array(8);

/** Catmull-Rom weights for four samples, then their derivatives. The curve passes through the samples. */
function cubicWeights(t: number, out: Float64Array): void {
  out[0] = t * (-0.5 + t * (1 - 0.5 * t));
  out[1] = 1 + t * t * (-2.5 + 1.5 * t);
  out[2] = t * (0.5 + t * (2 - 1.5 * t));
  out[3] = t * t * (-0.5 + 0.5 * t);
  out[4] = -0.5 + t * (2 - 1.5 * t);
  out[5] = t * (-5 + 4.5 * t);
  out[6] = 0.5 + t * (4 - 4.5 * t);
  out[7] = t * (-1 + 1.5 * t);
}

/** The distance from the axis, kept above 0. */
export const ringOf = ([x, , z]: ReadonlyVec3): number => Math.max(Math.sqrt(x * x + z * z), 1e-12);

/** Writes the value between a grid's samples, and its rates by column and by row. If it `wraps`, `column` is above 1. */
export function filterCells(
  { width, height, values }: Grid,
  column: number,
  row: number,
  wraps: boolean,
  out: Field,
): void {
  const [left, top] = [Math.floor(column) - 1, Math.floor(row) - 1];
  cubicWeights(column - left - 1, weightsX);
  cubicWeights(row - top - 1, weightsY);
  let [value, byColumn, byRow] = [0, 0, 0];
  for (let j = 0; j < 4; j++) {
    const start = clamp(top + j, 0, height - 1) * width;
    for (let i = 0; i < 4; i++) {
      const cell = values[start + (wraps ? (left + i) % width : clamp(left + i, 0, width - 1))];
      value += weightsX[i] * weightsY[j] * cell;
      byColumn += weightsX[4 + i] * weightsY[j] * cell;
      byRow += weightsX[i] * weightsY[4 + j] * cell;
    }
  }
  out[0] = value;
  out[1] = byColumn;
  out[2] = byRow;
}

/**
 * Turns what `filterCells` wrote into a value and its gradient per radian, for cells of which so many would cover the
 * globe. Within half a cell of the nearer pole all longitudes are drawn together to `pole`, if given, which closes it.
 */
export function ontoSphere(
  direction: ReadonlyVec3,
  columns: number,
  rows: number,
  pole: number | undefined,
  field: Field,
): void {
  const [x, y, z] = direction;
  const value = field[0];
  const ring = ringOf(direction);
  const fromPole = pole === undefined ? 1 : (ring * rows) / Math.PI;
  pole ??= 0;
  const open = smoothstep(0, 0.5, fromPole);
  const east = (open * field[1] * columns) / (2 * Math.PI * ring);
  const south = ((open * field[2] + (value - pole) * smoothstepSlope(0, 0.5, fromPole) * y) * rows) / Math.PI;
  field[0] = pole + open * (value - pole);
  field[1] = (east * z + south * y * x) / ring;
  field[2] = -south * ring;
  field[3] = (south * y * z - east * x) / ring;
}

/** A grid and its coarser copies, each with half the cells each way. */
export function copiesOf(grid: Grid): Grid[] {
  const copies = [grid];
  while (Math.min(copies.at(-1)!.width, copies.at(-1)!.height) > 8) copies.push(halveGrid(copies.at(-1)!));
  return copies;
}

export const rowMean = ({ width, values }: Grid, row: number): number =>
  values.subarray(row * width, (row + 1) * width).reduce((a, b) => a + b) / width;

/** A smooth function on the sphere from an equirectangular grid with samples at cell centres, and coarser copies. */
export class GlobeMap {
  /** Everything that the WGSL twin reads: headers, then the copies. */
  readonly table: Float32Array;
  /** Copy 0 is the grid itself, and each further one has half the cells each way. */
  readonly copies: Grid[];
  /** The longitude of the left edge, in turns. */
  readonly westTurns: number;

  constructor(grid: Grid, westDegrees: number) {
    this.westTurns = westDegrees / 360;
    const copies = copiesOf(grid);
    const units = (count: number): number => Math.ceil(count / OFFSET_UNIT);
    let offset = units(HEADER * copies.length);
    this.table = new Float32Array(OFFSET_UNIT * copies.reduce((sum, copy) => sum + units(copy.values.length), offset));
    this.copies = copies.map((copy, index) => {
      const { width, height, values } = copy;
      this.table.set([offset, width, height, rowMean(copy, 0), rowMean(copy, height - 1)], HEADER * index);
      const stored = this.table.subarray(OFFSET_UNIT * offset, OFFSET_UNIT * offset + values.length);
      stored.set(values);
      offset += units(values.length);
      return { width, height, values: stored };
    });
  }

  /** The shorter side in radians of a cell on the equator. */
  cellAngle(copy = 0): number {
    return Math.min((2 * Math.PI) / this.copies[copy].width, Math.PI / this.copies[copy].height);
  }

  /** The copy that vertices this many radians apart can show without aliasing. */
  copyFor(spacing: number): number {
    return clamp(Math.round(Math.log2(spacing / this.cellAngle())), 0, this.copies.length - 1);
  }

  /** The value along a unit direction, and its gradient per radian. */
  sample(direction: ReadonlyVec3, copy: number, out: Field): void {
    const grid = this.copies[copy];
    const [x, y, z] = direction;
    const column = (Math.atan2(x, z) / (2 * Math.PI) - this.westTurns + 2) * grid.width - 0.5;
    const row = (Math.atan2(ringOf(direction), y) / Math.PI) * grid.height - 0.5;
    filterCells(grid, column, row, true, out);
    ontoSphere(direction, grid.width, grid.height, this.table[HEADER * copy + (y > 0 ? 3 : 4)], out);
  }

  /** A rectangle of copy 0's cells that holds everything that a copy's samples within a triangle depend on. */
  footprint(corners: Readonly<Corners>, copy: number): [left: number, top: number, right: number, bottom: number] {
    const { width, height } = this.copies[0];
    const { center, reach: chord } = ballAround(corners);
    const reach = 2 * Math.asin(chord / 2);
    const colatitude = Math.atan2(Math.hypot(center[0], center[2]), center[1]);
    // The filter reads two cells each way, and each of those averages a cell's width more.
    const margin = 3 * 2 ** copy;
    const top = Math.floor(((colatitude - reach) / Math.PI) * height - margin);
    const bottom = Math.floor(((colatitude + reach) / Math.PI) * height + margin);
    if (top < 0 || bottom >= height) return [0, top, width, bottom];
    const column = (Math.atan2(center[0], center[2]) / (2 * Math.PI) - this.westTurns) * width;
    const spread = (Math.asin(Math.min(1, Math.sin(reach) / Math.sin(colatitude))) / (2 * Math.PI)) * width + margin;
    return [Math.floor(column - spread), top, Math.floor(column + spread), bottom];
  }
}
