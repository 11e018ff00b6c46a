import { View, type Camera } from '../math/camera.js';
import { checkChoice, checkDirection, checkInteger, checkNumber, checkVector } from '../math/check.js';
import { toDirection } from '../math/geography.js';
import { normalize, scale, type ReadonlyVec3 } from '../math/vec3.js';
import { QUALITIES, type Quality } from './clouds/quality.js';
import { RENDER_MODES, type RenderMode } from './frame.js';

export interface FrameInput {
  camera: Camera;
  /** The size in pixels of the targets that `render` will be given. */
  width: number;
  height: number;
  /** The time since the last frame, which drives the morphs. Default 1/60. */
  deltaSeconds?: number;
  /** Brings in all the detail for this camera at once, with no morphs. For a first frame, a cut or a still. */
  teleport?: boolean;
  /** Leaves the mesh and the culling as they are, so that they can be looked at from elsewhere. */
  freeze?: boolean;
  /** How many pixels across missing detail may be. Default 2. */
  pixelError?: number;
  /** Further points in the body's frame, such as distant vehicles, under which the ground is kept detailed. */
  pointsOfInterest?: readonly ReadonlyVec3[];
  /** Toward the sun, in the body's frame. Default: overhead at 15° north, 40° east. */
  sun?: ReadonlyVec3;
  /** Seconds, which move the waves and the weather. Default 0. */
  time?: number;
  /** Multiplies the brightness. Default 1. */
  exposure?: number;
  /** Whether the ground casts shadows. Default true. */
  shadows?: boolean;
  /** How much work goes into the clouds and the air. Default `medium`. */
  quality?: Quality;
  /** Default `shaded`. */
  mode?: RenderMode;
}

/** A frame's input with its defaults, in arrays of its own. */
export interface CheckedInput extends Required<Omit<FrameInput, 'camera' | 'width' | 'height'>> {
  view: View;
}

const DEFAULT_SUN = toDirection(15, 40);

export function checkInput(input: FrameInput, limits: GPUSupportedLimits): CheckedInput {
  const { width, height, deltaSeconds = 1 / 60, pixelError = 2, pointsOfInterest = [] } = input;
  const { sun = DEFAULT_SUN, time = 0, exposure = 1, mode = 'shaded', shadows = true, quality = 'medium' } = input;
  checkInteger('width', width, 1, limits.maxTextureDimension2D);
  checkInteger('height', height, 1, limits.maxTextureDimension2D);
  checkNumber('deltaSeconds', deltaSeconds, 0);
  checkNumber('pixelError', pixelError, 0.01);
  pointsOfInterest.forEach((point, i) => checkVector(`pointsOfInterest[${i}]`, point));
  checkDirection('sun', sun);
  checkNumber('time', time);
  checkNumber('exposure', exposure, 1e-6, 1e6);
  checkChoice('mode', mode, RENDER_MODES);
  checkChoice('quality', quality, QUALITIES);
  return {
    view: new View(input.camera, width, height),
    deltaSeconds,
    teleport: !!input.teleport,
    freeze: !!input.freeze,
    pixelError,
    pointsOfInterest: pointsOfInterest.map((point) => scale(point, 1)),
    sun: normalize(sun),
    time,
    exposure,
    shadows,
    quality,
    mode,
  };
}
