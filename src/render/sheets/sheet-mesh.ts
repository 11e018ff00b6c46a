import latticeCode from '../../../shaders/gpu/lattice.wgsl?raw';
import meshCode from '../../../shaders/render/sheets/mesh.wgsl?raw';
import trianglesCode from '../../../shaders/render/sheets/triangles.wgsl?raw';
import { leafCapacity } from '../../gpu/ground-mesh.js';
import { latticePoints, MATH_WGSL } from '../../gpu/layouts.js';
import {
  Bindings,
  computePipeline,
  constants,
  dispatchThreads,
  READ,
  UNIFORM,
  WORKGROUP_SIZE,
  WRITE,
} from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { subtract, type ReadonlyVec3 } from '../../math/vec3.js';
import type { SheetTree } from '../../surface/sheets/sheet-tree.js';

const PATCH = new Struct('SheetPatch', {
  // The place of its middle, and those of its corners from there.
  middle: 'vec3f',
  morph: 'f32',
  a: 'vec3f',
  depth: 'u32',
  b: 'vec3f',
  c: 'vec3f',
  // The point of its middle, which its vertices are relative to.
  origin: 'vec3f',
  // These three are as `Ownership` gives them.
  cornerDepths: 'vec3f',
  cornerOwners: 'vec3u',
  edgeOwners: 'vec3u',
});

const SHEET_VERTEX = new Struct('SheetVertex', { position: 'vec3f', glow: 'f32', normal: 'vec3f', tint: 'f32' });
const WORK = new Struct('SheetWork', { staleCount: 'u32', leafCount: 'u32' });
const CORNERS = [0, 1, 2];

/** What the shaders that make or draw a sheet's mesh start with. */
export const sheetWgsl = (patchSize: number): string =>
  constants({ WORKGROUP_SIZE }) +
  `const PATCH_SIZE = ${patchSize}u;\n` +
  PATCH.wgsl +
  SHEET_VERTEX.wgsl +
  latticeCode +
  trianglesCode;

/** The compute shaders for all sheets of one kind. */
export interface SheetMaker {
  bindings: Bindings;
  vertices: GPUComputePipeline;
  triangles: GPUComputePipeline;
}

/** `shapeCode` defines `sheetVertex` and `INSTANCES`, and may have a storage buffer at binding 7. */
export async function sheetMaker(device: GPUDevice, patchSize: number, shapeCode: string): Promise<SheetMaker> {
  const slots = [UNIFORM, READ, READ, READ, WRITE, WRITE, WRITE, READ];
  const bindings = new Bindings(device, 'sheet', GPUShaderStage.COMPUTE, slots);
  const code = MATH_WGSL + WORK.wgsl + sheetWgsl(patchSize) + shapeCode + meshCode;
  const [vertices, triangles] = await Promise.all(
    ['makeVertices', 'makeTriangles'].map((name) => computePipeline(device, 'sheet', code, [bindings], name)),
  );
  return { bindings, vertices, triangles };
}

/** An open mesh on the GPU: one welded list of triangles, for one indirect draw. */
export class SheetMesh {
  readonly patches: GPUBuffer;
  /** The leaves that are indexed, in order. */
  readonly leaves: GPUBuffer;
  readonly vertices: GPUBuffer;
  readonly indices: GPUBuffer;
  /** Good for a draw with indices, and for one without that reads them itself. */
  readonly drawArguments: GPUBuffer;
  /** A `vec4f` for each node: its origin as seen from the camera. */
  readonly origins: GPUBuffer;
  private readonly work: GPUBuffer;
  private readonly stale: GPUBuffer;
  private readonly group: GPUBindGroup;
  private readonly patchData: StructArray<keyof typeof PATCH.fields>;
  private readonly originData: Float32Array<ArrayBuffer>;
  private readonly knownDepths: Float64Array;
  private revision = -1;

  constructor(
    private readonly resources: Resources,
    private readonly maker: SheetMaker,
    readonly source: SheetTree,
    shape?: GPUBuffer,
  ) {
    const { capacity, patchSize, base } = source.sheet;
    const mostLeaves = leafCapacity(capacity, base.faces.length);
    this.work = resources.uniform('sheet work', WORK.size);
    this.patches = resources.storage('sheet patches', capacity * PATCH.size);
    this.stale = resources.storage('stale sheet leaves', 4 * mostLeaves);
    this.leaves = resources.storage('sheet leaves', 4 * mostLeaves);
    const vertexBytes = capacity * latticePoints(patchSize) * SHEET_VERTEX.size;
    this.vertices = resources.storage('sheet vertices', vertexBytes);
    this.indices = resources.storage('sheet indices', 12 * mostLeaves * patchSize ** 2, GPUBufferUsage.INDEX);
    this.drawArguments = resources.storage('sheet draw', 20, GPUBufferUsage.INDIRECT);
    this.origins = resources.storage('sheet origins', 16 * capacity);
    const { work, patches, stale, leaves, vertices, indices, drawArguments } = this;
    this.group = maker.bindings.bind([work, patches, stale, leaves, vertices, indices, drawArguments, shape ?? leaves]);
    this.patchData = new StructArray(PATCH, capacity);
    this.originData = new Float32Array(4 * capacity);
    this.knownDepths = new Float64Array(3 * capacity);
  }

  /** Makes the vertices of the leaves that have changed, and indexes those in view. */
  encode(encoder: GPUCommandEncoder, camera: ReadonlyVec3): void {
    const { source, maker } = this;
    const { queue } = this.resources.device;
    const end = this.writeOrigins(camera);
    if (this.revision === source.revision) return;
    this.revision = source.revision;
    const stale = this.describeStale();
    if (stale.length > 0) queue.writeBuffer(this.patches, 0, this.patchData.bytes, 0, end * PATCH.size);
    queue.writeBuffer(this.stale, 0, stale);
    queue.writeBuffer(this.leaves, 0, Uint32Array.from(source.visible));
    queue.writeBuffer(this.work, 0, Uint32Array.of(stale.length, source.visible.length));
    const pass = encoder.beginComputePass({ label: 'terrella sheet' });
    pass.setBindGroup(0, this.group);
    pass.setPipeline(maker.vertices);
    dispatchThreads(pass, stale.length * latticePoints(source.sheet.patchSize));
    pass.setPipeline(maker.triangles);
    // The first thread writes the draw arguments, even for no triangles.
    dispatchThreads(pass, Math.max(1, source.visible.length * source.sheet.patchSize ** 2));
    pass.end();
  }

  draw(pass: GPURenderPassEncoder): void {
    pass.setIndexBuffer(this.indices, 'uint32');
    pass.drawIndexedIndirect(this.drawArguments, 0);
  }

  /** For culled leaves too, since they may own a vertex in view. Returns a number above every leaf's. */
  private writeOrigins(camera: ReadonlyVec3): number {
    const { tree, balls } = this.source;
    let end = 0;
    for (const leaf of tree.leaves.list()) {
      for (let i = 0; i < 3; i++) this.originData[4 * leaf + i] = balls[leaf].center[i] - camera[i];
      end = Math.max(end, leaf + 1);
    }
    this.resources.device.queue.writeBuffer(this.origins, 0, this.originData, 0, 4 * end);
    return end;
  }

  private describeStale(): Uint32Array<ArrayBuffer> {
    const { source } = this;
    const { tree, ownership } = source;
    const stale = ownership.collect();
    if (stale.size === 0) return new Uint32Array();
    // A corner's depth can follow a morph that is further off than the leaves that touch it.
    for (const leaf of tree.leaves.list()) {
      for (const corner of CORNERS) {
        const depth = ownership.cornerDepth(leaf, corner);
        if (depth !== this.knownDepths[3 * leaf + corner]) stale.add(leaf);
        this.knownDepths[3 * leaf + corner] = depth;
      }
    }
    const list = stale.list().slice();
    stale.clear();
    for (const leaf of list) {
      const middle = source.middleOf(leaf);
      const [a, b, c] = source.corners[leaf].map((corner) => subtract(corner, middle));
      this.patchData.set(leaf, {
        middle,
        a,
        b,
        c,
        morph: source.morph[leaf],
        depth: tree.depth[leaf],
        origin: source.balls[leaf].center,
        cornerDepths: this.knownDepths.subarray(3 * leaf, 3 * leaf + 3),
        cornerOwners: CORNERS.map((corner) => ownership.cornerOwner(leaf, corner)),
        edgeOwners: CORNERS.map((edge) => ownership.edgeOwner(leaf, edge)),
      });
    }
    return list;
  }
}
