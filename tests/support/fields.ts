import { loadTerrain } from '../../src/core.js';
import { seededRandom } from './random.js';

/** Rolling hills with some noise on them. */
export function hillyField(width, height, seed = 1, noise = 3) {
  const random = seededRandom(seed);
  const [a, b] = [0.03 + 0.1 * random(), 0.03 + 0.1 * random()];
  const values = Float32Array.from({ length: width * height }, (_, i) => {
    const [x, z] = [i % width, Math.floor(i / width)];
    return 500 + 80 * Math.sin(a * x + seed) * Math.cos(b * z) + 20 * Math.sin(0.21 * (x + z)) + noise * random();
  });
  return { width, height, values };
}

/** Twice the area of a triangle of [x, z] corners, positive if it is counter-clockwise from above. */
export const doubleArea = (a, b, c) => (b[1] - a[1]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[1] - a[1]);

/** By brute force, how far a triangle is from the samples under it. Corners beyond the field take the edge's height. */
export function bruteError({ width, height, values }, corners) {
  const at = ([x, z]) => values[Math.min(z, height - 1) * width + Math.min(x, width - 1)];
  const [a, b, c] = corners;
  const area = doubleArea(a, b, c);
  let worst = 0;
  for (let z = Math.min(a[1], b[1], c[1]); z <= Math.min(Math.max(a[1], b[1], c[1]), height - 1); z++) {
    for (let x = Math.min(a[0], b[0], c[0]); x <= Math.min(Math.max(a[0], b[0], c[0]), width - 1); x++) {
      const p = [x, z];
      const [u, v, w] = [doubleArea(p, b, c), doubleArea(a, p, c), doubleArea(a, b, p)];
      if (u >= 0 && v >= 0 && w >= 0)
        worst = Math.max(worst, Math.abs((u * at(a) + v * at(b) + w * at(c)) / area - at(p)));
    }
  }
  return worst;
}

/** What keeps triangles from tiling a rectangle edge to edge. A T-junction shows as an inner edge with no twin. */
export function tilingFaults(triangles, right, bottom) {
  const faults = [];
  const edges = new Map();
  let area = 0;
  for (const corners of triangles) {
    if (!(doubleArea(...corners) > 0)) faults.push(`flat or flipped: ${corners}`);
    area += doubleArea(...corners) / 2;
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      if (edges.has(`${from} ${to}`)) faults.push(`edge used twice: ${from} ${to}`);
      edges.set(`${from} ${to}`, [from, to]);
    });
  }
  for (const [from, to] of edges.values()) {
    const onRim = [right, bottom].some((end, axis) => from[axis] === to[axis] && [0, end].includes(to[axis]));
    if (!onRim && !edges.has(`${to} ${from}`)) faults.push(`open edge: ${from} ${to}`);
  }
  if (Math.abs(area - right * bottom) > 1e-9) faults.push(`area ${area}`);
  return faults;
}

/** The triangles of a mesh from `meshField`, each as three [column, row]. */
export const cornersOf = ({ vertices, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, i) =>
    Array.from(triangles.subarray(3 * i, 3 * i + 3), (v) => [vertices[2 * v], vertices[2 * v + 1]]),
  );

export const meshError = (field, mesh) =>
  cornersOf(mesh).reduce((worst, corners) => Math.max(worst, bruteError(field, corners)), 0);

/** Those hills as a terrain with cells of 10 m. */
export const hillyTerrain = (width, height) =>
  loadTerrain({ heights: hillyField(width, height).values, width, height, cell: 10 });
