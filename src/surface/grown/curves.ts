import { smoothstep } from '../../math/scalar.js';

const SINE_TERMS = 12;

/** The sine by its series, since `Math.sin` differs between engines. */
export function sine(radians: number): number {
  const x = radians - 2 * Math.PI * Math.floor(radians / (2 * Math.PI) + 0.5);
  let sum = 1;
  for (let term = SINE_TERMS; term > 0; term--) sum = 1 - (sum * x * x) / (2 * term * (2 * term + 1));
  return x * sum;
}

export const cosine = (radians: number): number => sine(radians + Math.PI / 2);

/** A smooth hump: 1 at 0, and 0 from `reach` either way. */
export function hump(x: number, reach: number): number {
  const rest = 1 - (x * x) / (reach * reach);
  return rest > 0 ? rest * rest * rest : 0;
}

/** Rises and falls straight between −1 and 1, once in each unit. */
export const zigzag = (x: number): number => 4 * Math.abs(x - Math.floor(x) - 0.5) - 1;

/** Rises from 0 toward 1, and is halfway at `half`. Odd, for negative `x`. */
export const levelOff = (x: number, half: number): number => x / (Math.abs(x) + half);

/** Like `hump`, but with a sharp crest and wide skirts. */
export function peak(x: number, reach: number): number {
  const rest = Math.max(0, 1 - Math.abs(x) / reach);
  return rest * rest * (2 - rest);
}

/** From 0 at the first of two limits smoothly to 1 at the second. */
export const across = (limits: readonly number[], x: number): number => smoothstep(limits[0], limits[1], x);
