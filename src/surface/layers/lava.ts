// Twin of shaders/surface/layers/lava.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/lava.wgsl?raw';
import { signedByte } from '../../math/hash.js';
import { gradientNoise, newField } from '../../math/noise.js';
import { clamp, mix, saturate, smoothstep } from '../../math/scalar.js';
import { scale } from '../../math/vec3.js';
import type { LayerType } from '../layer.js';
import { between, finite, hexColor, linearColor, settings } from '../settings.js';
import { nearestSites } from '../voronoi.js';

const schema = settings({
  height: v.optional(finite, 0),
  cracks: v.optional(between(0, 8), 1),
  color: v.optional(hexColor, '#ff4a00'),
  core: v.optional(hexColor, '#ff8a10'),
  crust: v.optional(hexColor, '#262322'),
});

/** The crust breaks into rafts of four sizes, each this many octaves finer than the last. */
const LARGEST_RAFT_METERS = 90_000;
const OCTAVES_APART = 5;
const SIZES = 4;
/** Of a raft's width. */
const CRACK_WIDTH = 0.011;
/** Cracks too fine to see shine as if they covered this many of their widths of the ground. */
const MEAN_COVER = 1.7;

/** Of a raft's width: how far cracks stray from a straight line. */
const MEANDER = 0.075;

const noise = newField();

/** Paints all up to a height as molten rock, under a dark crust with glowing cracks. */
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
          const molten = 1 - smoothstep(0, 2, (p.height - height) / (0.2 + 0.0002 * edge));
          const usualWidth = crackWidth * 2 ** clamp(2.5 * p.shade, -4, 2) + 1e-6;
          let cool = 1;
          for (let size = 0; size < SIZES; size++) {
            const octave = firstOctave + OCTAVES_APART * size;
            gradientNoise(...scale(p.direction, 2 ** (octave + 2)), seed, noise);
            const {
              nearest,
              second,
              seed: raft,
            } = nearestSites(p, octave, seed, scale([noise[1], noise[2], noise[3]], MEANDER));
            const width = usualWidth * 2 ** (1.5 * signedByte(raft, 3));
            // A crack narrower than the vertices' spacing is spread out and dimmed.
            const blur = (1.5 * edge * 2 ** octave) / radius;
            const crack = (width / (width + blur)) * (1 - smoothstep(0, width + blur, second[3] - nearest[3]));
            cool *= 1 - mix(crack, saturate(MEAN_COVER * usualWidth), smoothstep(0.2, 0.6, blur));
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
