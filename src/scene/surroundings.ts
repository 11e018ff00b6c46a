import type { GenericSchema } from 'valibot';
import { scale } from '../math/vec3.js';
import { cloudLayer, cloudSchema, type CloudLayer } from './cloud-settings.js';
import type { GasLayer } from './gas-settings.js';
import type { Rings } from './ring-settings.js';
import {
  ATMOSPHERE_PRESETS,
  atmosphereSchema,
  oceanSchema,
  type AtmosphereSettings,
  type OceanSettings,
} from './schema.js';
import { spinSchema, starSchema, type SpinSettings, type StarSettings } from './system-settings.js';
import { validate } from './validate.js';

/** What a body has besides its ground. */
export interface Surroundings {
  ocean?: OceanSettings;
  atmosphere?: AtmosphereSettings;
  clouds?: CloudLayer;
  gas?: GasLayer;
  rings?: Rings;
  star?: StarSettings;
  spin?: SpinSettings;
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

/** On a body of fewer scale heights than this, the air would be more of a halo than a shell. */
const LEAST_RADIUS_IN_SCALE_HEIGHTS = 50;

/** Makes the air shallower and denser alike, so that the sky keeps its colour. What the scene gives stands. */
function fitted(air: AtmosphereSettings, usualHeight: number, given: unknown, radius: number): AtmosphereSettings {
  const shrink = Math.min(1, radius / (LEAST_RADIUS_IN_SCALE_HEIGHTS * usualHeight));
  const isOpen = (key: string): boolean => (given as Record<string, unknown> | undefined)?.[key] === undefined;
  for (const key of ['rayleighHeight', 'mieHeight', 'ozoneHeight', 'ozoneWidth'] as const)
    if (isOpen(key)) air[key] *= shrink;
  for (const key of ['rayleigh', 'mie', 'mieAbsorption', 'ozone'] as const)
    if (isOpen(key)) air[key] = scale(air[key], 1 / shrink);
  return air;
}

/** A preset that the atmosphere itself names takes the place of the body's. */
function atmosphereOf(given: unknown, ofBody: unknown, radius: number, where: string): AtmosphereSettings | undefined {
  const merged = feature(atmosphereSchema, given, ofBody, where);
  if (!merged) return undefined;
  const isOwn = typeof given === 'object' && 'preset' in given!;
  const usual = { ...ATMOSPHERE_PRESETS[merged.preset ?? 'earth'], ...(isOwn ? {} : (ofBody as object)) };
  const { rayleighHeight } = validate(atmosphereSchema, usual, where);
  return fitted(feature(atmosphereSchema, given, usual, where)!, rayleighHeight, given, radius);
}

/** Merges a body's settings with its preset's, checks them, and fills in what depends on its radius. */
export async function surroundingsOf(
  given: Unchecked,
  preset: Unchecked,
  radius: number,
  seed: number,
  where: string,
): Promise<Surroundings> {
  const clouds = feature(cloudSchema, given.clouds, preset.clouds, `${where}.clouds`);
  // Few bodies have these, so their code is loaded for those alone.
  const giant = (given.gas ?? preset.gas) ? await import('./gas-settings.js') : undefined;
  const ringed = (given.rings ?? preset.rings) ? await import('./ring-settings.js') : undefined;
  const gas = giant && feature(giant.gasSchema, given.gas, preset.gas, `${where}.gas`);
  const rings = ringed && feature(ringed.ringSchema, given.rings, preset.rings, `${where}.rings`);
  // A giant's decks are its clouds, so `clouds: true` asks for nothing more.
  if (gas && typeof given.clouds === 'object')
    throw new Error(
      `${where}.clouds has settings, but a giant's clouds are set in "gas". Remove them, or set gas to false.`,
    );
  return {
    ocean: feature(oceanSchema, given.ocean, preset.ocean, `${where}.ocean`),
    atmosphere: atmosphereOf(given.atmosphere, preset.atmosphere, radius, `${where}.atmosphere`),
    clouds: clouds && !gas ? cloudLayer(clouds, radius, seed, `${where}.clouds`) : undefined,
    gas: gas && giant.gasLayer(gas, radius, seed),
    rings: rings && ringed.ringsOf(rings, radius, seed, `${where}.rings`),
    star: feature(starSchema, given.star, preset.star, `${where}.star`),
    spin: feature(spinSchema, given.spin, preset.spin, `${where}.spin`),
  };
}
