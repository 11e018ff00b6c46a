import { distance, length, type Vec3 } from '../../math/vec3.js';
import { sheet, type Face } from '../../tree/base-mesh.js';
import type { Sheet } from './sheet-tree.js';

const SEGMENTS = 32;
const PATCH_SIZE = 8;
/** The mesh reaches this share of the radius past both edges, which leaves room to smooth them. */
const RING_MARGIN = 0.02;
/** A node as wide as it is far counts as this many pixels of error. Small near triangles are clipped precisely. */
const NEARNESS_PIXELS = 1.2;

/** A flat ring round the origin, facing +Y. Its places are (longitude in radians, 0, radius). */
export function ringSheet({ inner, outer, thickness }: { inner: number; outer: number; thickness: number }): Sheet {
  const [first, last] = [inner * (1 - RING_MARGIN), outer * (1 + RING_MARGIN)];
  const turn = (2 * Math.PI) / SEGMENTS;
  // Rows that widen with the radius keep the cells nearly square.
  const rows = Math.ceil(Math.log(last / first) / turn);
  const grid = sheet(SEGMENTS, rows);
  const placeOf = ([column, , row]: Vec3): Vec3 => [column * turn, 0, first * (last / first) ** (row / rows)];
  const pointAt: Sheet['pointAt'] = ([angle, , radius]) => [radius * Math.sin(angle), 0, radius * Math.cos(angle)];
  // The grid's last column is its first again.
  const joined = (vertex: number): number =>
    grid.vertices[vertex][2] * SEGMENTS + (grid.vertices[vertex][0] % SEGMENTS);
  return {
    base: {
      vertices: grid.vertices.filter(([column]) => column < SEGMENTS).map((vertex) => pointAt(placeOf(vertex))),
      faces: grid.faces.map(([a, b, c]): Face => [joined(a), joined(b), joined(c)]),
      paired: false,
    },
    places: grid.faces.map((face) => face.map((vertex) => placeOf(grid.vertices[vertex]))),
    patchSize: PATCH_SIZE,
    capacity: grid.faces.length + 4096,
    minDepth: 0,
    maxDepth: Math.min(Math.max(Math.ceil(Math.log2((turn * last) / (8 * thickness))), 4), 30),
    slack: 1.05,
    pointAt,
    errorOf({ center, radius }, { position, focalPixels }) {
      const away = Math.max(distance(center, position) - radius, Math.abs(position[1]), thickness);
      // How far a chord falls short of its circle.
      const sag = ((2 * radius) / PATCH_SIZE) ** 2 / (8 * length(center));
      return Math.max(sag * focalPixels, NEARNESS_PIXELS * 2 * radius) / away;
    },
  };
}
