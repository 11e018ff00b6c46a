// The keys of a `heightmap` layer as options, for every command that takes a height map.

import { Option, type Command } from 'commander';
import { readHeightMap, type HeightMap, type MapSettings } from '../raster/height-map.js';
import { CELL_UNITS, ENCODINGS, SAMPLE_NAMES } from '../raster/map-settings.js';
import { readFile, resolveFile } from '../scene/files.js';
import { parseInteger, parseNumber, parseRange } from './values.js';

const mapOptions = (): Option[] => [
  new Option('--scale <factor>', "metres a stored unit (default: the file's, or 1)").argParser(parseNumber()),
  new Option('--offset <metres>', "the height of a stored 0 (default: the file's, or 0)").argParser(parseNumber()),
  new Option('--range <low,high>', 'the heights of the least and greatest value of the sample type')
    .argParser(parseRange)
    .conflicts(['scale', 'offset']),
  new Option('--nodata <value>', 'a stored value that marks voids').argParser(parseNumber()),
  new Option('--encoding <name>', 'how a colour picture holds heights').choices(ENCODINGS),
  new Option('--west <degrees>', "the longitude of the left edge (default: the file's, or -180)").argParser(
    parseNumber(-360, 360),
  ),
  new Option('--units <name>', "what the file's coordinates are in").choices(CELL_UNITS),
  new Option('--width <n>', 'columns, for a file with no header').argParser(parseInteger(1, 2 ** 31)),
  new Option('--height <n>', 'rows, for a file with no header').argParser(parseInteger(1, 2 ** 31)),
  new Option('--sample <type>', 'sample type and byte order, for a file with no header').choices(SAMPLE_NAMES),
];

export const addMapFlags = (command: Command): Command =>
  mapOptions().reduce((sofar, option) => sofar.addOption(option.helpGroup('Height map options:')), command);

/** Those of a command's flags that are settings of a height map, and were given. */
export function mapSettingsOf(flags: MapSettings): MapSettings {
  const keys = mapOptions().map((option) => option.attributeName() as keyof MapSettings);
  return Object.fromEntries(keys.filter((key) => flags[key] !== undefined).map((key) => [key, flags[key]]));
}

/** Reads the map that a command names, and says on standard error what was assumed. */
export async function openHeightMap(path: string, flags: MapSettings): Promise<HeightMap> {
  const map = await readHeightMap(await readFile(resolveFile(path)), path, mapSettingsOf(flags));
  for (const note of map.notes) console.error(`note: ${path}: ${note}`);
  return map;
}
