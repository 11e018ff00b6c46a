import * as v from 'valibot';
import code from '../../../shaders/surface/layers/grown.wgsl?raw';
import { EARTH_RELIEF } from '../grown/recipe.js';
import { supplyMaps, type Harvest } from '../grown/supply.js';
import { TraitMap } from '../grown/trait-map.js';
import type { Layer, LayerType, Stage } from '../layer.js';
import { between, positive, settings, wholeNumber } from '../settings.js';
import { mapHeights } from './map-relief.js';

const schema = settings({
  land: v.optional(between(0, 1), 0.32),
  relief: v.optional(positive),
  plates: v.optional(wholeNumber(0, 40), 14),
  volcanoes: v.optional(wholeNumber(0, 500), 12),
  impacts: v.optional(wholeNumber(0, 500), 3),
  erosion: v.optional(between(0, 4), 1),
  resolution: v.optional(wholeNumber(256, 2048), 1024),
  moisture: v.optional(between(0, 4), 1),
});

const WEST_DEGREES = -180;
/** The default relief is at most this share of the radius, and any relief at most that. */
const SMALL_BODY_RELIEF = 1 / 20;
const GREATEST_RELIEF = 1 / 4;
/** The traits are handed on at this many edges to a cell: before any later layer adds detail that depends on them. */
const TRAIT_EDGES_PER_CELL = 2;

/** What each layer was made from, for another thread to make the same. */
export const HARVESTS = new WeakMap<Layer, Harvest>();

/** Continents, ranges and valleys from plate tectonics, volcanoes, impacts and erosion, with a climate to match. */
export const grown: LayerType<v.InferOutput<typeof schema>> = {
  type: 'grown',
  schema,
  async create(given, context) {
    const { radius, levels, seed } = context;
    const { relief = Math.min(EARTH_RELIEF, radius * SMALL_BODY_RELIEF) } = given;
    if (relief > radius * GREATEST_RELIEF) {
      throw new RangeError(`relief must be at most a quarter of the radius, but is ${relief}`);
    }
    const recipe = { ...given, relief, seed };
    const maps = await supplyMaps(recipe, (share) => context.progress(share));
    const { map, copies, cellMeters, stage } = mapHeights('raiseGrown', maps.height, WEST_DEGREES, context);
    const traits = new TraitMap(maps.roughness, maps.moisture, map.copies.length);
    const traitLevel = levels.resolving(cellMeters / TRAIT_EDGES_PER_CELL);
    const setTraits: Stage = {
      name: 'setGrownTraits',
      from: traitLevel,
      to: traitLevel,
      preview: Infinity,
      apply: (p) => traits.apply(p, copies[p.level]),
    };
    context.progress(1);
    const layer: Layer = {
      resolution: cellMeters,
      stages: [setTraits, stage],
      shader: {
        code,
        struct: 'GrownSettings',
        floats: { radius, westTurns: map.westTurns },
        tables: { map: map.table, traits: traits.table, copies },
      },
    };
    HARVESTS.set(layer, { recipe, maps });
    return layer;
  },
};
