// Twin of shaders/surface/layers/color.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/color.wgsl?raw';
import { reseed, signedByte } from '../../math/hash.js';
import { mix, saturate, smoothstep } from '../../math/scalar.js';
import { length, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { LayerType } from '../layer.js';
import { looseSand, type Point } from '../point.js';
import { between, finite, flag, hexColor, linearColor, settings } from '../settings.js';

const heightOrNone = v.union([finite, v.literal(false)], 'a height in metres, or false');

const schema = settings({
  sand: v.optional(hexColor, '#c4a877'),
  soil: v.optional(hexColor, '#857052'),
  grass: v.optional(hexColor, '#5c6b38'),
  forest: v.optional(hexColor, '#324a26'),
  rock: v.optional(hexColor, '#726f6b'),
  snow: v.optional(hexColor, '#e6ebf1'),
  plants: v.optional(flag, true),
  snowLine: v.optional(heightOrNone, 4900),
  polarSnowLine: v.optional(finite, -1500),
  beach: v.optional(v.union([between(0.01, 1e6), v.literal(false)], 'a height in metres, or false'), 2),
  variation: v.optional(between(0, 4), 1),
});

/** Below edges of this length the slope is that of bumps, and no longer says whether the place is a cliff. */
const CLIFF_SCALE_METERS = 6;
/** Far enough above or below any ground to switch a height rule off. */
const NEVER_METERS = 1e12;
/** A beach is about this many times as wide as it is high. From further off it is too thin to see. */
const BEACH_WIDTHS = 300;

type Material = 'sand' | 'soil' | 'grass' | 'forest' | 'rock' | 'snow';

/** The lists have an entry for each level. */
interface Palette extends Record<Material, Vec3> {
  plants: number;
  snowLine: number;
  polarDrop: number;
  beach: number;
  /** How far finer levels may yet move the moisture. Borders are blurred by this, so that they keep their mean. */
  blurs: number[];
  /** How much steeper finer levels make the roughest ground. */
  unseenSlopes: number[];
  beachShares: number[];
  /** How much the crowns of trees speckle a forest, where they are too far off to be drawn one by one. */
  canopies: number[];
  /** How much of a forest's floor shows, where its trees are near enough to cast their own shade. */
  floors: number[];
}

const tint: Vec3 = [0.5, 0.5, 0.5];

function cover(color: Vec3, other: ReadonlyVec3, share: number): void {
  for (let i = 0; i < 3; i++) color[i] = mix(color[i], other[i], share);
}

/** Covers a point with a material that is itself a blend of two, and lightened by some stops. */
function coverBlended(p: Point, a: ReadonlyVec3, b: ReadonlyVec3, blend: number, stops: number, share: number): void {
  const brightness = 2 ** stops;
  for (let i = 0; i < 3; i++) tint[i] = mix(a[i], b[i], blend) * brightness;
  cover(p.color, tint, share);
}

/** From 0 to 1 as `x` passes 0. */
const border = (x: number, blur: number): number => smoothstep(-blur, blur, x);

function paintMaterials(p: Point, s: Palette): void {
  const { moisture, shade } = p;
  const blur = s.blurs[p.level];
  const unseen = s.unseenSlopes[p.level] * p.roughness;
  const steepness = p.steepness + unseen;
  const sinLat2 = p.direction[1] ** 2;
  // Metres below the snow line, which falls toward the poles and in wet places.
  const warmth =
    s.snowLine - s.polarDrop * sinLat2 * (0.15 + 0.85 * sinLat2) - p.height - 700 * (Math.max(moisture, 0) - 0.5);
  const alpine = 1 - smoothstep(0, 1600, warmth);

  const ashore = p.height / s.beach - 1.2 * shade;
  const beach = s.beachShares[p.level] * (1 - smoothstep(0.6, 1, ashore));
  // Roots hold soil on steeper ground, and loose sand buries the rock.
  const loose = looseSand(p);
  const rock = border(steepness + 0.22 * alpine - 0.25 * saturate(moisture) - loose - 0.56, 0.04 + unseen);
  const snow = border(warmth / -700, blur) * (1 - border(steepness - 0.85, 0.05 + unseen));
  const fertile = s.plants * (1 - beach);
  const grass = fertile * border(moisture - 0.3 - 0.55 * alpine * alpine + 0.14 * shade, 0.09 + blur);
  const forest = fertile * border(moisture - 0.64 - 0.75 * alpine, blur);
  const crowns = s.canopies[p.level] * signedByte(reseed(p.seed, p.level), 0);

  coverBlended(p, s.sand, s.soil, smoothstep(0.02, 0.3, moisture), (0.7 - 0.45 * loose) * shade, 1);
  coverBlended(p, s.grass, s.sand, 0.3 * (1 - smoothstep(0.25, 0.62, moisture - 0.3 * alpine)), 0.8 * shade, grass);
  coverBlended(p, s.forest, s.grass, 0.25 * (1 - smoothstep(0.6, 0.9, moisture)), 1.1 * shade + crowns, forest);
  coverBlended(p, s.grass, s.soil, smoothstep(-0.3, 0.7, shade), 0.8 * shade - 0.25, forest * s.floors[p.level]);
  coverBlended(p, s.sand, s.sand, 0, 0.35 * shade, beach);
  coverBlended(p, s.rock, s.soil, 0.6 * (1 - smoothstep(0, 0.55, moisture)), 1.15 * shade, rock);
  coverBlended(p, s.snow, s.snow, 0, Math.min(0.12 * shade, 0.1), snow);

  const bare = (1 - rock) * (1 - snow) * smoothstep(0, 0.5, p.height);
  p.grass = grass * bare;
  p.forest = forest * bare;
}

/** Paints materials by height, slope, latitude and moisture, and mottles them at every scale. */
export const color: LayerType<v.InferOutput<typeof schema>> = {
  type: 'color',
  schema,
  create({ plants, snowLine, polarSnowLine, beach, variation, ...colors }, { levels, seed }) {
    const bySize = (valueAt: (octave: number) => number): number[] =>
      levels.table((level) => valueAt(Math.log2(levels.edge(level))));
    // Coarse triangles are left alone, or they would show. Moisture varies most at the size of woods and clearings.
    const varying = (amplitudes: number[]): number[] => amplitudes.map((a, level) => (level < 5 ? 0 : variation * a));
    const shades = varying(bySize((octave) => mix(0.24, 0.075, smoothstep(-6, 7, octave))));
    const moistures = varying(bySize((octave) => 0.014 + 0.04 / (1 + ((octave - 8) / 3) ** 2)));
    const tables = {
      blurs: levels.table((level) => Math.hypot(0.01, ...moistures.slice(level + 1))),
      unseenSlopes: bySize((octave) => 0.6 * smoothstep(5, 12, octave)),
      canopies: bySize((octave) => 1.2 * smoothstep(0, 2, octave) * (1 - smoothstep(2.5, 7, octave))),
      floors: bySize((octave) => 0.8 * (1 - smoothstep(-3, 1.5, octave))),
      beachShares: levels.table((level) => (beach ? saturate((BEACH_WIDTHS * beach) / levels.edge(level)) : 0)),
    };
    const floats = {
      ...(Object.fromEntries(Object.entries(colors).map(([name, hex]) => [name, linearColor(hex)])) as Record<
        Material,
        Vec3
      >),
      plants: Number(plants),
      snowLine: snowLine === false ? NEVER_METERS : snowLine,
      polarDrop: snowLine === false ? 0 : snowLine - polarSnowLine,
      beach: beach || 1,
    };
    const palette = { ...floats, ...tables };
    const lastCliffLevel = levels.resolving(CLIFF_SCALE_METERS);
    return {
      stages: [
        {
          name: 'mottleGround',
          from: 0,
          to: levels.last,
          apply(p, level) {
            const bits = reseed(p.seed ^ seed, level);
            p.shade += shades[level] * signedByte(bits, 0);
            p.moisture += moistures[level] * signedByte(bits, 1);
            p.steepness = level <= lastCliffLevel ? length(p.slope) : p.steepness + 0.04 * signedByte(bits, 2);
          },
        },
      ],
      paint: { name: 'paintMaterials', apply: (p) => paintMaterials(p, palette) },
      shader: {
        code,
        struct: 'ColorSettings',
        floats,
        integers: { seed, lastCliffLevel },
        tables: { shades, moistures, ...tables },
      },
    };
  },
};
