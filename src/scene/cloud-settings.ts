import * as v from 'valibot';
import { between, hexColor, settings } from '../surface/settings.js';

const EARTH_BASE = 1300;
const EARTH_DEPTH = 8000;
const EARTH_WIND = 10;
/** On a body smaller than this, the default heights and wind shrink with the radius. */
const FULL_SIZE_RADIUS = 400_000;
const HIGHEST = 1e8;

export const cloudSchema = settings({
  /** The share of the body that is under cloud. */
  cover: v.optional(between(0, 1), 0.5),
  /** Metres above the radius between which clouds form. */
  base: v.optional(between(0, HIGHEST)),
  top: v.optional(between(0.01, HIGHEST)),
  /** Multiplies how much light a cloud stops. */
  density: v.optional(between(0.01, 10), 1),
  /** A typical wind in metres a second, which sets the pace of all weather. */
  wind: v.optional(between(0, 1000)),
  color: v.optional(hexColor, '#ffffff'),
});

export type CloudSettings = v.InferOutput<typeof cloudSchema>;

/** A body's clouds with nothing left open. */
export interface CloudLayer extends CloudSettings {
  base: number;
  top: number;
  wind: number;
  /** The size of a cloud beside one of Earth's. */
  size: number;
  seed: number;
}

/** Fills in the settings whose defaults depend on the radius and on each other. */
export function cloudLayer(given: CloudSettings, radius: number, seed: number, where: string): CloudLayer {
  const shrink = Math.min(1, radius / FULL_SIZE_RADIUS);
  const base = given.base ?? Math.min(shrink * EARTH_BASE, (given.top ?? Infinity) / 2);
  const top = given.top ?? base + shrink * EARTH_DEPTH;
  if (top <= base) throw new Error(`${where}.top must be above the base of ${base}, not ${top}`);
  return { ...given, base, top, wind: given.wind ?? shrink * EARTH_WIND, size: (top - base) / EARTH_DEPTH, seed };
}
