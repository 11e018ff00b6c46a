// Twin of shaders/surface/placed-map.wgsl.

import { toDirection } from '../math/geography.js';
import type { Field } from '../math/noise.js';
import { clamp, smoothstep, smoothstepSlope } from '../math/scalar.js';
import type { ReadonlyVec3 } from '../math/vec3.js';
import { goesRound, reachesPoles, type Geographic } from '../raster/geographic.js';
import type { Grid } from '../raster/grid.js';
import type { Rows } from '../raster/range-pyramid.js';
import { ballAround } from './ball-around.js';
import { copiesOf, filterCells, ontoSphere, ringOf, rowMean } from './globe-map.js';
import { SHEET_SIDE } from './map-sheet.js';
import type { Corners } from './point.js';

/** Inclusive cell numbers, which may lie beyond the grid. */
export type Rectangle = [left: number, top: number, right: number, bottom: number];

/** A landmark's coordinates are whole numbers of 2 to the minus this, which an f32 holds exactly. */
const LANDMARK_BITS = 23;
const MOST_LANDMARKS = 16_384;
/** A landmark on the axis would have no longitude. */
const LANDMARK_LATITUDE = 89.999;

/** The first columns of a grid. */
function cropped(grid: Grid, width: number): Grid {
  if (width >= grid.width) return grid;
  const values = new Float32Array(width * grid.height);
  for (let y = 0; y < grid.height; y++)
    values.set(grid.values.subarray(y * grid.width, y * grid.width + width), y * width);
  return { width, height: grid.height, values };
}

/** From −½ to ½. */
const withinTurn = (turns: number): number => turns - Math.round(turns);

/**
 * A smooth function from a grid that lies anywhere on the sphere, in longitude and latitude. Places in it are counted in
 * cells from the outer corner of the first.
 */
export class PlacedMap {
  readonly copies: Grid[];
  /** Whether its columns go all the way round, and whether it then covers the north and the south pole. */
  readonly wraps: boolean;
  readonly closes: [north: boolean, south: boolean];
  /** How many of its columns and rows would cover the globe. */
  readonly columns: number;
  readonly rows: number;
  /** The longitude of its middle in turns, and how many rows its top is from the north pole. */
  private readonly middleTurns: number;
  private readonly topRows: number;
  /** For each copy, the means of its first and last row. */
  private readonly poles: number[][];

  constructor(grid: Grid, place: Geographic) {
    const { west, north, step } = place;
    this.wraps = goesRound(place);
    this.closes = this.wraps ? reachesPoles(place) : [false, false];
    this.columns = this.wraps ? Math.min(Math.round(360 / step[0]), grid.width) : 360 / step[0];
    this.rows = 180 / step[1];
    this.copies = copiesOf(this.wraps ? cropped(grid, this.columns) : grid);
    this.middleTurns = west / 360 + (this.copies[0].width - 1) / 2 / this.columns;
    this.topRows = (90 - north) / step[1] - 0.5;
    this.poles = this.copies.map((copy) => [rowMean(copy, 0), rowMean(copy, copy.height - 1)]);
  }

  /** The radius of the circle of latitude at a row, but no less than at half a row from a pole. */
  ringAt(row: number): number {
    return Math.sin((clamp(row + this.topRows, 0.5, this.rows - 0.5) / this.rows) * Math.PI);
  }

  private columnOf([x, , z]: ReadonlyVec3): number {
    return withinTurn(Math.atan2(x, z) / (2 * Math.PI) - this.middleTurns) * this.columns + this.copies[0].width / 2;
  }

  private rowOf(direction: ReadonlyVec3): number {
    return (Math.atan2(ringOf(direction), direction[1]) / Math.PI) * this.rows - this.topRows;
  }

  /** The value along a unit direction, and its gradient per radian. */
  sample(direction: ReadonlyVec3, copy: number, out: Field): void {
    const grid = this.copies[copy];
    const [across, down] = [grid.width / this.copies[0].width, grid.height / this.copies[0].height];
    const column = this.columnOf(direction) * across - 0.5 + (this.wraps ? 2 * grid.width : 0);
    filterCells(grid, column, this.rowOf(direction) * down - 0.5, this.wraps, out);
    const half = direction[1] > 0 ? 0 : 1;
    const pole = this.closes[half] ? this.poles[copy][half] : undefined;
    ontoSphere(direction, this.columns * across, this.rows * down, pole, out);
  }

  /** How much the map counts, and that share's gradient per radian. It rises from 0 at an edge over `rim` cells. */
  cover(direction: ReadonlyVec3, rim: readonly [columns: number, rows: number], out: Field): void {
    const { width, height } = this.copies[0];
    const [column, row] = [this.columnOf(direction), this.rowOf(direction)];
    const [west, east] = this.wraps ? [Infinity, Infinity] : [column, width - column];
    const [north, south] = [this.closes[0] ? Infinity : row, this.closes[1] ? Infinity : height - row];
    const [inX, inY] = [Math.min(west, east), Math.min(north, south)];
    const [shareX, shareY] = [smoothstep(0, rim[0], inX), smoothstep(0, rim[1], inY)];
    out[0] = shareX * shareY;
    out[1] = (west < east ? 1 : -1) * smoothstepSlope(0, rim[0], inX) * shareY;
    out[2] = (north < south ? 1 : -1) * smoothstepSlope(0, rim[1], inY) * shareX;
    ontoSphere(direction, this.columns, this.rows, undefined, out);
  }

  /** A rectangle of cells that holds a triangle. */
  footprint(corners: Readonly<Corners>): Rectangle {
    const { center, reach: chord } = ballAround(corners);
    const reach = 2 * Math.asin(chord / 2);
    const [column, row, ring] = [this.columnOf(center), this.rowOf(center), ringOf(center)];
    const turns = Math.sin(reach) < ring && reach < Math.PI / 2 ? Math.asin(Math.sin(reach) / ring) / (2 * Math.PI) : 1;
    const [across, down] = [turns * this.columns, (reach / Math.PI) * this.rows];
    const { width } = this.copies[0];
    // One that passes the far side of the globe may come in again at the map's other edge.
    const sides =
      Math.abs(column - width / 2) + across > this.columns - width / 2 && !this.wraps
        ? [-1, width]
        : [column - across, column + across];
    return [sides[0], row - down, sides[1], row + down].map(Math.floor) as Rectangle;
  }

  /** The slope from each cell to its eastern or southern neighbour, whichever is steeper, per radian. */
  slopes(): Rows {
    const { width, height, values } = this.copies[0];
    const slopes = new Float32Array(width);
    const [perRow, afterLast] = [this.rows / Math.PI, this.wraps ? 0 : width - 1];
    const row = (y: number): Float32Array => {
      const perColumn = this.columns / (2 * Math.PI * this.ringAt(y + 0.5));
      const [start, below] = [y * width, Math.min(y + 1, height - 1) * width];
      for (let x = 0; x < width; x++) {
        const here = values[start + x];
        const east = Math.abs(values[start + (x + 1 < width ? x + 1 : afterLast)] - here) * perColumn;
        slopes[x] = Math.max(east, Math.abs(values[below + x] - here) * perRow);
      }
      return slopes;
    };
    return { width, height, row };
  }

  /**
   * An f32 longitude is good to metres at best. So each block of cells has a landmark, a direction whose place in the
   * block is worked out here, and the WGSL twin measures only the small angles from it.
   */
  private landmarks(block: number): number[] {
    const { width, height } = this.copies[0];
    const table: number[] = [];
    for (let top = 0; top < height; top += block) {
      for (let left = 0; left < width; left += block) {
        const [column, row] = [Math.min(block, width - left) / 2, Math.min(block, height - top) / 2];
        const lat = clamp(90 - (180 * (top + row + this.topRows)) / this.rows, -LANDMARK_LATITUDE, LANDMARK_LATITUDE);
        const turns = withinTurn(this.middleTurns + (left + column - width / 2) / this.columns);
        const [x, y, z] = toDirection(lat, 360 * turns).map((value) => Math.round(value * 2 ** LANDMARK_BITS));
        const moved = withinTurn(Math.atan2(x, z) / (2 * Math.PI) - turns) * this.columns;
        table.push(x, y, z, column + moved, this.rowOf([x, y, z]) - top);
      }
    }
    return table;
  }

  /** All that the WGSL twin reads from `layerData`: what `MapLayout` holds, a header for each copy, and the landmarks. */
  table(): number[] {
    const { width, height } = this.copies[0];
    let block = 32;
    while (Math.ceil(width / block) * Math.ceil(height / block) > MOST_LANDMARKS) block *= 2;
    const flags = [this.wraps, ...this.closes].map(Number);
    const layout = [width, height, this.columns, this.rows, this.middleTurns, this.topRows, ...flags, block];
    let sheetRow = 0;
    const headers = this.copies.flatMap((copy, i) => {
      const header = [sheetRow, copy.width, copy.height, ...this.poles[i]];
      sheetRow += Math.ceil(copy.values.length / SHEET_SIDE);
      return header;
    });
    return [...layout, this.copies.length, ...headers, ...this.landmarks(block)];
  }
}
