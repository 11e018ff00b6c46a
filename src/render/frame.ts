import { mat4 } from 'wgpu-matrix';
import { MATH_WGSL } from '../gpu/layouts.js';
import { constants } from '../gpu/pipelines.js';
import type { Resources } from '../gpu/resources.js';
import { Struct, StructArray } from '../gpu/struct.js';
import type { View } from '../math/camera.js';
import { RADIANS_PER_DEGREE, smoothstep } from '../math/scalar.js';
import { dot, length, scale, type ReadonlyVec3 } from '../math/vec3.js';
import type { Body } from '../scene/body.js';
import type { Quality } from './clouds/quality.js';

export const RENDER_MODES = ['shaded', 'wireframe', 'levels', 'normals', 'coverage'] as const;
/** `coverage` is solid ground in white on black. */
export type RenderMode = (typeof RENDER_MODES)[number];

/** Depth is this over the distance along the view: 1 at the near plane and 0 at infinity. */
export const NEAR_METERS = 0.02;
/** Waves repeat over this distance and time, so that their phase is precise however far out the camera is. */
const WAVE_PERIOD_METERS = 2048;
const WAVE_PERIOD_SECONDS = 1000;

const FRAME = new Struct('Frame', {
  // From the body's axes, with the camera at the origin.
  clipFromWorld: 'mat4x4f',
  // Right and up reach the edge of the picture one metre ahead.
  right: 'vec3f',
  pixelAngle: 'f32',
  up: 'vec3f',
  // The node depth whose texels are a pixel across, one metre away.
  depthAtOneMeter: 'f32',
  forward: 'vec3f',
  exposure: 'f32',
  // The unit vector from the body's centre to the camera, and the camera's height above the radius.
  zenith: 'vec3f',
  altitude: 'f32',
  sun: 'vec3f',
  radius: 'f32',
  // The camera's place within the waves' period, and the time as a share of theirs.
  waveOrigin: 'vec3f',
  wavePhase: 'f32',
  size: 'vec2f',
  mode: 'u32',
  // No ground is higher.
  highestGround: 'f32',
  // From 0 to 1: how much of the air lies between the camera and the ground.
  veil: 'f32',
  // Scales the steps along a ray through the air.
  airDetail: 'f32',
});

export const FRAME_WGSL =
  MATH_WGSL +
  FRAME.wgsl +
  constants({ NEAR_METERS, WAVE_PERIOD_METERS, WAVE_PERIOD_SECONDS }) +
  constants(Object.fromEntries(RENDER_MODES.map((mode, index) => [`MODE_${mode.toUpperCase()}`, index])));

/**
 * How many pixels beyond the picture the ground's viewport reaches. Clipping rounds vertices anew, which can open a gap
 * under a seal. GPUs clip far outside the picture; a software adapter clips at the viewport's edge, so it is moved.
 */
export function guardBand(device: GPUDevice, { width, height }: View): number {
  const room = Math.floor((device.limits.maxTextureDimension2D - Math.max(width, height)) / 2);
  return device.adapterInfo?.isFallbackAdapter ? Math.min(256, room) : 0;
}

export interface FrameState {
  view: View;
  /** Unit vector toward the sun. */
  sun: ReadonlyVec3;
  time: number;
  mode: RenderMode;
  exposure: number;
  depthAtOneMeter: number;
  highestGround: number;
  shadows: boolean;
  quality: Quality;
  teleport: boolean;
}

/** Brings sunlit ground of average reflectance to a middle tone, with the sun's irradiance as 1. */
const DAYLIGHT_EXPOSURE = 4.2;
const USUAL_ALBEDO = 0.15;
/** How many stops the eye opens between afternoon and the end of twilight. */
const TWILIGHT_STOPS = 8.5;

/** The exposure that an eye would settle on: it opens as the sun sets, unless the day side is in view from above. */
function adaptedExposure(body: Body, zenith: ReadonlyVec3, altitude: number, sun: ReadonlyVec3): number {
  if (!body.atmosphere) return DAYLIGHT_EXPOSURE;
  const horizonDip = Math.acos(body.radius / (body.radius + Math.max(0, altitude)));
  // Height keeps the sun in view for longer, but not on the ground below.
  const elevation = (Math.asin(Math.max(-1, Math.min(1, dot(zenith, sun)))) + horizonDip / 4) / RADIANS_PER_DEGREE;
  const dusk = 0.19 * (1 - smoothstep(0, 35, elevation)) + 0.81 * (1 - smoothstep(-7.5, 3.5, elevation));
  const inAir = 1 - smoothstep(2, 12, altitude / body.atmosphere.rayleighHeight);
  // It also closes over snow, and opens over basalt.
  const forGround = (USUAL_ALBEDO + 0.9) / (body.atmosphere.groundAlbedo + 0.9);
  return DAYLIGHT_EXPOSURE * forGround * 2 ** (TWILIGHT_STOPS * dusk * inAir);
}

/** The uniform that every pass of a frame reads. */
export class FrameUniform {
  readonly buffer: GPUBuffer;
  private readonly data = new StructArray(FRAME);
  private readonly projection = mat4.create();
  private readonly rotation = mat4.create();

  constructor(
    private readonly resources: Resources,
    private readonly body: Body,
  ) {
    this.buffer = resources.uniform('frame', FRAME.size);
  }

  write({ view, sun, time, mode, exposure, depthAtOneMeter, highestGround, quality }: FrameState): void {
    const { body, projection, rotation } = this;
    const distance = length(view.position);
    const zenith: ReadonlyVec3 = distance > 0 ? scale(view.position, 1 / distance) : [0, 1, 0];
    const altitude = distance - body.radius;
    const guard = guardBand(this.resources.device, view);
    const [halfWidth, halfHeight] = [view.width / 2 + guard, view.height / 2 + guard];
    mat4.perspectiveReverseZ(
      2 * Math.atan(halfHeight / view.focalPixels),
      halfWidth / halfHeight,
      NEAR_METERS,
      Infinity,
      projection,
    );
    mat4.lookAt([0, 0, 0], view.forward, view.up, rotation);
    this.data.set(0, {
      clipFromWorld: mat4.multiply(projection, rotation, projection),
      right: scale(view.right, view.tanX),
      up: scale(view.up, view.tanY),
      forward: view.forward,
      pixelAngle: 1 / view.focalPixels,
      depthAtOneMeter,
      highestGround,
      airDetail: quality === 'low' ? 0.5 : 1,
      veil: body.atmosphere ? 1 - Math.exp(-Math.max(0, altitude) / (1.5 * body.atmosphere.rayleighHeight)) : 0,
      exposure: exposure * adaptedExposure(body, zenith, altitude, sun),
      zenith,
      altitude,
      sun,
      radius: body.radius,
      waveOrigin: view.position.map((x) => x % WAVE_PERIOD_METERS),
      wavePhase: (time / WAVE_PERIOD_SECONDS) % 1,
      size: [view.width, view.height],
      mode: RENDER_MODES.indexOf(mode),
    });
    this.resources.device.queue.writeBuffer(this.buffer, 0, this.data.bytes);
  }
}
