// Twin of shaders/surface/layers/stones.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/stones.wgsl?raw';
import { hash, signedByte } from '../../math/hash.js';
import { powerOfTwo, saturate, smoothstep, smoothstepSlope } from '../../math/scalar.js';
import type { LayerType } from '../layer.js';
import { looseSand, type Point } from '../point.js';
import { between, positive, settings } from '../settings.js';
import { enterCell, searchCell } from '../voronoi.js';

const schema = settings({
  cover: v.optional(between(0, 1), 0.15),
  largest: v.optional(positive, 60),
  height: v.optional(between(0, 2), 1),
});

const EDGES_PER_CELL = 6;
/** Of a cell's width: the gap between stones, and their greatest height. */
const GAP = 0.3;
const HEIGHT = 0.14;
/** On gentle ground, stones larger than this are rare. */
const COBBLE_METERS = 0.3;

interface StoneSettings {
  /** For each level: the share of cells that hold a stone on dry, gentle ground, and a stone's height in metres. */
  covers: number[];
  heights: number[];
  octaveLag: number;
  radius: number;
  seed: number;
}

/** A site has a stone as far as the stoniness exceeds its own random draw. */
const presenceOf = (stoniness: number, draw: number): number =>
  saturate((stoniness - 0.5 - 0.5 * draw) / (0.01 + 0.2 * stoniness));

/** One size of stone: the cells of a Voronoi diagram, each with a tilted top. Where all are present they make a crag. */
function raiseStones(p: Point, level: number, s: StoneSettings): void {
  const octave = level - s.octaveLag;
  const stoniness =
    (s.covers[level] * (1.3 - saturate(p.moisture)) + 0.9 * smoothstep(0.55, 1, p.steepness)) * (1 - looseSand(p));
  const sites = presenceOf(stoniness, enterCell(p, octave, s.seed)) > 0 ? searchCell() : undefined;
  const presence = sites ? presenceOf(stoniness, signedByte(sites.seed, 3)) : 0;
  if (!sites || presence === 0) {
    p.shade += 0.16 * stoniness * -0.45;
    return;
  }
  const { nearest, second, seed: stone } = sites;
  const bits = hash(stone);
  const inside = second[3] - nearest[3];
  const shape = smoothstep(0, GAP, inside);
  const rounding = 2 * smoothstepSlope(0, GAP, inside);
  const tiltX = signedByte(bits, 0);
  const tiltY = signedByte(bits, 1);
  const tiltZ = signedByte(bits, 2);
  const top = 0.6 + tiltX * nearest[0] + tiltY * nearest[1] + tiltZ * nearest[2];
  const height = presence * s.heights[level];
  const steepness = (height * powerOfTwo(octave)) / s.radius;
  p.raise(
    height * shape * top,
    steepness * (shape * tiltX + top * rounding * (second[0] - nearest[0])),
    steepness * (shape * tiltY + top * rounding * (second[1] - nearest[1])),
    steepness * (shape * tiltZ + top * rounding * (second[2] - nearest[2])),
  );
  p.shade += 0.22 * presence * shape * signedByte(bits, 3) + 0.16 * stoniness * (presence * shape - 0.45);
  p.steepness += presence * shape * Math.max(0, 0.8 - p.steepness);
}

/** Pebbles and cobbles in the ground, and crags where it is steep. */
export const stones: LayerType<v.InferOutput<typeof schema>> = {
  type: 'stones',
  schema,
  create({ cover, largest, height }, { radius, levels, seed }) {
    const octaveLag = levels.octaveLag(EDGES_PER_CELL);
    const cell = (level: number): number => radius / 2 ** (level - octaveLag);
    const covers = levels.table((level) => cover / (1 + cell(level) / COBBLE_METERS));
    const heights = levels.table((level) => height * HEIGHT * cell(level));
    const shape = { covers, heights, octaveLag, radius, seed };
    return {
      stages: [
        {
          name: 'raiseStones',
          from: Math.max(octaveLag + 5, levels.resolving(largest / EDGES_PER_CELL)),
          to: levels.last,
          preview: 1,
          apply: (p, level) => raiseStones(p, level, shape),
          reach(level, _region, out) {
            // The tilt, at most √3 long, acts over less than 0.72 of a cell.
            out.low = -0.65 * heights[level];
            out.high = 1.85 * heights[level];
            out.slope = 8 * height * HEIGHT;
            out.usual = 0.1;
          },
        },
      ],
      shader: {
        code,
        struct: 'StoneSettings',
        floats: { radius },
        integers: { seed, octaveLag },
        tables: { covers, heights },
      },
    };
  },
};
