// The parts of a body that the editor shows, and their fields.

import type { GenericSchema } from 'valibot';
import { cloudSchema } from '../../scene/cloud-settings.js';
import type { LayerDefinition } from '../../scene/definition.js';
import { gasSchema } from '../../scene/gas-settings.js';
import { COMMON_LAYERS } from '../../scene/layer-types.js';
import { RARER_LAYERS } from '../../scene/rarer-layers.js';
import { ringSchema } from '../../scene/ring-settings.js';
import { atmosphereSchema, bodySchema, oceanSchema } from '../../scene/schema.js';
import { spinSchema, starSchema } from '../../scene/system-settings.js';
import { fieldOf, type Field } from './fields.js';

const switched = (schema: GenericSchema): Field => ({ kind: 'switch', inner: fieldOf(schema) });

const ownFields = (...keys: (keyof typeof bodySchema.entries)[]): Record<string, Field> =>
  Object.fromEntries(keys.map((key) => [key, fieldOf(bodySchema.entries[key])]));

export const SHAPE_FIELDS = ownFields('name', 'radius', 'seed', 'base');
export const STAR_FIELDS = { ...ownFields('name', 'radius'), star: fieldOf(starSchema) };
export const MOTION_FIELDS = { ...ownFields('mass', 'position', 'velocity'), spin: switched(spinSchema) };
export const FEATURE_FIELDS = {
  ocean: switched(oceanSchema),
  atmosphere: switched(atmosphereSchema),
  clouds: switched(cloudSchema),
  gas: switched(gasSchema),
  rings: switched(ringSchema),
};

export const LAYER_FIELDS = new Map(
  [...COMMON_LAYERS, ...RARER_LAYERS].map(({ type, schema }) => [type, fieldOf(schema as GenericSchema)]),
);

/** What each layer gives, in the order in which they work best: coarse before fine, and shape before colour. */
export const LAYER_GIFTS: Record<string, string> = {
  grown: 'plates and erosion',
  heightmap: 'heights from a file',
  craters: 'of every size',
  noise: 'continents and ridges',
  volcanoes: 'cones with craters',
  flood: 'level plains',
  dunes: 'seas of sand',
  midpoint: 'fractal detail',
  crater: 'one, below you',
  color: 'materials',
  colormap: 'colours from a file',
  stones: 'pebbles and crags',
  lava: 'molten ground',
  scatter: 'grass, rocks and trees',
};

const rankOf = ({ type }: LayerDefinition): number => Object.keys(LAYER_GIFTS).indexOf(type);

export function withLayer(layers: LayerDefinition[], layer: LayerDefinition): LayerDefinition[] {
  return layers.toSpliced(layers.findLastIndex((other) => rankOf(other) <= rankOf(layer)) + 1, 0, layer);
}
