// Twin of shaders/surface/layers/stones.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/stones.wgsl?raw';
import { hash, hashCell, reseed, signedByte } from '../../math/hash.js';
import { saturate, smoothstep, smoothstepSlope } from '../../math/scalar.js';
import type { LayerType } from '../layer.js';
import { locate, newPlace } from '../place.js';
import type { Point } from '../point.js';
import { between, positive, settings } from '../settings.js';

const schema = settings({
  cover: v.optional(between(0, 1), 0.15),
  largest: v.optional(positive, 60),
  height: v.optional(between(0, 2), 1),
});

const EDGES_PER_CELL = 6;
/** How far a stone's centre strays from its lattice point. No other stone can then be nearer than `1 − JITTER`. */
const JITTER = 0.28;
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

const place = newPlace();
const [nearest, second] = [new Float64Array(4), new Float64Array(4)];

/** One size of stone: the cells of a Voronoi diagram, each with a tilted top. Where all are present they make a crag. */
function raiseStones(p: Point, level: number, s: StoneSettings): void {
  const seed = reseed(s.seed, level - s.octaveLag);
  const octave = level - s.octaveLag;
  const { cell, within } = locate(p, octave, [signedByte(seed, 0), signedByte(seed, 1), signedByte(seed, 2)], place);
  // Each holds the way from a stone's centre, and the square of its length.
  nearest.fill(0)[3] = second.fill(0)[3] = (1 - JITTER) ** 2;
  let stone = 0;
  for (let corner = 0; corner < 8; corner++) {
    const [i, j, k] = [corner & 1, (corner >> 1) & 1, corner >> 2];
    const bits = hashCell(cell[0] + i, cell[1] + j, cell[2] + k, seed);
    const x = within[0] - i - JITTER * signedByte(bits, 0);
    const y = within[1] - j - JITTER * signedByte(bits, 1);
    const z = within[2] - k - JITTER * signedByte(bits, 2);
    const squared = x * x + y * y + z * z;
    if (squared >= second[3]) continue;
    const isNearest = squared < nearest[3];
    if (isNearest) {
      second.set(nearest);
      stone = bits;
    }
    const slot = isNearest ? nearest : second;
    [slot[0], slot[1], slot[2], slot[3]] = [x, y, z, squared];
  }

  const bits = hash(stone);
  const stoniness = s.covers[level] * (1.3 - saturate(p.moisture)) + 0.9 * smoothstep(0.55, 1, p.steepness);
  const presence = saturate((stoniness - 0.5 - 0.5 * signedByte(stone, 3)) / (0.01 + 0.2 * stoniness));
  const inside = second[3] - nearest[3];
  const shape = smoothstep(0, GAP, inside);
  const rounding = 2 * smoothstepSlope(0, GAP, inside);
  const [tiltX, tiltY, tiltZ] = [signedByte(bits, 0), signedByte(bits, 1), signedByte(bits, 2)];
  const top = 0.6 + tiltX * nearest[0] + tiltY * nearest[1] + tiltZ * nearest[2];
  const height = presence * s.heights[level];
  const steepness = (height * 2 ** octave) / s.radius;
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
            // The tilt, at most √3 long, acts over less than `1 − JITTER`.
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
