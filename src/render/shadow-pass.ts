import screenCode from '../../shaders/render/screen.wgsl?raw';
import code from '../../shaders/render/shadow.wgsl?raw';
import type { GroundMesh } from '../gpu/ground-mesh.js';
import { Bindings, constants, READ, UNIFORM } from '../gpu/pipelines.js';
import type { Body } from '../scene/body.js';
import { confine, depthSlot, SHADOW_FORMAT, targetTypes, type FrameTargets } from './frame-targets.js';
import { FRAME_WGSL, type FrameUniform } from './frame.js';
import { screenPipeline } from './screen.js';

/** Finds where the ground hides the sun. */
export class ShadowPass {
  private constructor(
    private readonly pipeline: GPURenderPipeline,
    private readonly bind: (targets: FrameTargets) => GPUBindGroup,
  ) {}

  static async create(
    device: GPUDevice,
    { pool, drawnGround }: GroundMesh,
    frame: FrameUniform,
    samples: number,
    body: Body,
  ): Promise<ShadowPass> {
    const depth = depthSlot(samples);
    const bindings = new Bindings(device, 'shadow', GPUShaderStage.FRAGMENT, [
      UNIFORM,
      READ,
      READ,
      depth,
      { texture: {} },
    ]);
    const source =
      constants({ HAS_SEA: !!body.ocean, HAS_AIR: !!body.atmosphere }) +
      targetTypes(samples) +
      FRAME_WGSL +
      pool.wgsl +
      drawnGround.wgsl +
      screenCode;
    return new ShadowPass(await screenPipeline(device, 'shadow', source + code, [bindings], SHADOW_FORMAT), (targets) =>
      bindings.bind([frame.buffer, drawnGround.wedges, drawnGround.heights, targets.depth, targets.objectShadow]),
    );
  }

  /** Without `casts`, everything is left in the sun. */
  encode(encoder: GPUCommandEncoder, targets: FrameTargets, casts: boolean): void {
    const pass = encoder.beginRenderPass({
      label: 'terrella shadow',
      colorAttachments: [
        { view: targets.view(targets.shadow), clearValue: [1, 0, 0, 0], loadOp: 'clear', storeOp: 'store' },
      ],
    });
    if (casts) {
      confine(pass, targets, 2);
      pass.setPipeline(this.pipeline);
      pass.setBindGroup(
        0,
        targets.groupFor(this, () => this.bind(targets)),
      );
      pass.draw(3);
    }
    pass.end();
  }
}
