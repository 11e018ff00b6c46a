import cirrusCode from '../../../shaders/render/clouds/cirrus.wgsl?raw';
import lightingCode from '../../../shaders/render/clouds/lighting.wgsl?raw';
import marchCode from '../../../shaders/render/clouds/march.wgsl?raw';
import traceCode from '../../../shaders/render/clouds/trace.wgsl?raw';
import fieldCode from '../../../shaders/render/clouds/field.wgsl?raw';
import noShadowCode from '../../../shaders/render/clouds/no-shadow.wgsl?raw';
import shadowCode from '../../../shaders/render/clouds/shadow.wgsl?raw';
import { Bindings, SAMPLER, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { hashCell, signedByte } from '../../math/hash.js';
import { normalize, rotate, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';
import type { CloudLayer } from '../../scene/cloud-settings.js';
import { linearColor } from '../../surface/settings.js';
import type { FrameState } from '../frame.js';
import { Weather, weatherClock } from '../weather/weather.js';
import { BILLOW_WGSL, billowSampler, billowTexture } from './billows.js';
import type { CloudSource } from './cloud-source.js';

const CLOUDS = new Struct('Clouds', {
  // For each belt, the turn from the body's axes to its drifting noise, and the camera's place in each scale's tile.
  tradesTurn: 'mat4x4f',
  tradesOrigins: 'mat4x4f',
  westerliesTurn: 'mat4x4f',
  westerliesOrigins: 'mat4x4f',
  // Tiles to a metre of regions, clusters, puffs and tufts.
  frequencies: 'vec4f',
  color: 'vec3f',
  // Of a cloud's heart, per metre.
  extinction: 'f32',
  base: 'f32',
  top: 'f32',
  size: 'f32',
  density: 'f32',
});

const EXTINCTION = 0.04;
/** The side of a tile of regions in radii, and those of puffs and tufts in metres on Earth. */
const REGION_TILE = 0.125;
const PUFF_TILE = 10_500;
const TUFT_TILE = 1270;
/** Radians eastward for each of the weather's clock, near those of the belts in wind.wgsl. */
const TRADES_SPIN = -0.8;
const WESTERLIES_SPIN = 1.5;
/** Tips the noise, so that its axes do not line up with the equator. */
const TILT_AXIS = normalize([1, 0.3, 0.6]);
const TILT = 0.7;
const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Declarations for a shader that has `frame` and binds `CloudField.group` as group 2. */
const CLOUD_FIELD_WGSL = CLOUDS.wgsl + BILLOW_WGSL + fieldCode;

/** Declares `underClouds` for the light pass, which leaves the daylight as it is on a body with none. */
export const cloudShadowWgsl = (field: CloudField | undefined): string =>
  field ? CLOUD_FIELD_WGSL + shadowCode : noShadowCode;

/** Where a body's clouds are, for the passes that draw them and their shadows. */
export class CloudField implements CloudSource {
  readonly wgsl: string = CLOUD_FIELD_WGSL + lightingCode + marchCode + cirrusCode + traceCode;
  readonly bindings: Bindings;
  readonly group: GPUBindGroup;
  readonly weather: Weather;
  private readonly uniform: GPUBuffer;
  private readonly data = new StructArray(CLOUDS);
  private readonly frequencies: number[];

  constructor(
    private readonly resources: Resources,
    readonly body: Body,
    readonly layer: CloudLayer,
  ) {
    const { device } = resources;
    const [billows, sampler] = [billowTexture(resources), billowSampler(device)];
    this.weather = new Weather(resources, body, layer, billows, sampler);
    this.uniform = resources.uniform('clouds', CLOUDS.size);
    this.bindings = new Bindings(device, 'cloud field', GPUShaderStage.FRAGMENT, [
      UNIFORM,
      SAMPLER,
      { texture: { viewDimension: '3d' } },
      { texture: { viewDimension: 'cube' } },
    ]);
    const map = this.weather.map.createView({ label: 'terrella weather map', dimension: 'cube' });
    this.group = this.bindings.bind([this.uniform, sampler, billows, map]);

    const { base, top, size, density } = layer;
    const puff = PUFF_TILE * size;
    const region = Math.max(REGION_TILE * body.radius, 2 * puff);
    this.frequencies = [region, Math.sqrt(region * puff), puff, TUFT_TILE * size].map((tile) => 1 / tile);
    const extinction = (EXTINCTION * density) / size;
    const color = linearColor(layer.color);
    this.data.set(0, { frequencies: this.frequencies, color, extinction, base, top, size, density });
  }

  compile(): Promise<void> {
    return this.weather.compile();
  }

  /** Brings the weather and the drift to a frame's time. */
  encode(encoder: GPUCommandEncoder, { view, time }: FrameState): void {
    const clock = weatherClock(time, this.layer.wind, this.body.radius);
    this.weather.encode(encoder, clock);
    const [tradesTurn, tradesOrigins] = this.drift(TRADES_SPIN * clock, view.position, 0);
    const [westerliesTurn, westerliesOrigins] = this.drift(WESTERLIES_SPIN * clock, view.position, 1);
    this.data.set(0, { tradesTurn, tradesOrigins, westerliesTurn, westerliesOrigins });
    this.resources.device.queue.writeBuffer(this.uniform, 0, this.data.bytes);
  }

  /** A belt's noise turns rigidly about the poles. The camera's place in it is wrapped here, in double precision. */
  private drift(angle: number, camera: ReadonlyVec3, belt: number): [number[], number[]] {
    const turn = (vector: ReadonlyVec3): Vec3 => rotate(rotate(vector, AXES[1], -angle), TILT_AXIS, TILT);
    const place = turn(camera);
    const origins = this.frequencies.flatMap((frequency, scale) => {
      const bits = hashCell(belt, scale, 0, this.layer.seed);
      return [...place.map((meters, axis) => (meters * frequency + signedByte(bits, axis)) % 1), 0];
    });
    return [AXES.flatMap((axis) => [...turn(axis), 0]), origins];
  }
}
