import screenCode from '../../../shaders/render/screen.wgsl?raw';
import overlayCode from '../../../shaders/render/sheets/rock-overlay.wgsl?raw';
import selectCode from '../../../shaders/render/sheets/rock-select.wgsl?raw';
import rockCode from '../../../shaders/render/sheets/rock.wgsl?raw';
import {
  Bindings,
  compile,
  computePipeline,
  constants,
  dispatchThreads,
  pipelineLayout,
  READ,
  UNIFORM,
  WORKGROUP_SIZE,
  WRITE,
} from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct } from '../../gpu/struct.js';
import type { View } from '../../math/camera.js';
import {
  clearing,
  clearingDepth,
  DEPTH_FORMAT,
  loading,
  OVER,
  RADIANCE_FORMAT,
  targetTypes,
  type FrameTargets,
} from '../frame-targets.js';
import { FRAME_WGSL, guardViewport, type FrameUniform } from '../frame.js';
import { rockMesh, VERTEX_FLOATS } from '../scatter/meshes.js';
import { GRID_CELLS, ROCK_SIZES, ROCK_SPACING, type RingUniform } from './ring-uniform.js';

export const RING_ROCK = new Struct('RingRock', {
  // From the camera.
  place: 'vec3f',
  radius: 'f32',
  albedo: 'vec3f',
  seed: 'u32',
  // The share of sunlight that reaches it, and how bright its neighbours are.
  sun: 'f32',
  around: 'f32',
});

/** Every cell could fill any one form's list, so none overflows. */
export const MOST_ROCKS = ROCK_SIZES * GRID_CELLS ** 2;
/** No part of a rock is more radii from its middle. */
const ROCK_REACH = 1.7;
/** The meshes, by how often an icosahedron is halved. */
const FORMS = [0, 1, 2, 3];
const DRAW_BYTES = 20;

/** The rocks round a camera that is in or near the rings. They are found anew each frame, and stored nowhere. */
export class RingRocks {
  /** A list of `MOST_ROCKS` for each form, and the draw arguments that say how much of each is used. */
  readonly rocks: GPUBuffer;
  readonly draws: GPUBuffer;
  private readonly emptyDraws: Uint32Array<ArrayBuffer>;
  private readonly vertices: GPUBuffer;
  private readonly indices: GPUBuffer;
  private readonly layouts: Record<'select' | 'draw' | 'overlay', Bindings>;
  private readonly selectGroup: GPUBindGroup;
  private readonly formGroups: GPUBindGroup[];
  private pipelines!: [select: GPUComputePipeline, draw: GPURenderPipeline, overlay: GPURenderPipeline];
  private canvas?: { color: GPUTexture; depth: GPUTexture; group: GPUBindGroup };

  constructor(
    private readonly resources: Resources,
    private readonly uniform: RingUniform,
    private readonly frame: FrameUniform,
    private readonly samples: number,
  ) {
    const { device } = resources;
    const filled = (label: string, data: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>, usage: number) => {
      const buffer = resources.buffer(label, data.byteLength, usage | GPUBufferUsage.COPY_DST);
      device.queue.writeBuffer(buffer, 0, data);
      return buffer;
    };
    const meshes = FORMS.map(rockMesh);
    const before = (form: number, part: 'indices' | 'vertices'): number =>
      meshes.slice(0, form).reduce((sum, mesh) => sum + mesh[part].length, 0);
    this.emptyDraws = Uint32Array.from(
      meshes.flatMap(({ indices }, i) => [
        indices.length,
        0,
        before(i, 'indices'),
        before(i, 'vertices') / VERTEX_FLOATS,
        0,
      ]),
    );
    this.vertices = filled(
      'ring rock vertices',
      Float32Array.from(meshes.flatMap((mesh) => mesh.vertices)),
      GPUBufferUsage.VERTEX,
    );
    this.indices = filled(
      'ring rock indices',
      Uint32Array.from(meshes.flatMap((mesh) => mesh.indices)),
      GPUBufferUsage.INDEX,
    );
    const size = MOST_ROCKS * RING_ROCK.size;
    this.rocks = resources.storage('ring rocks', FORMS.length * size);
    this.draws = resources.storage('ring rock draws', FORMS.length * DRAW_BYTES, GPUBufferUsage.INDIRECT);
    const color = { texture: { sampleType: 'unfilterable-float', multisampled: samples > 1 } } as const;
    this.layouts = {
      select: new Bindings(device, 'ring rock lists', GPUShaderStage.COMPUTE, [WRITE, WRITE]),
      draw: new Bindings(device, 'ring rocks', GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT, [READ]),
      overlay: new Bindings(device, 'ring rock overlay', GPUShaderStage.FRAGMENT, [UNIFORM, color]),
    };
    this.selectGroup = this.layouts.select.bind([this.rocks, this.draws]);
    this.formGroups = FORMS.map((form) => this.layouts.draw.bind([{ buffer: this.rocks, offset: form * size, size }]));
  }

  async compile(): Promise<this> {
    const { uniform, layouts, samples } = this;
    const { device } = this.resources;
    const shared = uniform.wgsl + RING_ROCK.wgsl;
    const sizes = constants({ WORKGROUP_SIZE, GRID_CELLS, MOST_ROCKS, ROCK_SPACING, ROCK_REACH });
    const rock = await compile(device, 'ring rock', shared + rockCode);
    const overlay = await compile(
      device,
      'ring rock overlay',
      targetTypes(samples) + FRAME_WGSL + screenCode + overlayCode,
    );
    const attributes = [0, 1].map((i) => ({ shaderLocation: i, offset: 12 * i, format: 'float32x3' as const }));
    this.pipelines = await Promise.all([
      computePipeline(device, 'ring rock selection', shared + sizes + selectCode, [uniform.bindings, layouts.select]),
      device.createRenderPipelineAsync({
        label: 'terrella ring rocks',
        layout: pipelineLayout(device, [uniform.bindings, layouts.draw]),
        vertex: { module: rock, entryPoint: 'placeLump', buffers: [{ arrayStride: 4 * VERTEX_FLOATS, attributes }] },
        fragment: { module: rock, targets: [{ format: RADIANCE_FORMAT }] },
        primitive: { cullMode: 'back' },
        depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'greater' },
        multisample: { count: samples },
      }),
      device.createRenderPipelineAsync({
        label: 'terrella ring rock overlay',
        layout: pipelineLayout(device, [layouts.overlay]),
        vertex: { module: overlay },
        fragment: { module: overlay, targets: [{ format: RADIANCE_FORMAT, blend: OVER }] },
      }),
    ]);
    return this;
  }

  encode(encoder: GPUCommandEncoder, targets: FrameTargets, view: View): void {
    const { device } = this.resources;
    const [select, draw, overlay] = this.pipelines;
    device.queue.writeBuffer(this.draws, 0, this.emptyDraws);
    const selection = encoder.beginComputePass({ label: 'terrella ring rock selection' });
    selection.setPipeline(select);
    selection.setBindGroup(0, this.uniform.group);
    selection.setBindGroup(1, this.selectGroup);
    dispatchThreads(selection, MOST_ROCKS);
    selection.end();

    const { color, depth, group } = this.canvasFor(view);
    const pass = encoder.beginRenderPass({
      label: 'terrella ring rocks',
      colorAttachments: [clearing(targets.view(color))],
      depthStencilAttachment: clearingDepth(targets.view(depth)),
    });
    guardViewport(pass, device, view);
    pass.setPipeline(draw);
    pass.setBindGroup(0, this.uniform.group);
    pass.setVertexBuffer(0, this.vertices);
    pass.setIndexBuffer(this.indices, 'uint32');
    // The finest are the largest in the picture, and hide the most.
    for (const form of FORMS.toReversed()) {
      pass.setBindGroup(1, this.formGroups[form]);
      pass.drawIndexedIndirect(this.draws, form * DRAW_BYTES);
    }
    pass.end();

    const last = encoder.beginRenderPass({
      label: 'terrella ring rock overlay',
      colorAttachments: [loading(targets.view(targets.radiance))],
    });
    last.setPipeline(overlay);
    last.setBindGroup(0, group);
    last.draw(3);
    last.end();
  }

  /** Frees the textures that the rocks are drawn in, until they are next needed. */
  release(): void {
    if (!this.canvas) return;
    this.resources.free(this.canvas.color);
    this.resources.free(this.canvas.depth);
    this.canvas = undefined;
  }

  private canvasFor({ width, height }: View): NonNullable<RingRocks['canvas']> {
    if (this.canvas?.color.width === width && this.canvas.color.height === height) return this.canvas;
    this.release();
    const common = { size: [width, height], sampleCount: this.samples, usage: GPUTextureUsage.RENDER_ATTACHMENT };
    const color = this.resources.texture('ring rocks', { ...common, format: RADIANCE_FORMAT });
    const depth = this.resources.texture('ring rock depth', { ...common, format: DEPTH_FORMAT });
    return (this.canvas = { color, depth, group: this.layouts.overlay.bind([this.frame.buffer, color]) });
  }
}
