import code from '../../shaders/gpu/drawn-ground.wgsl?raw';
import { cross, distance, dot, length, scale, subtract, type ReadonlyVec3 } from '../math/vec3.js';
import type { GroundTree } from '../surface/ground-tree.js';
import { newCorners } from '../surface/point.js';
import { next, previous } from '../tree/triangle-tree.js';
import { constants } from './pipelines.js';
import type { Resources } from './resources.js';
import { Struct } from './struct.js';

/** The space above and below a node: three planes through the body's centre, as seen from the camera. */
const WEDGE = new Struct('Wedge', {
  // Side i is opposite corner i.
  side0: 'vec4f',
  side1: 'vec4f',
  side2: 'vec4f',
  // Where to look for a point that is not here: the parent or, from a root, the next root.
  fallback: 'u32',
  // 0 for a leaf.
  firstChild: 'u32',
  // How fast the sides' values change.
  perMeter: 'f32',
});
const WORDS = WEDGE.size / 4;

/** Lets shaders find the height of the drawn mesh anywhere, by walking a copy of the tree. */
export class DrawnGround {
  /** Declarations for a shader that has the patch pool's too. */
  readonly wgsl: string;
  readonly wedges: GPUBuffer;
  private readonly normals: Float64Array;
  private readonly floats: Float32Array<ArrayBuffer>;
  private readonly words: Uint32Array;
  private readonly corners = newCorners();
  /** The camera that the wedges were written for, if the tree has not changed since. */
  private camera?: ReadonlyVec3;

  constructor(
    private readonly resources: Resources,
    private readonly ground: GroundTree,
    /** The height of every drawn vertex. Welding fills it. */
    readonly heights: GPUBuffer,
  ) {
    const { capacity, maxDepth } = ground.settings;
    this.wgsl = constants({ LONGEST_CLIMB: maxDepth + ground.tree.rootCount + 1 }) + WEDGE.wgsl + code;
    this.wedges = resources.storage('wedges', capacity * WEDGE.size);
    this.normals = new Float64Array(9 * capacity);
    this.floats = new Float32Array(WORDS * capacity);
    this.words = new Uint32Array(this.floats.buffer);
    // Searches start at node 0. Where that is another tree's, it holds nothing and passes them on.
    this.floats[3] = -1;
    this.words[WEDGE.offsets.fallback / 4] = ground.tree.roots[0];
  }

  /** Notes that nodes have split or merged, and which ones are new. */
  noteChange(fresh: Iterable<number>): void {
    this.camera = undefined;
    // Marked here and worked out in `write`, so that a mesh that nobody asks about pays nothing.
    for (const node of fresh) this.normals[9 * node] = NaN;
  }

  /** Brings the wedges up to date for a camera. Call it after the mesh's `encode`. */
  write(camera: ReadonlyVec3): void {
    if (this.camera && distance(camera, this.camera) === 0) return;
    this.camera = camera;
    const { roots } = this.ground.tree;
    const last = Math.max(...roots.map((root, i) => this.visit(root, roots[(i + 1) % roots.length], camera)));
    this.resources.device.queue.writeBuffer(this.wedges, 0, this.floats, 0, WORDS * (last + 1));
  }

  /** Returns the highest node number in the subtree. */
  private visit(node: number, fallback: number, camera: ReadonlyVec3): number {
    const { normals, floats, words } = this;
    const { tree } = this.ground;
    if (Number.isNaN(normals[9 * node])) this.findSides(node);
    for (let side = 0, at = 9 * node; side < 3; side++, at += 3) {
      floats[WORDS * node + 4 * side + 3] =
        normals[at] * camera[0] + normals[at + 1] * camera[1] + normals[at + 2] * camera[2];
    }
    const first = tree.isLeaf(node) ? 0 : tree.firstChild[node];
    words[WORDS * node + WEDGE.offsets.fallback / 4] = fallback;
    words[WORDS * node + WEDGE.offsets.firstChild / 4] = first;
    if (first === 0) return node;
    let last = node;
    for (let child = 0; child < 4; child++) last = Math.max(last, this.visit(first + child, node, camera));
    return last;
  }

  private findSides(node: number): void {
    const directions = this.ground.corners(node, this.corners).map((p) => p.direction);
    for (let side = 0; side < 3; side++) {
      const start = directions[next(side)];
      const inward = cross(start, subtract(directions[previous(side)], start));
      const normal = scale(inward, 1 / (this.ground.surface.radius * dot(inward, subtract(directions[side], start))));
      this.normals.set(normal, 9 * node + 3 * side);
      this.floats.set(normal, WORDS * node + 4 * side);
      this.floats[WORDS * node + WEDGE.offsets.perMeter / 4] = length(normal);
    }
  }
}
