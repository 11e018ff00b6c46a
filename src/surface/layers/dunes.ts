// Twin of shaders/surface/layers/dunes.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/dunes.wgsl?raw';
import { reseed } from '../../math/hash.js';
import { gradientNoise, newField } from '../../math/noise.js';
import { smoothstep, smoothstepSlope } from '../../math/scalar.js';
import { length } from '../../math/vec3.js';
import type { LayerType, Stage } from '../layer.js';
import { looseSand, type Point } from '../point.js';
import { between, positive, settings } from '../settings.js';

const schema = settings({
  spacing: v.optional(positive, 300),
  height: v.optional(between(0, 2), 1),
  moisture: v.optional(between(0, 2), 0.08),
});

/** Crests to a cell of the lattice along each axis. They are whole numbers, so that the cells join. */
const CRESTS = [2, 1, -1];
const CRESTS_PER_CELL = Math.hypot(...CRESTS);
/** How far noise bends the crests, in spacings. */
const MEANDER = 1.5;
/** Heights as shares of the spacing, and the share of a dune that is its windward side. */
const DUNE_HEIGHT = 0.085;
const RIPPLE_HEIGHT = 0.06;
const WINDWARD = 0.7;
const RIPPLE_METERS = 0.2;
/** Sand is marked by a moisture this far below 0: so far, that the mottle of finer levels cannot jolt a dune's height. */
const SAND_DRYNESS = 10;

interface DuneSettings {
  duneOctave: number;
  rippleOctave: number;
  height: number;
  moisture: number;
  radius: number;
  seed: number;
}

const [bend, swell] = [newField(), newField()];

/** Wind-blown crests, with a gentle side and a steep one. `share` is their height over their spacing. */
function raiseCrests(p: Point, octave: number, share: number, s: DuneSettings): void {
  if (share === 0) return;
  const cellsPerRadius = 2 ** octave;
  const x = p.direction[0] * cellsPerRadius;
  const y = p.direction[1] * cellsPerRadius;
  const z = p.direction[2] * cellsPerRadius;
  gradientNoise(x, y, z, s.seed, bend);
  gradientNoise(2 * x, 2 * y, 2 * z, reseed(s.seed, 0), swell);
  const turns =
    CRESTS[0] * (x - Math.floor(x)) +
    CRESTS[1] * (y - Math.floor(y)) +
    CRESTS[2] * (z - Math.floor(z)) +
    MEANDER * (bend[0] + 0.3 * swell[0]);
  const phase = turns - Math.floor(turns);
  // Each side is the lower part of an S, so that troughs are round and the crest is sharp.
  const run = phase < WINDWARD ? WINDWARD : WINDWARD - 1;
  const up = 1 + (phase - WINDWARD) / run;
  const profile = 1.15 * smoothstep(0, 1.3, up) - 0.45;
  const rate = (1.15 * smoothstepSlope(0, 1.3, up)) / run;
  const size = 1 + 1.3 * swell[0];
  const [dx, dy, dz] = CRESTS.map(
    (crests, i) =>
      (share / CRESTS_PER_CELL) *
      (size * rate * (crests + MEANDER * (bend[1 + i] + 0.6 * swell[1 + i])) + 2.6 * profile * swell[1 + i]),
  );
  p.raise(((share * s.radius) / cellsPerRadius / CRESTS_PER_CELL) * size * profile, dx, dy, dz);
}

function spreadSand(p: Point, s: DuneSettings): void {
  const sand = (1 - smoothstep(s.moisture - 0.12, s.moisture, p.moisture)) * (1 - smoothstep(0.1, 0.4, p.roughness));
  p.moisture -= SAND_DRYNESS * sand;
  p.roughness *= 1 - sand;
}

function raiseDunes(p: Point, s: DuneSettings): void {
  raiseCrests(p, s.duneOctave, DUNE_HEIGHT * s.height * smoothstep(0.5, 0.8 * SAND_DRYNESS, -p.moisture), s);
}

function raiseRipples(p: Point, s: DuneSettings): void {
  if (looseSand(p) === 0) return;
  const sand = looseSand(p) * (1 - smoothstep(0.3, 0.5, length(p.slope)));
  raiseCrests(p, s.rippleOctave, RIPPLE_HEIGHT * sand, s);
}

/** Seas of sand, with ripples underfoot, where the ground is dry and smooth. */
export const dunes: LayerType<v.InferOutput<typeof schema>> = {
  type: 'dunes',
  schema,
  create({ spacing, height, moisture }, { radius, levels, seed }) {
    const octaveFor = (meters: number): number =>
      Math.max(2, Math.round(Math.log2(radius / (CRESTS_PER_CELL * meters))));
    const integers = {
      duneOctave: octaveFor(Math.max(spacing, 10 * RIPPLE_METERS)),
      rippleOctave: octaveFor(RIPPLE_METERS),
      seed,
    };
    const floats = { height, moisture, radius };
    const shape = { ...integers, ...floats };
    const stage = (name: string, work: typeof raiseDunes, octave: number, share: number, preview: number): Stage => {
      const meters = radius / 2 ** octave / CRESTS_PER_CELL;
      // Crests are first shown at about four edges apart.
      const level = levels.resolving(meters / 4 / 2 ** preview);
      return {
        name,
        from: level,
        to: level,
        preview,
        apply: (p) => work(p, shape),
        reach(_level, _region, out) {
          out.high = 1.7 * share * meters;
          out.low = -out.high;
          out.slope = 10 * share;
          out.usual = 0.15;
        },
      };
    };
    // Coarser than the dunes, so that they rise gently out of its edge.
    const sandLevel = levels.resolving((2 * radius) / 2 ** integers.duneOctave);
    return {
      stages: [
        { name: 'spreadSand', from: sandLevel, to: sandLevel, preview: Infinity, apply: (p) => spreadSand(p, shape) },
        stage('raiseDunes', raiseDunes, integers.duneOctave, DUNE_HEIGHT * height, 4),
        stage('raiseRipples', raiseRipples, integers.rippleOctave, RIPPLE_HEIGHT, 1),
      ],
      shader: { code, struct: 'DuneSettings', floats, integers },
    };
  },
};
