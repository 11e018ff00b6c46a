import blendCode from '../../../shaders/render/weather/blend.wgsl?raw';
import coverCode from '../../../shaders/render/weather/cover.wgsl?raw';
import cubeCode from '../../../shaders/render/weather/cube.wgsl?raw';
import moistureCode from '../../../shaders/render/weather/moisture.wgsl?raw';
import stormCode from '../../../shaders/render/weather/storm-clouds.wgsl?raw';
import windCode from '../../../shaders/render/weather/wind.wgsl?raw';
import { MATH_WGSL } from '../../gpu/layouts.js';
import { Bindings, computePipeline, constants, READ, SAMPLER, UNIFORM, WRITE } from '../../gpu/pipelines.js';
import type { Bindable, Slot } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import type { Body } from '../../scene/body.js';
import type { CloudLayer } from '../../scene/cloud-settings.js';
import { BILLOW_SPREAD } from '../clouds/billows.js';
import { LAND_SIDE, landTexture } from './land.js';
import { SPIN_UP_BYTES, SPIN_UP_WGSL, STEP_COUNT, writeSpinUp } from './spin-up.js';

/** Texels along a cube's edge. Both are multiples of the workgroup's. */
const MAP_SIDE = 192;
const WIND_SIDE = 32;
const GROUP_SIDE = 8;
/** In the clock's radians: 21 minutes with Earth's radius and wind, in which air moves less than a texel. */
export const EPOCH_LENGTH = 0.002;
/** The map is blended anew this many times in an epoch. */
const BLEND_STEPS = 1024;
/** The weather repeats after this many radians, 20,000 years on Earth, which keeps the clock precise. */
const CLOCK_PERIOD = 1e6;

const CLIMATE = new Struct('Climate', { cover: 'f32', seed: 'u32', oddShare: 'f32' });

const CUBE: Slot = { texture: { viewDimension: '2d-array' } };
const OUTPUT: Slot = { storageTexture: { format: 'rgba16float', viewDimension: '2d-array' } };
const SLOTS = {
  wind: [UNIFORM, READ, OUTPUT],
  moisture: [READ, SAMPLER, CUBE, CUBE, { texture: { viewDimension: '3d' } }, OUTPUT],
  cover: [UNIFORM, CUBE, WRITE],
  blend: [UNIFORM, SAMPLER, CUBE, CUBE, READ, READ, CUBE, OUTPUT],
} satisfies Record<string, Slot[]>;
type StageName = keyof typeof SLOTS;
const SOURCES = { wind: windCode, moisture: stormCode + moistureCode, cover: coverCode, blend: blendCode };

/** The weather at one moment, worked out from nothing but the seed. */
interface Epoch {
  number?: number;
  /** Cloudiness, convection, cirrus and rain. */
  texture: GPUTexture;
  spinUp: GPUBuffer;
  /** The cloudiness at which the `cover` setting is met. */
  threshold: GPUBuffer;
}

/** The radians that a wind of the `wind` setting has blown by a time in seconds. */
export function weatherClock(time: number, wind: number, radius: number): number {
  return (time % ((CLOCK_PERIOD * radius) / wind)) * (wind / radius);
}

/** The global weather: a cube map that is cross-faded between the two epochs either side of a time. */
export class Weather {
  /** Cloudiness above the threshold, convection, cirrus, and the ground's height as a share of the layer's top. */
  readonly map: GPUTexture;
  /** The even epoch and the odd one. */
  readonly epochs: Epoch[];
  private readonly winds: GPUTexture;
  private readonly land: GPUTexture;
  private readonly climate: GPUBuffer;
  private readonly stages = {} as Record<StageName, { pipeline: GPUComputePipeline; bindings: Bindings }>;
  private blendGroup?: GPUBindGroup;
  private blendedAt?: number;

  constructor(
    private readonly resources: Resources,
    body: Body,
    private readonly layer: CloudLayer,
    private readonly billows: GPUTexture,
    private readonly sampler: GPUSampler,
  ) {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
    const cubes = (label: string, side: number, count = 1): GPUTexture =>
      resources.texture(`weather ${label}`, { size: [side, side, 6 * count], format: 'rgba16float', usage });
    this.map = cubes('map', MAP_SIDE);
    this.winds = cubes('winds', WIND_SIDE, STEP_COUNT);
    this.epochs = ['even', 'odd'].map((name) => ({
      texture: cubes(`${name} epoch`, MAP_SIDE),
      spinUp: resources.storage(`weather ${name} spin-up`, SPIN_UP_BYTES),
      threshold: resources.storage(`weather ${name} threshold`, Float32Array.BYTES_PER_ELEMENT),
    }));
    this.land = landTexture(resources, body, layer.top);
    this.climate = resources.uniform('weather climate', CLIMATE.size);
  }

  async compile(): Promise<void> {
    const { device } = this.resources;
    const shared =
      MATH_WGSL +
      constants({ GROUP_SIDE, MAP_SIDE, WIND_SIDE, LAND_SIDE, BILLOW_SPREAD }) +
      CLIMATE.wgsl +
      SPIN_UP_WGSL +
      cubeCode;
    const compileStage = async (name: StageName): Promise<void> => {
      const bindings = new Bindings(device, `weather ${name}`, GPUShaderStage.COMPUTE, SLOTS[name]);
      const pipeline = await computePipeline(device, `weather ${name}`, shared + SOURCES[name], [bindings]);
      this.stages[name] = { pipeline, bindings };
    };
    await Promise.all((Object.keys(SLOTS) as StageName[]).map(compileStage));
  }

  /** Brings the map to a time. Most frames have nothing to do. */
  encode(encoder: GPUCommandEncoder, clock: number): void {
    const at = Math.round((clock / EPOCH_LENGTH) * BLEND_STEPS) / BLEND_STEPS;
    if (at === this.blendedAt) return;
    this.blendedAt = at;
    const { cover, seed } = this.layer;
    const oddShare = Math.abs(at - 2 * Math.round(at / 2));
    const climate = new StructArray(CLIMATE).set(0, { cover, seed, oddShare });
    this.resources.device.queue.writeBuffer(this.climate, 0, climate.bytes);

    const pass = encoder.beginComputePass({ label: 'terrella weather' });
    for (const number of [Math.floor(at), Math.ceil(at)]) this.simulate(pass, number);
    this.blendGroup ??= this.stages.blend.bindings.bind([
      this.climate,
      this.sampler,
      ...this.epochs.map(({ texture }) => texture),
      ...this.epochs.map(({ threshold }) => threshold),
      this.land,
      this.map,
    ]);
    this.dispatch(pass, 'blend', this.blendGroup, this.map);
    pass.end();
  }

  private simulate(pass: GPUComputePassEncoder, number: number): void {
    const epoch = this.epochs[Math.abs(number % 2)];
    if (epoch.number === number) return;
    epoch.number = number;
    const { climate, sampler, winds, land, billows } = this;
    const { spinUp, texture, threshold } = epoch;
    writeSpinUp(this.resources.device.queue, spinUp, number * EPOCH_LENGTH, this.layer.seed);
    const run = (name: StageName, bound: Bindable[], output?: GPUTexture): void =>
      this.dispatch(pass, name, this.stages[name].bindings.bind(bound), output);
    run('wind', [climate, spinUp, winds], winds);
    run('moisture', [spinUp, sampler, winds, land, billows, texture], texture);
    run('cover', [climate, texture, threshold]);
  }

  /** Runs a thread for each texel of the output, or else one workgroup. */
  private dispatch(pass: GPUComputePassEncoder, name: StageName, group: GPUBindGroup, output?: GPUTexture): void {
    const groups = output ? output.width / GROUP_SIDE : 1;
    pass.setPipeline(this.stages[name].pipeline);
    pass.setBindGroup(0, group);
    pass.dispatchWorkgroups(groups, groups, output?.depthOrArrayLayers);
  }
}
