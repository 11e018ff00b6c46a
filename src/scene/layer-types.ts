import * as v from 'valibot';
import { messageOf } from '../math/check.js';
import { reseed } from '../math/hash.js';
import type { Layer, LayerContext, LayerType } from '../surface/layer.js';
import { color } from '../surface/layers/color.js';
import { craters } from '../surface/layers/craters.js';
import { flood } from '../surface/layers/flood.js';
import { heightmap } from '../surface/layers/heightmap.js';
import { midpoint } from '../surface/layers/midpoint.js';
import { noise } from '../surface/layers/noise.js';
import { stones } from '../surface/layers/stones.js';
import { suggestion, validate } from './validate.js';

const layerTypes = new Map<string, LayerType>(
  ([midpoint, noise, heightmap, craters, flood, stones, color] as LayerType[]).map((type) => [type.type, type]),
);

/** A scene's entry for a layer, found to be sound. */
export interface CheckedLayer {
  type: LayerType;
  settings: unknown;
  where: string;
}

export function checkLayer(entry: unknown, where: string): CheckedLayer {
  const names = [...layerTypes.keys()];
  if (!v.is(v.looseObject({ type: v.string() }), entry)) {
    throw new Error(`${where} must be an object with the key "type", which is one of: ${names.join(', ')}.`);
  }
  const { type: name, ...given } = entry;
  const type = layerTypes.get(name);
  if (!type)
    throw new Error(
      `${where}.type is "${name}", which is unknown.${suggestion(name, names)} Expected one of: ${names.join(', ')}.`,
    );
  return { type, settings: validate(type.schema, given, where), where };
}

/** Creates the layers in order, since each may depend on the resolution of those before it. */
export async function createLayers(entries: CheckedLayer[], body: Omit<LayerContext, 'resolution'>): Promise<Layer[]> {
  const layers: Layer[] = [];
  let resolution = Infinity;
  for (const [index, { type, settings, where }] of entries.entries()) {
    // By type and not by place in the list, so that adding a layer leaves the others as they were.
    const repeats = entries.slice(0, index).filter((earlier) => earlier.type === type).length;
    const seed = [...type.type].reduce(
      (bits, letter) => reseed(bits, letter.codePointAt(0)!),
      reseed(body.seed, repeats),
    );
    try {
      const layer = await type.create(settings, { ...body, seed, resolution });
      resolution = Math.min(resolution, layer.resolution ?? Infinity);
      layers.push(layer);
    } catch (cause) {
      throw new Error(`${where}: ${messageOf(cause)}`, { cause });
    }
  }
  return layers;
}
