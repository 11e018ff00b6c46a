// What a host says about its own targets, and the checks on it.

import { checkChoice, checkNumber } from '../math/check.js';
import { NEAR_METERS } from './frame.js';

const DEPTH_FORMATS = [
  'depth16unorm',
  'depth24plus',
  'depth24plus-stencil8',
  'depth32float',
  'depth32float-stencil8',
] as const;
const DEPTH_MODES = ['reversed', 'forward', 'logarithmic'] as const;
const OUTPUTS = ['display', 'linear'] as const;

export interface PictureOptions {
  /** The format of the colour view that `render` will be given. */
  colorFormat: GPUTextureFormat;
  /** `linear` is light with no tone mapping, for a float target that the host maps itself. Default `display`. */
  output?: 'display' | 'linear';
  /** The format of its depth view, if it is to get one. */
  depthFormat?: GPUTextureFormat;
  /** `reversed` depth is 1 at the near plane and 0 at the far one. The others run from 0 to 1. Default `reversed`. */
  depthMode?: 'reversed' | 'forward' | 'logarithmic';
  /** The samples in a pixel of the host's targets: 1 or 4. Default 1. */
  sampleCount?: number;
  /** Smooths outlines with four samples a pixel, whatever the host's targets have. Default true. */
  antialias?: boolean;
  /** @internal Puts `Planet.near` over the distance in alpha, for a host that can take only a colour texture. */
  depthInAlpha?: boolean;
}

export interface RenderTargets {
  color: GPUTextureView;
  /** Where a multisampled `color` is resolved to, if the host has nothing more to draw. */
  resolveTarget?: GPUTextureView;
  /** Gets the depth of the ground and the sea. The sky lies on the far plane. */
  depth?: GPUTextureView;
  /** The distance of the host's near plane. Default `Planet.near`. */
  near?: number;
  /** The distance of its far plane. Ground beyond it is still drawn. Default `Infinity`. */
  far?: number;
  /** Keeps what the host has drawn, wherever `depth` says that it is nearer. By default every pixel is overwritten. */
  keep?: boolean;
  /** @internal Tone-maps `linear` output after all, for a host that may change its mind in any frame. */
  toneMapped?: boolean;
}

export function checkOptions(options: PictureOptions): void {
  if (!options?.colorFormat) throw new TypeError('options.colorFormat must be the format of the colour target');
  const { output = 'display', depthFormat, depthMode = 'reversed', sampleCount = 1 } = options;
  checkChoice('output', output, OUTPUTS);
  if (depthFormat) checkChoice<string>('depthFormat', depthFormat, DEPTH_FORMATS);
  checkChoice('depthMode', depthMode, DEPTH_MODES);
  checkChoice('sampleCount', sampleCount, [1, 4]);
}

export function checkTargets(
  targets: RenderTargets,
  { depthFormat, depthMode, sampleCount = 1 }: PictureOptions,
): void {
  if (!targets?.color) throw new TypeError('targets.color must be a view of the colour target');
  const { depth, resolveTarget, keep, near = NEAR_METERS, far = Infinity } = targets;
  if (!!depth !== !!depthFormat)
    throw new Error('give a depth target if, and only if, the renderer was created with depthFormat');
  if (keep && !depth) throw new Error('keep needs a depth target, to tell what is nearer');
  if (resolveTarget && sampleCount === 1)
    throw new Error('resolveTarget needs a renderer that was created with sampleCount: 4');
  checkNumber('near', near, 1e-9);
  if (!(far > near)) throw new RangeError(`far must be greater than near, which is ${near}, but is ${far}`);
  if (depthMode === 'logarithmic' && far === Infinity) throw new RangeError('logarithmic depth needs a finite far');
}
