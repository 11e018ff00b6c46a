import resolveCode from '../../../shaders/render/clouds/resolve.wgsl?raw';
import viewCode from '../../../shaders/render/clouds/view.wgsl?raw';
import daylightCode from '../../../shaders/render/daylight.wgsl?raw';
import screenCode from '../../../shaders/render/screen.wgsl?raw';
import { Bindings, compile, constants, pipelineLayout, SAMPLER, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { length } from '../../math/vec3.js';
import { AIR_WGSL, type Air } from '../air.js';
import type { Company } from '../company.js';
import {
  depthSlot,
  clearing,
  confine,
  loading,
  OVER,
  RADIANCE_FORMAT,
  targetTypes,
  type FrameTargets,
} from '../frame-targets.js';
import { FRAME_WGSL, type FrameState, type FrameUniform } from '../frame.js';
import type { CloudSource } from './cloud-source.js';
import { QUALITY, QUALITY_WGSL, Reuse } from './reuse.js';

const DISTANCES_FORMAT = 'rg32float';

interface Stage {
  bindings: Bindings;
  pipeline: GPURenderPipeline;
}

/** What the clouds need for one size of picture. */
interface CloudTargets {
  frameTargets: FrameTargets;
  /** The traced light and distances, of which a frame fills a corner, and two histories that take turns. */
  textures: GPUTexture[];
  traceGroup: GPUBindGroup;
  /** For each history that is written. */
  resolveGroups: GPUBindGroup[];
}

/** Draws the clouds over the lit picture. */
export class CloudPass {
  private readonly uniform: GPUBuffer;
  private readonly reuse: Reuse;
  private targets?: CloudTargets;
  private written = 0;

  private constructor(
    private readonly resources: Resources,
    readonly field: CloudSource,
    private readonly air: Air,
    private readonly frame: FrameUniform,
    private readonly trace: Stage,
    private readonly resolve: Stage,
  ) {
    this.uniform = resources.uniform('cloud quality', QUALITY.size);
    this.reuse = new Reuse(field.layer.wind);
  }

  static async create(
    resources: Resources,
    field: CloudSource,
    air: Air,
    frame: FrameUniform,
    samples: number,
    company: Company,
  ): Promise<CloudPass> {
    const { device } = resources;
    const features = constants({
      HAS_AIR: !!field.body.atmosphere,
      HAS_SEA: !!field.body.ocean,
      HAS_GAS: !!field.body.gas,
    });
    const shared = features + targetTypes(samples) + FRAME_WGSL + QUALITY_WGSL + screenCode + viewCode;
    const stage = async (
      label: string,
      code: string,
      groups: Bindings[],
      targets: GPUColorTargetState[],
    ): Promise<Stage> => {
      const module = await compile(device, label, shared + code);
      const layout = pipelineLayout(device, groups);
      const descriptor = { label: `terrella ${label}`, layout, vertex: { module }, fragment: { module, targets } };
      return { bindings: groups[0], pipeline: await device.createRenderPipelineAsync(descriptor) };
    };
    const slots = [UNIFORM, UNIFORM, depthSlot(samples)];
    const traced = { texture: { sampleType: 'unfilterable-float' } } as const;
    const resolveSlots = [...slots, traced, traced, { texture: {} }, SAMPLER];
    const [trace, resolve] = await Promise.all([
      stage(
        'cloud trace',
        AIR_WGSL + daylightCode + company.shadeWgsl + field.wgsl,
        [new Bindings(device, 'cloud trace', GPUShaderStage.FRAGMENT, slots), air.bindings, field.bindings],
        [{ format: RADIANCE_FORMAT }, { format: DISTANCES_FORMAT }],
      ),
      stage(
        'cloud resolve',
        resolveCode,
        [new Bindings(device, 'cloud resolve', GPUShaderStage.FRAGMENT, resolveSlots)],
        [{ format: RADIANCE_FORMAT }, { format: RADIANCE_FORMAT, blend: OVER }],
      ),
      field.compile?.(),
    ]);
    return new CloudPass(resources, field, air, frame, trace, resolve);
  }

  /** Whether drawing this frame again would leave its clouds as they are. */
  isSettled(state: FrameState | undefined): boolean {
    return !state || !this.isVisible(state) || this.reuse.isSettled(state);
  }

  encode(encoder: GPUCommandEncoder, frameTargets: FrameTargets, state: FrameState, groundChanged: boolean): void {
    // Hidden clouds follow the picture's size too, or they would hold on to the textures of a larger one.
    const { textures, traceGroup, resolveGroups } = this.targetsFor(frameTargets);
    if (!this.isVisible(state)) return this.reuse.forget();
    const [light, distances, ...histories] = textures.map((texture) => frameTargets.view(texture));
    const { stride, bytes } = this.reuse.plan(state, groundChanged);
    this.resources.device.queue.writeBuffer(this.uniform, 0, bytes);

    const trace = encoder.beginRenderPass({
      label: 'terrella cloud trace',
      colorAttachments: [clearing(light, 1), clearing(distances)],
    });
    confine(trace, frameTargets, stride);
    trace.setPipeline(this.trace.pipeline);
    [traceGroup, this.air.group, this.field.group].forEach((group, index) => trace.setBindGroup(index, group));
    trace.draw(3);
    trace.end();

    this.written = 1 - this.written;
    const resolve = encoder.beginRenderPass({
      label: 'terrella cloud resolve',
      colorAttachments: [clearing(histories[this.written], 1), loading(frameTargets.view(frameTargets.radiance))],
    });
    confine(resolve, frameTargets);
    resolve.setPipeline(this.resolve.pipeline);
    resolve.setBindGroup(0, resolveGroups[this.written]);
    resolve.draw(3);
    resolve.end();
  }

  private isVisible({ mode, view }: FrameState): boolean {
    const { ocean, radius } = this.field.body;
    return mode === 'shaded' && !(ocean && length(view.position) < radius);
  }

  private targetsFor(frameTargets: FrameTargets): CloudTargets {
    if (this.targets?.frameTargets === frameTargets) return this.targets;
    const { resources } = this;
    this.targets?.textures.forEach((texture) => resources.free(texture));
    this.reuse.forget();
    const size = [frameTargets.width, frameTargets.height];
    const target = (label: string, format: GPUTextureFormat = RADIANCE_FORMAT): GPUTexture =>
      resources.texture(`cloud ${label}`, { size, format, usage: GPUTextureUsage.RENDER_ATTACHMENT });
    const traced = [target('light'), target('distances', DISTANCES_FORMAT)];
    const histories = [target('even history'), target('odd history')];
    const sampler = resources.device.createSampler({
      label: 'terrella cloud history',
      magFilter: 'linear',
      minFilter: 'linear',
    });
    const shared = [this.frame.buffer, this.uniform, frameTargets.depth];
    return (this.targets = {
      frameTargets,
      textures: [...traced, ...histories],
      traceGroup: this.trace.bindings.bind(shared),
      resolveGroups: [1, 0].map((read) => this.resolve.bindings.bind([...shared, ...traced, histories[read], sampler])),
    });
  }
}
