import type { BodyDefinition, LayerDefinition } from './definition.js';

export const PRESET_NAMES = ['terran', 'moon', 'desert', 'ice', 'volcanic', 'asteroid', 'gas-giant', 'ringed'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const isPresetName = (name: string): name is PresetName => (PRESET_NAMES as readonly string[]).includes(name);

/** It is apart from the table of presets, so that its page need not load the others. Its land must never change. */
export const TERRAN: BodyDefinition = {
  radius: 6_371_000,
  seed: 3,
  layers: [
    { type: 'grown' },
    { type: 'noise' },
    { type: 'dunes' },
    { type: 'midpoint' },
    { type: 'color' },
    { type: 'stones' },
    { type: 'scatter' },
  ],
  ocean: true,
  atmosphere: true,
  clouds: { cover: 0.42 },
};

/** On a smaller body than this, a preset's relief would be too much of the radius. */
const FULL_RELIEF_RADIUS = 140_000;
const RELIEF_KEYS: Record<string, string[]> = { noise: ['relief'], flood: ['height', 'detail'], lava: ['height'] };

/** A preset's layers, fitted to a radius. */
export function presetLayers({ layers = [] }: BodyDefinition, radius: number): LayerDefinition[] {
  const shrink = Math.min(1, radius / FULL_RELIEF_RADIUS);
  return layers.map((layer) => {
    const keys = (RELIEF_KEYS[layer.type] ?? []).filter((key) => key in layer);
    return { ...layer, ...Object.fromEntries(keys.map((key) => [key, shrink * (layer[key] as number)])) };
  });
}
