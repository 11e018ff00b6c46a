// Twin of shaders/surface/layers/flood.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/flood.wgsl?raw';
import { mix, saturate, smoothstep } from '../../math/scalar.js';
import type { LayerType } from '../layer.js';
import { between, finite, positive, settings } from '../settings.js';

const schema = settings({
  height: v.optional(finite, 0),
  detail: v.optional(positive),
  roughness: v.optional(between(0, 1), 0.05),
  shade: v.optional(between(-4, 4), 0),
});

/** The shore is rounded over the height that a slope of this much gains in one edge. */
const SHORE_SLOPE = 0.08;
/** A thin flood hides less of what lies under it, so its shade takes this many times as deep to come in. */
const SHADE_SHORES = 4;

/** Fills the lowlands to a level plain, as lava, ice or salt would. Features finer than `detail` come afterwards. */
export const flood: LayerType<v.InferOutput<typeof schema>> = {
  type: 'flood',
  schema,
  create({ height, detail, roughness, shade }, { radius, levels }) {
    if (Math.abs(height) >= radius) throw new RangeError(`height must be less than the radius, but is ${height}`);
    const level = Math.max(1, Math.min(levels.finest, levels.resolving(detail ?? radius / 1000)));
    const shore = SHORE_SLOPE * levels.edge(level);
    return {
      stages: [
        {
          name: 'floodLowlands',
          from: level,
          to: level,
          preview: Infinity,
          apply(p) {
            const above = p.height - height;
            const dry = saturate(0.5 + (0.5 * above) / shore);
            const lift = above > shore ? 0 : shore * dry * dry - above;
            p.raise(lift, (dry - 1) * p.slope[0], (dry - 1) * p.slope[1], (dry - 1) * p.slope[2]);
            p.roughness *= mix(roughness, 1, dry);
            p.steepness *= dry;
            p.shade = mix(0.7 * p.shade + shade, p.shade, smoothstep(-SHADE_SHORES, 1, above / shore));
          },
          reach(_level, region, out) {
            out.high = region.low < height + shore ? Math.max(0, height - region.low) + shore / 4 : 0;
            out.slope = out.high > 0 && region.high > height - shore ? 4 * SHORE_SLOPE : 0;
            out.usual = 0.2;
          },
        },
      ],
      shader: { code, struct: 'FloodSettings', floats: { height, shore, roughness, shade } },
    };
  },
};
