import * as v from 'valibot';
import { between, finite, settings } from '../surface/settings.js';

export const starSchema = settings({
  /** Kelvin. With the radius, it gives the star's colour and brightness. */
  temperature: v.optional(between(1000, 60_000), 5772),
});

export const spinSchema = settings({
  /** Seconds for one turn against the stars. A negative one turns westward. */
  period: v.optional(
    v.pipe(
      finite,
      v.check((seconds) => Math.abs(seconds) >= 1, 'at least a second either way'),
    ),
    86_164.1,
  ),
  /** Degrees between the body's north and the system's. */
  tilt: v.optional(between(0, 180), 0),
  /** The longitude in the system's frame that the body's north leans toward. */
  tiltToward: v.optional(between(-360, 360), 0),
  /** Degrees that the body has turned eastward at time 0. */
  angle: v.optional(between(-360, 360), 0),
});

export type StarSettings = v.InferOutput<typeof starSchema>;
export type SpinSettings = v.InferOutput<typeof spinSchema>;
