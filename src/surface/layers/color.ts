import * as v from 'valibot';
import code from '../../../shaders/surface/layers/color.wgsl?raw';
import { reseed, signedByte } from '../../math/hash.js';
import { mix, smoothstep } from '../../math/scalar.js';
import { length, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { LayerType } from '../layer.js';
import type { Point } from '../point.js';
import { between, finite, hexColor, linearColor, settings } from '../settings.js';

const schema = settings({
  sand: v.optional(hexColor, '#b99f72'),
  soil: v.optional(hexColor, '#7d6a4a'),
  grass: v.optional(hexColor, '#5b6a31'),
  forest: v.optional(hexColor, '#2b4220'),
  rock: v.optional(hexColor, '#736b62'),
  snow: v.optional(hexColor, '#e9edf2'),
  /** Metres at the equator; `false` for no snow. */
  snowLine: v.optional(v.union([finite, v.literal(false)], 'a height in metres, or false'), 5200),
  /** Sand reaches this many metres above sea level; `false` for a world without shores. */
  beach: v.optional(v.union([between(0.01, 1e6), v.literal(false)], 'a height in metres, or false'), 3),
  variation: v.optional(between(0, 4), 1),
});

/** Below edges of this length the slope is that of bumps, and no longer says whether the place is a cliff. */
const CLIFF_SCALE_METERS = 6;
/** Far enough above or below any ground to switch a height rule off. */
const NEVER_METERS = 1e12;

interface Palette {
  sand: Vec3;
  soil: Vec3;
  grass: Vec3;
  forest: Vec3;
  rock: Vec3;
  snow: Vec3;
  snowLine: number;
  polarDrop: number;
  beach: number;
}

function cover(p: Point, color: ReadonlyVec3, share: number): void {
  for (let i = 0; i < 3; i++) p.color[i] = mix(p.color[i], color[i], share);
}

function paintMaterials(p: Point, s: Palette): void {
  const sinLat = p.direction[1];
  // Metres below the snow line, which falls toward the poles and in wet places.
  const warmth = s.snowLine - s.polarDrop * sinLat * sinLat - p.height - 900 * (p.moisture - 0.5);
  const growth = p.moisture - 0.45 * (1 - smoothstep(200, 1700, warmth));
  cover(p, s.sand, 1);
  cover(p, s.soil, smoothstep(0.1, 0.34, p.moisture));
  cover(p, s.grass, smoothstep(0.3, 0.5, growth));
  cover(p, s.forest, smoothstep(0.55, 0.72, growth));
  cover(
    p,
    s.sand,
    1 -
      smoothstep(
        0.5,
        1,
        (p.height - 0.8 * Math.abs(s.beach) * p.shade) / Math.abs(s.beach) + (s.beach < 0 ? NEVER_METERS : 0),
      ),
  );
  cover(p, s.rock, smoothstep(0.5, 0.75, p.steepness + 0.3 * p.roughness * (1 - smoothstep(0, 1500, warmth))));
  const fertile = (1 - smoothstep(0.5, 0.75, p.steepness)) * smoothstep(0, 200, warmth) * smoothstep(2, 4, p.height);
  p.grass = fertile * smoothstep(0.3, 0.5, growth);
  p.forest = fertile * smoothstep(0.55, 0.72, growth);
  const brightness = 2 ** p.shade;
  for (let i = 0; i < 3; i++) p.color[i] *= brightness;
  cover(p, s.snow, smoothstep(0, 150, -warmth) * (1 - smoothstep(0.75, 0.95, p.steepness)));
}

/** Paints materials by height, slope, latitude and moisture, and mottles them at every scale. */
export const color: LayerType<v.InferOutput<typeof schema>> = {
  type: 'color',
  schema,
  create({ snowLine, beach, variation, ...colors }, { levels, seed }) {
    const palette = {
      sand: linearColor(colors.sand),
      soil: linearColor(colors.soil),
      grass: linearColor(colors.grass),
      forest: linearColor(colors.forest),
      rock: linearColor(colors.rock),
      snow: linearColor(colors.snow),
      snowLine: snowLine === false ? NEVER_METERS : snowLine,
      polarDrop: 5900,
      beach: beach === false ? -1 : beach,
    };
    const lastCliffLevel = levels.resolving(CLIFF_SCALE_METERS);
    const mottle = levels.table((level) =>
      level < 5 ? 0 : variation * mix(0.2, 0.07, smoothstep(-4, 4, Math.log2(levels.edge(level)))),
    );
    return {
      stages: [
        {
          name: 'mottleGround',
          from: 0,
          to: levels.last,
          apply(p, level) {
            const bits = reseed(p.seed ^ seed, level);
            p.shade += mottle[level] * signedByte(bits, 0);
            p.moisture += 0.035 * variation * signedByte(bits, 1);
            p.steepness = level <= lastCliffLevel ? length(p.slope) : p.steepness + 0.06 * signedByte(bits, 2);
          },
        },
      ],
      paint: { name: 'paintMaterials', apply: (p) => paintMaterials(p, palette) },
      shader: {
        code,
        struct: 'ColorSettings',
        floats: { ...palette, variation },
        integers: { seed, lastCliffLevel },
        tables: { mottle },
      },
    };
  },
};
