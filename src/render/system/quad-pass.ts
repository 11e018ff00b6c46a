import screenCode from '../../../shaders/render/screen.wgsl?raw';
import { Bindings, compile, pipelineLayout, READ, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { StructArray, type FieldValue, type Struct } from '../../gpu/struct.js';
import { loading, OVER, RADIANCE_FORMAT } from '../frame-targets.js';
import { FRAME_WGSL, type FrameUniform } from '../frame.js';

export interface QuadShader<Field extends string> {
  label: string;
  /** Has the vertex shader `entry`, and binds the frame, the records and then `uniforms`. */
  code: string;
  entry: string;
  record: Struct<Field>;
  uniforms?: GPUBuffer[];
}

/** Lays one quad over a target for each record of a list. */
export class QuadPass<Field extends string> {
  private buffer?: GPUBuffer;
  private data!: StructArray<Field>;
  private group!: GPUBindGroup;

  private constructor(
    private readonly resources: Resources,
    private readonly shader: QuadShader<Field>,
    private readonly pipeline: GPURenderPipeline,
    private readonly bind: (records: GPUBuffer) => GPUBindGroup,
  ) {}

  static async create<Field extends string>(
    resources: Resources,
    frame: FrameUniform,
    shader: QuadShader<Field>,
  ): Promise<QuadPass<Field>> {
    const { device } = resources;
    const { label, code, entry, record, uniforms = [] } = shader;
    const stages = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    const bindings = new Bindings(device, label, stages, [UNIFORM, READ, ...uniforms.map(() => UNIFORM)]);
    const module = await compile(device, label, FRAME_WGSL + record.wgsl + screenCode + code);
    const pipeline = await device.createRenderPipelineAsync({
      label: `terrella ${label}`,
      layout: pipelineLayout(device, [bindings]),
      vertex: { module, entryPoint: entry },
      fragment: { module, targets: [{ format: RADIANCE_FORMAT, blend: OVER }] },
      primitive: { topology: 'triangle-strip' },
    });
    return new QuadPass(resources, shader, pipeline, (records) => bindings.bind([frame.buffer, records, ...uniforms]));
  }

  /** Once a frame. */
  write(records: Record<Field, FieldValue>[]): void {
    const { label, record } = this.shader;
    if (records.length === 0) return;
    if (!this.buffer || this.buffer.size < records.length * record.size) {
      if (this.buffer) this.resources.free(this.buffer);
      this.data = new StructArray(record, 2 * records.length);
      this.buffer = this.resources.storage(label, this.data.bytes.byteLength);
      this.group = this.bind(this.buffer);
    }
    records.forEach((values, i) => this.data.set(i, values));
    this.resources.device.queue.writeBuffer(this.buffer, 0, this.data.bytes, 0, records.length * record.size);
  }

  encode(encoder: GPUCommandEncoder, target: GPUTextureView, first: number, count: number): void {
    if (count === 0) return;
    const pass = encoder.beginRenderPass({
      label: `terrella ${this.shader.label}`,
      colorAttachments: [loading(target)],
    });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.group);
    pass.draw(4, count, 0, first);
    pass.end();
  }
}
