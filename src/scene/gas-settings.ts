import * as v from 'valibot';
import { between, hexColor, settings, wholeNumber } from '../surface/settings.js';

export const MAX_STORMS = 12;
/** The default depth of the decks, as a share of the radius. */
const DEPTH_SHARE = 1 / 700;

export const gasSchema = settings({
  /** The pale bands, the dark ones, the greatest storm, and the caps. */
  zoneColor: v.optional(hexColor, '#e6dcc8'),
  beltColor: v.optional(hexColor, '#9c6a44'),
  stormColor: v.optional(hexColor, '#b85a28'),
  polarColor: v.optional(hexColor, '#7b7c80'),
  /** How many dark bands there are from pole to pole. */
  belts: v.optional(between(1, 40), 8),
  storms: v.optional(wholeNumber(0, MAX_STORMS), 9),
  turbulence: v.optional(between(0, 3), 1),
  /** Metres above the radius at which the cloud decks end. */
  top: v.optional(between(0.001, 1e8)),
  /** Metres a second. Zones flow east at this speed, and belts west. */
  wind: v.optional(between(0, 2000), 100),
});

export type GasSettings = v.InferOutput<typeof gasSchema>;

/** A giant's cloud decks with nothing left open. */
export interface GasLayer extends GasSettings {
  top: number;
  seed: number;
}

export const gasLayer = (given: GasSettings, radius: number, seed: number): GasLayer => ({
  ...given,
  top: given.top ?? DEPTH_SHARE * radius,
  seed,
});
