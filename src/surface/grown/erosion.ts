import { Chance } from './chance.js';
import { levelOff } from './curves.js';
import { outletsOf, routeWater, type Drainage } from './drainage.js';
import { LINKS, type Mesh } from './mesh.js';
import type { Recipe, Terrain } from './recipe.js';
import { SHORE_STEP } from './sea-level.js';

const ROUNDS = 5;
/** How fast a river cuts, for the root of its catchment in nodes. */
const CUTTING = 0.035;
/** The share of the way to its outflow's height that a hollow silts up in one round. */
const SILTING = 0.6;
/** The share of the way down to its lower neighbours that a valley's side slumps in one round. */
const SLUMPING = 0.16;
/** The share of their loss that young ranges regain in one round, as they go on rising. */
const RISING = 0.55;
/** Metres to the radian: no river runs flatter. */
const LEAST_GRADE = 260;
/** Routing sees heights off by up to this share, so that rivers wander and follow no line of the mesh. */
const WANDERING = 0.09;
/** Deserts had rivers once. */
const LEAST_RAIN = 0.35;

/** The rain that passes through each node, in units of one node's area. */
function gather({ order, receiver }: Drainage, rain: Float32Array): Float32Array {
  const flow = new Float32Array(rain.length);
  for (let i = order.length - 1; i >= 0; i--) {
    const node = order[i];
    flow[node] += LEAST_RAIN + rain[node];
    flow[receiver[node]] += flow[node];
  }
  return flow;
}

/** One implicit step of the stream power law, from the mouths upward. */
function cut(mesh: Mesh, { order, receiver }: Drainage, flow: Float32Array, height: Float32Array, rate: number): void {
  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    const below = height[receiver[node]];
    const base = below > 0 ? below + LEAST_GRADE * mesh.spacing : Math.min(height[node], SHORE_STEP);
    const share = height[node] > base ? levelOff(rate * Math.sqrt(flow[node]), 1) : SILTING;
    height[node] += share * (base - height[node]);
  }
}

/** Widens the valleys. It only lowers ground, so it dams no river. */
function slump({ links }: Mesh, { order }: Drainage, height: Float32Array, rate: number): void {
  const before = height.slice();
  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    let drop = 0;
    for (let at = LINKS * node; at < LINKS * (node + 1); at++) {
      drop += Math.max(0, before[node] - Math.max(before[links[at]], SHORE_STEP));
    }
    height[node] -= (rate * drop) / LINKS;
  }
}

/** Cuts valleys, yielding the share done after each round. Returns the flow through each node, in steradians of rain. */
export function* erode(
  mesh: Mesh,
  ground: Terrain,
  rain: Float32Array,
  recipe: Recipe,
): Generator<number, Float32Array> {
  const { height, roughness, lake } = ground;
  const chance = new Chance(recipe.seed, 'erosion');
  const outlets = outletsOf(height, lake);
  const uncut = height.slice();
  const bias = height.map((above) => (above > 0 ? chance.between(1 - WANDERING, 1 + WANDERING) : 1));
  const seen = new Float32Array(mesh.size);
  let flow: Float32Array = new Float32Array(0);
  for (let round = 1; round <= ROUNDS; round++) {
    for (let node = 0; node < mesh.size; node++) {
      height[node] += RISING * roughness[node] * Math.max(0, uncut[node] - height[node]);
      seen[node] = height[node] * bias[node];
    }
    const drainage = routeWater(mesh, seen, outlets);
    flow = gather(drainage, rain);
    slump(mesh, drainage, height, Math.min(1, SLUMPING * recipe.erosion));
    cut(mesh, drainage, flow, height, CUTTING * recipe.erosion);
    yield round / ROUNDS;
  }
  return flow.map((nodes, node) => (outlets[node] ? 0 : nodes * mesh.spacing * mesh.spacing));
}
