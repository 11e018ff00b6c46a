import { mix, smoothstep } from '../../math/scalar.js';
import type { ReadonlyVec3 } from '../../math/vec3.js';
import { Chance } from './chance.js';
import { hump } from './curves.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import type { Recipe } from './recipe.js';

/** The radius of the smallest crater. The nth largest of N has this times √(N / n), so more impacts bring larger ones. */
const SMALLEST = 0.022;
const LARGEST = 0.3;
/** Depth in metres over the root of the radius: wide basins are shallow for their size. */
const DEPTH = 5200;
/** As shares of the radius. */
const FLOOR = 0.55;
const EJECTA_REACH = 1.9;
const OUT_OF_ROUND = 0.06;
/** Its height is a share of the depth. */
const RIM = { height: 0.5, apronShare: 0.4, byHills: 0.4 };
const SIZE_SPREAD = [0.8, 1.1] as const;
const WORN_TO_FRESH = [0.55, 1] as const;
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
    const rim = apron * mix(hump(out - 1, 1 - FLOOR), 1, RIM.apronShare);
    height[node] = mix(floor, height[node] + RIM.height * depth * rim * (1 + RIM.byHills * hills[node]), wall);
    roughness[node] = mix(ROUGHNESS.floor, Math.max(roughness[node], ROUGHNESS.rim * rim * freshness), wall);
    lake[node] = wall === 0 ? 1 : 0;
  });
}

/** Adds craters and basins, the largest and oldest first. Each has a level floor where rivers may end. */
export function addImpacts(mesh: Mesh, ground: Lowlands, { seed, impacts }: Recipe): void {
  const chance = new Chance(seed, 'impacts');
  for (let rank = 1; rank <= impacts; rank++) {
    const radius = Math.min(LARGEST, SMALLEST * Math.sqrt(impacts / rank)) * chance.between(...SIZE_SPREAD);
    strike(mesh, ground, chance.direction(), radius, chance.between(...WORN_TO_FRESH));
  }
}
