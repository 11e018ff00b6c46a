import * as v from 'valibot';
import { checkNumber } from '../../math/check.js';
import { geographicOf } from '../../raster/geographic.js';
import { isGlobal, readHeightMap } from '../../raster/height-map.js';
import { CELL_UNITS, ENCODINGS, SAMPLE_NAMES } from '../../raster/map-settings.js';
import type { LayerType } from '../layer.js';
import { between, fileName, finite, oneOf, settings, wholeNumber } from '../settings.js';
import { placedRelief } from './placed-relief.js';

/** The keys that say how to read a file. */
export const MAP_KEYS = {
  width: v.optional(wholeNumber(1, 2 ** 31)),
  height: v.optional(wholeNumber(1, 2 ** 31)),
  sample: v.optional(oneOf(SAMPLE_NAMES)),
  scale: v.optional(finite),
  offset: v.optional(finite),
  range: v.optional(v.strictTuple([finite, finite], 'a list of two heights, [low, high]')),
  west: v.optional(between(-360, 360)),
  encoding: v.optional(oneOf(ENCODINGS)),
  nodata: v.optional(finite),
  units: v.optional(oneOf(CELL_UNITS)),
};

const schema = settings({ src: fileName, ...MAP_KEYS, around: v.optional(finite, 0) });

/** Heights from a file in longitude and latitude. One that does not say where it is covers the globe. */
export const heightmap: LayerType<v.InferOutput<typeof schema>> = {
  type: 'heightmap',
  schema,
  async create({ src, around, ...given }, context) {
    const map = await readHeightMap(await context.readFile(src), src, given);
    const furthest = -map.min > map.max ? map.min : map.max;
    if (Math.abs(furthest) >= context.radius) {
      throw new Error(
        `${src}: it gives a height of ${furthest} m, but heights must be numbers smaller than the radius of ` +
          `${context.radius} m; check sample, scale and offset`,
      );
    }
    if (map.corner && !map.geographic) {
      throw new Error(
        `${src}: its coordinates are lengths on a projection, and a globe needs longitude and latitude. ` +
          'Open it by itself as flat terrain, or reproject it, as gdalwarp -t_srs EPSG:4326 does',
      );
    }
    const [across, down] = [360 / map.width, 180 / map.height];
    const place = map.geographic ?? geographicOf(map, (given.west ?? -180) + across / 2, 90 - down / 2, [across, down]);
    if (around !== 0 && isGlobal(place)) throw new Error(`${src} covers the globe, so "around" has nothing to raise`);
    checkNumber('around', around, -context.radius / 2, context.radius / 2);
    return placedRelief(map, place, around, context);
  },
};
