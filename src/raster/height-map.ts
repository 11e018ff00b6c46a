// The way in to the readers. It is light: they are loaded when a map is read.

import { messageOf } from '../math/check.js';
import type { Geographic } from './geographic.js';
import type { Grid } from './grid.js';
import { AmbiguousMapError, type MapSettings } from './map-settings.js';
import type { Corner } from './raster.js';

export { isHeightMapName } from './formats.js';
export { isGlobal, type Geographic } from './geographic.js';
export { AmbiguousMapError, type MapSettings } from './map-settings.js';

/** Heights in metres, north first, with the voids filled. */
export interface HeightMap extends Grid {
  min: number;
  max: number;
  /** How many cells were voids. */
  nodata: number;
  /** Metres between samples; for a map in degrees, at its middle latitude. A plain picture has none. */
  cell?: [east: number, south: number];
  /** Where the samples are in the file's own coordinates, by which a set of files can be arranged. */
  corner?: Corner;
  /** Where the samples are on the globe, if the file is in longitude and latitude. */
  geographic?: Geographic;
  /** Metres, if the file says that it shows a body other than Earth. */
  radius?: number;
  /** What was assumed in reading it, to be told to the user. Each follows the file's name and a colon. */
  notes: string[];
}

/**
 * Reads a height map in any format. An error names the file and the cause, and is an `AmbiguousMapError` if more
 * settings would let it be read.
 */
export async function readHeightMap(bytes: ArrayBuffer, name: string, settings: MapSettings = {}): Promise<HeightMap> {
  const { read } = await import('./read.js');
  try {
    return await read(bytes, name, settings);
  } catch (cause) {
    if (cause instanceof AmbiguousMapError)
      throw new AmbiguousMapError(`${name}: ${cause.reason}`, cause.missing, cause.choices);
    throw new Error(`${name}: ${messageOf(cause)}`, { cause });
  }
}
