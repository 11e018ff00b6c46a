// Twin of shaders/surface/layers/craters.wgsl.
//
// Space is an octree of seeds that exists only as a hash. Each cell offers two craters of about a third of its width,
// and those whose centres fall in a thin shell round the sphere are real. Cells know nothing of patches or faces.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/craters.wgsl?raw';
import { hash, hashCell, reseed, signedByte } from '../../math/hash.js';
import { newField, wave } from '../../math/noise.js';
import { saturate, smoothstep } from '../../math/scalar.js';
import { BOWL_DEPTH, CRATER_EXTENT, craterProfile, STEEPEST_WALL, type Profile } from '../crater-profile.js';
import type { LayerType } from '../layer.js';
import { locate, newPlace } from '../place.js';
import type { Point } from '../point.js';
import { between, positive, settings } from '../settings.js';

const schema = settings({
  density: v.optional(between(0, 10), 0.06),
  exponent: v.optional(between(1, 4), 2),
  largest: v.optional(positive),
  smallest: v.optional(positive, 1),
  depth: v.optional(between(0, 2), 1),
  complexFrom: v.optional(positive),
  ejecta: v.optional(between(-2, 2), 1),
});

/** In cells: half the shell's thickness, and the greatest radius. Together they reach half a cell, so 8 cells suffice. */
const SHELL = 0.3;
const RADIUS = 0.2;
/** Craters fade out over this last part of the shell, so that rounding cannot tear one in two. */
const SHELL_RIM = 0.004;
const OFFERS = 2;
const EDGES_PER_CELL = 48;
/** The diameter at which the Moon's craters become complex, times its radius. It goes inversely with gravity. */
const COMPLEX_BY_RADIUS = 15_000 * 1_737_400;

/** The lists have an entry for each level. */
interface CraterSettings {
  /** The chance that an offer is made. */
  chances: number[];
  /** The span, from 0 to 1, of the sizes that are allowed. */
  firstSizes: number[];
  lastSizes: number[];
  /** Overlapping craters of one size never get deeper than this together. */
  depthLimits: number[];
  /** The share of the craters above some size that are less than twice as large. */
  inOctave: number;
  exponent: number;
  depth: number;
  complexFrom: number;
  ejecta: number;
  octaveLag: number;
  radius: number;
  seed: number;
}

const place = newPlace();
const sum = newField();
const profile: Profile = [0.5, 0.5];

/** Large craters slump, so that their depth grows only slowly with their width. */
const depthOf = (craterRadius: number, s: { depth: number; complexFrom: number }): number =>
  (s.depth * BOWL_DEPTH * craterRadius) / (1 + ((2 * craterRadius) / s.complexFrom) ** 2) ** 0.33;

const secondOffer = (bits: number): number => Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);

/** Adds to `sum` the crater whose centre is at `x, y, z` cells from the point. */
function addCrater(p: Point, level: number, x: number, y: number, z: number, seed: number, s: CraterSettings): void {
  const up = p.direction;
  const cellsPerRadius = 2 ** (level - s.octaveLag);
  const squared = x * x + y * y + z * z;
  const gain = 2 * (x * up[0] + y * up[1] + z * up[2]) + squared / cellsPerRadius;
  const offSphere = gain / (1 + Math.sqrt(1 + gain / cellsPerRadius));
  const presence = saturate((SHELL - Math.abs(offSphere)) / SHELL_RIM + 0.5);
  const bits = hash(seed);
  const size = 0.5 + (127.5 / 256) * signedByte(bits, 0);
  const isOffered = (bits >>> 16) / 65536 < s.chances[level] && size > s.firstSizes[level] && size < s.lastSizes[level];
  if (presence === 0 || !isOffered) return;

  // The inverse of the power law within one octave.
  const cells = 0.5 * RADIUS * (1 - size * s.inOctave) ** (-1 / s.exponent);
  const apart = Math.sqrt(Math.max(squared - offSphere * offSphere, 1e-12));
  if (apart >= CRATER_EXTENT * cells) return;
  const meters = (cells * s.radius) / cellsPerRadius;
  const youth = (0.5 + 0.5 * signedByte(bits, 1)) ** 2;
  const t = apart / cells;
  craterProfile(t, 1 - youth, smoothstep(0.7, 2.5, (2 * meters) / s.complexFrom), profile);
  const depth = presence * depthOf(meters, s) * (0.3 + 0.7 * youth);
  const steepness = (-depth * profile[1]) / (meters * apart);
  sum[0] += depth * profile[0];
  sum[1] += steepness * x;
  sum[2] += steepness * y;
  sum[3] += steepness * z;

  // Young craters are bright, and so are the streaks of their ejecta.
  const [u, w] = [
    (x - offSphere * up[0] + z - offSphere * up[2]) / (apart + 0.01),
    (y - offSphere * up[1]) / (apart + 0.01),
  ];
  const streaks = wave(2.3 * u + size + 0.4 * wave(3.1 * w + youth)) * smoothstep(0.8, 1.4, t);
  p.shade += presence * s.ejecta * youth ** 4 * (1 - smoothstep(0.9, CRATER_EXTENT, t)) * (0.6 + 0.3 * streaks);
}

function raiseCraters(p: Point, level: number, s: CraterSettings): void {
  const seed = reseed(s.seed, level - s.octaveLag);
  const shift = [signedByte(seed, 0), signedByte(seed, 1), signedByte(seed, 2)] as const;
  const { cell, within } = locate(p, level - s.octaveLag, shift, place);
  sum.fill(0);
  for (let index = 0; index < 8 * OFFERS; index++) {
    const [i, j, k] = [index & 1, (index >> 1) & 1, (index >> 2) & 1];
    const first = hashCell(cell[0] + i, cell[1] + j, cell[2] + k, seed);
    const bits = index < 8 ? first : secondOffer(first);
    const x = i + 0.5 * signedByte(bits, 0) - within[0];
    const y = j + 0.5 * signedByte(bits, 1) - within[1];
    const z = k + 0.5 * signedByte(bits, 2) - within[2];
    if (x * x + y * y + z * z < 0.25) addCrater(p, level, x, y, z, bits, s);
  }
  const kept = 1 / Math.sqrt(1 + (sum[0] / s.depthLimits[level]) ** 2);
  p.raise(kept * sum[0], kept ** 3 * sum[1], kept ** 3 * sum[2], kept ** 3 * sum[3]);
}

/** Impact craters of every size, by a power law. */
export const craters: LayerType<v.InferOutput<typeof schema>> = {
  type: 'craters',
  schema,
  create({ density, exponent, smallest, depth, ejecta, ...given }, { radius, levels, seed, resolution }) {
    const { largest = Math.min(2 * RADIUS * radius, 2 * resolution), complexFrom = COMPLEX_BY_RADIUS / radius } = given;
    if (given.largest !== undefined && largest <= smallest)
      throw new RangeError(`largest must be more than smallest, which is ${smallest}, but is ${largest}`);
    const octaveLag = levels.octaveLag(EDGES_PER_CELL);
    const cell = (level: number): number => radius / 2 ** (level - octaveLag);
    const inOctave = 1 - 2 ** -exponent;
    const sizeOf = (diameter: number): number[] =>
      levels.table((level) => saturate((1 - (diameter / (RADIUS * cell(level))) ** -exponent) / inOctave));
    const [firstSizes, lastSizes] = [sizeOf(smallest), sizeOf(largest)];
    const wanted = levels.table((level) => {
      const perSquareMeter = 1e-6 * density * ((RADIUS * cell(level)) / 1000) ** -exponent * inOctave;
      const isLive = level >= octaveLag && firstSizes[level] < lastSizes[level];
      return isLive ? (perSquareMeter * cell(level) ** 2) / (2 * SHELL) : 0;
    });
    const floats = { exponent, inOctave, depth, complexFrom, ejecta, radius };
    const depthLimits = levels.table((level) => 2.5 * depthOf(RADIUS * cell(level), floats) + 1e-9);
    const tables = { chances: wanted.map((count) => count / OFFERS), firstSizes, lastSizes, depthLimits };
    const integers = { octaveLag, seed };
    const shape = { ...tables, ...floats, ...integers };
    const from = wanted.findIndex((count) => count > 0);
    return {
      stages: [
        {
          name: 'raiseCraters',
          from,
          to: wanted.findLastIndex((count) => count > 0),
          preview: 2,
          isBulky: true,
          apply: (p, level) => raiseCraters(p, level, shape),
          reach(level, _region, out) {
            out.high = depthLimits[level];
            out.low = -out.high;
            out.usual = 0.12;
            out.slope = (STEEPEST_WALL * depthOf(0.5 * RADIUS * cell(level), shape)) / (0.5 * RADIUS * cell(level));
          },
        },
      ],
      shader: { code, struct: 'CraterSettings', floats, integers, tables },
    };
  },
};
