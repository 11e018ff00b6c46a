import type { Slot } from '../gpu/pipelines.js';
import { Resources } from '../gpu/resources.js';

export const MATERIAL_FORMAT = 'rgba8unorm';
export const SHAPE_FORMAT = 'rgba16float';
export const DEPTH_FORMAT = 'depth32float';
export const SHADOW_FORMAT = 'rg32float';
export const OBJECT_SHADOW_FORMAT = 'r8unorm';
export const RADIANCE_FORMAT = 'rgba16float';

/** The textures that a frame's passes hand to each other. */
export class FrameTargets {
  /** The root of the reflectance, and the glow. */
  readonly material: GPUTexture;
  /** The normal, and the height. */
  readonly shape: GPUTexture;
  readonly depth: GPUTexture;
  /** At half size: the share of the sun that is seen, and the depth of the place. */
  readonly shadow: GPUTexture;
  /** At half size: the share of the sun that rocks and trees hide. */
  readonly objectShadow: GPUTexture;
  /** Linear light, already exposed so that it suits half floats. */
  readonly radiance: GPUTexture;
  private readonly resources: Resources;
  private readonly groups = new Map<object, GPUBindGroup>();
  private readonly views = new Map<GPUTexture, GPUTextureView>();

  constructor(
    device: GPUDevice,
    readonly width: number,
    readonly height: number,
    samples: number,
  ) {
    this.resources = new Resources(device);
    const target = (label: string, format: GPUTextureFormat, sampleCount: number, usage = 0): GPUTexture =>
      this.resources.texture(label, {
        size: [width, height],
        format,
        sampleCount,
        usage: usage | GPUTextureUsage.RENDER_ATTACHMENT,
      });
    this.material = target('material', MATERIAL_FORMAT, samples);
    this.shape = target('shape', SHAPE_FORMAT, samples);
    this.depth = target('depth', DEPTH_FORMAT, samples);
    this.shadow = this.resources.texture('shadow', {
      size: [Math.ceil(width / 2), Math.ceil(height / 2)],
      format: SHADOW_FORMAT,
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    });
    this.objectShadow = this.resources.texture('object shadow', {
      size: [this.shadow.width, this.shadow.height],
      format: OBJECT_SHADOW_FORMAT,
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    });
    this.radiance = target('radiance', RADIANCE_FORMAT, 1, GPUTextureUsage.COPY_SRC);
  }

  view(texture: GPUTexture): GPUTextureView {
    if (!this.views.has(texture)) this.views.set(texture, texture.createView());
    return this.views.get(texture)!;
  }

  /** A pass's bind group for these textures, made the first time that it asks. */
  groupFor(pass: object, make: () => GPUBindGroup): GPUBindGroup {
    if (!this.groups.has(pass)) this.groups.set(pass, make());
    return this.groups.get(pass)!;
  }

  destroy(): void {
    this.resources.destroy();
  }
}

export const clearing = (view: GPUTextureView): GPURenderPassColorAttachment => ({
  view,
  loadOp: 'clear',
  storeOp: 'store',
});

export function clearingDepth(view: GPUTextureView): GPURenderPassDepthStencilAttachment {
  return { view, depthClearValue: 0, depthLoadOp: 'clear', depthStoreOp: 'store' };
}

/** WGSL names for the types of the ground's targets, which `textureLoad` reads alike with or without multisampling. */
export function targetTypes(samples: number): string {
  const kind = samples > 1 ? 'multisampled_2d' : '2d';
  return `const SAMPLES = ${samples};\nalias ColorTarget = texture_${kind}<f32>;\nalias DepthTarget = texture_depth_${kind};\n`;
}

/** How a pass binds the ground's depth. */
export const depthSlot = (samples: number): Slot => ({ texture: { sampleType: 'depth', multisampled: samples > 1 } });
