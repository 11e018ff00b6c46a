// Twin of shaders/surface/layers/crater.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/crater.wgsl?raw';
import { toDirection } from '../../math/geography.js';
import { distance, scale, subtract, type Vec3 } from '../../math/vec3.js';
import {
  BOWL_DEPTH,
  CRATER_EXTENT,
  craterProfile,
  RIM_HEIGHT,
  STEEPEST_WALL,
  type Profile,
} from '../crater-profile.js';
import { ballAround } from '../ball-around.js';
import type { LayerType } from '../layer.js';
import { finite, latitude, longitude, positive, settings } from '../settings.js';

const one = settings({ lat: latitude, lon: longitude, radius: v.optional(positive), depth: v.optional(finite) });

export type CraterList = v.InferOutput<typeof one>[];

const EDGES_PER_RADIUS = 16;
/** A centre is a whole number of these, on a unit sphere, and is stored in two halves that an f32 holds exactly. */
const CENTER_UNIT = 2 ** -30;
const HALF_SPAN = 2 ** 15;

const profile: Profile = [0.5, 0.5];

/** One crater at a place. Its settings are a list, so that a run of them in a scene can be joined into one layer. */
export const crater: LayerType<CraterList> = {
  type: 'crater',
  schema: v.pipe(
    one,
    v.transform((given) => [given]),
  ),
  create(list, { radius: bodyRadius, levels, settledLevel = 0 }) {
    const all = list.map(({ lat, lon, radius = Math.min(1000, bodyRadius / 10), depth = BOWL_DEPTH * radius }) => {
      if (Math.max(radius, Math.abs(depth)) > bodyRadius / 2)
        throw new RangeError(`the crater at ${lat}, ${lon} must have a radius and depth of at most ${bodyRadius / 2}`);
      const center = toDirection(lat, lon).map((x) => Math.round(x / CENTER_UNIT) * CENTER_UNIT) as Vec3;
      const level = Math.max(1, Math.min(levels.finest, levels.resolving(radius / EDGES_PER_RADIUS)));
      // A regional map would wipe out a crater that was dug before it settles.
      return { center, radius, depth, level: Math.max(level, settledLevel), delay: Math.max(0, settledLevel - level) };
    });
    const byLevel = Array.from({ length: levels.last + 1 }, (_, level) => all.filter((c) => c.level === level));
    const starts = [...levels.table((level) => all.filter((c) => c.level < level).length), all.length];
    const records = byLevel.flat().flatMap(({ center, radius, depth }) => {
      const units = scale(center, 1 / CENTER_UNIT);
      return [...units.map((x) => Math.trunc(x / HALF_SPAN)), ...units.map((x) => x % HALF_SPAN), radius, depth];
    });
    return {
      stages: [
        {
          name: 'digCraters',
          from: byLevel.findIndex((craters) => craters.length > 0),
          to: byLevel.findLastIndex((craters) => craters.length > 0),
          preview: Math.log2(EDGES_PER_RADIUS) + Math.max(...all.map((c) => c.delay)),
          apply(p, level) {
            for (const { center, radius, depth } of byLevel[level]) {
              const t = Math.max((distance(p.direction, center) * bodyRadius) / radius, 1e-6);
              if (t >= CRATER_EXTENT) continue;
              const [share, rate] = craterProfile(t, 0, 0, profile);
              p.raise(
                depth * share,
                ...scale(subtract(p.direction, center), (depth * rate * bodyRadius) / (t * radius ** 2)),
              );
            }
          },
          reach(level, region, out) {
            const ball = ballAround(region.corners);
            for (const { center, radius, depth } of byLevel[level]) {
              if (distance(center, ball.center) > ball.reach + (CRATER_EXTENT * radius) / bodyRadius) continue;
              out.low += Math.min(-depth, RIM_HEIGHT * depth);
              out.high += Math.max(-depth, RIM_HEIGHT * depth);
              out.slope += (STEEPEST_WALL * Math.abs(depth)) / radius;
            }
          },
        },
      ],
      shader: { code, struct: 'CraterListSettings', floats: { radius: bodyRadius }, tables: { starts, records } },
    };
  },
};
