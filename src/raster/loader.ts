import type { LoaderWithParser } from '@loaders.gl/core';
import { MAP_EXTENSIONS } from './formats.js';
import { readHeightMap, type HeightMap } from './height-map.js';
import type { RasterOptions } from './raster.js';

/**
 * A loaders.gl loader for height maps of every format. Settings go in the option `heightmap`, and so does the file's
 * `name` where there is no URL to tell it.
 */
export const HeightMapLoader: LoaderWithParser<HeightMap, never, RasterOptions> = {
  id: 'heightmap',
  name: 'Height map',
  module: 'terrella',
  version: '1',
  extensions: [...MAP_EXTENSIONS, 'gz'],
  mimeTypes: [],
  binary: true,
  options: {},
  parse: (bytes, options, context) =>
    readHeightMap(bytes, options?.heightmap?.name ?? (context?.url || 'the height map'), options?.heightmap),
};
