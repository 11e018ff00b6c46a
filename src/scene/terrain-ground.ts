import type { Cell } from '../bintree/criteria.js';
import { ErrorTree } from '../bintree/error-tree.js';
import type { Field, Rectangle } from '../bintree/field.js';
import { mix, smoothstep } from '../math/scalar.js';
import { CRATER_EXTENT } from '../surface/crater-profile.js';
import { editProfile, PROFILE_LIMITS, type EditType } from '../surface/edits/edit-shape.js';

/** An edit as the ground holds it. Lengths are in metres. */
export interface Stamp {
  type: EditType;
  x: number;
  z: number;
  radius: number;
  /** A crater's depth, a hill's height, or the height to flatten to. */
  amount: number;
}

function overlap(a: Rectangle, b: Rectangle): Rectangle | undefined {
  const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
  const [top, bottom] = [Math.max(a.top, b.top), Math.min(a.bottom, b.bottom)];
  return left <= right && top <= bottom ? { left, top, right, bottom } : undefined;
}

/** A terrain's samples with its edits worked into them, and what must follow a change. */
export class TerrainGround {
  /** No sample has ever been lower or higher. */
  low = Infinity;
  high = -Infinity;
  /** From 0 to 255 for each sample: how near a blast it was. Memory that is never written costs nothing. */
  readonly scars: Uint8Array;
  /** Every rectangle that has changed, oldest first. A reader remembers how many it has seen. */
  readonly changes: Rectangle[] = [];
  private readonly stamps: [Stamp, Rectangle | undefined][] = [];
  /** The rows that edits have touched, as they were before any. */
  private readonly originals = new Map<number, Float32Array>();
  private errorTree?: ErrorTree;

  constructor(
    readonly field: Field,
    readonly cell: Cell,
  ) {
    this.scars = new Uint8Array(field.values.length);
    this.widenRange(this.whole);
  }

  get whole(): Rectangle {
    return { left: 0, top: 0, right: this.field.width - 1, bottom: this.field.height - 1 };
  }

  /** Built when first asked for, and kept up from then on. */
  get errors(): ErrorTree {
    return (this.errorTree ??= new ErrorTree(this.field, { bytes: true }));
  }

  /** The samples as they were before any edit. */
  unedited(): Float32Array {
    const values = this.field.values.slice();
    for (const [row, original] of this.originals) values.set(original, row * this.field.width);
    return values;
  }

  push(stamp: Stamp): void {
    const { field, cell, originals } = this;
    const reach = PROFILE_LIMITS[stamp.type].extent * stamp.radius;
    const area = overlap(this.whole, {
      left: Math.ceil((stamp.x - reach) / cell[0]),
      right: Math.floor((stamp.x + reach) / cell[0]),
      top: Math.ceil((stamp.z - reach) / cell[1]),
      bottom: Math.floor((stamp.z + reach) / cell[1]),
    });
    this.stamps.push([stamp, area]);
    if (!area) return;
    for (let row = area.top; row <= area.bottom; row++) {
      if (!originals.has(row)) originals.set(row, field.values.slice(row * field.width, (row + 1) * field.width));
    }
    this.press(stamp, area);
    this.noteChange(area);
  }

  /** Takes back the last edit exactly, by making the others again within its rectangle. */
  pop(): void {
    const [, area] = this.stamps.pop()!;
    if (!area) return;
    const { values, width } = this.field;
    for (let row = area.top; row <= area.bottom; row++) {
      values.set(this.originals.get(row)!.subarray(area.left, area.right + 1), row * width + area.left);
      this.scars.fill(0, row * width + area.left, row * width + area.right + 1);
    }
    for (const [stamp, own] of this.stamps) {
      const shared = own && overlap(area, own);
      if (shared) this.press(stamp, shared);
    }
    this.noteChange(area);
  }

  private press({ type, x, z, radius, amount }: Stamp, area: Rectangle): void {
    const { scars, cell } = this;
    const { values, width } = this.field;
    const { extent } = PROFILE_LIMITS[type];
    for (let row = area.top; row <= area.bottom; row++) {
      for (let column = area.left; column <= area.right; column++) {
        const t = Math.sqrt((column * cell[0] - x) ** 2 + (row * cell[1] - z) ** 2) / radius;
        if (t >= extent) continue;
        const i = row * width + column;
        const share = editProfile(type, t)[0];
        values[i] = type === 'flatten' ? mix(values[i], amount, share) : values[i] + share * amount;
        if (type === 'crater') scars[i] = Math.max(scars[i], 255 * (1 - smoothstep(0.3, CRATER_EXTENT, t)));
      }
    }
  }

  private noteChange(area: Rectangle): void {
    this.widenRange(area);
    this.errorTree?.update(area);
    this.changes.push(area);
  }

  private widenRange({ left, top, right, bottom }: Rectangle): void {
    const { values, width } = this.field;
    let { low, high } = this;
    for (let row = top; row <= bottom; row++) {
      for (let i = row * width + left; i <= row * width + right; i++) {
        if (values[i] < low) low = values[i];
        if (values[i] > high) high = values[i];
      }
    }
    [this.low, this.high] = [low, high];
  }
}
