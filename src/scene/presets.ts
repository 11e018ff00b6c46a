import type { BodyDefinition } from './definition.js';

export const PRESET_NAMES = ['terran'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const isPresetName = (name: string): name is PresetName => (PRESET_NAMES as readonly string[]).includes(name);

export const PRESETS: Record<PresetName, BodyDefinition> = {
  terran: {
    radius: 6_371_000,
    layers: [{ type: 'noise' }, { type: 'midpoint' }, { type: 'color' }],
    ocean: true,
    atmosphere: true,
  },
};
