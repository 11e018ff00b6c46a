// A layer of round mounds. Space is cut into cubes, each holds a ball, and the ground rises where it passes through one.

import { hashCell, locate, signedByte, type LayerType, type Point } from 'terrella/core';
import * as v from 'valibot';
import code from './hummocks.wgsl?raw';

const schema = v.strictObject({
  /** Metres from one mound to the next, roughly. */
  spacing: v.optional(v.pipe(v.number(), v.minValue(1)), 40),
  height: v.optional(v.pipe(v.number(), v.minValue(0)), 6),
});

/** In cubes: a ball's radius, and how far it strays from the middle. Together they keep it inside its cube. */
const BALL = 0.38;
const STRAY = 0.12;

export const hummocks: LayerType<v.InferOutput<typeof schema>> = {
  type: 'hummocks',
  schema,
  create({ spacing, height }, { radius, levels, seed }) {
    const octave = Math.max(0, Math.round(Math.log2(radius / spacing)));
    const ballMeters = (BALL * radius) / 2 ** octave;
    // Work at the one level that resolves a mound well. Finer levels inherit it for nothing.
    const level = levels.resolving(ballMeters / 8);

    function raiseHummocks(p: Point): void {
      const { cell, within } = locate(p, octave, [0, 0, 0]);
      const bits = hashCell(...cell, seed);
      const [x, y, z] = within.map((at, axis) => (at - 0.5 - STRAY * signedByte(bits, axis)) / BALL);
      const inside = Math.max(0, 1 - x * x - y * y - z * z);
      const slope = (-4 * height * inside) / ballMeters;
      p.raise(height * inside * inside, slope * x, slope * y, slope * z);
    }

    return {
      stages: [
        {
          name: 'raiseHummocks',
          from: level,
          to: level,
          preview: 3,
          apply: raiseHummocks,
          reach(_level, _region, out) {
            out.high = height;
            out.slope = (1.6 * height) / ballMeters;
          },
        },
      ],
      shader: { code, struct: 'HummockSettings', floats: { height, ballMeters }, integers: { octave, seed } },
    };
  },
};
