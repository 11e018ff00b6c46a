// The tree covers a square whose side is a power of two, and corners beyond the field are moved to its edge. That
// flips no triangle, and those that it flattens lie along the edge and are left out, so any size meshes cleanly.
//
// A triangle is the midpoint (x, z) of its long edge and the step (dx, dz) from there to its apex. Its other corners
// are that step turned a quarter each way, and the opposite step gives the other half of its diamond.

import { checkNumber } from '../math/check.js';
import { checkField, powerOfTwoFrom, type Field } from './field.js';
import { scanTriangle } from './scan.js';

export interface FieldMesh {
  /** Pairs of column and row. */
  vertices: Uint32Array;
  /** Counter-clockwise seen from above, with x = column, y up and z = row. */
  triangles: Uint32Array;
}

/** The diamonds that must be split for every triangle to be within an error. */
class Splits {
  readonly side: number;
  readonly lastColumn: number;
  readonly lastRow: number;
  diamonds = 0;
  private readonly within: Uint8Array;
  private readonly beyond = new Set<number>();
  /** Triangles that have yet to be measured, four numbers each. */
  private readonly pending: number[] = [];

  constructor(
    private readonly field: Field,
    private readonly maxError: number,
  ) {
    this.lastColumn = field.width - 1;
    this.lastRow = field.height - 1;
    this.side = powerOfTwoFrom(Math.max(this.lastColumn, this.lastRow, 2));
    this.within = new Uint8Array(field.values.length);
    const { pending } = this;
    const half = this.side >> 1;
    pending.push(half, half, half, -half, half, half, -half, half);
    // A half can be further off than its whole, so the halves of a forced split are measured like any others.
    while (pending.length > 0) {
      const dz = pending.pop()!;
      const dx = pending.pop()!;
      const z = pending.pop()!;
      const x = pending.pop()!;
      if (!this.has(x, z) && this.isTooFarOff(x, z, dx, dz)) this.split(x, z);
    }
  }

  has(x: number, z: number): boolean {
    if (x <= this.lastColumn && z <= this.lastRow) return this.within[z * this.field.width + x] === 1;
    return this.beyond.has(z * (this.side + 1) + x);
  }

  isOutside(x: number, z: number, dx: number, dz: number): boolean {
    return (
      x + dx < 0 ||
      z + dz < 0 ||
      x + Math.min(dx, -Math.abs(dz)) >= this.lastColumn ||
      z + Math.min(dz, -Math.abs(dx)) >= this.lastRow
    );
  }

  private isTooFarOff(x: number, z: number, dx: number, dz: number): boolean {
    const { field, maxError, lastColumn, lastRow } = this;
    const reach = Math.max(Math.abs(dx), Math.abs(dz));
    if (x + reach <= lastColumn && z + reach <= lastRow) {
      // The midpoint settles most of those that fail, and is the only sample that the smallest triangles hide.
      const { values, width } = field;
      const middle = z * width + x;
      const along = dz - dx * width;
      if (Math.abs((values[middle + along] + values[middle - along]) / 2 - values[middle]) > maxError) return true;
      if (Math.abs(dx) + Math.abs(dz) === 1) return false;
    }
    const error = scanTriangle(
      field,
      Math.min(x + dx, lastColumn),
      Math.min(z + dz, lastRow),
      Math.min(x + dz, lastColumn),
      Math.min(z - dx, lastRow),
      Math.min(x - dz, lastColumn),
      Math.min(z + dx, lastRow),
      maxError,
    );
    return error > maxError;
  }

  private split(x: number, z: number): void {
    if (x <= this.lastColumn && z <= this.lastRow) this.within[z * this.field.width + x] = 1;
    else this.beyond.add(z * (this.side + 1) + x);
    this.diamonds++;
    // The lowest set bit of a midpoint is its diamond's size. Diagonals alternate like a chessboard.
    const size = (x | z) & -(x | z);
    const dx = z & size;
    const dz = dx && x & size ? ((x ^ z) & (2 * size) ? size : -size) : x & size;
    this.splitHalf(x, z, dx, dz);
    this.splitHalf(x, z, 0 - dx, 0 - dz);
  }

  private splitHalf(x: number, z: number, dx: number, dz: number): void {
    if (this.isOutside(x, z, dx, dz)) return;
    // A triangle exists once the diamond round its apex is split.
    const isRoot = 2 * x === this.side && 2 * z === this.side;
    if (!isRoot && !this.has(x + dx, z + dz)) this.split(x + dx, z + dz);
    if (Math.abs(dx) + Math.abs(dz) === 1) return;
    const u = (dx + dz) >> 1;
    const v = (dz - dx) >> 1;
    this.pending.push(x + u, z + v, 0 - u, 0 - v, x - v, z + u, v, 0 - u);
  }
}

/**
 * A binary triangle tree's mesh of a field of any size, which is within `maxError` of every sample. It covers exactly
 * the field's rectangle, with vertices on samples, no T-junction and no triangle without area.
 */
export function meshField(field: Field, maxError: number): FieldMesh {
  checkField(field);
  checkNumber('maxError', maxError, 0);
  const splits = new Splits(field, maxError);
  const { side, lastColumn, lastRow, diamonds } = splits;
  const vertices = new Uint32Array(2 * (diamonds + 4));
  const triangles = new Uint32Array(3 * (2 * diamonds + 2));
  /** Each sample's vertex, counted from 1. */
  const numbers = new Uint32Array(field.values.length);
  let vertexCount = 0;
  let indexCount = 0;

  function addCorner(x: number, z: number): void {
    const sample = Math.min(z, lastRow) * field.width + Math.min(x, lastColumn);
    if (numbers[sample] === 0) {
      vertices[2 * vertexCount] = Math.min(x, lastColumn);
      vertices[2 * vertexCount + 1] = Math.min(z, lastRow);
      numbers[sample] = ++vertexCount;
    }
    triangles[indexCount++] = numbers[sample] - 1;
  }

  function visit(ax: number, az: number, bx: number, bz: number, cx: number, cz: number): void {
    if (Math.min(ax, bx, cx) >= lastColumn || Math.min(az, bz, cz) >= lastRow) return;
    const x = (bx + cx) >> 1;
    const z = (bz + cz) >> 1;
    if (((bx + cx) & 1) === 0 && splits.has(x, z)) {
      visit(x, z, ax, az, bx, bz);
      visit(x, z, cx, cz, ax, az);
    } else {
      addCorner(ax, az);
      addCorner(bx, bz);
      addCorner(cx, cz);
    }
  }

  visit(side, 0, 0, 0, side, side);
  visit(0, side, side, side, 0, 0);
  return { vertices: vertices.slice(0, 2 * vertexCount), triangles: triangles.slice(0, indexCount) };
}
