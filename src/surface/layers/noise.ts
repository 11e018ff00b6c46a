import * as v from 'valibot';
import continentsCode from '../../../shaders/surface/layers/continents.wgsl?raw';
import ridgesCode from '../../../shaders/surface/layers/ridges.wgsl?raw';
import type { LayerType } from '../layer.js';
import { between, flag, positive, settings } from '../settings.js';
import { continentDetail, continentStage, findCoast } from './continents.js';
import { ridges } from './ridges.js';

const schema = settings({
  relief: v.optional(positive),
  continents: v.optional(flag),
  frequency: v.optional(between(0.25, 16), 1.3),
  land: v.optional(between(0, 1), 0.35),
  steepness: v.optional(between(0, 2), 1),
  plains: v.optional(between(0, 1), 0.05),
});

/** Continents and ranges. After a map it adds only ridges, below the map's resolution. */
export const noise: LayerType<v.InferOutput<typeof schema>> = {
  type: 'noise',
  schema,
  create({ frequency, land, steepness, plains, ...given }, context) {
    const { radius, seed, resolution } = context;
    const { relief = Math.min(7000, radius / 20), continents = resolution === Infinity } = given;
    if (relief > radius / 4) throw new RangeError(`relief must be at most a quarter of the radius, but is ${relief}`);
    const coast = continents ? findCoast(land, frequency, seed) : 0;
    const shape = { frequency, coast, relief, plains, radius, seed };
    const detail = ridges(relief, steepness, continents ? 2 * continentDetail(shape) : 2 * resolution, context);
    return {
      stages: [...(continents ? [continentStage(shape, context)] : []), ...(steepness > 0 ? [detail.stage] : [])],
      resolution: steepness > 0 ? relief / 100 : continents ? continentDetail(shape) : undefined,
      shader: {
        code: continentsCode + ridgesCode,
        struct: 'NoiseSettings',
        floats: { frequency, coast, relief, plains, radius },
        integers: { seed, octaveLag: detail.settings.octaveLag },
        tables: { heights: detail.settings.heights, fills: detail.settings.fills, gullies: detail.settings.gullies },
      },
    };
  },
};
