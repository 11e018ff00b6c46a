import type { Chance } from './chance.js';
import type { Mesh } from './mesh.js';

const GRADIENT_BITS = 8;
const GRADIENTS = 1 << GRADIENT_BITS;
/** Odd numbers that scatter a lattice's coordinates over all bits. */
const STRIDE_X = 0x8da6b343 | 0;
const STRIDE_Y = 0xd8163841 | 0;
const STRIDE_Z = 0xcb1ab31f | 0;
const MIXER = 0x7feb352d;
/** Gives one octave a standard deviation near 0.5. */
const GRADIENT_LENGTH = 2.6;
/** Keeps lattice coordinates positive, so that truncating them rounds down. */
const ORIGIN = 4096;
/** Not 2, so that the octaves' lattices never line up. */
const OCTAVE_STEP = 2.03;

export interface Spectrum {
  /** Lattice cells to the radius, in the first octave. */
  frequency: number;
  octaves: number;
  /** The strength of each octave against the one before. */
  gain: number;
}

const fade = (t: number): number => t * t * (3 - 2 * t);

const ramp = (g: Float64Array, at: number, x: number, y: number, z: number): number =>
  g[at] * x + g[at + 1] * y + g[at + 2] * z;

const blend = (a: number, b: number, c: number, d: number, u: number, v: number): number =>
  a + (b - a) * u + (c - a + (a - b - c + d) * u) * v;

function loadCorners(gradients: Float64Array, cellKey: number, out: Float64Array): void {
  for (let corner = 0; corner < 8; corner++) {
    const key = (cellKey + (corner & 1 ? STRIDE_X : 0) + (corner & 2 ? STRIDE_Y : 0) + (corner & 4 ? STRIDE_Z : 0)) | 0;
    const at = 3 * (Math.imul(key ^ (key >>> 15), MIXER) >>> (32 - GRADIENT_BITS));
    out[3 * corner] = gradients[at];
    out[3 * corner + 1] = gradients[at + 1];
    out[3 * corner + 2] = gradients[at + 2];
  }
}

function addOctave(mesh: Mesh, frequency: number, strength: number, chance: Chance, out: Float32Array): void {
  const gradients = new Float64Array(3 * GRADIENTS);
  for (let i = 0; i < GRADIENTS; i++) gradients.set(chance.direction(), 3 * i);
  const [shiftX, shiftY, shiftZ] = [0, 1, 2].map(() => chance.between(ORIGIN, 2 * ORIGIN));
  const { x: xs, y: ys, z: zs } = mesh;
  // The gradients at the cell's corners, kept while the next nodes lie in the same cell.
  const g = new Float64Array(24);
  let lastKey = 0;
  for (let node = 0; node < out.length; node++) {
    let x = xs[node] * frequency + shiftX;
    let y = ys[node] * frequency + shiftY;
    let z = zs[node] * frequency + shiftZ;
    const key = (Math.imul(x | 0, STRIDE_X) + Math.imul(y | 0, STRIDE_Y) + Math.imul(z | 0, STRIDE_Z)) | 0;
    if (key !== lastKey || node === 0) loadCorners(gradients, key, g);
    lastKey = key;
    x -= x | 0;
    y -= y | 0;
    z -= z | 0;
    const u = fade(x);
    const v = fade(y);
    const near = blend(
      ramp(g, 0, x, y, z),
      ramp(g, 3, x - 1, y, z),
      ramp(g, 6, x, y - 1, z),
      ramp(g, 9, x - 1, y - 1, z),
      u,
      v,
    );
    const back = z - 1;
    const far = blend(
      ramp(g, 12, x, y, back),
      ramp(g, 15, x - 1, y, back),
      ramp(g, 18, x, y - 1, back),
      ramp(g, 21, x - 1, y - 1, back),
      u,
      v,
    );
    out[node] += strength * (near + (far - near) * fade(z));
  }
}

/** Summed gradient noise at every node. It has no slopes, which makes it many times quicker than `fractalNoise`. */
export function noiseField(mesh: Mesh, chance: Chance, { frequency, octaves, gain }: Spectrum): Float32Array {
  const field = new Float32Array(mesh.size);
  for (let octave = 0, strength = GRADIENT_LENGTH; octave < octaves; octave++) {
    addOctave(mesh, frequency, strength, chance, field);
    frequency *= OCTAVE_STEP;
    strength *= gain;
  }
  return field;
}
