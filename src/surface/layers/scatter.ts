import * as v from 'valibot';
import { reseed } from '../../math/hash.js';
import { clamp } from '../../math/scalar.js';
import type { Vec3 } from '../../math/vec3.js';
import type { LayerContext, LayerType } from '../layer.js';
import { CELL_HALVINGS, SCATTER_KINDS, type Population, type ScatterKind } from '../scatter/population.js';
import { between, finite, flag, hexColor, linearColor, settings } from '../settings.js';

/** Far enough above or below any ground to switch a height rule off. */
const NEVER_METERS = 1e12;
/** The area of an equilateral triangle with edges of 1. */
const TRIANGLE_AREA = Math.sqrt(3) / 4;

const kindEntries = (maxSteepness: number) => ({
  density: v.optional(between(0, 16), 1),
  size: v.optional(between(0.1, 4), 1),
  color: v.optional(hexColor),
  minHeight: v.optional(finite, -NEVER_METERS),
  maxHeight: v.optional(finite, NEVER_METERS),
  minSteepness: v.optional(between(0, 100), 0),
  maxSteepness: v.optional(between(0, 100), maxSteepness),
});

/** True, false or an object. A union would hide which key of the object is at fault. */
function switchable<Settings>(object: v.GenericSchema<unknown, Settings>): v.GenericSchema<unknown, Settings | false> {
  const expanded = v.pipe(
    flag,
    v.transform((on) => on && v.parse(object, {})),
  );
  return v.optional(
    v.lazy((given) => (typeof given === 'boolean' ? expanded : object)),
    true,
  );
}

const treeSchema = settings({ ...kindEntries(0.8), conifers: v.optional(between(0, 1)) });
const schema = settings({
  grass: switchable(settings(kindEntries(1))),
  rocks: switchable(settings(kindEntries(1))),
  trees: switchable(treeSchema),
});

interface SizeClass {
  sizes: [number, number];
  density: number;
  cover: Vec3;
  range: number;
}

interface Habit {
  scree: number;
  patchiness: number;
  patchMeters: number;
  classes: SizeClass[];
}

// Apart from `range`, every number here decides where objects stand, and so must never change.
const HABITS: Record<ScatterKind, Habit> = {
  grass: {
    scree: 0,
    patchiness: 0.35,
    patchMeters: 4,
    classes: [
      { sizes: [0.36, 0.62], density: 1.2, cover: [0, 1, -0.55], range: 92 },
      { sizes: [0.24, 0.4], density: 5, cover: [0, 1, -0.55], range: 41 },
      { sizes: [0.14, 0.26], density: 18, cover: [0, 1, -0.45], range: 18 },
    ],
  },
  rock: {
    scree: 2,
    patchiness: 0.85,
    patchMeters: 40,
    // Each class is three times as large and a tenth as common, as the debris of impacts and frost roughly is.
    classes: [0, 1, 2, 3, 4].map((i) => ({
      sizes: [0.04 * 3 ** i, 0.12 * 3 ** i],
      density: 2.4 / 10 ** i,
      cover: [1, -0.88, 0],
      range: 37 * 3 ** Math.min(i, 3.6),
    })),
  },
  tree: {
    scree: 0,
    patchiness: 0.45,
    patchMeters: 110,
    classes: [
      { sizes: [15, 26], density: 0.0055, cover: [0, 0.006, 1], range: 3200 },
      { sizes: [7, 16], density: 0.009, cover: [0, 0.008, 1], range: 1200 },
      { sizes: [1.2, 4], density: 0.014, cover: [0, 0.05, 1], range: 260 },
    ],
  },
};

function populationsOf(
  kind: ScatterKind,
  { density, size, color, ...rest }: v.InferOutput<typeof treeSchema>,
  { radius, levels, seed }: LayerContext,
): Population[] {
  const key = kind === 'grass' ? kind : `${kind}s`;
  if (rest.minHeight > rest.maxHeight) throw new RangeError(`${key}.minHeight must not be above maxHeight`);
  if (rest.minSteepness > rest.maxSteepness) throw new RangeError(`${key}.minSteepness must not be above maxSteepness`);
  if (density === 0) return [];
  const { scree, patchiness, patchMeters, classes } = HABITS[kind];
  const patchSeed = reseed(seed, SCATTER_KINDS.indexOf(kind));
  return classes.map((sizeClass, index) => {
    // Fine enough that one object to a triangle leaves room for the thick of a patch.
    const edge = Math.sqrt(1 / (TRIANGLE_AREA * density * sizeClass.density * (1 + 0.5 * patchiness)));
    return {
      ...rest,
      kind,
      level: clamp(levels.resolving(edge), CELL_HALVINGS, levels.finest),
      seed: reseed(patchSeed, index),
      density: density * sizeClass.density,
      minSize: size * sizeClass.sizes[0],
      maxSize: size * sizeClass.sizes[1],
      cover: sizeClass.cover,
      scree,
      patchiness,
      patchOctave: Math.max(0, Math.round(Math.log2(radius / patchMeters))),
      patchSeed,
      color: color === undefined ? undefined : linearColor(color),
      // Thicker stands end sooner, which keeps their cost in bounds.
      range: sizeClass.range * Math.min(size, 1.5 / Math.sqrt(density)),
    };
  });
}

/** Grass, rocks and trees. It changes neither the ground's shape nor its colour. */
export const scatter: LayerType<v.InferOutput<typeof schema>> = {
  type: 'scatter',
  schema,
  create({ grass, rocks, trees }, context) {
    const given = { grass, rock: rocks, tree: trees };
    return {
      populations: SCATTER_KINDS.flatMap((kind) => (given[kind] ? populationsOf(kind, given[kind], context) : [])),
      shader: { code: '', struct: 'ScatterSettings', plain: true },
    };
  },
};
