// Twin of shaders/surface/layers/flood.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/flood.wgsl?raw';
import { mix, saturate, smoothstep } from '../../math/scalar.js';
import { scale } from '../../math/vec3.js';
import type { LayerType } from '../layer.js';
import { between, finite, positive, settings } from '../settings.js';

const schema = settings({
  height: v.optional(finite, 0),
  detail: v.optional(positive),
  roughness: v.optional(between(0, 1), 0.05),
  shade: v.optional(between(-4, 4), 0),
});

/** The shore is rounded over the height that this slope gains in one edge, up to a limit in metres. */
const SHORE_SLOPE = 0.08;
const HIGHEST_SHORE = 30;
/** A thin flood hides less of what lies under it, so its shade comes in over the depth that this slope loses. */
const SHADE_SLOPE = 0.32;
/** Easing the ground down to the plain lowers it by at most 4/27 of the shore's height. */
const EASING = 0.15;

/** Fills the lowlands to a level plain, as lava, ice or salt would. Features finer than `detail` come afterwards. */
export const flood: LayerType<v.InferOutput<typeof schema>> = {
  type: 'flood',
  schema,
  create({ height, detail, roughness, shade }, { radius, levels }) {
    if (Math.abs(height) >= radius) throw new RangeError(`height must be less than the radius, but is ${height}`);
    const level = Math.max(1, Math.min(levels.finest, levels.resolving(detail ?? radius / 1000)));
    const shore = Math.min(SHORE_SLOPE * levels.edge(level), HIGHEST_SHORE);
    const shadeDepth = SHADE_SLOPE * levels.edge(level);
    return {
      stages: [
        {
          name: 'floodLowlands',
          from: level,
          to: level,
          preview: Infinity,
          apply(p) {
            const above = p.height - height;
            const dry = saturate(above / shore);
            const lift = above > shore ? 0 : shore * dry * dry * (2 - dry) - above;
            p.raise(lift, ...scale(p.slope, dry * (4 - 3 * dry) - 1));
            p.roughness *= mix(roughness, 1, dry);
            p.steepness *= dry;
            p.shade = mix(0.7 * p.shade + shade, p.shade, smoothstep(-1, 0.25, above / shadeDepth));
          },
          reach(_level, region, out) {
            if (region.low >= height + shore) return;
            out.high = Math.max(0, height - region.low);
            out.low = -EASING * shore;
            out.slope = region.high > height ? 4 * SHORE_SLOPE : 0;
            out.usual = 0.2;
          },
        },
      ],
      shader: { code, struct: 'FloodSettings', floats: { height, shore, shadeDepth, roughness, shade } },
    };
  },
};
