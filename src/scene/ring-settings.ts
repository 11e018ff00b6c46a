import * as v from 'valibot';
import { between, flag, hexColor, positive, settings } from '../surface/settings.js';

export const MAX_GAPS = 8;
export const MAX_RING_COLORS = 6;
/** The default radii as multiples of the body's, which are those of Saturn's main rings. */
const INNER = 1.28;
const OUTER = 2.35;
const WIDEST = 100;
const FULL_THICKNESS = 20;

const COLORS_MESSAGE = `a list of 1 to ${MAX_RING_COLORS} colours`;
const GAPS_MESSAGE = `a list of at most ${MAX_GAPS} gaps`;

export const ringSchema = settings({
  /** Metres from the body's centre. */
  inner: v.optional(positive),
  outer: v.optional(positive),
  /** Evenly spaced from the inner edge to the outer. */
  colors: v.optional(
    v.pipe(
      v.array(hexColor, COLORS_MESSAGE),
      v.minLength(1, COLORS_MESSAGE),
      v.maxLength(MAX_RING_COLORS, COLORS_MESSAGE),
    ),
    ['#b0a89e', '#d6c6ae', '#eddcc0', '#dcd0bd', '#d5cfc6'],
  ),
  /** The share of light that the dense part stops, face on. */
  opacity: v.optional(between(0.001, 0.999), 0.85),
  /** How much the density varies with the radius. At 0 it is even. */
  bands: v.optional(between(0, 2), 1),
  /** Empty lanes, each with the radius of its middle, in metres. Without this key, the seed places some. */
  gaps: v.optional(
    v.pipe(v.array(settings({ radius: positive, width: positive }), GAPS_MESSAGE), v.maxLength(MAX_GAPS, GAPS_MESSAGE)),
  ),
  /** Metres. It also sets the size of the rocks. */
  thickness: v.optional(between(1e-6, 1e5)),
  rocks: v.optional(flag, true),
});

export type RingSettings = v.InferOutput<typeof ringSchema>;

/** A body's rings with nothing left open but the seed's gaps. */
export interface Rings extends RingSettings {
  inner: number;
  outer: number;
  thickness: number;
  seed: number;
}

/** Fills in the settings whose defaults depend on the radius and on each other. */
export function ringsOf(given: RingSettings, radius: number, seed: number, where: string): Rings {
  const inner = given.inner ?? Math.min(INNER * radius, (radius + (given.outer ?? Infinity)) / 2);
  const outer = given.outer ?? Math.min((inner * OUTER) / INNER, WIDEST * radius);
  const refuse = (key: string, rule: string, value: number): never => {
    throw new Error(`${where}.${key} must be ${rule}, but is ${value}.`);
  };
  for (const key of ['inner', 'outer'] as const) {
    const value = given[key];
    if (value !== undefined && (value <= radius || value > WIDEST * radius))
      refuse(key, `above the body's radius of ${radius} m, and at most ${WIDEST} times it`, value);
  }
  if (outer < 1.0001 * inner) refuse('outer', `at least 1.0001 times the inner radius of ${inner} m`, outer);
  given.gaps?.forEach((gap, i) => {
    if (gap.radius < inner || gap.radius > outer)
      refuse(`gaps[${i}].radius`, `within the rings, from ${inner} to ${outer} m`, gap.radius);
  });
  const thickest = (inner - radius) / 10;
  if (given.thickness !== undefined && given.thickness > thickest)
    refuse('thickness', `at most a tenth of the way from the body to the rings, ${thickest} m`, given.thickness);
  const thickness = given.thickness ?? Math.min(FULL_THICKNESS, (outer - inner) / 2000, thickest);
  return { ...given, inner, outer, thickness, seed };
}
