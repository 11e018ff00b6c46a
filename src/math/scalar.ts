// Twins of the WGSL built-ins, so that a layer reads the same in both languages.

export const RADIANS_PER_DEGREE = Math.PI / 180;

export const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);
export const saturate = (x: number): number => (x <= 0 ? 0 : x >= 1 ? 1 : x);
export const mix = (a: number, b: number, t: number): number => a + (b - a) * t;

export function smoothstep(low: number, high: number, x: number): number {
  const t = saturate((x - low) / (high - low));
  return t * t * (3 - 2 * t);
}

/** The derivative of `smoothstep` with respect to `x`. */
export function smoothstepSlope(low: number, high: number, x: number): number {
  const t = saturate((x - low) / (high - low));
  return (6 * t * (1 - t)) / (high - low);
}

const POWERS_OF_TWO = Float64Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

/** V8 is slow at `2 ** exponent`. */
export const powerOfTwo = (exponent: number): number => POWERS_OF_TWO[exponent] ?? 2 ** exponent;
