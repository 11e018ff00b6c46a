import { MATH_WGSL } from '../gpu/layouts.js';
import { constants } from '../gpu/pipelines.js';
import type { Resources } from '../gpu/resources.js';
import { Struct, StructArray } from '../gpu/struct.js';
import type { View } from '../math/camera.js';
import { RADIANS_PER_DEGREE, smoothstep } from '../math/scalar.js';
import { dot, length, normalize, scale, type ReadonlyVec3 } from '../math/vec3.js';
import type { Body } from '../scene/body.js';
import type { Surroundings } from '../scene/surroundings.js';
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
  // Radians.
  sunRadius: 'f32',
  // The sun as the camera sees it: its direction, radius and exposed light, and the share that other bodies leave of it.
  disc: 'vec3f',
  discRadius: 'f32',
  discLight: 'vec3f',
  glare: 'f32',
  // Multiplies all the body's light.
  sunColor: 'vec3f',
  // 1 for the body that is painted last, which puts the sun and the stars behind all the others.
  addsSpace: 'f32',
  // The centres and radii of bodies that may hide the sun, and 1 for each that has air.
  eclipsers: 'mat4x4f',
  eclipserAir: 'vec4f',
  eclipserCount: 'u32',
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

/** Covers the picture and its guard band. */
export function guardViewport(pass: GPURenderPassEncoder, device: GPUDevice, view: View): void {
  const guard = guardBand(device, view);
  pass.setViewport(-guard, -guard, view.width + 2 * guard, view.height + 2 * guard, 0, 1);
}

export const MAX_ECLIPSERS = 4;

/** What the rest of a system means for one body's frame. */
export interface Setting {
  /** Takes the place of the exposure that the eye would settle on for this body alone. */
  exposure: number;
  sunColor: ReadonlyVec3;
  sunRadius: number;
  /** Only for the body that is painted last. */
  disc?: { direction: ReadonlyVec3; radius: number; light: ReadonlyVec3; glare: number };
  /** In the body's frame. */
  eclipsers: { position: ReadonlyVec3; radius: number; hasAir: boolean }[];
}

/** Radians, as the Sun is seen from Earth. */
export const SUN_RADIUS = 0.00465;

/** As much of a body as its frame needs. */
export type Globe = Pick<Body, 'radius'> & Pick<Surroundings, 'atmosphere' | 'ocean'>;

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
  setting?: Setting;
}

/** Brings sunlit ground of average reflectance to a middle tone, with the sun's irradiance as 1. */
export const DAYLIGHT_EXPOSURE = 4.2;
const USUAL_ALBEDO = 0.15;
/** How many stops the eye opens between afternoon and the end of twilight. */
const TWILIGHT_STOPS = 8.5;

const zenithOf = (position: ReadonlyVec3): ReadonlyVec3 => (length(position) > 0 ? normalize(position) : [0, 1, 0]);

/** The exposure that an eye would settle on: it opens as the sun sets, unless the day side is in view from above. */
export function adaptedExposure(body: Globe, position: ReadonlyVec3, sun: ReadonlyVec3): number {
  if (!body.atmosphere) return DAYLIGHT_EXPOSURE;
  const [zenith, altitude] = [zenithOf(position), length(position) - body.radius];
  const horizonDip = Math.acos(body.radius / (body.radius + Math.max(0, altitude)));
  // Height keeps the sun in view for longer, but not on the ground below.
  const elevation = (Math.asin(Math.max(-1, Math.min(1, dot(zenith, sun)))) + horizonDip / 4) / RADIANS_PER_DEGREE;
  const dusk = 0.19 * (1 - smoothstep(0, 35, elevation)) + 0.81 * (1 - smoothstep(-7.5, 3.5, elevation));
  const inAir = 1 - smoothstep(2, 12, altitude / body.atmosphere.rayleighHeight);
  // It also closes over snow, and opens over basalt.
  const forGround = (USUAL_ALBEDO + 0.9) / (body.atmosphere.groundAlbedo + 0.9);
  return DAYLIGHT_EXPOSURE * forGround * 2 ** (TWILIGHT_STOPS * dusk * inAir);
}

function aloneUnder(sun: ReadonlyVec3, body: Globe, view: View): Setting {
  const exposure = adaptedExposure(body, view.position, sun);
  const disc = { direction: sun, radius: SUN_RADIUS, light: scale([1, 1, 1], exposure), glare: 1 };
  return { exposure, sunColor: [1, 1, 1], sunRadius: SUN_RADIUS, disc, eclipsers: [] };
}

/** The uniform that every pass of a frame reads. */
export class FrameUniform {
  readonly buffer: GPUBuffer;
  private readonly data = new StructArray(FRAME);

  constructor(
    private readonly resources: Resources,
    private readonly body: Globe,
  ) {
    this.buffer = resources.uniform('frame', FRAME.size);
  }

  get hasSea(): boolean {
    return !!this.body.ocean;
  }

  write({ view, sun, time, mode, exposure, depthAtOneMeter, highestGround, quality, setting }: FrameState): void {
    const { body } = this;
    const altitude = length(view.position) - body.radius;
    const { sunColor, sunRadius, disc, eclipsers, ...eye } = setting ?? aloneUnder(sun, body, view);
    const slots = Array.from({ length: MAX_ECLIPSERS }, (_, i) => eclipsers.at(i));
    const guard = guardBand(this.resources.device, view);
    const [halfWidth, halfHeight] = [view.width / 2 + guard, view.height / 2 + guard];
    const [right, up] = [
      scale(view.right, view.focalPixels / halfWidth),
      scale(view.up, view.focalPixels / halfHeight),
    ];
    this.data.set(0, {
      clipFromWorld: [...[0, 1, 2].flatMap((i) => [right[i], up[i], 0, view.forward[i]]), 0, 0, NEAR_METERS, 0],
      right: scale(view.right, view.tanX),
      up: scale(view.up, view.tanY),
      forward: view.forward,
      pixelAngle: 1 / view.focalPixels,
      depthAtOneMeter,
      highestGround,
      airDetail: quality === 'low' ? 0.5 : 1,
      veil: body.atmosphere ? 1 - Math.exp(-Math.max(0, altitude) / (1.5 * body.atmosphere.rayleighHeight)) : 0,
      exposure: exposure * eye.exposure,
      sunColor,
      sunRadius,
      disc: disc?.direction ?? sun,
      discRadius: disc?.radius ?? sunRadius,
      discLight: scale(disc?.light ?? [0, 0, 0], exposure),
      glare: disc?.glare ?? 0,
      addsSpace: Number(!!disc),
      eclipsers: slots.flatMap((other) => (other ? [...other.position, other.radius] : [0, 0, 0, 1])),
      eclipserAir: slots.map((other) => Number(!!other?.hasAir)),
      eclipserCount: eclipsers.length,
      zenith: zenithOf(view.position),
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
