import { reseed } from '../math/hash.js';

/** A hash as a number from 0 up to 1. */
export const unit = (bits: number): number => (bits >>> 0) / 0x1_0000_0000;

/** Engines differ in the last bits of `pow` and `sin`. This drops them. */
export const rounded = (value: number, digits = 5): number => Number(value.toPrecision(digits));

/** A seeded sequence of choices. */
export class Dice {
  private thrown = 0;

  constructor(private readonly seed: number) {}

  bits(): number {
    return reseed(this.seed, this.thrown++);
  }

  /** Dice for one part, so that how many throws it takes does not change the rest. */
  fork(): Dice {
    return new Dice(this.bits());
  }

  /** To four digits, which suits a scene file. */
  between(low: number, high: number): number {
    return rounded(low + (high - low) * unit(this.bits()), 4);
  }

  /** Both ends included. */
  whole(low: number, high: number): number {
    return low + Math.floor((high - low + 1) * unit(this.bits()));
  }

  chance(share: number): boolean {
    return unit(this.bits()) < share;
  }

  oneOf<T>(choices: readonly T[]): T {
    return choices[this.whole(0, choices.length - 1)];
  }
}
