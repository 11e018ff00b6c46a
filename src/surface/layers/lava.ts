// Twin of shaders/surface/layers/lava.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/lava.wgsl?raw';
import { clamp, mix, saturate, smoothstep } from '../../math/scalar.js';
import type { LayerType } from '../layer.js';
import { between, finite, hexColor, linearColor, settings } from '../settings.js';
import { nearestSites } from '../voronoi.js';

const schema = settings({
  height: v.optional(finite, 0),
  cracks: v.optional(between(0, 8), 1),
  color: v.optional(hexColor, '#ff3a00'),
  core: v.optional(hexColor, '#ffb020'),
  crust: v.optional(hexColor, '#262322'),
});

/** The crust breaks into rafts of three sizes, each this many octaves finer than the last. */
const LARGEST_RAFT_METERS = 2000;
const OCTAVES_APART = 5;
const SIZES = 3;
/** Of a raft's width. */
const CRACK_WIDTH = 0.016;
/** Cracks too fine to see cover this many of their widths of the ground. */
const MEAN_COVER = 3;

/** Paints all below a height as molten rock, under a dark crust with glowing cracks. */
export const lava: LayerType<v.InferOutput<typeof schema>> = {
  type: 'lava',
  schema,
  create({ height, cracks, ...colors }, { radius, levels, seed }) {
    const [color, core, crust] = [colors.color, colors.core, colors.crust].map(linearColor);
    const firstOctave = Math.max(3, Math.round(Math.log2(radius / LARGEST_RAFT_METERS)));
    const crackWidth = CRACK_WIDTH * cracks;
    return {
      paint: {
        name: 'paintLava',
        apply(p) {
          const edge = levels.edge(p.level);
          const molten = 1 - smoothstep(-1, 1, (p.height - height) / (0.2 + 0.0002 * edge));
          const width = crackWidth * 2 ** clamp(2.5 * p.shade, -4, 2) + 1e-6;
          let cool = 1;
          for (let size = 0; size < SIZES; size++) {
            const octave = firstOctave + OCTAVES_APART * size;
            const { nearest, second } = nearestSites(p, octave, seed);
            // A crack narrower than the vertices' spacing is spread out and dimmed.
            const blur = (1.5 * edge * 2 ** octave) / radius;
            const crack = (width / (width + blur)) * (1 - smoothstep(0, width + blur, second[3] - nearest[3]));
            cool *= 1 - mix(crack, saturate(MEAN_COVER * width), smoothstep(0.2, 0.6, blur));
          }
          const heat = 1 - cool;
          for (let i = 0; i < 3; i++) {
            const hot = mix(color[i], core[i], heat * heat * heat);
            p.color[i] = mix(p.color[i], mix(crust[i], hot, heat), molten);
          }
          p.glow = mix(p.glow, saturate(0.1 + 5 * heat), molten);
          p.grass *= 1 - molten;
          p.forest *= 1 - molten;
        },
      },
      shader: {
        code,
        struct: 'LavaSettings',
        floats: { height, crackWidth, color, core, crust, radius, baseEdge: levels.edge(0) },
        integers: { firstOctave, seed },
      },
    };
  },
};
