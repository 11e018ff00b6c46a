// Ground for the bodies of a system, made by varying the presets' layers.

import type { BodyDefinition, LayerDefinition } from '../definition.js';
import { PRESETS } from '../preset-table.js';
import { presetLayers, type PresetName } from '../presets.js';

/** The colours of sand, soil and rock. */
export type Palette = readonly [string, string, string];

/** For each type of layer, settings to change, or `null` to leave it out. */
type Changes = Record<string, object | null>;

export const paint = ([sand, soil, rock]: Palette): object => ({ sand, soil, rock });

export function varied(preset: PresetName, radius: number, changes: Changes): BodyDefinition {
  const layers: LayerDefinition[] = [];
  for (const layer of presetLayers(PRESETS[preset], radius)) {
    if (changes[layer.type] !== null) layers.push({ ...structuredClone(layer), ...changes[layer.type] });
  }
  return { preset, layers };
}

/** Airless and cratered. `seas` is how many stops darker its plains are, and 0 leaves them out. */
export const barren = (radius: number, palette: Palette, seas: number): BodyDefinition =>
  varied('moon', radius, {
    noise: { relief: Math.min(7000, Math.round(radius / 150)) },
    flood: seas > 0 ? { shade: -seas, height: -Math.min(3000, Math.round(radius / 350)) } : null,
    color: paint(palette),
  });

/** An airless crust of ice. The fewer its craters, the younger it looks. */
export const icy = (radius: number, palette: Palette, craters: number): BodyDefinition =>
  varied('moon', radius, {
    craters: { density: craters, ejecta: 0.6, largest: Math.round(radius / 5) },
    noise: { relief: Math.min(3000, Math.round(radius / 150)), steepness: 0.9, frequency: 2.2, plains: 0.3 },
    flood: { height: -Math.min(600, Math.round(radius / 750)), shade: -0.55 },
    color: { ...paint(palette), variation: 1.3 },
  });

/** The desert, with continents from noise, which take no time to load. */
export function dry(radius: number, palette: Palette, caps: boolean): BodyDefinition {
  const world = varied('desert', radius, {
    grown: null,
    craters: { density: 0.015, largest: Math.min(400_000, Math.round(radius / 8)) },
    noise: { land: 0.7, frequency: 1.8 },
    color: { ...paint(palette), ...(!caps && { snowLine: false }) },
  });
  // Dark plains fill the basins, which would otherwise not show from orbit.
  const plains = { type: 'flood', height: -300, shade: -0.8, roughness: 0.4, detail: 2000 };
  world.layers!.splice(world.layers!.findIndex(({ type }) => type === 'noise') + 1, 0, plains);
  return world;
}

/** A giant's pale bands, dark bands, greatest storm and caps. */
export const bands = ([zoneColor, beltColor, stormColor, polarColor]: readonly string[]): object => ({
  zoneColor,
  beltColor,
  stormColor,
  polarColor,
});

/** A deck of yellowish cloud that hides all the ground, like that of Venus. */
export const overcast = (color: string): BodyDefinition => ({
  atmosphere: {
    preset: 'haze',
    mie: [9e-5, 8.4e-5, 7e-5],
    mieAbsorption: [0.02e-5, 0.12e-5, 0.6e-5],
    groundAlbedo: 0.5,
  },
  clouds: { cover: 1, color },
});
