import presentCode from '../../shaders/render/present.wgsl?raw';
import screenCode from '../../shaders/render/screen.wgsl?raw';
import { Bindings, compile, constants, pipelineLayout, UNIFORM } from '../gpu/pipelines.js';
import { depthSlot, clearing, clearingDepth, targetTypes, type FrameTargets } from './frame-targets.js';
import { FRAME_WGSL, type FrameUniform } from './frame.js';

export interface HostFormats {
  colorFormat: GPUTextureFormat;
  depthFormat?: GPUTextureFormat;
}

/** Writes the finished picture, and the ground's depth if asked, to the host's textures. */
export class PresentPass {
  private constructor(
    private readonly pipeline: GPURenderPipeline,
    private readonly bind: (targets: FrameTargets) => GPUBindGroup,
  ) {}

  static async create(
    device: GPUDevice,
    frame: FrameUniform,
    samples: number,
    { colorFormat, depthFormat }: HostFormats,
  ): Promise<PresentPass> {
    const depth = depthSlot(samples);
    const bindings = new Bindings(device, 'present', GPUShaderStage.FRAGMENT, [UNIFORM, { texture: {} }, depth]);
    // An sRGB view encodes what it is given. Every other target is taken to be shown as it is, as a canvas is.
    const code =
      constants({ TARGET_IS_LINEAR: colorFormat.endsWith('-srgb') }) +
      targetTypes(samples) +
      FRAME_WGSL +
      screenCode +
      presentCode;
    const module = await compile(device, 'present', code);
    const pipeline = await device.createRenderPipelineAsync({
      label: 'terrella present',
      layout: pipelineLayout(device, [bindings]),
      vertex: { module },
      fragment: {
        module,
        entryPoint: depthFormat ? 'presentWithDepth' : 'present',
        targets: [{ format: colorFormat }],
      },
      depthStencil: depthFormat && { format: depthFormat, depthWriteEnabled: true, depthCompare: 'always' },
    });
    return new PresentPass(pipeline, (targets) => bindings.bind([frame.buffer, targets.radiance, targets.depth]));
  }

  encode(encoder: GPUCommandEncoder, targets: FrameTargets, color: GPUTextureView, depth?: GPUTextureView): void {
    const pass = encoder.beginRenderPass({
      label: 'terrella present',
      colorAttachments: [clearing(color)],
      depthStencilAttachment: depth && clearingDepth(depth),
    });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(
      0,
      targets.groupFor(this, () => this.bind(targets)),
    );
    pass.draw(3);
    pass.end();
  }
}
