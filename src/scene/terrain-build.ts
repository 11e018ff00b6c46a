import * as v from 'valibot';
import { checkField, type Field } from '../bintree/field.js';
import { messageOf } from '../math/check.js';
import { checkSize, MAX_CELLS } from '../raster/grid.js';
import { isHeightMapName, readHeightMap, type MapSettings } from '../raster/height-map.js';
import { MAP_KEYS } from '../surface/layers/heightmap.js';
import { between, fileName, flag, settings } from '../surface/settings.js';
import { displayName, readFile, resolveFile } from './files.js';
import type { LoadOptions } from './load.js';
import { TerrainColors } from './terrain-colors.js';
import type { TerrainDefinition } from './terrain-definition.js';
import { MAX_HEIGHT } from './terrain-edits.js';
import { TerrainGround } from './terrain-ground.js';
import { joinTiles, type Mosaic, type Tile } from './terrain-tiles.js';
import { Terrain } from './terrain.js';
import { validate } from './validate.js';

const VERSION = 1;
/** The root mean square slope of mountain country, which a picture with no cell size is given. */
const NATURAL_SLOPE = 0.35;

const listOf = <Item>(item: v.GenericSchema<Item>): v.GenericSchema<Item[]> => v.pipe(v.array(item), v.minLength(1));
const sources = v.union([fileName, listOf(fileName), listOf(listOf(fileName))]);
const cellSize = between(1e-6, 1e6);
const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);
const schema = settings({
  ...MAP_KEYS,
  name: v.optional(v.string('a text')),
  src: v.optional(v.custom((src) => v.is(sources, src), 'a file name, a list of them, or rows of them')),
  heights: v.optional(v.custom(isList, 'a list of numbers')),
  cell: v.optional(v.union([cellSize, v.strictTuple([cellSize, cellSize])], 'a length above 0, or two of them')),
  sharedBorders: v.optional(flag),
  color: v.optional(v.looseObject({}, 'the settings of a color layer')),
  edits: v.optional(v.array(v.unknown(), 'a list of edits')),
}) as v.GenericSchema<unknown, TerrainDefinition>;
const fileSchema = settings({ version: v.optional(v.literal(VERSION, `${VERSION}`)), terrain: v.unknown() });

const locate = (name: string | URL, { relativeTo }: LoadOptions): URL =>
  resolveFile(name, relativeTo ? resolveFile(relativeTo) : undefined);

async function readTiles(names: string[][], keys: MapSettings, options: LoadOptions): Promise<Tile[][]> {
  const rows: Tile[][] = names.map(() => []);
  let [cells, count] = [0, 0];
  // One at a time, so that too many are refused before they are all in memory.
  for (const [j, row] of names.entries()) {
    for (const name of row) {
      const bytes = await (options.readFile?.(name) ?? readFile(locate(name, options)));
      const map = await readHeightMap(ArrayBuffer.isView(bytes) ? new Uint8Array(bytes).buffer : bytes, name, keys);
      cells += map.values.length;
      if (cells > MAX_CELLS) throw new RangeError(`${name}: with it, the files have more than ${MAX_CELLS} cells`);
      rows[j].push({ name, map });
      options.onProgress?.(++count / names.flat().length);
    }
  }
  return rows;
}

function fromHeights(heights: ArrayLike<number>, { width, height, ...others }: MapSettings): Mosaic {
  if (!width || !height) throw new Error('terrain.heights needs the keys "width" and "height".');
  const [unused] = Object.entries(others).find(([, value]) => value !== undefined) ?? [];
  if (unused) throw new Error(`terrain.${unused} applies only to files, and not to heights.`);
  checkSize(width, height);
  const values = new Float32Array(heights.length);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(heights[i]))
      throw new RangeError(`terrain.heights[${i}] must be a finite number, but is ${heights[i]}.`);
    values[i] = heights[i];
  }
  return { width, height, values, cell: [1, 1], notes: [] };
}

/** A round cell size at which a field has natural slopes. */
function naturalCell({ width, height, values }: Field): number {
  let sum = 0;
  for (let row = 1; row < height; row++) {
    for (let i = row * width + 1; i < (row + 1) * width; i++)
      sum += (values[i] - values[i - 1]) ** 2 + (values[i] - values[i - width]) ** 2;
  }
  const cell = Math.sqrt(sum / ((width - 1) * (height - 1))) / NATURAL_SLOPE;
  return cell > 1e-6 ? Number(Math.min(cell, 1e6).toPrecision(2)) : 1;
}

async function build(definition: unknown, options: LoadOptions): Promise<Terrain> {
  const { heights, edits = [], ...kept } = validate(schema, definition, 'terrain');
  const { name, src, cell, sharedBorders, color, ...keys } = kept;
  if (!src === !heights) throw new Error('terrain needs either the key "src" or the key "heights".');
  const saved = JSON.parse(JSON.stringify(kept)) as TerrainDefinition;
  const areRows = Array.isArray(src?.[0]);
  const names = (areRows ? src : [[src ?? []].flat()]) as string[][];
  const map = heights
    ? fromHeights(heights, keys)
    : joinTiles(await readTiles(names, keys, options), areRows, sharedBorders);
  const label = names[0][0] ?? 'terrain';
  try {
    checkField(map);
  } catch (cause) {
    throw new RangeError(`${label}: ${messageOf(cause)}`, { cause });
  }
  const notes = [...map.notes];
  if (!cell && !map.cell) {
    // Saved, so that edits stay in their places whatever a later release would choose.
    saved.cell = naturalCell(map);
    notes.push(
      `${label}: it has no cell size, so ${saved.cell} m is taken, which gives natural slopes; if you know it, give cell`,
    );
  }
  const chosen = saved.cell ?? map.cell!;
  const field = { width: map.width, height: map.height, values: map.values };
  const ground = new TerrainGround(field, typeof chosen === 'number' ? [chosen, chosen] : [...chosen]);
  if (Math.max(-ground.low, ground.high) > MAX_HEIGHT)
    throw new RangeError(
      `${label}: its heights run from ${ground.low} to ${ground.high} m, but must be within ${MAX_HEIGHT}`,
    );
  const colors = await TerrainColors.create(ground, map, color);
  const terrain = new Terrain(name ?? label.split(/[/\\]/).at(-1)!, notes, ground, colors, saved);
  edits.forEach((edit, i) => terrain.edits.addNamed(edit, `terrain.edits[${i}]`));
  return terrain;
}

function definitionIn(file: unknown): unknown {
  const version = (file as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > VERSION)
    throw new Error(
      `its version is ${version}, but this Terrella reads terrains up to version ${VERSION}. Update Terrella.`,
    );
  return validate(fileSchema, file, '').terrain;
}

export async function openTerrain(source: unknown, options: LoadOptions): Promise<Terrain> {
  if (typeof source !== 'string' && !(source instanceof URL)) {
    const isFile = typeof source === 'object' && !!source && ('terrain' in source || 'version' in source);
    return build(isFile ? definitionIn(source) : source, options);
  }
  const url = locate(source, options);
  if (isHeightMapName(url.pathname)) return build({ src: String(source) }, options);
  const [bytes, { parseSceneText }] = await Promise.all([readFile(url), import('./scene-text.js')]);
  try {
    return await build(definitionIn(parseSceneText(bytes)), { ...options, relativeTo: url });
  } catch (cause) {
    throw new Error(`${displayName(url)}: ${messageOf(cause)}`, { cause });
  }
}
