import { withLateTests } from './software.js';

/** Every compute shader that runs over a flat list uses workgroups of this size. */
export const WORKGROUP_SIZE = 64;
const MAX_WORKGROUPS = 65535;

/** One entry of a bind group layout, less its number and visibility. */
export type Slot = Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>;

export const UNIFORM: Slot = { buffer: { type: 'uniform' } };
export const READ: Slot = { buffer: { type: 'read-only-storage' } };
export const WRITE: Slot = { buffer: { type: 'storage' } };
export const SAMPLER: Slot = { sampler: {} };

export type Bindable = GPUBuffer | GPUTexture | GPUTextureView | GPUSampler | GPUBufferBinding;

/** A bind group layout whose bindings are numbered in order. */
export class Bindings {
  readonly layout: GPUBindGroupLayout;

  constructor(
    private readonly device: GPUDevice,
    private readonly label: string,
    visibility: GPUShaderStageFlags,
    slots: Slot[],
  ) {
    const entries = slots.map((slot, binding) => ({ binding, visibility, ...slot }));
    this.layout = device.createBindGroupLayout({ label: `terrella ${label}`, entries });
  }

  bind(resources: Bindable[]): GPUBindGroup {
    const entries = resources.map((resource, binding) => ({
      binding,
      resource:
        'mapAsync' in resource ? { buffer: resource } : 'createView' in resource ? resource.createView() : resource,
    }));
    return this.device.createBindGroup({ label: `terrella ${this.label}`, layout: this.layout, entries });
  }
}

export function pipelineLayout(device: GPUDevice, groups: Bindings[]): GPUPipelineLayout {
  return device.createPipelineLayout({ bindGroupLayouts: groups.map((group) => group.layout) });
}

export function shaderModule(device: GPUDevice, label: string, code: string): GPUShaderModule {
  return device.createShaderModule({ label: `terrella ${label}`, code: withLateTests(device, code) });
}

/** Compiles WGSL, and throws an error that quotes the first faulty line. */
export async function compile(device: GPUDevice, label: string, code: string): Promise<GPUShaderModule> {
  device.pushErrorScope('validation');
  const module = shaderModule(device, label, code);
  const error = await device.popErrorScope();
  if (error) throw new Error(`the ${label} shader does not compile: ${error.message}`);
  return module;
}

export async function computePipeline(
  device: GPUDevice,
  label: string,
  code: string,
  groups: Bindings[],
  entryPoint?: string,
): Promise<GPUComputePipeline> {
  const compute = { module: await compile(device, label, code), entryPoint };
  return device.createComputePipelineAsync({
    label: `terrella ${label}`,
    layout: pipelineLayout(device, groups),
    compute,
  });
}

/** WGSL constants, each of the abstract type that its literal has. */
export function constants(values: Record<string, number | boolean>): string {
  return Object.entries(values)
    .map(([name, value]) => `const ${name} = ${value};\n`)
    .join('');
}

/** Runs at least `count` threads. The shader numbers them with `threadIndex`. */
export function dispatchThreads(pass: GPUComputePassEncoder, count: number): void {
  const groups = Math.ceil(count / WORKGROUP_SIZE);
  const rows = Math.ceil(groups / MAX_WORKGROUPS);
  if (groups > 0) pass.dispatchWorkgroups(Math.ceil(groups / rows), rows);
}
