// Twin of shaders/math/noise.wgsl.

import { hashCell, reseed, signedByte } from './hash.js';

/** A value followed by its gradient. */
export type Field = [value: number, dx: number, dy: number, dz: number];

export const newField = (): Field => [0.5, 0.5, 0.5, 0.5];

/** No value of `gradientNoise` is larger: a gradient's components and the offsets' are at most 1 and 0.5 on average. */
export const NOISE_LIMIT = 1.5;

const fade = (t: number): number => t * t * t * (t * (t * 6 - 15) + 10);
const fadeSlope = (t: number): number => 30 * t * t * (1 - t) * (1 - t);

/** Gradient noise with one cell to a unit, and a standard deviation near 0.25. */
export function gradientNoise(x: number, y: number, z: number, seed: number, out: Field): void {
  const cellX = Math.floor(x);
  const cellY = Math.floor(y);
  const cellZ = Math.floor(z);
  x -= cellX;
  y -= cellY;
  z -= cellZ;
  const [u, v, w] = [fade(x), fade(y), fade(z)];
  const [du, dv, dw] = [fadeSlope(x), fadeSlope(y), fadeSlope(z)];
  out.fill(0);
  for (let corner = 0; corner < 8; corner++) {
    const i = corner & 1;
    const j = (corner >> 1) & 1;
    const k = corner >> 2;
    const bits = hashCell(cellX + i, cellY + j, cellZ + k, seed);
    const gx = signedByte(bits, 0);
    const gy = signedByte(bits, 1);
    const gz = signedByte(bits, 2);
    const wx = i ? u : 1 - u;
    const wy = j ? v : 1 - v;
    const wz = k ? w : 1 - w;
    const ramp = gx * (x - i) + gy * (y - j) + gz * (z - k);
    const weight = wx * wy * wz;
    out[0] += weight * ramp;
    out[1] += weight * gx + ramp * (i ? du : -du) * wy * wz;
    out[2] += weight * gy + ramp * wx * (j ? dv : -dv) * wz;
    out[3] += weight * gz + ramp * wx * wy * (k ? dw : -dw);
  }
}

const octave = newField();

/** Sums octaves of `gradientNoise`, each twice as fine as the last and `gain` times as strong. */
export function fractalNoise(
  at: readonly number[],
  frequency: number,
  octaves: number,
  gain: number,
  seed: number,
  out: Field,
): void {
  out.fill(0);
  for (let i = 0, amplitude = 1; i < octaves; i++, amplitude *= gain, frequency *= 2) {
    // The shift keeps the octaves' lattices from lining up.
    const bits = reseed(seed, i);
    gradientNoise(
      at[0] * frequency + signedByte(bits, 0),
      at[1] * frequency + signedByte(bits, 1),
      at[2] * frequency + signedByte(bits, 2),
      bits,
      octave,
    );
    out[0] += amplitude * octave[0];
    for (let axis = 1; axis < 4; axis++) out[axis] += amplitude * frequency * octave[axis];
  }
}

/** Close to the sine of a number of turns, and the same on every GPU, which `sin` is not. */
export function wave(turns: number): number {
  const x = turns - Math.floor(turns + 0.5);
  return x * (1 - 4 * x * x) * (6.25 - 14.666667 * x * x);
}
