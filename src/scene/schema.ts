import * as v from 'valibot';
import { between, finite, hexColor, oneOf, positive, settings, triple, wholeNumber } from '../surface/settings.js';
import { BASE_NAMES } from '../tree/base-mesh.js';
import { MAX_EDITS } from './edits.js';
import { MAX_NEBULAE } from './nebula-settings.js';
import { PRESET_NAMES } from './presets.js';

export const SCENE_VERSION = 1;
const MAX_BODIES = 10_000;
/** Before runs of `crater` layers are joined. */
const MAX_LAYER_ENTRIES = 10_100;

const airHeight = between(0.001, 1e7);
const perMeter = between(0, 1);

/** The defaults are Earth's. Triples are for red, green and blue light: 680, 550 and 440 nm. */
export const atmosphereSchema = settings({
  preset: v.optional(oneOf(['earth', 'mars', 'haze'])),
  rayleigh: v.optional(triple(perMeter), [5.802e-6, 13.558e-6, 33.1e-6]),
  rayleighHeight: v.optional(airHeight, 8000),
  mie: v.optional(triple(perMeter), [3.996e-6, 3.996e-6, 3.996e-6]),
  mieAbsorption: v.optional(triple(perMeter), [0.444e-6, 0.444e-6, 0.444e-6]),
  mieHeight: v.optional(airHeight, 1200),
  mieAnisotropy: v.optional(between(-0.95, 0.95), 0.8),
  // Red is a mean from 600 to 680 nm. At 680 alone ozone absorbs so little that twilight would be purple, not blue.
  ozone: v.optional(triple(perMeter), [1.5e-6, 1.881e-6, 0.085e-6]),
  ozoneHeight: v.optional(airHeight, 25_000),
  ozoneWidth: v.optional(airHeight, 30_000),
  groundAlbedo: v.optional(between(0, 1), 0.15),
});

/** What `atmosphere.preset` can name. Its other keys override these. */
export const ATMOSPHERE_PRESETS = {
  earth: {},
  // Dust that absorbs blue, reaching high above thin gas.
  mars: {
    rayleigh: [0.2e-6, 0.45e-6, 1.1e-6],
    rayleighHeight: 11_000,
    mie: [2.3e-5, 1.55e-5, 0.95e-5],
    mieAbsorption: [0.05e-5, 0.2e-5, 0.4e-5],
    mieHeight: 13_000,
    mieAnisotropy: 0.45,
    ozone: [0, 0, 0],
    groundAlbedo: 0.2,
  },
  // An orange smog like Titan's, which all but hides the ground from space.
  haze: {
    rayleigh: [2e-6, 4.6e-6, 11e-6],
    rayleighHeight: 24_000,
    mie: [1.3e-4, 1.1e-4, 0.8e-4],
    mieAbsorption: [0.3e-5, 1.4e-5, 4.5e-5],
    mieHeight: 16_000,
    mieAnisotropy: 0.55,
    ozone: [0, 0, 0],
  },
} satisfies Record<string, Partial<AtmosphereSettings>>;

export const oceanSchema = settings({
  color: v.optional(hexColor, '#0a2747'),
  /** Metres of water that dim red, green and blue light to 1/e. */
  clarity: v.optional(triple(positive), [3, 14, 22]),
  waves: v.optional(between(0, 2), 1),
});

export type AtmosphereSettings = v.InferOutput<typeof atmosphereSchema>;
export type OceanSettings = v.InferOutput<typeof oceanSchema>;

/** The settings themselves are checked once a preset's have been merged in. */
const feature = v.optional(
  v.custom<boolean | object>(
    (value) => typeof value === 'boolean' || (typeof value === 'object' && !!value && !Array.isArray(value)),
    'true, false or an object of settings',
  ),
);

const listOf = (things: string, most: number): v.GenericSchema<unknown[]> =>
  v.pipe(v.array(v.unknown(), `a list of ${things}`), v.maxLength(most, `a list of at most ${most} ${things}`));

export const bodySchema = settings({
  preset: v.optional(oneOf(PRESET_NAMES)),
  name: v.optional(v.string('text')),
  radius: v.optional(between(1, 1e9)),
  seed: v.optional(wholeNumber(-(2 ** 31), 2 ** 32 - 1)),
  base: v.optional(oneOf(BASE_NAMES)),
  layers: v.optional(listOf('layers', MAX_LAYER_ENTRIES)),
  edits: v.optional(listOf('edits', MAX_EDITS)),
  ocean: feature,
  atmosphere: feature,
  clouds: feature,
  gas: feature,
  rings: feature,
  star: feature,
  spin: feature,
  mass: v.optional(v.pipe(finite, v.minValue(0, 'a number of at least 0'))),
  position: v.optional(triple()),
  velocity: v.optional(triple()),
});

export const sceneSchema = settings({
  $schema: v.optional(v.string('text')),
  version: v.optional(v.literal(SCENE_VERSION, `${SCENE_VERSION}`)),
  address: v.optional(v.string("a star's address")),
  bodies: v.pipe(listOf('bodies', MAX_BODIES), v.minLength(1, 'a list of at least one body')),
  nebulae: v.optional(listOf('nebulae', MAX_NEBULAE)),
});
