import code from '../../shaders/render/ground.wgsl?raw';
import meshColorCode from '../../shaders/render/mesh-color.wgsl?raw';
import type { GroundMesh } from '../gpu/ground-mesh.js';
import { DRAWN_VERTEX } from '../gpu/layouts.js';
import { Bindings, compile, constants, pipelineLayout, READ, UNIFORM } from '../gpu/pipelines.js';
import type { Resources } from '../gpu/resources.js';
import { Struct } from '../gpu/struct.js';
import type { View } from '../math/camera.js';
import { distance, type ReadonlyVec3 } from '../math/vec3.js';
import { LEAST_FACING } from '../surface/node-geometry.js';
import { DEPTH_FORMAT, MATERIAL_FORMAT, SHAPE_FORMAT } from './frame-targets.js';
import { FRAME_WGSL, guardViewport, type FrameUniform } from './frame.js';

const PLACEMENT = new Struct('Placement', {
  // The patch's origin as seen from the camera.
  origin: 'vec3f',
  // See `Ownership.cornerDepth`.
  cornerDepths: 'vec3f',
});

const WORDS = PLACEMENT.size / 4;
const ORIGIN = PLACEMENT.offsets.origin / 4;
const CORNER_DEPTHS = PLACEMENT.offsets.cornerDepths / 4;

/** Draws a body's whole ground with one indirect call. */
export class GroundPass {
  private readonly placementData: Float32Array<ArrayBuffer>;
  /** What the placements were last written for. */
  private readonly placed: { version?: number; camera?: ReadonlyVec3 } = {};

  private constructor(
    private readonly device: GPUDevice,
    private readonly mesh: GroundMesh,
    readonly placements: GPUBuffer,
    private readonly pipeline: GPURenderPipeline,
    private readonly group: GPUBindGroup,
  ) {
    this.placementData = new Float32Array(placements.size / 4);
  }

  static async create(
    resources: Resources,
    mesh: GroundMesh,
    frame: FrameUniform,
    samples: number,
  ): Promise<GroundPass> {
    const { device } = resources;
    const { pool } = mesh;
    const placements = resources.storage('patch placements', PLACEMENT.size * mesh.ground.tree.capacity);
    const stages = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    const bindings = new Bindings(device, 'ground', stages, [UNIFORM, READ, READ, READ, READ]);
    const module = await compile(
      device,
      'ground',
      constants({ LEAST_FACING }) + FRAME_WGSL + pool.wgsl + PLACEMENT.wgsl + meshColorCode + code,
    );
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
    return new GroundPass(
      device,
      mesh,
      placements,
      pipeline,
      bindings.bind([frame.buffer, placements, pool.patches, ...pool.tiles]),
    );
  }

  /** Subtracts the camera from every origin in double precision. Culled leaves too, since they may own a vertex in view. */
  writePlacements(camera: ReadonlyVec3): void {
    const { mesh, placementData, placed } = this;
    if (placed.version === mesh.version && placed.camera && distance(camera, placed.camera) === 0) return;
    placed.version = mesh.version;
    placed.camera = camera;
    const { tree, ownership } = mesh.ground;
    const { origins } = mesh.pool;
    let end = 0;
    for (let member = 0; member < tree.leaves.size; member++) {
      const leaf = tree.leaves.members[member];
      for (let i = 0; i < 3; i++) placementData[WORDS * leaf + ORIGIN + i] = origins[3 * leaf + i] - camera[i];
      end = Math.max(end, WORDS * (leaf + 1));
      if (!mesh.indexer.leaves.has(leaf)) continue;
      const tiledDepth = mesh.tiledDepth(leaf);
      for (let i = 0; i < 3; i++)
        placementData[WORDS * leaf + CORNER_DEPTHS + i] = Math.min(ownership.cornerDepth(leaf, i), tiledDepth);
    }
    this.device.queue.writeBuffer(this.placements, 0, this.placementData, 0, end);
  }

  draw(pass: GPURenderPassEncoder, view: View): void {
    guardViewport(pass, this.device, view);
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.group);
    pass.setVertexBuffer(0, this.mesh.pool.drawn);
    pass.setIndexBuffer(this.mesh.indices, 'uint32');
    pass.drawIndexedIndirect(this.mesh.drawArguments, 0);
  }
}
