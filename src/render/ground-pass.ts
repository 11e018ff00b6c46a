import code from '../../shaders/render/ground.wgsl?raw';
import type { GroundMesh } from '../gpu/ground-mesh.js';
import { DRAWN_VERTEX } from '../gpu/layouts.js';
import { Bindings, compile, pipelineLayout, READ, UNIFORM } from '../gpu/pipelines.js';
import type { Resources } from '../gpu/resources.js';
import type { ReadonlyVec3 } from '../math/vec3.js';
import { DEPTH_FORMAT, MATERIAL_FORMAT, SHAPE_FORMAT } from './frame-targets.js';
import { FRAME_WGSL, type FrameUniform } from './frame.js';

/** Draws a body's whole ground with one indirect call. */
export class GroundPass {
  private readonly originData: Float32Array<ArrayBuffer>;

  private constructor(
    private readonly device: GPUDevice,
    private readonly mesh: GroundMesh,
    readonly origins: GPUBuffer,
    private readonly pipeline: GPURenderPipeline,
    private readonly group: GPUBindGroup,
  ) {
    this.originData = new Float32Array(origins.size / 4);
  }

  static async create(resources: Resources, mesh: GroundMesh, frame: FrameUniform, samples: number): Promise<GroundPass> {
    const { device } = resources;
    const { pool } = mesh;
    const origins = resources.storage('patch origins', 16 * mesh.ground.tree.capacity);
    const stages = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    const bindings = new Bindings(device, 'ground', stages, [UNIFORM, READ, READ, { texture: { sampleType: 'uint' } }]);
    const module = await compile(device, 'ground', FRAME_WGSL + pool.wgsl + code);
    const attributes: GPUVertexAttribute[] = [
      { shaderLocation: 0, offset: DRAWN_VERTEX.offsets.position, format: 'float32x3' },
      { shaderLocation: 1, offset: DRAWN_VERTEX.offsets.owner, format: 'uint32' },
    ];
    const pipeline = await device.createRenderPipelineAsync({
      label: 'terrella ground',
      layout: pipelineLayout(device, [bindings]),
      vertex: { module, buffers: [{ arrayStride: DRAWN_VERTEX.size, attributes }] },
      fragment: { module, targets: [{ format: MATERIAL_FORMAT }, { format: SHAPE_FORMAT }] },
      primitive: { cullMode: 'back' },
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'greater' },
      multisample: { count: samples },
    });
    return new GroundPass(device, mesh, origins, pipeline, bindings.bind([frame.buffer, origins, pool.patches, pool.atlas]));
  }

  /** Subtracts the camera from every origin in double precision. Culled leaves too, since they may own a vertex in view. */
  writeOrigins(camera: ReadonlyVec3): void {
    const { tree, morph } = this.mesh.ground;
    const { origins } = this.mesh.pool;
    const { members, size } = tree.leaves;
    let end = 0;
    for (let i = 0; i < size; i++) {
      const leaf = members[i];
      for (let axis = 0; axis < 3; axis++) this.originData[4 * leaf + axis] = origins[3 * leaf + axis] - camera[axis];
      this.originData[4 * leaf + 3] = tree.depth[leaf] - 1 + morph[leaf];
      end = Math.max(end, leaf + 1);
    }
    this.device.queue.writeBuffer(this.origins, 0, this.originData, 0, 4 * end);
  }

  draw(pass: GPURenderPassEncoder): void {
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.group);
    pass.setVertexBuffer(0, this.mesh.pool.drawn);
    pass.setIndexBuffer(this.mesh.indices, 'uint32');
    pass.drawIndexedIndirect(this.mesh.drawArguments, 0);
  }
}
