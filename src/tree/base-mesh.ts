import { toDirection } from '../math/geography.js';
import { RADIANS_PER_DEGREE } from '../math/scalar.js';
import { cross, distance, dot, normalize, subtract, type Vec3 } from '../math/vec3.js';

export type Face = readonly [number, number, number];

/** The triangles that a tree starts from. */
export interface BaseMesh {
  /** On the unit sphere, for a closed mesh. */
  vertices: readonly Vec3[];
  /** Counter-clockwise from outside. */
  faces: readonly Face[];
  /** Whether each triangle splits and merges together with its neighbour across edge 0, as one square. */
  paired: boolean;
}

function icosahedron(): BaseMesh {
  const ringLat = Math.atan(0.5) / RADIANS_PER_DEGREE;
  const vertices: Vec3[] = [
    [0, 1, 0],
    [0, -1, 0],
  ];
  const faces: Face[] = [];
  // A zigzag of ten vertices runs round the equator, the even ones north of it.
  const zigzag = (i: number): number => 2 + (i % 10);
  for (let i = 0; i < 10; i += 2) {
    vertices.push(toDirection(ringLat, 36 * i), toDirection(-ringLat, 36 * (i + 1)));
    const [a, b, c, d] = [0, 1, 2, 3].map((step) => zigzag(i + step));
    faces.push([0, a, c], [a, b, c], [b, d, c], [1, d, b]);
  }
  return { vertices, faces, paired: false };
}

function octahedron(): BaseMesh {
  // prettier-ignore
  const vertices: Vec3[] = [[0, 1, 0], [0, -1, 0], [0, 0, 1], [1, 0, 0], [0, 0, -1], [-1, 0, 0]];
  const faces = [0, 1, 2, 3].flatMap((i): Face[] => [
    [0, 2 + i, 2 + ((i + 1) % 4)],
    [1, 2 + ((i + 1) % 4), 2 + i],
  ]);
  return { vertices, faces, paired: false };
}

/** Bits 0, 1 and 2 of the index give the signs of x, y and z. */
const cubeCorner = (index: number): Vec3 => normalize([index & 1 ? 1 : -1, index & 2 ? 1 : -1, index & 4 ? 1 : -1]);

function tetrahedron(): BaseMesh {
  // prettier-ignore
  const faces: Face[] = [[0, 1, 2], [0, 3, 1], [0, 2, 3], [1, 3, 2]];
  return { vertices: [7, 1, 2, 4].map(cubeCorner), faces, paired: false };
}

/** Two triangles whose edge 0 is the diagonal from the square's first corner. */
const splitSquare = ([a, b, c, d]: number[]): Face[] => [
  [c, a, b],
  [a, c, d],
];

function cube(): BaseMesh {
  // The diagonals form a tetrahedron, so that at most six triangles meet at a corner, as on every other base.
  // prettier-ignore
  const squares = [[1, 3, 7, 5], [4, 6, 2, 0], [2, 6, 7, 3], [1, 5, 4, 0], [4, 5, 7, 6], [2, 3, 1, 0]];
  return { vertices: [0, 1, 2, 3, 4, 5, 6, 7].map(cubeCorner), faces: squares.flatMap(splitSquare), paired: true };
}

/** A flat, open mesh of unit squares in the XZ plane, facing +Y. */
export function sheet(columns: number, rows: number): BaseMesh {
  const vertices: Vec3[] = [];
  const faces: Face[] = [];
  const stride = columns + 1;
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const at = vertices.push([column, 0, row]) - 1;
      if (row < rows && column < columns) faces.push(...splitSquare([at, at + stride, at + stride + 1, at + 1]));
    }
  }
  return { vertices, faces, paired: false };
}

export const BASE_NAMES = ['icosahedron', 'octahedron', 'tetrahedron', 'cube'] as const;
export type BaseName = (typeof BASE_NAMES)[number];

export const closedBase = (name: BaseName): BaseMesh => ({ icosahedron, octahedron, tetrahedron, cube })[name]();

/** Inradius over circumradius. The nearer to 1, the more alike the triangles are on the sphere. */
export function inradiusRatio({ vertices, faces }: BaseMesh): number {
  const heights = faces.map(([a, b, c]) => {
    const normal = cross(subtract(vertices[b], vertices[a]), subtract(vertices[c], vertices[a]));
    return dot(normalize(normal), vertices[a]);
  });
  return Math.min(...heights);
}

/** A length that no edge on the unit sphere exceeds when multiplied by 2 to the power of its level. */
export function edgeScale(base: BaseMesh): number {
  const { vertices, faces } = base;
  const edges = faces.flatMap((face) => face.map((from, i) => distance(vertices[from], vertices[face[(i + 1) % 3]])));
  // Projection from the centre stretches a face most where the face is nearest.
  return Math.max(...edges) / inradiusRatio(base);
}
