// Meshes say only which part of an object each vertex is. The vertex shaders shape every object from its own seed.

import { add, normalize, type ReadonlyVec3 } from '../../math/vec3.js';
import { closedBase } from '../../tree/base-mesh.js';
import { CHILD_CORNERS } from '../../tree/triangle-tree.js';

/** Each vertex is two `vec3f`, whose meaning is up to the shader. */
export const VERTEX_FLOATS = 6;

export class PartMesh {
  readonly vertices: number[] = [];
  readonly indices: number[] = [];
  private readonly known = new Map<string, number>();

  /** Equal vertices are shared. */
  triangle(...corners: number[][]): void {
    for (const corner of corners) {
      const key = corner.join();
      if (!this.known.has(key)) {
        this.known.set(key, this.known.size);
        for (let i = 0; i < VERTEX_FLOATS; i++) this.vertices.push(corner[i] ?? 0);
      }
      this.indices.push(this.known.get(key)!);
    }
  }

  quad(a: number[], b: number[], c: number[], d: number[]): void {
    this.triangle(a, b, c);
    this.triangle(a, c, d);
  }
}

/** Vertices are (blade, share of its length, side), and then the step to its neighbours if the next form lacks it. */
export function tuftMesh(blades: number, segments: number): PartMesh {
  const mesh = new PartMesh();
  for (let blade = 0; blade < blades; blade++) {
    const at = (row: number, side: number): number[] => [blade, row / segments, side, (row % 2) / segments];
    for (let row = 0; row < segments - 1; row++) mesh.quad(at(row, -1), at(row, 1), at(row + 1, 1), at(row + 1, -1));
    mesh.triangle(at(segments - 1, -1), at(segments - 1, 1), [blade, 1, 0, 0]);
  }
  return mesh;
}

/** A sphere. Each vertex is the two directions of the next form that it lies halfway between. */
export function rockMesh(halvings: number): PartMesh {
  const mesh = new PartMesh();
  const divide = (ends: ReadonlyVec3[][], left: number): void => {
    if (left === 0) return mesh.triangle(...ends.map((pair) => pair.flat()));
    const corners = ends.map(([a, b]) => normalize(add(a, b)));
    // In a fixed order, so that the triangles on both sides of an edge share its midpoint.
    const ordered = (pair: readonly number[]): ReadonlyVec3[] =>
      pair.map((i) => corners[i]).toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    for (const child of CHILD_CORNERS) divide(child.map(ordered), left - 1);
  };
  const { faces, vertices } = closedBase('icosahedron');
  for (const face of faces) {
    divide(
      face.map((vertex) => [vertices[vertex], vertices[vertex]]),
      halvings,
    );
  }
  return mesh;
}

/** Sides and segments. */
type Tube = [number, number];

/** Vertices are (limb, share of its length, turns round it). The trunk is limb −1. */
export function woodMesh(trunk: Tube, limbs = 0, limb: Tube = trunk): PartMesh {
  const mesh = new PartMesh();
  for (let number = -1; number < limbs; number++) {
    const [sides, segments] = number < 0 ? trunk : limb;
    // A trunk's rings crowd toward its foot, where it flares.
    const at = (ring: number, side: number): number[] => [
      number,
      (ring / segments) ** (number < 0 ? 2 : 1),
      ring === segments ? 0 : (side % sides) / sides,
    ];
    for (let side = 0; side < sides; side++) {
      for (let ring = 0; ring < segments - 1; ring++)
        mesh.quad(at(ring, side), at(ring, side + 1), at(ring + 1, side + 1), at(ring + 1, side));
      mesh.triangle(at(segments - 1, side), at(segments - 1, side + 1), at(segments, side));
    }
  }
  return mesh;
}

/** Vertices are (card, x, y). Card −1 pictures the whole crown. */
export function crownMesh(cards: number): PartMesh {
  const mesh = new PartMesh();
  for (let card = -1; card < cards; card++) mesh.quad([card, -1, -1], [card, 1, -1], [card, 1, 1], [card, -1, 1]);
  return mesh;
}

/** A cube from −1 to 1 or, if flat, one square across its middle. */
export function boxMesh(isFlat: boolean): PartMesh {
  const mesh = new PartMesh();
  const face = (axis: number, side: number): void => {
    const at = (x: number, y: number): number[] => [0, 1, 2].map((i) => [x * (side || 1), y, side][(i + axis) % 3]);
    mesh.quad(at(-1, -1), at(1, -1), at(1, 1), at(-1, 1));
  };
  if (isFlat) face(0, 0);
  else for (const axis of [0, 1, 2]) for (const side of [-1, 1]) face(axis, side);
  return mesh;
}
