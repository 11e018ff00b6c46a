import { checkInteger } from '../math/check.js';
import { rootCorners, type Tiling } from './bintree.js';
import { checkField, powerOfTwoFrom, sampleAt, type Field, type Rectangle } from './field.js';
import { scanTriangle } from './scan.js';

export interface ErrorTreeOptions {
  /** Stores each error in one byte, rounded up by at most an eighth. Default: four bytes. */
  bytes?: boolean;
  /** The last depth that is stored. Default: that of triangles two cells wide, or less on a very large field. */
  depth?: number;
  /** Cells along a tile, a power of two. Default: enough for at most eight tiles each way. */
  side?: number;
}

const MOST_STORED = 2 ** 25;

// A byte is the top of a float32: five bits of exponent, from 2⁻¹⁴, and three of mantissa.
const BYTE_SHIFT = 20;
const BYTE_BIAS = (127 - 14) << 3;
const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);
const BYTE_VALUES = new Float32Array(Uint32Array.from({ length: 256 }, (_, i) => (i + BYTE_BIAS) << BYTE_SHIFT).buffer);
BYTE_VALUES[0] = 0;
BYTE_VALUES[255] = Infinity;

/** Leaves the least float32 that is not under `x` in `single`. */
function roundUp(x: number): void {
  single[0] = x;
  if (single[0] < x) singleBits[0]++;
}

/**
 * For each triangle of a tiled binary tree, a bound on its vertical distance from the samples under it, which is never
 * less than its children's. Beyond the field, the samples along its edge carry on. The tree is implicit: a root is
 * place 1, and the children of place n are 2n and 2n + 1.
 */
export class ErrorTree {
  readonly tiling: Tiling;
  readonly depth: number;
  readonly stored: Uint8Array | Float32Array;
  private readonly isBytes: boolean;
  private dirty: Rectangle = { left: 0, top: 0, right: 0, bottom: 0 };

  constructor(
    readonly field: Field,
    { bytes = false, depth, side }: ErrorTreeOptions = {},
  ) {
    checkField(field);
    side ??= powerOfTwoFrom(Math.max((field.width - 1) / 8, (field.height - 1) / 8, 16));
    if (side < 2 || side !== powerOfTwoFrom(side)) throw new RangeError(`side must be a power of two, but is ${side}`);
    this.tiling = { side, columns: Math.ceil((field.width - 1) / side), rows: Math.ceil((field.height - 1) / side) };
    const rootCount = 2 * this.tiling.columns * this.tiling.rows;
    const full = 2 * Math.log2(side);
    this.depth = depth ?? Math.max(0, Math.min(full - 2, Math.floor(Math.log2(MOST_STORED / rootCount)) - 1));
    checkInteger('depth', this.depth, 0, full);
    this.isBytes = bytes;
    this.stored = new (bytes ? Uint8Array : Float32Array)(rootCount << (this.depth + 1));
    this.update({ left: 0, top: 0, right: field.width - 1, bottom: field.height - 1 });
  }

  /** The bound of a triangle at a depth that is stored. */
  errorAt(root: number, place: number): number {
    return this.read((root << (this.depth + 1)) + place);
  }

  /** The greatest bound among a triangle's descendants some levels down, at a depth that is stored. */
  errorBelow(root: number, place: number, levels: number): number {
    const first = (root << (this.depth + 1)) + (place << levels);
    let worst = first;
    for (let i = first; i < first + (1 << levels); i++) if (this.stored[i] > this.stored[worst]) worst = i;
    return this.read(worst);
  }

  /** Follows a change to the samples in a rectangle. The result is that of building the tree anew. */
  update({ left, top, right, bottom }: Rectangle): void {
    const { field, tiling } = this;
    // The last column and row stand for all that lies beyond them.
    if (right >= field.width - 1) right = tiling.columns * tiling.side;
    if (bottom >= field.height - 1) bottom = tiling.rows * tiling.side;
    this.dirty = { left, top, right, bottom };
    for (let root = 0; root < 2 * tiling.columns * tiling.rows; root++)
      this.refresh(root << (this.depth + 1), 1, ...rootCorners(tiling, root));
  }

  private read(index: number): number {
    return this.isBytes ? BYTE_VALUES[this.stored[index]] : this.stored[index];
  }

  private write(index: number, error: number): void {
    roundUp(error);
    if (this.isBytes && error > 0) {
      const code = ((singleBits[0] + (1 << BYTE_SHIFT) - 1) >>> BYTE_SHIFT) - BYTE_BIAS;
      this.stored[index] = Math.max(1, Math.min(code, 255));
    } else {
      this.stored[index] = single[0];
    }
  }

  private refresh(
    start: number,
    place: number,
    ax: number,
    az: number,
    bx: number,
    bz: number,
    cx: number,
    cz: number,
  ): void {
    const { dirty } = this;
    if (Math.max(ax, bx, cx) < dirty.left || Math.min(ax, bx, cx) > dirty.right) return;
    if (Math.max(az, bz, cz) < dirty.top || Math.min(az, bz, cz) > dirty.bottom) return;
    if (place >> this.depth) return this.write(start + place, this.measure(ax, az, bx, bz, cx, cz));
    const x = (bx + cx) >> 1;
    const z = (bz + cz) >> 1;
    this.refresh(start, 2 * place, x, z, ax, az, bx, bz);
    this.refresh(start, 2 * place + 1, x, z, cx, cz, ax, az);
    const below = Math.max(this.read(start + 2 * place), this.read(start + 2 * place + 1));
    this.write(start + place, below + this.midpointError(bx, bz, cx, cz));
  }

  /** A triangle and its two halves are furthest apart at the middle of its base. */
  private midpointError(bx: number, bz: number, cx: number, cz: number): number {
    const { field } = this;
    const middle = sampleAt(field, (bx + cx) >> 1, (bz + cz) >> 1);
    return Math.abs((sampleAt(field, bx, bz) + sampleAt(field, cx, cz)) / 2 - middle);
  }

  /** The bound of a triangle whose children are not stored. */
  private measure(ax: number, az: number, bx: number, bz: number, cx: number, cz: number): number {
    const { field } = this;
    if ((bx + cx) & 1) return 0;
    if (Math.max(ax, bx, cx) < field.width && Math.max(az, bz, cz) < field.height)
      return scanTriangle(field, ax, az, bx, bz, cx, cz);
    if (Math.min(ax, bx, cx) >= field.width || Math.min(az, bz, cz) >= field.height) return 0;
    const [x, z] = [(bx + cx) >> 1, (bz + cz) >> 1];
    const below = Math.max(this.measure(x, z, ax, az, bx, bz), this.measure(x, z, cx, cz, ax, az));
    return below + this.midpointError(bx, bz, cx, cz);
  }
}
