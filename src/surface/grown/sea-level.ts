import { clamp, mix } from '../../math/scalar.js';
import type { Grid } from '../../raster/grid.js';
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
/** The share of the sphere that interpolation may drown, and a sample's usual distance from a centre, in cells. */
const TOLERATED_LOSS = 0.01;
const OFF_CENTER = 0.25;

function bisect(isTooLow: (level: number) => boolean): number {
  let level = 0;
  for (let round = 0, step = HEIGHT_LIMIT; round < BISECTIONS; round++, step /= 2)
    level += isTooLow(level) ? step : -step;
  return level;
}

function levelFor(height: Float32Array, land: number): number {
  if (land === 0) return height.reduce((a, b) => Math.max(a, b)) + CLEARANCE;
  if (land === 1) return height.reduce((a, b) => Math.min(a, b)) - CLEARANCE;
  return bisect((level) => {
    let above = 0;
    for (let node = 0; node < height.length; node++) above += Number(height[node] > level);
    return above > land * height.length;
  });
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

/** The share of a grid that is above a level, judged between the cells' centres, where a deep neighbour counts too. */
function shareAbove({ width, height, values }: Grid, radii: Float64Array, level: number): number {
  let above = 0;
  for (let y = 0; y < height; y++) {
    const [row, next] = [y * width, Math.min(y + 1, height - 1) * width];
    let count = 0;
    for (let x = 0; x < width; x++) {
      const east = x + 1 === width ? 0 : x + 1;
      const north = mix(values[row + x], values[row + east], OFF_CENTER);
      const south = mix(values[next + x], values[next + east], OFF_CENTER);
      if (mix(north, south, OFF_CENTER) > level) count++;
    }
    above += count * radii[y];
  }
  return above / (width * radii.reduce((a, b) => a + b));
}

/** On a coarse grid with long, steep coasts, interpolation drowns land. This lifts the ground to win most of it back. */
export function restoreLand(grid: Grid, radii: Float64Array, land: number): void {
  const least = land - TOLERATED_LOSS;
  if (shareAbove(grid, radii, 0) >= least) return;
  const level = bisect((tried) => shareAbove(grid, radii, tried) > least);
  for (let cell = 0; cell < grid.values.length; cell++) grid.values[cell] -= level;
}
