import { clamp } from '../../math/scalar.js';
import { levelOff } from './curves.js';
import { floodHollows } from './lakes.js';
import type { Mesh } from './mesh.js';
import type { Terrain } from './recipe.js';

/** The ground steps up and down by this much at the shore, so that later noise frays the coast but floods no plain. */
export const SHORE_STEP = 55;
const SHORE_SOFTNESS = 16;
/** On a world of all land or all sea, no ground is nearer to sea level. It leaves room for later ridges. */
const CLEARANCE = 150;
/** Heights and depths beyond `from` are squeezed into `room`, however many volcanoes or impacts pile up. */
const EXTREME = { from: 10_000, room: 7000 };
const BISECTIONS = 20;
const HEIGHT_LIMIT = 32_768;
/** A world with less sea than this needs lakes. */
const SCANT_SEA = 0.05;

function levelFor(height: Float32Array, land: number): number {
  if (land === 0) return height.reduce((a, b) => Math.max(a, b)) + CLEARANCE;
  if (land === 1) return height.reduce((a, b) => Math.min(a, b)) - CLEARANCE;
  let level = 0;
  for (let round = 0, step = HEIGHT_LIMIT; round < BISECTIONS; round++, step /= 2) {
    let above = 0;
    for (let node = 0; node < height.length; node++) above += Number(height[node] > level);
    level += above > land * height.length ? step : -step;
  }
  return level;
}

/** Moves the ground so that the wanted share of it is above 0, and makes sure that rivers have somewhere to end. */
export function setSeaLevel(mesh: Mesh, ground: Terrain, land: number): void {
  const { height } = ground;
  if (1 - land < SCANT_SEA) floodHollows(mesh, ground);
  const level = levelFor(height, land);
  for (let node = 0; node < mesh.size; node++) {
    const above = height[node] - level;
    const excess = above - clamp(above, -EXTREME.from, EXTREME.from);
    const bounded = above - excess + EXTREME.room * levelOff(excess, EXTREME.room);
    height[node] = bounded + SHORE_STEP * levelOff(above, SHORE_SOFTNESS);
  }
}
