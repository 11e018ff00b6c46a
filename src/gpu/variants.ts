import { computePipeline, pipelineLayout, shaderModule, type Bindings } from './pipelines.js';

/** Compute pipelines that share most of their code, each compiled when first needed unless it was prepared. */
export class Variants {
  private readonly ready = new Map<string, GPUComputePipeline>();

  constructor(
    private readonly device: GPUDevice,
    private readonly label: string,
    private readonly sharedCode: string,
    private readonly groups: Bindings[],
  ) {}

  /** Throws if the code is faulty. */
  async prepare(variants: string[]): Promise<void> {
    const missing = [...new Set(variants)].filter((variant) => !this.ready.has(variant));
    await Promise.all(
      missing.map(async (variant) =>
        this.ready.set(variant, await computePipeline(this.device, this.label, variant + this.sharedCode, this.groups)),
      ),
    );
  }

  get(variant: string): GPUComputePipeline {
    let pipeline = this.ready.get(variant);
    if (!pipeline) {
      const { device } = this;
      const module = shaderModule(device, this.label, variant + this.sharedCode);
      pipeline = device.createComputePipeline({
        label: `terrella ${this.label}`,
        layout: pipelineLayout(device, this.groups),
        compute: { module },
      });
      this.ready.set(variant, pipeline);
    }
    return pipeline;
  }
}
