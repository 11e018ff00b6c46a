import * as v from 'valibot';
import code from '../../../shaders/surface/layers/midpoint.wgsl?raw';
import { reseed, signedByte } from '../../math/hash.js';
import { mix, saturate } from '../../math/scalar.js';
import type { LayerType } from '../layer.js';
import { between, positive, settings } from '../settings.js';

/** More could turn a body inside out. */
const MAX_AMPLITUDE = 0.5;

const schema = settings({
  amplitude: v.optional(between(0, MAX_AMPLITUDE), 0.07),
  regularity: v.optional(between(-3, 3), 0),
  largest: v.optional(positive),
  smallest: v.optional(positive),
});

/** The level at which `amplitude` holds whatever the regularity. */
const REFERENCE_LEVEL = 20;
/** Slopes change by this many amplitudes over an edge. With less, the old vertices stand out as a lattice. */
const TILT = 2;
/** Plains are smooth over kilometres and as bumpy as anywhere underfoot. Between these edges `roughness` fades out. */
const SMOOTHED_ABOVE_METERS = 8;
const ALWAYS_ROUGH_METERS = 0.06;

/** Only ground with no roughness at all, such as loose sand, is nearly smooth underfoot too. */
const strengthOf = (roughness: number, least: number): number =>
  mix(least * Math.min(0.15 + 400 * roughness, 1), 1, roughness);

/** Midpoint displacement with slopes: one hash a vertex, at any depth. */
export const midpoint: LayerType<v.InferOutput<typeof schema>> = {
  type: 'midpoint',
  schema,
  create({ amplitude, regularity, largest, smallest }, { radius, levels, seed, resolution }) {
    if (largest !== undefined && smallest !== undefined && largest < smallest)
      throw new RangeError(`largest must be at least smallest, which is ${smallest}, but is ${largest}`);
    const from = Math.max(1, levels.resolving(largest ?? Math.min(resolution / 2, radius / 100)));
    const amplitudes = levels.table((level) =>
      Math.min(amplitude * (Math.max(1, level) / REFERENCE_LEVEL) ** regularity, MAX_AMPLITUDE),
    );
    const roughPerLevel = 1 / Math.log2(SMOOTHED_ABOVE_METERS / ALWAYS_ROUGH_METERS);
    const roughAtLevel0 = roughPerLevel * Math.log2(SMOOTHED_ABOVE_METERS / levels.edge(0));
    const leastRoughness = levels.table((level) => saturate(roughAtLevel0 + roughPerLevel * level));
    return {
      stages: [
        {
          name: 'displaceMidpoint',
          from,
          to: smallest === undefined ? levels.last : levels.resolving(smallest),
          apply(p, level) {
            const bits = reseed(p.seed ^ seed, level);
            const strength = strengthOf(p.roughness, leastRoughness[level]);
            const tilt = strength * TILT * amplitudes[level];
            const height = strength * amplitudes[level] * p.edge * signedByte(bits, 3);
            p.raise(height, tilt * signedByte(bits, 0), tilt * signedByte(bits, 1), tilt * signedByte(bits, 2));
          },
          reach(level, region, out) {
            const strength = strengthOf(region.roughness, leastRoughness[level]);
            out.high = strength * amplitudes[level] * levels.edge(level);
            out.low = -out.high;
            out.slope = strength * TILT * amplitudes[level] * Math.sqrt(3);
          },
        },
      ],
      shader: {
        code,
        plain: true,
        struct: 'MidpointSettings',
        floats: { tilt: TILT, roughAtLevel0, roughPerLevel },
        integers: { seed },
        tables: { amplitudes },
      },
    };
  },
};
