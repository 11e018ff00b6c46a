import { nextEdge, NO_EDGE, oppositeEdges } from './edges.js';
import { boxOf, type Mesh } from './mesh.js';

const BASE_COLOR = [0.16, 0.13, 0.1];
/**
 * The solid stays welded, so each vertex has one normal. To shade its edges crisply all the same, the walls get a ring
 * of vertices just under the rim and another just over the floor, this share of the base's thickness away.
 */
const CREASE = 1 / 32;
const RINGS = 3;
/** The triangles that a base adds for each vertex on the rim: two in each band of the wall, and one in the floor. */
export const BASE_TRIANGLES = 2 * RINGS + 1;

/** The vertices on the rim, in order, counter-clockwise from above. */
function rimOf(indices: Uint32Array): number[] {
  const following = new Map<number, number>();
  oppositeEdges(indices).forEach((opposite, edge) => {
    if (opposite === NO_EDGE) following.set(indices[edge], indices[nextEdge(edge)]);
  });
  let [vertex] = following.keys();
  return Array.from(following, () => (vertex = following.get(vertex)!));
}

/** Closes a rectangular terrain, whose heights are along +Y, with walls and a floor `thickness` under its lowest point. */
export function withSolidBase(top: Required<Mesh>, thickness: number): Required<Mesh> {
  const rim = rimOf(top.indices);
  const { min, max } = boxOf(top.positions);
  const floor = min[1] - thickness;
  const first = top.positions.length / 3;
  const center = first + RINGS * rim.length;
  const solid = {
    positions: new Float64Array(3 * center + 3),
    normals: new Float32Array(3 * center + 3),
    colors: new Float32Array(3 * center + 3),
    indices: new Uint32Array(top.indices.length + 3 * BASE_TRIANGLES * rim.length),
  };
  for (const name of ['positions', 'normals', 'colors', 'indices'] as const) solid[name].set(top[name]);
  const place = (vertex: number, position: number[], normal: number[]): void => {
    solid.positions.set(position, 3 * vertex);
    solid.normals.set(normal, 3 * vertex);
    solid.colors.set(BASE_COLOR, 3 * vertex);
  };
  const onRing = (ring: number, i: number): number =>
    ring === 0 ? rim[i % rim.length] : first + (ring - 1) * rim.length + (i % rim.length);

  place(center, [(min[0] + max[0]) / 2, floor, (min[2] + max[2]) / 2], [0, -1, 0]);
  let filled = top.indices.length;
  rim.forEach((vertex, i) => {
    const [x, y, z] = top.positions.subarray(3 * vertex, 3 * vertex + 3);
    const outward = [Number(x === max[0]) - Number(x === min[0]), 0, Number(z === max[2]) - Number(z === min[2])];
    const normal = outward.map((along) => along / Math.hypot(...outward));
    place(onRing(1, i), [x, y - CREASE * thickness, z], normal);
    place(onRing(2, i), [x, floor + CREASE * thickness, z], normal);
    place(onRing(3, i), [x, floor, z], [0, -1, 0]);
    const corners = [onRing(RINGS, i + 1), onRing(RINGS, i), center];
    for (let ring = 0; ring < RINGS; ring++) {
      const [a, b, underA, underB] = [0, 1].flatMap((down) => [onRing(ring + down, i), onRing(ring + down, i + 1)]);
      corners.push(b, a, underA, b, underA, underB);
    }
    solid.indices.set(corners, filled);
    filled += corners.length;
  });
  return solid;
}
