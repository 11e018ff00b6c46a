import type { GenericSchema } from 'valibot';
import { cloudLayer, cloudSchema, type CloudLayer } from './cloud-settings.js';
import { gasLayer, gasSchema, type GasLayer } from './gas-settings.js';
import {
  ATMOSPHERE_PRESETS,
  atmosphereSchema,
  oceanSchema,
  type AtmosphereSettings,
  type OceanSettings,
} from './schema.js';
import { validate } from './validate.js';

/** What lies over a body's ground. */
export interface Surroundings {
  ocean?: OceanSettings;
  atmosphere?: AtmosphereSettings;
  clouds?: CloudLayer;
  gas?: GasLayer;
}

type Unchecked = { [Key in keyof Surroundings]?: unknown };

/** `true` keeps the preset's settings, and an object overrides some of them. */
function feature<Settings>(
  schema: GenericSchema<unknown, Settings>,
  given: unknown,
  preset: unknown,
  where: string,
): Settings | undefined {
  if (!(given ?? preset)) return undefined;
  const keysOf = (value: unknown): object =>
    Object.fromEntries(
      Object.entries(typeof value === 'object' ? value! : {}).filter(([, setting]) => setting !== undefined),
    );
  return validate(schema, { ...keysOf(preset), ...keysOf(given) }, where);
}

/** A preset that the atmosphere itself names takes the place of the body's. */
function atmosphereOf(given: unknown, ofBody: unknown, where: string): AtmosphereSettings | undefined {
  const name = feature(atmosphereSchema, given, ofBody, where)?.preset;
  const isOwn = typeof given === 'object' && 'preset' in given!;
  return feature(
    atmosphereSchema,
    given,
    name ? { ...ATMOSPHERE_PRESETS[name], ...(isOwn ? {} : (ofBody as object)) } : ofBody,
    where,
  );
}

/** Merges a body's settings with its preset's, checks them, and fills in what depends on its radius. */
export function surroundingsOf(
  given: Unchecked,
  preset: Unchecked,
  radius: number,
  seed: number,
  where: string,
): Surroundings {
  const clouds = feature(cloudSchema, given.clouds, preset.clouds, `${where}.clouds`);
  const gas = feature(gasSchema, given.gas, preset.gas, `${where}.gas`);
  // A giant's decks are its clouds, so `clouds: true` asks for nothing more.
  if (gas && typeof given.clouds === 'object')
    throw new Error(
      `${where}.clouds has settings, but a giant's clouds are set in "gas". Remove them, or set gas to false.`,
    );
  return {
    ocean: feature(oceanSchema, given.ocean, preset.ocean, `${where}.ocean`),
    atmosphere: atmosphereOf(given.atmosphere, preset.atmosphere, `${where}.atmosphere`),
    clouds: clouds && !gas ? cloudLayer(clouds, radius, seed, `${where}.clouds`) : undefined,
    gas: gas && gasLayer(gas, radius, seed),
  };
}
