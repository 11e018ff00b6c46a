import { hash, signedByte } from '../../math/hash.js';
import { mix } from '../../math/scalar.js';
import { Chance } from './chance.js';
import { levelOff } from './curves.js';
import { outletsOf, routeWater, type Drainage } from './drainage.js';
import { LINKS, type Mesh } from './mesh.js';
import type { Recipe, Terrain } from './recipe.js';
import { SHORE_STEP } from './sea-level.js';

/** Rivers find their courses anew in each round, and then cut for some steps. */
const ROUNDS = 2;
const STEPS = 4;
/** How fast a river cuts, for its flow to the power of ¾, and how much of that the rock of young ranges resists. */
const CUTTING = 4;
const HARDNESS = 0.72;
const HARD_ROUGHNESS = 0.5;
/** The share of the way to its outflow's height that a hollow silts up in one step. */
const SILTING = 0.6;
/** The share of the way down to its lower neighbours that a valley's side slumps in one step. */
const SLUMPING = 0.45;
/** The share of their loss that plains and young ranges regain in one step, as they go on rising. */
const RISING = { plains: 0.25, ranges: 0.85 };
/** Metres to the radian: no river runs flatter. */
const LEAST_GRADE = 330;
/** Routing sees heights off by up to this share, so that rivers wander and follow no line of the mesh. */
const WANDERING = 0.1;
/** How much gullies are rounded off at the end, and the `erosion` that gives half of that. */
const SOFTENING = { share: 0.75, halfway: 0.04 };
/** Deserts had rivers once. */
const LEAST_RAIN = 0.35;

/** The rain that passes through each node, in nodes' worth. */
function gather({ order, receiver }: Drainage, rain: Float32Array, outlets: Uint8Array): Float32Array {
  const flow = new Float32Array(rain.length);
  for (let i = order.length - 1; i >= 0; i--) {
    const node = order[i];
    flow[node] += LEAST_RAIN + rain[node];
    if (!outlets[receiver[node]]) flow[receiver[node]] += flow[node];
  }
  return flow;
}

function misjudge(height: Float32Array, salt: number, out: Float32Array): void {
  for (let node = 0; node < height.length; node++) {
    out[node] = height[node] * (1 + WANDERING * signedByte(hash(node ^ salt), 0));
  }
}

function rise(land: Int32Array, { height, roughness }: Terrain, uncut: Float32Array): void {
  for (let i = 0; i < land.length; i++) {
    const node = land[i];
    const rate = mix(RISING.plains, RISING.ranges, Math.min(1, roughness[node]));
    height[node] += rate * Math.max(0, uncut[node] - height[node]);
  }
}

/** One implicit step of the stream power law, from the mouths upward. */
function cut(mesh: Mesh, { order, receiver }: Drainage, flow: Float32Array, ground: Terrain, rate: number): void {
  const { height, roughness } = ground;
  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    const below = height[receiver[node]];
    const run = mesh.distance(node, receiver[node]);
    const base = below > 0 ? below + LEAST_GRADE * run : Math.min(height[node], SHORE_STEP);
    const root = Math.sqrt(flow[node]);
    const power =
      (rate / run) * root * Math.sqrt(root) * (1 - HARDNESS * Math.min(1, roughness[node] / HARD_ROUGHNESS));
    const share = height[node] > base ? levelOff(power, 1) : SILTING;
    height[node] += share * (base - height[node]);
  }
}

/** Widens the valleys. */
function slump({ links }: Mesh, land: Int32Array, height: Float32Array, rate: number): void {
  const drops = new Float32Array(land.length);
  for (let i = 0; i < land.length; i++) {
    const node = land[i];
    let drop = 0;
    for (let at = LINKS * node; at < LINKS * (node + 1); at++) {
      const below = height[links[at]];
      const fall = height[node] - (below > SHORE_STEP ? below : SHORE_STEP);
      // Twice the fall, or 0 for a rise, with no branch to mispredict.
      drop += fall + Math.abs(fall);
    }
    drops[i] = drop / (2 * LINKS);
  }
  for (let i = 0; i < land.length; i++) height[land[i]] -= rate * drops[i];
}

/** Rounds off gullies one node wide, which the map's filter would show as strings of beads. */
function soften({ links }: Mesh, land: Int32Array, height: Float32Array, share: number): void {
  const before = height.slice();
  for (const node of land) {
    let sum = 0;
    for (let at = LINKS * node; at < LINKS * (node + 1); at++) sum += Math.max(before[links[at]], 0);
    height[node] = mix(before[node], sum / LINKS, share);
  }
}

/** Cuts valleys, yielding the share done after each round. Returns the flow through each node, in nodes' worth of rain. */
export function* erode(
  mesh: Mesh,
  ground: Terrain,
  rain: Float32Array,
  recipe: Recipe,
): Generator<number, Float32Array> {
  const { height, lake } = ground;
  const salt = new Chance(recipe.seed, 'erosion').bits();
  const outlets = outletsOf(height, lake);
  const land = mesh.nodesWhere((node) => !outlets[node]);
  mesh.link(land);
  const uncut = height.slice();
  const seen = new Float32Array(mesh.size);
  let flow: Float32Array = new Float32Array(0);
  for (let round = 1; round <= ROUNDS; round++) {
    misjudge(height, salt, seen);
    const drainage = routeWater(mesh, seen, outlets);
    flow = gather(drainage, rain, outlets);
    for (let step = 0; step < STEPS; step++) {
      rise(land, ground, uncut);
      cut(mesh, drainage, flow, ground, CUTTING * mesh.spacing * Math.sqrt(mesh.spacing) * recipe.erosion);
      slump(mesh, land, height, Math.min(1, SLUMPING * Math.sqrt(recipe.erosion)));
    }
    yield round / ROUNDS;
  }
  soften(mesh, land, height, SOFTENING.share * levelOff(recipe.erosion, SOFTENING.halfway));
  return flow;
}
