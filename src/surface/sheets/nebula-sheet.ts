// `pointAt` is the twin of shaders/render/sheets/nebula-shape.wgsl. Lengths are in radii of the nebula.

import { reseed, signedByte } from '../../math/hash.js';
import { addScaled, cross, distance, dot, normalize, rotate, scale, type Vec3 } from '../../math/vec3.js';
import type { Face } from '../../tree/base-mesh.js';
import type { Sheet } from './sheet-tree.js';

export const NEBULA_PATCH_SIZE = 16;
const MAX_DEPTH = 10;
export const FOLDS_PER_OCTAVE = 4;
const FOLD_OCTAVES = 13;
/** Turns in a radius, of the longest fold. */
const LOWEST_FREQUENCY = 0.45;
/** A triangle's edge counts as this share of its length in error. */
const ERROR_SHARE = 0.28;

/** A cap of a sphere round the centre. */
export type Cap = {
  /** To its middle, and across it: all as long as the sphere's radius. */
  pole: Vec3;
  across: Vec3;
  along: Vec3;
  /** From 0 for the innermost to 1 for the outermost. */
  layer: number;
};

/** A shear wave. It moves space at right angles to its own direction, so it can fold a sheet but never tear it. */
export type Fold = {
  /** Turns in a radius. */
  frequency: Vec3;
  phase: number;
  shift: Vec3;
};

export interface NebulaSheet extends Sheet {
  caps: Cap[];
  /** The longest first. */
  folds: Fold[];
}

function randomDirection(seed: number): Vec3 {
  const y = signedByte(seed, 0) * 0.99;
  return rotate([Math.sqrt(1 - y * y), y, 0], [0, 1, 0], (seed >>> 8) * 1e-3);
}

/** Caps come in pairs, one a little inside the other, as a shock's glowing layers do. */
function capsOf(seed: number, count: number): Cap[] {
  const axis = randomDirection(reseed(seed, 0));
  const first = normalize(cross(axis, randomDirection(reseed(seed, 1))));
  return Array.from({ length: count }, (_, i) => {
    const bits = reseed(seed, 2 + i);
    const around = rotate(first, axis, (2 * Math.PI * (i >> 1)) / Math.ceil(count / 2));
    const pole = normalize(addScaled(addScaled(around, axis, 0.45 * (-1) ** (i >> 1)), randomDirection(bits), 0.25));
    const across = normalize(cross(pole, randomDirection(reseed(bits, 0))));
    const layer = 1 - (i & 1);
    const radius = 0.9 + 0.07 * layer + 0.02 * signedByte(bits, 1) + 0.025 * (i >> 1);
    return {
      pole: scale(pole, radius),
      across: scale(across, radius),
      along: scale(cross(pole, across), radius),
      layer,
    };
  });
}

function foldsOf(seed: number): Fold[] {
  return Array.from({ length: FOLD_OCTAVES * FOLDS_PER_OCTAVE }, (_, i) => {
    const bits = reseed(seed, 100 + i);
    const octave = i / FOLDS_PER_OCTAVE;
    const turns = LOWEST_FREQUENCY * 2 ** octave;
    const direction = randomDirection(bits);
    const sideways = normalize(cross(direction, randomDirection(reseed(bits, 0))));
    const steepness = 0.12 + 0.34 * Math.exp(-(((octave - 1.7) / 2.2) ** 2));
    return {
      frequency: scale(direction, turns),
      phase: signedByte(reseed(bits, 1), 0),
      shift: scale(sideways, steepness / (2 * Math.PI * turns)),
    };
  });
}

/** Folded hexagons, one for each sheet. A place is (x, the sheet's number, z), with the hexagon's corners 1 from its middle. */
export function nebulaSheet({ seed, sheets }: { seed: number; sheets: number }): NebulaSheet {
  const [caps, folds] = [capsOf(seed | 0, sheets), foldsOf(seed | 0)];
  const sixths = [0, 1, 2, 3, 4, 5];
  const vertices = caps.flatMap((_, cap): Vec3[] => [
    [0, cap, 0],
    ...sixths.map((i): Vec3 => [Math.sin((i * Math.PI) / 3), cap, Math.cos((i * Math.PI) / 3)]),
  ]);
  const faces = caps.flatMap((_, cap) =>
    sixths.map((i): Face => [7 * cap, 7 * cap + 1 + i, 7 * cap + 1 + ((i + 1) % 6)]),
  );
  return {
    caps,
    folds,
    base: { vertices, faces, paired: false },
    places: faces.map((face) => face.map((vertex) => vertices[vertex])),
    patchSize: NEBULA_PATCH_SIZE,
    capacity: 4096,
    minDepth: 1,
    maxDepth: MAX_DEPTH,
    slack: 1.5,
    pointAt([x, cap, z]) {
      const { pole, across, along } = caps[Math.round(cap)];
      // A stereographic projection, which keeps triangles in shape.
      const squared = x * x + z * z;
      const onCap = addScaled(addScaled(scale(pole, 1 - squared), across, 2 * x), along, 2 * z);
      return folds.reduceRight(
        (point, { frequency, phase, shift }) =>
          addScaled(point, shift, Math.sin(2 * Math.PI * (dot(point, frequency) + phase))),
        scale(onCap, 1 / (1 + squared)),
      );
    },
    errorOf({ center, radius }, { position, focalPixels }) {
      const away = Math.max(distance(center, position) - radius / 2, radius / 32);
      return (ERROR_SHARE * (radius / NEBULA_PATCH_SIZE) * focalPixels) / away;
    },
  };
}
