import { hashCell, signedByte } from '../../math/hash.js';
import { constants } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';

const SIDE = 96;
/** How many cells span the tile in red, green and blue, which hold billows, and in alpha, which is smooth. */
const BILLOW_CELLS = [6, 12, 24] as const;
const SMOOTH_CELLS = 4;
/** A channel has a mean of a half, and its range holds this many standard deviations. */
export const BILLOW_SPREAD = 7;
/** In cells. No place is much further than this from a cell's point. */
const REACH = 1.05;
/** How much billows differ in height. */
const UNEVENNESS = 0.16;

/** A value to merge into a voxel, from its old one, its squared distance to a point in cells, and a random number. */
type Brush = (old: number, squared: number, random: number) => number;

const dome: Brush = (old, squared, random) => Math.max(old, 1 + UNEVENNESS * random - squared);
const swell: Brush = (old, squared, random) => old + random * Math.max(0, 1 - squared) ** 2;

/** Paints round one random point in every cell, wrapping at the tile's sides. */
function paint(cells: number, brush: Brush): Float32Array {
  const values = new Float32Array(SIDE ** 3);
  const width = SIDE / cells;
  const wrapped = Int32Array.from({ length: 3 * SIDE }, (_, i) => i % SIDE);
  const reach = REACH * width;
  for (let cell = 0; cell < cells ** 3; cell++) {
    const corner = [cell % cells, Math.floor(cell / cells) % cells, Math.floor(cell / cells ** 2)];
    const bits = hashCell(corner[0], corner[1], corner[2], cells);
    const [px, py, pz] = corner.map((at, axis) => SIDE + (at + 0.5 + 0.5 * signedByte(bits, axis)) * width);
    const random = signedByte(bits, 3);
    for (let z = Math.ceil(pz - reach); z <= pz + reach; z++) {
      for (let y = Math.ceil(py - reach); y <= py + reach; y++) {
        const aside = (y - py) * (y - py) + (z - pz) * (z - pz);
        const half = Math.sqrt(Math.max(0, reach * reach - aside));
        const row = (wrapped[z] * SIDE + wrapped[y]) * SIDE;
        for (let x = Math.ceil(px - half); x < px + half; x++) {
          const at = row + wrapped[x];
          values[at] = brush(values[at], (aside + (x - px) * (x - px)) / (width * width), random);
        }
      }
    }
  }
  return values;
}

function makeTexels(): Uint8ClampedArray<ArrayBuffer> {
  const texels = new Uint8ClampedArray(4 * SIDE ** 3);
  [...BILLOW_CELLS.map((cells) => paint(cells, dome)), paint(SMOOTH_CELLS, swell)].forEach((values, channel) => {
    let [sum, squares] = [0, 0];
    for (let i = 0; i < values.length; i++) {
      sum += values[i];
      squares += values[i] * values[i];
    }
    const mean = sum / values.length;
    const range = BILLOW_SPREAD * Math.sqrt(squares / values.length - mean * mean);
    for (let i = 0; i < values.length; i++) texels[4 * i + channel] = 255 * (0.5 + (values[i] - mean) / range);
  });
  return texels;
}

let sharedTexels: Uint8ClampedArray<ArrayBuffer> | undefined;

/** Tiling noise with one octave to a channel, so that a shader can weigh and fade each by itself. */
export function billowTexture(resources: Resources): GPUTexture {
  const size = [SIDE, SIDE, SIDE];
  const usage = GPUTextureUsage.COPY_DST;
  const texture = resources.texture('cloud billows', { size, dimension: '3d', format: 'rgba8unorm', usage });
  sharedTexels ??= makeTexels();
  resources.device.queue.writeTexture({ texture }, sharedTexels, { bytesPerRow: 4 * SIDE, rowsPerImage: SIDE }, size);
  return texture;
}

export function billowSampler(device: GPUDevice): GPUSampler {
  return device.createSampler({
    label: 'terrella cloud billows',
    magFilter: 'linear',
    minFilter: 'linear',
    addressModeU: 'repeat',
    addressModeV: 'repeat',
    addressModeW: 'repeat',
  });
}

/** Declarations for a shader that reads the billows. */
export const BILLOW_WGSL = `${constants({ BILLOW_SPREAD })}const BILLOW_CELLS = vec3f(${BILLOW_CELLS});\n`;
