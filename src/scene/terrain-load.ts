import type { TerrainDefinition, TerrainFile } from './terrain-definition.js';
import type { LoadOptions } from './load.js';
import type { Terrain } from './terrain.js';

/** Loads a terrain from a definition, from the contents of its saved file, or from the URL or path of that or a height map. */
export async function loadTerrain(
  source: TerrainDefinition | TerrainFile | string | URL,
  options: LoadOptions = {},
): Promise<Terrain> {
  // Loaded on demand, so that a page with only planets does not pay for it.
  return (await import('./terrain-build.js')).openTerrain(source, options);
}
