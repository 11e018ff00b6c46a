import objectCode from '../../../shaders/render/scatter/object.wgsl?raw';
import { Bindings, compile, pipelineLayout, SAMPLER, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import {
  depthSlot,
  DEPTH_FORMAT,
  MATERIAL_FORMAT,
  OBJECT_SHADOW_FORMAT,
  SHAPE_FORMAT,
  targetTypes,
  type FrameTargets,
} from '../frame-targets.js';
import { FRAME_WGSL, type FrameUniform } from '../frame.js';
import { createFoliage, FOLIAGE_WGSL } from './foliage.js';
import { FORMS, type Part } from './forms.js';
import { DRAW_WORDS, INSTANCE } from './layouts.js';
import { VERTEX_FLOATS } from './meshes.js';
import type { Batch, Plan } from './plan.js';

const VERTEX_LAYOUTS: GPUVertexBufferLayout[] = [
  {
    arrayStride: 4 * VERTEX_FLOATS,
    attributes: [
      { shaderLocation: 0, offset: 0, format: 'float32x3' },
      { shaderLocation: 1, offset: 12, format: 'float32x3' },
    ],
  },
  {
    arrayStride: INSTANCE.size,
    stepMode: 'instance',
    attributes: [
      { shaderLocation: 2, offset: INSTANCE.offsets.position, format: 'float32x4' },
      { shaderLocation: 3, offset: INSTANCE.offsets.seed, format: 'uint32' },
      { shaderLocation: 4, offset: INSTANCE.offsets.tone, format: 'unorm8x4' },
      { shaderLocation: 5, offset: INSTANCE.offsets.groundTone, format: 'unorm8x4' },
      { shaderLocation: 6, offset: INSTANCE.offsets.groundNormal, format: 'snorm8x4' },
      { shaderLocation: 7, offset: INSTANCE.offsets.height, format: 'float32x4' },
    ],
  },
];

type Output = Pick<GPURenderPipelineDescriptor, 'fragment' | 'depthStencil' | 'multisample'>;

const surfaceOutput = (module: GPUShaderModule, samples: number): Output => ({
  fragment: { module, targets: [{ format: MATERIAL_FORMAT }, { format: SHAPE_FORMAT }] },
  depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'greater' },
  multisample: { count: samples },
});

function shadowOutput(module: GPUShaderModule): Output {
  const deepest = { operation: 'max', srcFactor: 'one', dstFactor: 'one' } as const;
  return {
    fragment: { module, targets: [{ format: OBJECT_SHADOW_FORMAT, blend: { color: deepest, alpha: deepest } }] },
  };
}

/** Draws the instances and their shadows, with one indirect call for each part of each batch. */
export class Painter {
  readonly draws: { batch: Batch; part: Part }[];
  readonly drawArguments: GPUBuffer;
  /** The arguments with no instances. */
  private readonly emptyArguments: GPUBuffer;
  private readonly vertices: GPUBuffer;
  private readonly indices: GPUBuffer;
  private readonly pipelines = new Map<Part, GPURenderPipeline>();
  private group!: GPUBindGroup;
  private depthBindings!: Bindings;

  constructor(
    private readonly resources: Resources,
    plan: Plan,
  ) {
    this.draws = plan.batches.flatMap((batch) => FORMS[batch.kind].parts.map((part) => ({ batch, part })));
    const meshes = this.draws.map(({ batch, part }) => part.mesh(batch.form));
    let [firstIndex, baseVertex] = [0, 0];
    const words = meshes.flatMap(({ indices, vertices }) => {
      const draw = [indices.length, 0, firstIndex, baseVertex, 0];
      firstIndex += indices.length;
      baseVertex += vertices.length / VERTEX_FLOATS;
      return draw;
    });
    const upload = (label: string, data: ArrayBufferView<ArrayBuffer>, usage = 0): GPUBuffer => {
      const buffer = resources.storage(`scatter ${label}`, data.byteLength, usage);
      resources.device.queue.writeBuffer(buffer, 0, data);
      return buffer;
    };
    const { VERTEX, INDEX, INDIRECT } = GPUBufferUsage;
    this.vertices = upload('vertices', Float32Array.from(meshes.flatMap((mesh) => mesh.vertices)), VERTEX);
    this.indices = upload('indices', Uint32Array.from(meshes.flatMap((mesh) => mesh.indices)), INDEX);
    this.emptyArguments = upload('empty draw arguments', Uint32Array.from(words));
    this.drawArguments = upload('draw arguments', Uint32Array.from(words), INDIRECT);
  }

  async compile(frame: FrameUniform, samples: number): Promise<void> {
    const { device } = this.resources;
    const hasTrees = this.draws.some(({ batch }) => batch.kind === 'tree');
    const slots = hasTrees ? [UNIFORM, { texture: { viewDimension: '2d-array' as const } }, SAMPLER] : [UNIFORM];
    const bindings = new Bindings(device, 'scatter', GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT, slots);
    const depth = depthSlot(samples);
    this.depthBindings = new Bindings(device, 'scatter depth', GPUShaderStage.FRAGMENT, [depth]);
    const shared = targetTypes(samples) + FRAME_WGSL + FOLIAGE_WGSL + objectCode;
    const compiling = [...new Set(this.draws.map(({ part }) => part))].map(async (part) => {
      const module = await compile(device, part.name, shared + part.code);
      const pipeline = await device.createRenderPipelineAsync({
        label: `terrella ${part.name}`,
        layout: pipelineLayout(device, part.isShadow ? [bindings, this.depthBindings] : [bindings]),
        vertex: { module, buffers: VERTEX_LAYOUTS },
        primitive: { cullMode: part.cullMode },
        ...(part.isShadow ? shadowOutput(module) : surfaceOutput(module, samples)),
      });
      this.pipelines.set(part, pipeline);
    });
    this.group = bindings.bind([frame.buffer, ...(hasTrees ? createFoliage(this.resources) : [])]);
    await Promise.all(compiling);
  }

  empty(encoder: GPUCommandEncoder): void {
    encoder.copyBufferToBuffer(this.emptyArguments, 0, this.drawArguments, 0, this.drawArguments.size);
  }

  drawSurfaces(pass: GPURenderPassEncoder, instances: GPUBuffer): void {
    this.draw(pass, instances, false);
  }

  drawShadows(pass: GPURenderPassEncoder, instances: GPUBuffer, targets: FrameTargets): void {
    pass.setBindGroup(
      1,
      targets.groupFor(this, () => this.depthBindings.bind([targets.depth])),
    );
    this.draw(pass, instances, true);
  }

  private draw(pass: GPURenderPassEncoder, instances: GPUBuffer, shadows: boolean): void {
    pass.setBindGroup(0, this.group);
    pass.setVertexBuffer(0, this.vertices);
    pass.setIndexBuffer(this.indices, 'uint32');
    this.draws.forEach(({ batch, part }, i) => {
      if (!!part.isShadow !== shadows) return;
      pass.setPipeline(this.pipelines.get(part)!);
      // An indirect draw must start at instance 0, so the buffer starts at the batch instead.
      pass.setVertexBuffer(1, instances, batch.start * INSTANCE.size, batch.capacity * INSTANCE.size);
      pass.drawIndexedIndirect(this.drawArguments, 4 * DRAW_WORDS * i);
    });
  }
}
