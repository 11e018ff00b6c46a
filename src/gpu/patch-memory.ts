import type { GroundSettings } from '../surface/ground-tree.js';
import { DRAWN_VERTEX, latticePoints, PATCH, STORED_POINT } from './layouts.js';
import type { Resources } from './resources.js';
import { StructArray } from './struct.js';

/** The larger of the two buffers that halvings pass their points through. More nodes than fit go in further batches. */
const SCRATCH_BYTES = 16 * 2 ** 20;

/** GPU memory with a slot for every node, which the trees of one `NodeStore` share. A slot has its node's number. */
export class PatchMemory {
  readonly patches: GPUBuffer;
  /** What `patches` holds. */
  readonly records: StructArray<keyof typeof PATCH.fields>;
  /** As generated. Parents keep theirs, for their children to morph from and for when they merge. */
  readonly vertices: GPUBuffer;
  readonly drawn: GPUBuffer;
  /** The height of every drawn vertex. */
  readonly heights: GPUBuffer;
  /** The first and second word of every texel. */
  readonly tiles: [GPUBuffer, GPUBuffer];
  /** For the last halving but two, and but one, of `batchSize` nodes. */
  readonly scratch: GPUBuffer[];
  readonly batchSize: number;
  /** Of the arrays, by their names in shaders. */
  readonly lengths: Record<string, number>;

  constructor(
    private readonly resources: Resources,
    readonly settings: GroundSettings,
    readonly isShared = false,
  ) {
    const { capacity, halvings, tileDetail } = settings;
    const steps = halvings + tileDetail;
    const points = (step: number): number => latticePoints(2 ** Math.max(0, step));
    const vertexBytes = capacity * points(halvings) * DRAWN_VERTEX.size;
    const tileBytes = capacity * points(steps) * 4;
    this.patches = resources.storage('patches', capacity * PATCH.size);
    this.records = new StructArray(PATCH, capacity);
    this.vertices = resources.storage('generated vertices', vertexBytes);
    this.drawn = resources.storage('drawn vertices', vertexBytes, GPUBufferUsage.VERTEX);
    this.heights = resources.storage('drawn heights', 4 * capacity * points(halvings));
    this.tiles = [resources.storage('tile shapes', tileBytes), resources.storage('tile colours', tileBytes)];
    const [vertices, texels] = [halvings, steps].map((step) => capacity * points(step));
    this.lengths = {
      patches: capacity,
      vertices,
      drawn: vertices,
      drawnHeights: vertices,
      tileShapes: texels,
      tileColors: texels,
    };
    this.batchSize = Math.min(capacity, Math.floor(SCRATCH_BYTES / (points(steps - 1) * STORED_POINT.size)));
    this.scratch = [2, 1].map((back) =>
      resources.storage('halving scratch', this.batchSize * points(steps - back) * STORED_POINT.size),
    );
  }

  destroy(): void {
    this.resources.destroy();
  }
}
