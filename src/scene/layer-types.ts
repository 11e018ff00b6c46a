import * as v from 'valibot';
import { messageOf } from '../math/check.js';
import { reseed } from '../math/hash.js';
import type { Layer, LayerContext, LayerType } from '../surface/layer.js';
import { color } from '../surface/layers/color.js';
import type { CraterList } from '../surface/layers/crater.js';
import { dunes } from '../surface/layers/dunes.js';
import { grown } from '../surface/layers/grown.js';
import { midpoint } from '../surface/layers/midpoint.js';
import { noise } from '../surface/layers/noise.js';
import { scatter } from '../surface/layers/scatter.js';
import { stones } from '../surface/layers/stones.js';
import type { LayerDefinition } from './definition.js';
import { suggestion, validate } from './validate.js';

export const COMMON_LAYERS = [grown, noise, dunes, midpoint, stones, color, scatter] as LayerType[];
/** These come before the built-in ones, so that a later version's new names cannot break a program. */
const registered = new Map<string, LayerType>();

const MAX_LAYERS = 32;

/** Lets scenes name a program's own kind of layer. Registering the same one again does nothing. */
export function registerLayer<Settings>(layerType: LayerType<Settings>): void {
  const { type, schema, create } = layerType ?? {};
  if (typeof type !== 'string' || type === '' || typeof create !== 'function' || !schema?.['~standard'])
    throw new TypeError('a layer type needs a name in "type", a Standard Schema in "schema", and a function "create"');
  if ((registered.get(type) ?? layerType) !== layerType)
    throw new Error(`the layer type "${type}" is already registered`);
  registered.set(type, layerType as LayerType);
}

/** Whether another thread can make these layers from their text alone: none is the program's own or reads a file. */
export const isSelfContained = (entries: LayerDefinition[] = []): boolean =>
  entries.every((entry) => !registered.has(entry.type) && !('src' in entry));

/** A scene's entry for a layer, found to be sound. */
export interface CheckedLayer {
  type: LayerType;
  settings: unknown;
  where: string;
}

function checkLayer(entry: unknown, where: string, layerTypes: Map<string, LayerType>): CheckedLayer {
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

/** Checks a scene's list of layers. A run of craters becomes one layer, so that there can be thousands. */
export async function checkLayers(entries: unknown[], where: string, isPreset: boolean): Promise<CheckedLayer[]> {
  const isCommon = entries.every((entry) =>
    COMMON_LAYERS.some(({ type }) => type === (entry as LayerDefinition)?.type),
  );
  const types = [...COMMON_LAYERS, ...(isCommon ? [] : (await import('./rarer-layers.js')).RARER_LAYERS)];
  const builtIn = new Map(types.map((type) => [type.type, type]));
  // A program's own types must not change a preset's land.
  const layerTypes = isPreset ? builtIn : new Map([...builtIn, ...registered]);
  const layers: CheckedLayer[] = [];
  entries.forEach((entry, i) => {
    const layer = checkLayer(entry, `${where}[${i}]`, layerTypes);
    const last = layers.at(-1);
    if (layer.type === builtIn.get('crater') && last?.type === layer.type)
      (last.settings as CraterList).push(...(layer.settings as CraterList));
    else layers.push(layer);
  });
  if (layers.length > MAX_LAYERS) {
    throw new Error(
      `${where} must be a list of at most ${MAX_LAYERS} layers, with a run of craters counted as one, but has ${layers.length}.`,
    );
  }
  return layers;
}

/** Catches the slips in a program's own layer that would otherwise show far from their cause. */
function checkCreated(layer: Layer): void {
  if (typeof layer?.shader?.code !== 'string' || typeof layer.shader.struct !== 'string')
    throw new TypeError('create must return a layer whose "shader" has the strings "code" and "struct"');
  for (const { name, from, to, apply } of layer.stages ?? []) {
    if (!Number.isInteger(from) || !Number.isInteger(to) || typeof apply !== 'function')
      throw new TypeError(`the stage "${name}" needs whole levels in "from" and "to", and a function "apply"`);
  }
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
      const settledLevel = Math.max(0, ...layers.map((earlier) => earlier.settledLevel ?? 0));
      const layer = await type.create(settings, { ...body, seed, resolution, settledLevel });
      checkCreated(layer);
      resolution = Math.min(resolution, layer.resolution ?? Infinity);
      layers.push(layer);
    } catch (cause) {
      throw new Error(`${where}: ${messageOf(cause)}`, { cause });
    }
  }
  const bare = layers.find((layer) => layer.barePaint);
  if (bare && !layers.some((layer) => layer.paint)) bare.paint = bare.barePaint;
  return layers;
}
