import type { BodyDefinition } from './definition.js';

export const PRESET_NAMES = ['terran', 'moon', 'desert', 'ice', 'volcanic', 'asteroid'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const isPresetName = (name: string): name is PresetName => (PRESET_NAMES as readonly string[]).includes(name);

const BARREN = { type: 'color', plants: false, beach: false, snowLine: false };

/** Saved scenes name these, so the land that they give must never change. */
export const PRESETS: Record<PresetName, BodyDefinition> = {
  terran: {
    radius: 6_371_000,
    layers: [{ type: 'noise' }, { type: 'midpoint' }, { type: 'color' }, { type: 'stones' }],
    ocean: true,
    atmosphere: true,
  },
  moon: {
    radius: 1_737_400,
    layers: [
      { type: 'craters', complexFrom: 30_000, ejecta: 1.4 },
      { type: 'noise', relief: 7000, land: 0.55, steepness: 0, plains: 0.8, frequency: 1.1 },
      { type: 'midpoint', amplitude: 0.05, regularity: 0.5 },
      { type: 'flood', height: -3000, shade: -1.2, roughness: 0.35, detail: 3000 },
      { ...BARREN, sand: '#8c8985', soil: '#817f7c', rock: '#8d8b88' },
      { type: 'stones', cover: 0.08, largest: 2 },
    ],
  },
  desert: {},
  ice: {},
  volcanic: {},
  asteroid: {
    radius: 9000,
    layers: [
      { type: 'midpoint', amplitude: 0.24, largest: 9000, smallest: 6500 },
      { type: 'midpoint', amplitude: 0.04, largest: 3500 },
      { type: 'craters', smallest: 2, depth: 1.5, ejecta: 0.7 },
      { ...BARREN, sand: '#776d61', soil: '#6d655c', rock: '#75706a', variation: 0.7 },
      { type: 'stones', cover: 0.4, largest: 20 },
    ],
  },
};
