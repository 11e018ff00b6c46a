import code from '../../../shaders/render/sheets/halo.wgsl?raw';
import { Bindings, compile, pipelineLayout, SAMPLER } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import type { View } from '../../math/camera.js';
import { clearing, loading, RADIANCE_FORMAT } from '../frame-targets.js';

/** Adds light, and leaves alpha alone. */
export const ADD: GPUBlendState = {
  color: { srcFactor: 'one', dstFactor: 'one' },
  alpha: { srcFactor: 'zero', dstFactor: 'one' },
};

/** How many times smaller than the picture each layer is. The target counts as the one after them. */
const SHRINKS = [1, 4, 16];
const TARGET = SHRINKS.length;
const STEPS = [
  { from: 0, to: 1, clears: true, SPREAD: 1, WEIGHT: 1 },
  { from: 1, to: 2, clears: true, SPREAD: 1.2, WEIGHT: 1 },
  { from: 2, to: 1, clears: false, SPREAD: 0.55, WEIGHT: 1 },
  { from: 1, to: TARGET, clears: false, SPREAD: 1.2, WEIGHT: 0.15 },
  { from: 0, to: TARGET, clears: false, SPREAD: 0.35, WEIGHT: 0.8 },
];

interface Layer {
  texture: GPUTexture;
  view: GPUTextureView;
  group: GPUBindGroup;
}

/** Softens what is drawn in it and gives it a glow. Without that, a sheet's outlines would look like cloth, not gas. */
export class Halo {
  private layers: Layer[] = [];

  private constructor(
    private readonly resources: Resources,
    private readonly bindings: Bindings,
    private readonly pipelines: GPURenderPipeline[],
  ) {}

  static async create(resources: Resources): Promise<Halo> {
    const { device } = resources;
    const bindings = new Bindings(device, 'halo', GPUShaderStage.FRAGMENT, [{ texture: {} }, SAMPLER]);
    const module = await compile(device, 'halo', code);
    const pipelines = STEPS.map(({ SPREAD, WEIGHT }) =>
      device.createRenderPipelineAsync({
        label: 'terrella halo',
        layout: pipelineLayout(device, [bindings]),
        vertex: { module },
        fragment: { module, constants: { SPREAD, WEIGHT }, targets: [{ format: RADIANCE_FORMAT, blend: ADD }] },
      }),
    );
    return new Halo(resources, bindings, await Promise.all(pipelines));
  }

  /** What to draw in. */
  canvasFor({ width, height }: View): GPUTextureView {
    const { resources } = this;
    if (this.layers[0]?.texture.width !== width || this.layers[0].texture.height !== height) {
      for (const { texture } of this.layers) resources.free(texture);
      const sampler = resources.device.createSampler({ minFilter: 'linear', magFilter: 'linear' });
      this.layers = SHRINKS.map((shrink) => {
        const size = [Math.ceil(width / shrink), Math.ceil(height / shrink)];
        const usage = GPUTextureUsage.RENDER_ATTACHMENT;
        const texture = resources.texture('halo', { size, format: RADIANCE_FORMAT, usage });
        return { texture, view: texture.createView(), group: this.bindings.bind([texture, sampler]) };
      });
    }
    return this.layers[0].view;
  }

  /** Adds what was drawn, with its glow, to a target. */
  encode(encoder: GPUCommandEncoder, target: GPUTextureView): void {
    STEPS.forEach(({ from, to, clears }, i) => {
      const view = to === TARGET ? target : this.layers[to].view;
      const colorAttachments = [clears ? clearing(view) : loading(view)];
      const pass = encoder.beginRenderPass({ label: 'terrella halo', colorAttachments });
      pass.setPipeline(this.pipelines[i]);
      pass.setBindGroup(0, this.layers[from].group);
      pass.draw(3);
      pass.end();
    });
  }
}
