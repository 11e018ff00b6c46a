// Which stage shows which world, and the worlds that the chooser offers.

import { loadScene, type LoadOptions } from '../scene/load.js';
import { isSystem } from '../scene/orrery.js';
import { PRESET_NAMES } from '../scene/presets.js';
import { labelOf } from './dom.js';
import { openPlanetStage } from './planet-stage.js';
import type { OpenStage, Place, World } from './stage.js';

/** Stages other than the planet's are imported here, when they are needed. */
export async function stageFor(world: World): Promise<OpenStage> {
  if (world.terrain) return (await import('./terrain/terrain-stage.js')).openTerrainStage;
  if (world.scene && !isSystem(world.scene)) return openPlanetStage;
  return (await import('./space/space-stage.js')).openSpaceStage;
}

export interface Offer {
  /** Its picture is `public/thumbnails/<id>.jpg`. */
  id: string;
  label: string;
  load(options: LoadOptions): Promise<World>;
  place?: Place;
}

async function loadSolarSystem(options: LoadOptions): Promise<World> {
  const { solarSystem } = await import('../scene/systems/solar-system.js');
  return { scene: await loadScene(solarSystem(), options) };
}

export const OFFERS: Offer[] = PRESET_NAMES.map((preset) => ({
  id: preset,
  label: labelOf(preset),
  load: async (options) => ({ scene: await loadScene({ bodies: [{ preset }] }, options) }),
}));
OFFERS.push(
  { id: 'solar-system', label: 'Solar system', load: loadSolarSystem },
  { id: 'galaxy', label: 'Galaxy', load: loadSolarSystem, place: { map: true } },
);
