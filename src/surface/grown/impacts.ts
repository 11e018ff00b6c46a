import { mix, smoothstep } from '../../math/scalar.js';
import type { ReadonlyVec3 } from '../../math/vec3.js';
import { Chance } from './chance.js';
import { hump } from './curves.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import type { Recipe } from './recipe.js';

/** The radius of the smallest crater. The nth largest of N has this times (N / n)^¾, so more impacts bring larger ones. */
const SMALLEST = 0.017;
const LARGEST = 0.3;
/** Depth in metres over the root of the radius: wide basins are shallow for their size. */
const DEPTH = 5200;
/** As shares of the radius. */
const FLOOR = 0.5;
const EJECTA_REACH = 1.9;
const OUT_OF_ROUND = 0.06;
/** As a share of the depth. */
const RIM = 0.5;
const ROUGHNESS = { floor: 0.04, rim: 0.55 };

function strike(mesh: Mesh, ground: Lowlands, center: ReadonlyVec3, radius: number, freshness: number): void {
  const { height, roughness, lake, hills } = ground;
  let [sum, count] = [0, 0];
  mesh.around(center, radius, (node) => {
    sum += height[node];
    count++;
  });
  if (count === 0) return;
  const depth = DEPTH * Math.sqrt(radius) * freshness;
  const floor = sum / count - depth;
  mesh.around(center, EJECTA_REACH * radius, (node, share) => {
    const out = share * EJECTA_REACH * (1 + OUT_OF_ROUND * hills[node]);
    const wall = smoothstep(FLOOR, 1, out);
    const apron = hump(Math.max(0, share * EJECTA_REACH - 1), EJECTA_REACH - 1);
    const rim = 0.4 * apron + 0.6 * hump(out - 1, 1 - FLOOR) * apron;
    height[node] = mix(floor, height[node] + RIM * depth * rim * (1 + 0.4 * hills[node]), wall);
    roughness[node] = mix(ROUGHNESS.floor, Math.max(roughness[node], ROUGHNESS.rim * rim * freshness), wall);
    lake[node] = wall === 0 ? 1 : 0;
  });
}

/** Adds craters and basins, the largest and oldest first. Each has a level floor where rivers may end. */
export function addImpacts(mesh: Mesh, ground: Lowlands, { seed, impacts }: Recipe): void {
  const chance = new Chance(seed, 'impacts');
  for (let rank = 1; rank <= impacts; rank++) {
    const root = Math.sqrt(impacts / rank);
    const radius = Math.min(LARGEST, SMALLEST * root * Math.sqrt(root)) * chance.between(0.8, 1.1);
    strike(mesh, ground, chance.direction(), radius, chance.between(0.55, 1));
  }
}
