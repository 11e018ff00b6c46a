// Joins a grid of files into one field.

import { RADIANS_PER_DEGREE } from '../math/scalar.js';
import { geographicOf } from '../raster/geographic.js';
import { checkSize } from '../raster/grid.js';
import type { HeightMap } from '../raster/height-map.js';

export interface Tile {
  name: string;
  map: HeightMap;
}

export type Mosaic = Pick<HeightMap, 'width' | 'height' | 'values' | 'cell' | 'geographic' | 'radius' | 'notes'>;

/** The column and row of a tile's first sample. */
type Offset = [column: number, row: number];

/** Headers round their numbers, so samples need line up only to this share of a cell. */
const SLACK = 0.25;

/** A list of files, cut into rows. */
export function rowsOf(files: string[], columns: number): string[][] {
  if (files.length % columns !== 0) throw new Error(`${files.length} files do not make whole rows of ${columns}`);
  return Array.from({ length: files.length / columns }, (_, row) => files.slice(row * columns, (row + 1) * columns));
}

const spanOf = (values: number[]): number => Math.max(...values) - Math.min(...values);

function offsetsByPlace(tiles: Tile[]): Offset[] {
  const [first] = tiles;
  const { step } = first.map.corner!;
  let eastings = tiles.map(({ map }) => map.corner!.x);
  if (first.map.geographic) {
    // Tiles may lie either side of the date line, or of longitude 0.
    const turned = [180, 0].map((cut) => eastings.map((x) => ((x + cut + 720) % 360) - cut));
    for (const other of turned) if (spanOf(other) < spanOf(eastings) - 1e-6) eastings = other;
  }
  const [west, north] = [Math.min(...eastings), Math.max(...tiles.map(({ map }) => map.corner!.y))];
  return tiles.map(({ name, map }, i) => {
    const corner = map.corner!;
    const drift = [map.width, map.height].map((count, axis) => count * Math.abs(corner.step[axis] / step[axis] - 1));
    if (!map.geographic !== !first.map.geographic || Math.max(...drift) > SLACK)
      throw new Error(
        `${name}: its cells are ${corner.step.join(' × ')}, but those of ${first.name} are ${step.join(' × ')}`,
      );
    const offset = [(eastings[i] - west) / step[0], (north - corner.y) / step[1]];
    if (offset.some((x) => Math.abs(x - Math.round(x)) > SLACK))
      throw new Error(`${name}: its samples do not line up with those of the other files`);
    return offset.map(Math.round) as Offset;
  });
}

function sharesBorders(rows: Tile[][]): boolean {
  return rows.every((row, j) =>
    row.every(({ map: { width, height, values } }, i) => {
      const [west, north] = [row[i - 1]?.map, rows[j - 1]?.[i].map];
      for (let z = 0; z < height; z++)
        if (west && values[z * width] !== west.values[(z + 1) * west.width - 1]) return false;
      return !north || north.values.subarray(-width).every((value, x) => value === values[x]);
    }),
  );
}

function offsetsByRows(rows: Tile[][], sharedBorders?: boolean): Offset[] {
  for (const row of rows) {
    if (row.length !== rows[0].length) throw new Error('terrain.src must have as many files in every row.');
    for (const [i, { name, map }] of row.entries()) {
      const [width, height] = [rows[0][i].map.width, row[0].map.height];
      if (map.width !== width || map.height !== height)
        throw new Error(`${name}: it is ${map.width} × ${map.height}, but its place needs ${width} × ${height}`);
    }
  }
  const shared = Number(sharedBorders ?? sharesBorders(rows));
  const before = (sizes: number[], count: number): number =>
    sizes.slice(0, count).reduce((sum, x) => sum + x - shared, 0);
  const [widths, heights] = [rows[0].map(({ map }) => map.width), rows.map(([{ map }]) => map.height)];
  return rows.flatMap((row, j) => row.map((_, i): Offset => [before(widths, i), before(heights, j)]));
}

/** Places tiles by their own georeferencing if they have it, and else in their rows, if `areRows`. */
export function joinTiles(rows: Tile[][], areRows: boolean, sharedBorders?: boolean): Mosaic {
  const tiles = rows.flat();
  const notes = tiles.flatMap(({ name, map }) => map.notes.map((note) => `${name}: ${note}`));
  const first = tiles[0].map;
  if (tiles.length === 1) return { ...first, notes };
  const places = tiles.map(({ map: { corner } }) => corner && `${corner.x} ${corner.y}`);
  const unplaced = tiles.find((_, i) => !places[i] || places.indexOf(places[i]) < i);
  if (unplaced && !areRows)
    throw new Error(
      `${unplaced.name}: it has no place of its own. Give src as rows of names, such as [["nw", "ne"], ["sw", "se"]].`,
    );
  const offsets = unplaced ? offsetsByRows(rows, sharedBorders) : offsetsByPlace(tiles);

  const width = Math.max(...tiles.map(({ map }, i) => offsets[i][0] + map.width));
  const height = Math.max(...tiles.map(({ map }, i) => offsets[i][1] + map.height));
  checkSize(width, height);
  const values = new Float32Array(width * height).fill(NaN);
  for (const [i, { map }] of tiles.entries()) {
    for (let row = 0; row < map.height; row++)
      values.set(
        map.values.subarray(row * map.width, (row + 1) * map.width),
        (offsets[i][1] + row) * width + offsets[i][0],
      );
  }
  if (values.includes(NaN)) {
    const lowest = Math.min(...tiles.map(({ map }) => map.min));
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = lowest;
    notes.push(`the files leave a gap, which is filled at their lowest height, ${lowest} m`);
  }
  const mosaic = { ...first, width, height, values, notes };
  if (unplaced || !first.geographic) return mosaic;
  const { step } = first.geographic;
  const north = first.geographic.north + offsets[0][1] * step[1];
  const west = first.geographic.west - offsets[0][0] * step[0];
  const geographic = geographicOf(mosaic, west, north, step);
  const narrowing = Math.cos(((north + geographic.south) / 2) * RADIANS_PER_DEGREE);
  return { ...mosaic, geographic, cell: [(first.cell![1] * narrowing * step[0]) / step[1], first.cell![1]] };
}
