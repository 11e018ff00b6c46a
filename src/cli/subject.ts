// What `view` and `render` are to show: a scene, a terrain's file, or a height map on a globe or flat.

import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { LatLon } from '../math/geography.js';
import { formatOfBytes, isHeightMapName } from '../raster/formats.js';
import type { MapSettings } from '../raster/height-map.js';
import type { Body, Viewpoint } from '../scene/body.js';
import type { SceneDefinition } from '../scene/definition.js';
import { readFile, resolveFile } from '../scene/files.js';
import { loadScene, type Scene } from '../scene/load.js';
import { bodyForMap, scaleNote } from '../scene/map-body.js';
import { parseSceneText } from '../scene/scene-text.js';
import type { TerrainFile } from '../scene/terrain-definition.js';
import { loadTerrain } from '../scene/terrain-load.js';
import type { Terrain } from '../scene/terrain.js';
import { mapSettingsOf, openHeightMap } from './map-flags.js';
import { namedScene, openScene, pickBody } from './scene-argument.js';

export interface SubjectFlags extends MapSettings {
  body?: string;
  flat?: boolean;
  cell?: number;
}

export type Subject = {
  /** What its file holds or would hold, and what the names in that are relative to. */
  definition: SceneDefinition | TerrainFile;
  url: URL;
} & ({ scene: Scene; body: Body; view?: Viewpoint; sun?: LatLon } | { terrain: Terrain });

async function openMap(path: string, url: URL, flags: SubjectFlags): Promise<Subject> {
  const [src, keys, { flat, cell }] = [basename(path), mapSettingsOf(flags), flags];
  const shown = bodyForMap(await openHeightMap(path, flags), src, keys);
  if (shown.kind === 'globe' && !flat && cell === undefined) {
    const definition: SceneDefinition = { version: 1, bodies: [{ name: src, ...shown.body }] };
    const scene = await loadScene(definition, { relativeTo: url });
    return { definition, url, scene, body: scene.bodies[0], view: shown.view, sun: shown.sun };
  }
  const scale = shown.kind === 'flat' && cell === undefined ? shown.scale : undefined;
  if (scale) console.error(`note: ${scaleNote(path, scale)}`);
  const definition: TerrainFile = { version: 1, terrain: { src, scale, ...keys, cell } };
  const terrain = await loadTerrain(definition, { relativeTo: url });
  if (cell === undefined)
    console.error(
      `Showing it as flat terrain, with cells of ${terrain.cell.map((meters) => Number(meters.toPrecision(4))).join(' × ')} m.`,
    );
  return { definition, url, terrain };
}

function textOf(bytes: ArrayBuffer): unknown {
  try {
    return parseSceneText(bytes);
  } catch {
    // Loading it says what is wrong, and in which file.
    return undefined;
  }
}

export async function openSubject(argument: string, flags: SubjectFlags): Promise<Subject> {
  const url = resolveFile(argument);
  let definition: unknown = namedScene(argument);
  const mapFlags = [...Object.keys(mapSettingsOf(flags)), ...(['flat', 'cell'] as const).filter((key) => flags[key])];
  if (!definition && existsSync(argument)) {
    if (isHeightMapName(argument)) return openMap(argument, url, flags);
    const bytes = await readFile(url);
    definition = formatOfBytes(bytes) ? undefined : textOf(bytes);
    if (!definition && (formatOfBytes(bytes) || mapFlags.length > 0)) return openMap(argument, url, flags);
  }
  if (definition && mapFlags.length > 0)
    throw new Error(`--${mapFlags[0]} is for a height map, but ${argument} is a scene`);
  if ((definition as TerrainFile | undefined)?.terrain)
    return { definition: definition as TerrainFile, url, terrain: await loadTerrain(url) };
  const scene = await openScene(argument);
  return { definition: definition as SceneDefinition, url, scene, body: pickBody(scene, flags.body) };
}
