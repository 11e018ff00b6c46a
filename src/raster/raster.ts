import type { LoaderWithParser } from '@loaders.gl/core';
import { messageOf } from '../math/check.js';
import type { Grid } from './grid.js';
import type { MapSettings } from './map-settings.js';

/** Where a grid's samples are, in its file's own coordinates. */
export interface Corner {
  /** The north-western sample itself, and not the corner of its cell. */
  x: number;
  y: number;
  /** From one sample to the next eastward, where x rises, and southward, where y falls. Both are above 0. */
  step: [east: number, south: number];
}

/** What a file holds: stored values, north first, with NaN for voids, and what it says about them. */
export interface Raster extends Grid {
  /** The least and greatest value that the sample type can store; none for floats. */
  span?: readonly [number, number];
  /** From stored values to metres. */
  scale?: number;
  offset?: number;
  corner?: Corner;
  /** What `corner` is in: degrees, or so many metres. */
  unit?: 'degrees' | number;
  /** Of the body, if the file names one other than Earth. */
  radius?: number;
  /** For a colour picture, `65,536 × red + 256 × green + blue` in bytes. `values` is then the brightness. */
  colors?: Uint32Array;
  /** Whether `colors` has three bytes a pixel without loss, as encoded heights have. */
  isTrueColor?: boolean;
  notes?: string[];
}

export type RasterOptions = { heightmap?: MapSettings & { name?: string } };
export type RasterLoader = LoaderWithParser<Raster, never, RasterOptions>;

/** A loaders.gl loader for one format. Its settings, and the file's name, go in the option `heightmap`. */
export function rasterLoader(
  name: string,
  extensions: string[],
  read: (bytes: ArrayBuffer, settings: MapSettings, fileName: string) => Raster | Promise<Raster>,
): RasterLoader {
  return {
    id: `${extensions[0]}-heights`,
    name,
    module: 'terrella',
    version: '1',
    extensions,
    mimeTypes: [],
    binary: true,
    options: {},
    parse: async (bytes, options, context) =>
      read(bytes, options?.heightmap ?? {}, options?.heightmap?.name ?? context?.url ?? ''),
  };
}

/** Puts a decoder's own complaint into words for the user. */
export async function unlessDamaged<Result>(kind: string, decode: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await decode();
  } catch (cause) {
    throw new Error(`the ${kind} is damaged or cut short (${messageOf(cause) || 'it does not decode'})`, { cause });
  }
}

/** The least and greatest of some values, and how many are NaN. */
export function extremesOf(values: Float32Array): { min: number; max: number; nodata: number } {
  let [min, max, nodata] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
    if (Number.isNaN(value)) nodata++;
  }
  return { min, max, nodata };
}

/** Turns the cells that hold a value into voids. A tag's digits may match only once they are rounded as the cells are. */
export function markVoids(values: Float32Array, nodata: number): void {
  const mark = Math.fround(nodata);
  for (let i = 0; i < values.length; i++) if (values[i] === mark) values[i] = NaN;
}
