import halveCode from '../../../shaders/render/galaxy/halve.wgsl?raw';
import mapCode from '../../../shaders/render/galaxy/map.wgsl?raw';
import { Bindings, compile, SAMPLER, type Slot } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { hash, signedByte } from '../../math/hash.js';
import { beginDrawing, FORMAT, GALAXY_WGSL, galaxyPipeline, MAP_SIZE, NOISE_SPAN } from './layouts.js';

export const VOLUME: Slot = { texture: { viewDimension: '3d' } };

const NOISE_SIZE = 64;
const MAP_LEVELS = 6;
/** Each octave of the noise beside the next coarser. */
const GAIN = 0.85;

/** Doubles one axis of a repeating grid with a cubic B-spline. `run` values lie between neighbours along it. */
function refine(values: Float32Array, size: number, run: number): Float32Array {
  const finer = new Float32Array(2 * values.length);
  for (let start = 0, to = 0; start < values.length; start += size * run) {
    for (let i = 0; i < size; i++, to += run) {
      const [last, here, next] = [size - 1, 0, 1].map((shift) => start + ((i + shift) % size) * run);
      for (let k = 0; k < run; k++, to++) {
        finer[to] = 0.75 * values[here + k] + 0.125 * (values[last + k] + values[next + k]);
        finer[to + run] = 0.5 * (values[here + k] + values[next + k]);
      }
    }
  }
  return finer;
}

/** Four fields of fractal noise that repeat along every axis. */
function noiseBytes(): Uint8ClampedArray<ArrayBuffer> {
  let values: Float32Array = new Float32Array(4 * 4 ** 3);
  for (let size = 4, amplitude = 1; ; size *= 2, amplitude *= GAIN) {
    // The finest octave is never smoothed, which would have weakened it.
    const strength = size === NOISE_SIZE ? amplitude / 3 : amplitude;
    for (let i = 0; i < values.length; i++) values[i] += strength * signedByte(hash(i + size * 2 ** 22), 0);
    if (size === NOISE_SIZE) break;
    values = refine(refine(refine(values, size, 4), size, 8 * size), size, 16 * size * size);
  }
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += values[i] * values[i];
  const perUnit = 255 / NOISE_SPAN / Math.sqrt(squares / values.length);
  const bytes = new Uint8ClampedArray(values.length);
  for (let i = 0; i < values.length; i++) bytes[i] = 127.5 + perUnit * values[i];
  return bytes;
}

/** Draws the galaxy's disc, once, and makes the noise that gives it finer detail. */
export async function createDiscMap(
  resources: Resources,
  repeating: GPUSampler,
): Promise<{ map: GPUTexture; noise: GPUTexture }> {
  const { device } = resources;
  const size = [NOISE_SIZE, NOISE_SIZE, NOISE_SIZE];
  const noise = resources.texture('galaxy noise', {
    size,
    dimension: '3d',
    format: 'rgba8unorm',
    usage: GPUTextureUsage.COPY_DST,
  });
  device.queue.writeTexture(
    { texture: noise },
    noiseBytes(),
    { bytesPerRow: 4 * NOISE_SIZE, rowsPerImage: NOISE_SIZE },
    size,
  );
  const map = resources.texture('galaxy map', {
    size: [MAP_SIZE, MAP_SIZE],
    mipLevelCount: MAP_LEVELS,
    format: FORMAT,
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });

  const stage = async (entry: string, code: string, source: Slot) => {
    const bindings = new Bindings(device, 'galaxy map', GPUShaderStage.FRAGMENT, [source, SAMPLER]);
    const module = await compile(device, 'galaxy map', GALAXY_WGSL + code);
    return { bindings, pipeline: await galaxyPipeline(device, module, bindings, entry) };
  };
  const [draw, halve] = await Promise.all([
    stage('drawMap', mapCode, VOLUME),
    stage('halve', halveCode, { texture: {} }),
  ]);
  const encoder = device.createCommandEncoder({ label: 'terrella galaxy map' });
  let source = noise.createView();
  for (let level = 0; level < MAP_LEVELS; level++) {
    const { bindings, pipeline } = level === 0 ? draw : halve;
    const target = map.createView({ baseMipLevel: level, mipLevelCount: 1 });
    const pass = beginDrawing(encoder, target, pipeline, bindings.bind([source, repeating]));
    pass.draw(3);
    pass.end();
    source = target;
  }
  device.queue.submit([encoder.finish()]);
  return { map, noise };
}
