import type { Command } from 'commander';
import type { MapSettings } from '../raster/height-map.js';
import { meshOfTerrain, type TerrainMeshOptions } from '../scene/mesh-of-terrain.js';
import { loadTerrain } from '../scene/terrain-load.js';
import { rowsOf } from '../scene/terrain-tiles.js';
import type { Terrain } from '../scene/terrain.js';
import { addMapFlags, mapSettingsOf } from './map-flags.js';
import { checkMeshOutput, withMeshFlags, writeMesh, type MeshFlags } from './mesh-file.js';
import { parseInteger, parseNumber } from './values.js';

interface TerrainFlags extends TerrainMeshOptions, MeshFlags, MapSettings {
  cell?: number;
  columns?: number;
}

function openTerrain(files: string[], flags: TerrainFlags): Promise<Terrain> {
  const { cell, columns } = flags;
  const keys = { ...mapSettingsOf(flags), ...(cell && { cell }) };
  if (files.length === 1 && /\.jsonc?$/i.test(files[0])) {
    const [key] = Object.keys(keys);
    if (key) throw new Error(`--${key} applies only to height maps. Give "${key}" in ${files[0]} instead.`);
    return loadTerrain(files[0]);
  }
  const onProgress = (share: number): void => {
    if (files.length > 1) console.error(`Read ${Math.round(share * files.length)} of ${files.length} files.`);
  };
  return loadTerrain({ ...keys, src: columns ? rowsOf(files, columns) : files }, { onProgress });
}

async function meshTerrain(files: string[], flags: TerrainFlags): Promise<void> {
  checkMeshOutput(flags);
  const terrain = await openTerrain(files, flags);
  for (const note of terrain.notes) console.error(`note: ${note}`);
  const cell = terrain.cell.map((meters) => Number(meters.toPrecision(4))).join(' × ');
  console.error(
    `Meshing ${terrain.columns} × ${terrain.rows} samples, ${cell} m apart, to within ${flags.maxError} m.`,
  );
  await writeMesh(meshOfTerrain(terrain, flags), flags);
}

export function addTerrainCommand(program: Command): void {
  const command = withMeshFlags(program.command('terrain'))
    .description('write a flat height field as a mesh')
    .argument('<heightmap...>', 'a height map, several that make a grid, or a saved terrain')
    .requiredOption('--max-error <metres>', 'the furthest that any sample may be from the mesh', parseNumber(0))
    .option('--cell <metres>', "the distance between samples (default: the file's)", parseNumber(1e-6, 1e6))
    .option(
      '--base [metres]',
      'close the mesh with a floor this far under its lowest point (default: 2% of its length)',
      parseNumber(0),
    )
    .option('--columns <n>', 'files in each row, for a grid that is not georeferenced', parseInteger(1, 2 ** 16));
  addMapFlags(command).action(meshTerrain);
}
