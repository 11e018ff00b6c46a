import tablesCode from '../../shaders/render/air-tables.wgsl?raw';
import airCode from '../../shaders/render/air.wgsl?raw';
import { MATH_WGSL } from '../gpu/layouts.js';
import { Bindings, computePipeline, constants, SAMPLER, UNIFORM } from '../gpu/pipelines.js';
import type { Resources } from '../gpu/resources.js';
import { Struct, StructArray } from '../gpu/struct.js';
import type { AtmosphereSettings } from '../scene/schema.js';

const AIR = new Struct('Air', {
  rayleigh: 'vec3f',
  rayleighHeight: 'f32',
  mie: 'vec3f',
  mieHeight: 'f32',
  mieAbsorption: 'vec3f',
  mieAnisotropy: 'f32',
  ozone: 'vec3f',
  ozoneHeight: 'f32',
  ozoneWidth: 'f32',
  groundAlbedo: 'f32',
  radius: 'f32',
  // The height at which the air is taken to end, and the distance to the horizon from there.
  top: 'f32',
  topHorizon: 'f32',
});

/** Above this many scale heights, less than a hundred-thousandth of the air is left. */
const SCALE_HEIGHTS = 12.5;
const REFLECTION_ROWS = 16;
const REFLECTION_BANDS = 8;

/** In the order in which they are made. Sides are multiples of the workgroup's 8. */
const TABLE_SIZES = {
  transmittance: [256, 64],
  multiple: [48, 16],
  irradiance: [48, 16],
  reflection: [48, REFLECTION_ROWS * REFLECTION_BANDS],
};

type TableName = keyof typeof TABLE_SIZES;
const TABLE_NAMES = Object.keys(TABLE_SIZES) as TableName[];

/** Declarations for a shader that binds `Air.group` as group 1. */
export const AIR_WGSL =
  AIR.wgsl +
  constants({ REFLECTION_ROWS, REFLECTION_BANDS }) +
  `const TRANSMITTANCE_SIZE = vec2f(${TABLE_SIZES.transmittance});\nconst SUN_TABLE_SIZE = vec2f(${TABLE_SIZES.multiple});\n` +
  airCode;

/** The height at which the air is taken to end. */
export const airTop = (settings: AtmosphereSettings): number =>
  Math.max(
    SCALE_HEIGHTS * Math.max(settings.rayleighHeight, settings.mieHeight),
    settings.ozone.some((x) => x > 0) ? settings.ozoneHeight + settings.ozoneWidth / 2 : 0,
  );

/** A body's atmosphere on the GPU: its settings, and the tables made from them. For an airless body they are blank. */
export class Air {
  readonly bindings: Bindings;
  readonly group: GPUBindGroup;
  private readonly tables: GPUTexture[];
  /** Binds the first tables, with blanks for the rest, since one cannot be read while it is written. */
  private readonly groupWith: (ready: number) => GPUBindGroup;
  private fill?: (encoder: GPUCommandEncoder) => void;

  constructor(
    private readonly resources: Resources,
    radius: number,
    private readonly settings: AtmosphereSettings | undefined,
  ) {
    const { device } = resources;
    const table = (label: string, size: number[]): GPUTexture =>
      resources.texture(`${label} table`, { size, format: 'rgba16float', usage: GPUTextureUsage.STORAGE_BINDING });
    const blank = table('blank', [1, 1]);
    this.tables = TABLE_NAMES.map((name) => (settings ? table(name, TABLE_SIZES[name]) : blank));
    const uniform = resources.uniform('air', AIR.size);
    if (settings) {
      const top = airTop(settings);
      const { preset: _name, ...coefficients } = settings;
      const values = { ...coefficients, radius, top, topHorizon: Math.sqrt(top * (2 * radius + top)) };
      device.queue.writeBuffer(uniform, 0, new StructArray(AIR).set(0, values).bytes);
    }
    const sampler = device.createSampler({ label: 'terrella tables', magFilter: 'linear', minFilter: 'linear' });
    const stages = GPUShaderStage.COMPUTE | GPUShaderStage.FRAGMENT;
    this.bindings = new Bindings(device, 'air', stages, [
      UNIFORM,
      SAMPLER,
      ...this.tables.map(() => ({ texture: {} })),
    ]);
    this.groupWith = (ready) =>
      this.bindings.bind([uniform, sampler, ...this.tables.map((t, i) => (i < ready ? t : blank))]);
    this.group = this.groupWith(this.tables.length);
  }

  async compile(): Promise<void> {
    if (!this.settings) return;
    const { device } = this.resources;
    const output = new Bindings(device, 'air table', GPUShaderStage.COMPUTE, [
      { storageTexture: { format: 'rgba16float' } },
    ]);
    const code = MATH_WGSL + AIR_WGSL + tablesCode;
    const pipelines = await Promise.all(
      TABLE_NAMES.map((name) => computePipeline(device, `${name} table`, code, [output, this.bindings], name)),
    );
    this.fill = (encoder) => {
      const pass = encoder.beginComputePass({ label: 'terrella air tables' });
      this.tables.forEach((table, i) => {
        pass.setPipeline(pipelines[i]);
        pass.setBindGroup(0, output.bind([table]));
        pass.setBindGroup(1, this.groupWith(i));
        pass.dispatchWorkgroups(table.width / 8, table.height / 8);
      });
      pass.end();
    };
  }

  /** Fills the tables, the first time only. */
  encode(encoder: GPUCommandEncoder): void {
    this.fill?.(encoder);
    this.fill = undefined;
  }
}
