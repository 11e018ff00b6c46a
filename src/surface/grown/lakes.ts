import { LINKS, type Mesh, type Rings } from './mesh.js';
import type { Terrain } from './recipe.js';

/** A world without a sea gets a dry lake in each of its deepest hollows, no nearer to each other than `apart`. */
const HOLLOW = { count: 10, reach: 0.09, depth: 120, apart: 0.7 };
/** However steep the hollow, its lake has a radius of this many nodes. */
const LEAST_RADIUS = 2.6;
/** A level floor of fewer cells is a pit, which must drain like any other. */
const LEAST_CELLS = 6;

/** Levels the floors of the deepest hollows, so that rivers have somewhere to end. */
export function floodHollows(mesh: Mesh, { height, lake }: Terrain): void {
  const served = new Uint8Array(mesh.size);
  for (let i = 0; i < HOLLOW.count; i++) {
    let lowest = served.indexOf(0);
    if (lowest < 0) return;
    for (let node = lowest; node < mesh.size; node++) if (!served[node] && height[node] < height[lowest]) lowest = node;
    const center = [mesh.x[lowest], mesh.y[lowest], mesh.z[lowest]] as const;
    const bottom = height[lowest];
    const flood = (node: number): void => {
      height[node] = bottom;
      lake[node] = 1;
    };
    mesh.around(center, HOLLOW.apart, (node) => (served[node] = 1));
    mesh.around(center, LEAST_RADIUS * mesh.spacing, flood);
    mesh.around(center, HOLLOW.reach, (node, share) => {
      if (height[node] <= bottom + HOLLOW.depth * (1 - share)) flood(node);
    });
  }
}

/** Unmarks the scraps of lakes that later impacts, volcanoes and interpolation leave. */
export function dropSmallLakes({ links, size }: Rings, height: Float32Array, lake: Float32Array): void {
  const seen = new Uint8Array(size);
  for (let first = 0; first < size; first++) {
    if (lake[first] !== 1 || height[first] <= 0 || seen[first]) continue;
    const floor = [first];
    seen[first] = 1;
    for (const node of floor) {
      for (let at = LINKS * node; at < LINKS * (node + 1); at++) {
        const next = links[at];
        if (seen[next] || lake[next] !== 1 || height[next] !== height[first]) continue;
        seen[next] = 1;
        floor.push(next);
      }
    }
    if (floor.length < LEAST_CELLS) for (const node of floor) lake[node] = 0;
  }
}
