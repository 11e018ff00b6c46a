import { GroundMesh } from '../src/gpu/ground-mesh.js';
import { groundSettings, type GroundOptions } from '../src/gpu/ground-settings.js';
import { Resources } from '../src/gpu/resources.js';
import type { Camera } from '../src/math/camera.js';
import { focusFor } from '../src/render/body-painter.js';
import { DrawList } from '../src/render/draw-list.js';
import { checkInput } from '../src/render/frame-input.js';
import { clearing, clearingDepth, DEPTH_FORMAT, MATERIAL_FORMAT, SHAPE_FORMAT } from '../src/render/frame-targets.js';
import { FrameUniform, type FrameState } from '../src/render/frame.js';
import { GroundPass } from '../src/render/ground-pass.js';
import type { Body } from '../src/scene/body.js';
import { GroundTree } from '../src/surface/ground-tree.js';

const SIZE = { width: 960, height: 540 };

/** The first two passes of a planet's frame, with no light, sky or scattered objects. */
export class GroundOnly {
  readonly drawList: DrawList;
  /** Material, shape and depth. */
  readonly targets: GPUTexture[];
  private readonly attachments: GPURenderPassDescriptor;
  private state!: FrameState;

  private constructor(
    private readonly resources: Resources,
    private readonly body: Body,
    readonly mesh: GroundMesh,
    private readonly frame: FrameUniform,
    private readonly pass: GroundPass,
  ) {
    this.drawList = new DrawList(mesh.ground);
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    this.targets = ([MATERIAL_FORMAT, SHAPE_FORMAT, DEPTH_FORMAT] as const).map((format) =>
      resources.texture('bench target', { size: SIZE, format, usage }),
    );
    const [material, shape, depth] = this.targets.map((target) => target.createView());
    this.attachments = {
      label: 'terrella ground',
      colorAttachments: [clearing(material), clearing(shape)],
      depthStencilAttachment: clearingDepth(depth),
    };
  }

  static async create(device: GPUDevice, body: Body, options: GroundOptions): Promise<GroundOnly> {
    const resources = new Resources(device);
    const ground = new GroundTree(body.surface, groundSettings(body.surface, device.limits, options));
    const mesh = await GroundMesh.create(resources, ground);
    const frame = new FrameUniform(resources, body);
    return new GroundOnly(resources, body, mesh, frame, await GroundPass.create(resources, mesh, frame, 1));
  }

  /** Not counting seals. */
  get trianglesDrawn(): number {
    return this.drawList.leaves.length * this.mesh.pool.patchSize ** 2;
  }

  update(camera: Camera, pixelError: number, teleport = false): void {
    const input = checkInput({ camera, pixelError, ...SIZE }, this.resources.device.limits);
    const { ground } = this.mesh;
    if (teleport) ground.settle(focusFor(this.body, input));
    else ground.step(focusFor(this.body, input), input.deltaSeconds);
    this.drawList.cull(input.view);
    this.state = { ...input, depthAtOneMeter: ground.depthAtOneMeter(input.view), highestGround: 0 };
  }

  /** Uploads, generates, welds, indexes and draws. */
  encode(encoder: GPUCommandEncoder): void {
    this.frame.write(this.state);
    this.mesh.encode(encoder, this.drawList.leaves, this.drawList.tiled.list());
    this.pass.writePlacements(this.state.view.position);
    this.draw(encoder);
  }

  /** Draws what the buffers hold. */
  draw(encoder: GPUCommandEncoder): void {
    const pass = encoder.beginRenderPass(this.attachments);
    this.pass.draw(pass, this.state.view);
    pass.end();
  }

  destroy(): void {
    this.resources.destroy();
  }
}
