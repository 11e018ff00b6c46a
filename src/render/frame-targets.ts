import type { Slot } from '../gpu/pipelines.js';
import { Resources } from '../gpu/resources.js';

export const MATERIAL_FORMAT = 'rgba8unorm';
export const SHAPE_FORMAT = 'rgba16float';
export const DEPTH_FORMAT = 'depth32float';
export const SHADOW_FORMAT = 'rg32float';
export const OBJECT_SHADOW_FORMAT = 'r8unorm';
export const RADIANCE_FORMAT = 'rgba16float';

/** A rectangle of pixels. */
export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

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
  /** Linear light, already exposed so that it suits half floats, and how much of the sun and the stars shows through. */
  readonly radiance: GPUTexture;
  /** The part of the picture that the body being painted may cover. Without one, all of it. */
  region?: Region;
  private readonly layers = new Map<string, GPUTexture>();
  private readonly resources: Resources;
  private readonly groups = new WeakMap<object, GPUBindGroup>();
  private readonly views = new WeakMap<GPUTexture, GPUTextureView>();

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

  /** What lies behind the body being painted, held as in `radiance`. */
  get backdrop(): GPUTexture {
    return this.layer('backdrop');
  }

  /** A system's stars and nebulae, as bright as they are to be shown. */
  get sky(): GPUTexture {
    return this.layer('sky');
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

  /** Made when first asked for, since a planet alone needs none. */
  private layer(label: string): GPUTexture {
    if (!this.layers.has(label)) {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_DST;
      const size = [this.width, this.height];
      this.layers.set(label, this.resources.texture(label, { size, format: RADIANCE_FORMAT, usage }));
    }
    return this.layers.get(label)!;
  }
}

/** Keeps a pass within the targets' region. One that draws every `stride`th pixel gets a margin for its filters. */
export function confine(pass: GPURenderPassEncoder, targets: FrameTargets, stride = 1): void {
  const { x, y, width, height } = targets.region ?? { x: 0, y: 0, width: targets.width, height: targets.height };
  const margin = stride > 1 ? 2 : 0;
  const [left, top] = [x, y].map((start) => Math.max(0, Math.floor(start / stride) - margin));
  const right = Math.min(Math.ceil((x + width) / stride) + margin, Math.ceil(targets.width / stride));
  const bottom = Math.min(Math.ceil((y + height) / stride) + margin, Math.ceil(targets.height / stride));
  pass.setScissorRect(left, top, right - left, bottom - top);
}

/** Lays premultiplied light over `radiance` or `backdrop`, and hides the stars behind it. */
export const OVER: GPUBlendState = {
  color: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'zero', dstFactor: 'one-minus-src-alpha' },
};

export const loading = (view: GPUTextureView): GPURenderPassColorAttachment => ({
  view,
  loadOp: 'load',
  storeOp: 'store',
});

export const clearing = (view: GPUTextureView, alpha = 0): GPURenderPassColorAttachment => ({
  view,
  clearValue: [0, 0, 0, alpha],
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
