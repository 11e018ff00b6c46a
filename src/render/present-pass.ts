import presentCode from '../../shaders/render/present.wgsl?raw';
import screenCode from '../../shaders/render/screen.wgsl?raw';
import { Bindings, compile, constants, pipelineLayout, UNIFORM } from '../gpu/pipelines.js';
import { Resources } from '../gpu/resources.js';
import { Struct, StructArray } from '../gpu/struct.js';
import { depthSlot, targetTypes, type FrameTargets } from './frame-targets.js';
import { FRAME_WGSL, NEAR_METERS } from './frame.js';
import type { PictureOptions, RenderTargets } from './host.js';

const HOST = new Struct('Host', {
  // The host's near plane over ours, and over its far plane.
  nearScale: 'f32',
  nearOverFar: 'f32',
  toneMapped: 'u32',
  hasSea: 'u32',
});

/** The frame of the body that was painted last. */
export interface PaintedFrame {
  buffer: GPUBuffer;
  hasSea?: boolean;
}

const isReversed = ({ depthMode = 'reversed' }: PictureOptions): boolean => depthMode === 'reversed';

/** Writes the finished picture, and its depth if asked, to the host's textures. */
export class PresentPass {
  private readonly resources: Resources;
  private readonly uniform: GPUBuffer;
  private written = '';

  private constructor(
    device: GPUDevice,
    private readonly options: PictureOptions,
    private readonly pipeline: GPURenderPipeline,
    private readonly bindings: Bindings,
  ) {
    this.resources = new Resources(device);
    this.uniform = this.resources.uniform('host', HOST.size);
  }

  static async create(device: GPUDevice, samples: number, options: PictureOptions): Promise<PresentPass> {
    const { colorFormat, depthFormat, sampleCount = 1 } = options;
    const slots = [UNIFORM, { texture: {} }, depthSlot(samples), UNIFORM];
    const bindings = new Bindings(device, 'present', GPUShaderStage.FRAGMENT, slots);
    const switches = constants({
      // An sRGB view encodes what it is given. Every other target is taken to be shown as it is, as a canvas is.
      TARGET_IS_LINEAR: colorFormat.endsWith('-srgb') || options.output === 'linear',
      DEPTH_IS_REVERSED: isReversed(options),
      DEPTH_IS_LOGARITHMIC: options.depthMode === 'logarithmic',
      DEPTH_IN_ALPHA: !!options.depthInAlpha,
    });
    const code = switches + targetTypes(samples) + FRAME_WGSL + HOST.wgsl + screenCode + presentCode;
    const module = await compile(device, 'present', code);
    const withDepth = samples > 1 && sampleCount > 1 ? 'presentEachSample' : 'presentWithDepth';
    const pipeline = await device.createRenderPipelineAsync({
      label: 'terrella present',
      layout: pipelineLayout(device, [bindings]),
      vertex: { module },
      fragment: { module, entryPoint: depthFormat ? withDepth : 'present', targets: [{ format: colorFormat }] },
      multisample: { count: sampleCount },
      // The sky is as far as a cleared target, and must pass.
      depthStencil: depthFormat && {
        format: depthFormat,
        depthWriteEnabled: true,
        depthCompare: isReversed(options) ? 'greater-equal' : 'less-equal',
      },
    });
    return new PresentPass(device, options, pipeline, bindings);
  }

  encode(encoder: GPUCommandEncoder, targets: FrameTargets, frame: PaintedFrame, host: RenderTargets): void {
    const { options } = this;
    this.write(frame, host);
    const loadOp = host.keep ? 'load' : 'clear';
    const pass = encoder.beginRenderPass({
      label: 'terrella present',
      colorAttachments: [{ view: host.color, resolveTarget: host.resolveTarget, loadOp, storeOp: 'store' }],
      depthStencilAttachment: host.depth && {
        view: host.depth,
        depthClearValue: isReversed(options) ? 0 : 1,
        depthLoadOp: loadOp,
        depthStoreOp: 'store',
        ...(options.depthFormat!.endsWith('stencil8') && { stencilLoadOp: loadOp, stencilStoreOp: 'store' }),
      },
    });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(
      0,
      targets.groupFor(frame, () => this.bindings.bind([frame.buffer, targets.radiance, targets.depth, this.uniform])),
    );
    pass.draw(3);
    pass.end();
  }

  destroy(): void {
    this.resources.destroy();
  }

  private write({ hasSea }: PaintedFrame, { near = NEAR_METERS, far = Infinity, toneMapped }: RenderTargets): void {
    const values = {
      nearScale: near / NEAR_METERS,
      nearOverFar: near / far,
      toneMapped: Number(toneMapped ?? this.options.output !== 'linear'),
      hasSea: Number(!!hasSea),
    };
    const key = Object.values(values).join();
    if (key === this.written) return;
    this.written = key;
    this.resources.device.queue.writeBuffer(this.uniform, 0, new StructArray(HOST).set(0, values).bytes);
  }
}
