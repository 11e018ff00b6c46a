// Twin of shaders/surface/layers/volcanoes.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/volcanoes.wgsl?raw';
import { signedByte } from '../../math/hash.js';
import { saturate, smoothstep, smoothstepSlope } from '../../math/scalar.js';
import type { LayerType } from '../layer.js';
import type { Point } from '../point.js';
import { between, positive, settings } from '../settings.js';
import { nearestSites } from '../voronoi.js';

const schema = settings({
  spacing: v.optional(positive, 25_000),
  height: v.optional(between(0, 2), 1),
});

/** In cells: the radius and height of the largest cone, and the strip over which it gives way to its neighbour. */
const FOOT = 0.55;
const HEIGHT = 0.17;
const BORDER = 0.25;
/** Of the cone's radius. */
const CRATER = 0.075;
const EDGES_PER_CELL = 256;
/** With fewer cells, the sphere's curve would bend a cone out of shape. */
const LEAST_OCTAVE = 4;

interface ConeSettings {
  height: number;
  octave: number;
  radius: number;
  seed: number;
}

function raiseVolcanoes(p: Point, s: ConeSettings): void {
  const { nearest, second, seed } = nearestSites(p, s.octave, s.seed);
  const up = p.direction;
  const above = nearest[0] * up[0] + nearest[1] * up[1] + nearest[2] * up[2];
  // Sites far from the surface make small cones, or none.
  const size = (0.7 + 0.3 * signedByte(seed, 3)) * (1 - smoothstep(0.15, 0.45, Math.abs(above))) + 1e-3;
  const apart = Math.sqrt(Math.max(nearest[3] - above * above, 1e-10));
  const t = apart / (FOOT * size);
  const flank = saturate(1 - t);
  const bowl = saturate(1 - (t / CRATER) ** 2);
  const profile = flank * flank - 0.22 * bowl;
  const rate = -2 * flank + (bowl > 0 ? (0.44 * t) / CRATER ** 2 : 0);
  const inside = second[3] - nearest[3];
  const own = smoothstep(0, BORDER, inside);
  const [dx, dy, dz] = [0, 1, 2].map(
    (i) =>
      s.height *
      ((own * rate * nearest[i]) / (FOOT * apart) +
        2 * size * profile * smoothstepSlope(0, BORDER, inside) * (second[i] - nearest[i])),
  );
  p.raise(((s.height * s.radius) / 2 ** s.octave) * size * own * profile, dx, dy, dz);
  p.shade -= 0.8 * own * flank * flank;
}

/** Volcanic cones, each with a crater. */
export const volcanoes: LayerType<v.InferOutput<typeof schema>> = {
  type: 'volcanoes',
  schema,
  create({ spacing, height }, { radius, levels, seed }) {
    const lag = levels.octaveLag(EDGES_PER_CELL);
    const octave = Math.min(Math.max(LEAST_OCTAVE, Math.round(Math.log2(radius / spacing))), levels.finest - lag);
    const floats = { height: HEIGHT * height, radius };
    const shape = { ...floats, octave, seed };
    return {
      stages: [
        {
          name: 'raiseVolcanoes',
          from: octave + lag,
          to: octave + lag,
          preview: 6,
          apply: (p) => raiseVolcanoes(p, shape),
          reach(_level, _region, out) {
            out.high = (1.01 * shape.height * radius) / 2 ** octave;
            out.slope = 12 * shape.height;
            out.usual = 0.15;
          },
        },
      ],
      shader: { code, struct: 'ConeSettings', floats, integers: { octave, seed } },
    };
  },
};
