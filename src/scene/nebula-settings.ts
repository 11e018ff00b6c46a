import * as v from 'valibot';
import { between, hexColor, settings, triple, wholeNumber } from '../surface/settings.js';

export const MAX_NEBULAE = 8;
export const MAX_SHEETS = 8;

export const nebulaSchema = settings({
  /** The centre, in metres in the system's frame. */
  position: triple(between(-1e21, 1e21)),
  /** Metres from the centre to the sheets. */
  radius: between(1, 1e19),
  seed: v.optional(wholeNumber(-(2 ** 31), 2 ** 32 - 1), 0),
  /** The glow of the outer sheets and of the inner ones. */
  outerColor: v.optional(hexColor, '#4fc3e8'),
  innerColor: v.optional(hexColor, '#ff5a4d'),
  brightness: v.optional(between(0, 100), 1),
  sheets: v.optional(wholeNumber(1, MAX_SHEETS), 6),
});

/** A nebula as a scene describes it. */
export type NebulaDefinition = v.InferInput<typeof nebulaSchema>;
/** Folded sheets of glowing gas round a centre. */
export type Nebula = v.InferOutput<typeof nebulaSchema>;
