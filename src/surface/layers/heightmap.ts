import * as v from 'valibot';
import { messageOf } from '../../math/check.js';
import { MAX_CELLS, type Grid } from '../../raster/grid.js';
import { RawGridLoader, SAMPLE_TYPES, type SampleName } from '../../raster/raw-loader.js';
import type { LayerType } from '../layer.js';
import { between, fileName, finite, oneOf, settings, wholeNumber } from '../settings.js';
import { mapRelief } from './map-relief.js';

const schema = settings({
  src: fileName,
  width: wholeNumber(1, 65536),
  height: wholeNumber(1, 65536),
  sample: oneOf(Object.keys(SAMPLE_TYPES) as SampleName[]),
  scale: v.optional(finite),
  offset: v.optional(finite),
  range: v.optional(v.strictTuple([finite, finite], 'a list of two heights, [low, high]')),
  west: v.optional(between(-360, 360), -180),
});

type Settings = v.InferOutput<typeof schema>;

/** The function from a stored value to metres. */
function conversion({ sample, scale, offset, range }: Settings): (stored: number) => number {
  if (!range) return (stored) => (offset ?? 0) + (scale ?? 1) * stored;
  if (scale !== undefined || offset !== undefined) throw new Error('give either range, or scale and offset, not both');
  const { span } = SAMPLE_TYPES[sample];
  if (!span) throw new Error(`range needs whole-number samples; for ${sample} give scale and offset`);
  return (stored) => range[0] + ((range[1] - range[0]) * (stored - span[0])) / (span[1] - span[0]);
}

function convert({ width, values }: Grid, toMeters: (stored: number) => number, radius: number): void {
  for (let i = 0; i < values.length; i++) {
    values[i] = toMeters(values[i]);
    if (Math.abs(values[i]) < radius) continue;
    throw new Error(
      `row ${Math.floor(i / width)}, column ${i % width} gives a height of ${values[i]} m, but heights must be numbers ` +
        `smaller than the radius of ${radius} m; check sample, scale and offset`,
    );
  }
}

/** Heights from a file that covers the whole globe in longitude and latitude. */
export const heightmap: LayerType<Settings> = {
  type: 'heightmap',
  schema,
  async create(given, context) {
    const { src, width, height, sample, west } = given;
    const toMeters = conversion(given);
    if (width * height > MAX_CELLS) {
      throw new Error(`${src}: ${width} × ${height} cells are more than the ${MAX_CELLS} that a map may have`);
    }
    const [bytes, { parse }] = await Promise.all([context.readFile(src), import('@loaders.gl/core')]);
    try {
      const grid = await parse(bytes, RawGridLoader, { raw: { width, height, sample } });
      convert(grid, toMeters, context.radius);
      return mapRelief(grid, west, context);
    } catch (cause) {
      throw new Error(`${src}: ${messageOf(cause)}`, { cause });
    }
  },
};
