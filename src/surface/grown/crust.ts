import { clamp, mix, smoothstep } from '../../math/scalar.js';
import { Chance } from './chance.js';
import { across, hump, levelOff } from './curves.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';
import type { Recipe } from './recipe.js';
import { FAST_CLOSING, SLOW_CLOSING, type Tectonics } from './tectonics.js';

/** The gap between a continent and its plate's border, in plate radii. Negative where it runs on into the next. */
const GAP = { collision: -0.3, subduction: 0.025, backArc: 0.24, youngOcean: 0.14, oldOcean: 0.42 };
/** Depth within a continent, or out at sea, counts for less and less beyond this, so that noise can still win. */
const DEEP_INLAND = 0.7;
const DEEP_AT_SEA = 0.6;
/** Near a trench, coasts follow the border: within this reach, this much of their freedom is lost. */
const TRENCH_REACH = 0.22;
const TRENCH_GRIP = 0.85;
const OUTLINE: Spectrum = { frequency: 2.3, octaves: 3, gain: 0.68 };
const OUTLINE_REACH = 0.105;
/** Broad noise that opens seas behind island arcs. On an unbroken shell it places the continents. */
const MOOD: Spectrum = { frequency: 1.7, octaves: 2, gain: 0.4 };
const BACK_ARC_MOOD = [0.25, 0.65];
const UNBROKEN_REACH = 0.35;
/** Terranes are old blocks of crust, each standing higher or lower. They give coasts corners, capes and gulfs. */
const TERRANES = 260;
const TERRANE_REACH = 0.095;
const TERRANE_BLURS = { outline: 4, buoyancy: 3 };
const TERRANE_WARP: Spectrum = { frequency: 5, octaves: 3, gain: 0.45 };
const TERRANE_WARP_REACH = 0.055;
/** Even a world of all land has some low basins, and one of all sea some banks. */
const LEAST_SHARE = 0.02;
const GREATEST_SHARE = 0.9;
const BISECTIONS = 18;

/** Fields on the coarse mesh. */
export interface Crust {
  /** Roughly the distance inland from the edge of the continents. Negative at sea. */
  inland: Float32Array;
  /** 1 along coasts above a trench, which are steep and have no shelf. */
  active: Float32Array;
  /** From −1 for a terrane that sags to 1 for one that stands high. */
  buoyancy: Float32Array;
}

function terranes(mesh: Mesh, chance: Chance): [outline: Float32Array, buoyancy: Float32Array] {
  const sites = Float64Array.from(chance.scatter(TERRANES, 2).flat());
  const lots = Array.from({ length: 2 * TERRANES }, () => chance.between(-1, 1));
  const [pushX, pushY, pushZ] = [0, 1, 2].map(() => noiseField(mesh, chance, TERRANE_WARP));
  const [outline, buoyancy] = [new Float32Array(mesh.size), new Float32Array(mesh.size)];
  for (let node = 0; node < mesh.size; node++) {
    const x = mesh.x[node] + TERRANE_WARP_REACH * pushX[node];
    const y = mesh.y[node] + TERRANE_WARP_REACH * pushY[node];
    const z = mesh.z[node] + TERRANE_WARP_REACH * pushZ[node];
    let nearest = 0;
    let best = -Infinity;
    for (let site = 0; site < TERRANES; site++) {
      const closeness = sites[3 * site] * x + sites[3 * site + 1] * y + sites[3 * site + 2] * z;
      if (closeness <= best) continue;
      best = closeness;
      nearest = site;
    }
    outline[node] = lots[2 * nearest];
    buoyancy[node] = lots[2 * nearest + 1];
  }
  return [mesh.blur(outline, TERRANE_BLURS.outline), mesh.blur(buoyancy, TERRANE_BLURS.buoyancy)];
}

/** How far within a continent the chosen place is, by the plates alone. Continents ride at their plates' leading edges. */
function depthInContinent({ plates, continental }: Tectonics, ages: number[], mood: number): number {
  if (plates.count === 1) return UNBROKEN_REACH * mood;
  const plateRadius = 2 / Math.sqrt(plates.count);
  const trenchGap = mix(GAP.subduction, GAP.backArc, across(BACK_ARC_MOOD, mood));
  let deepest = -Math.PI;
  for (let a = 0; a < plates.count; a++) {
    if (!continental[a]) continue;
    let depth = Math.PI;
    for (let b = 0; b < plates.count && depth > deepest; b++) {
      if (a === b) continue;
      const oceanGap = mix(GAP.youngOcean, GAP.oldOcean, (ages[a] + ages[b]) / 2);
      const converging = smoothstep(-FAST_CLOSING, FAST_CLOSING / 2, plates.closing(a, b));
      const gap = mix(oceanGap, continental[b] ? GAP.collision : trenchGap, converging);
      depth = Math.min(depth, plates.distance(a, b) - gap * plateRadius);
    }
    deepest = Math.max(deepest, depth);
  }
  const limit = deepest > 0 ? DEEP_INLAND : DEEP_AT_SEA;
  return limit * levelOff(deepest, limit);
}

/** Where the continents are. */
export function formCrust(mesh: Mesh, tectonics: Tectonics, { seed, land }: Recipe): Crust {
  const { plates, warp, continental } = tectonics;
  const chance = new Chance(seed, 'crust');
  const outline = noiseField(mesh, chance, OUTLINE);
  const mood = noiseField(mesh, chance, MOOD);
  const ages = continental.map(() => chance.between(0, 1));
  const [blocks, buoyancy] = terranes(mesh, new Chance(seed, 'terranes'));
  const [depth, active] = [new Float32Array(mesh.size), new Float32Array(mesh.size)];
  let node = 0;
  const noteTrench = (a: number, b: number, distance: number, presence: number): void => {
    if (continental[a] === continental[b]) return;
    const grip = presence * smoothstep(SLOW_CLOSING, FAST_CLOSING, plates.closing(a, b)) * hump(distance, TRENCH_REACH);
    active[node] = Math.max(active[node], grip);
  };
  for (; node < mesh.size; node++) {
    plates.moveTo(warp, node);
    plates.borders(TRENCH_REACH, noteTrench);
    depth[node] = depthInContinent(tectonics, ages, mood[node]);
  }

  const inland = new Float32Array(mesh.size);
  const wanted = mesh.size * clamp(land, LEAST_SHARE, GREATEST_SHARE);
  let growth = 0;
  for (let round = 0, step = 1; round < BISECTIONS; round++, step /= 2) {
    let ashore = 0;
    for (let i = 0; i < mesh.size; i++) {
      const freedom = 1 - TRENCH_GRIP * active[i];
      inland[i] = depth[i] + freedom * (growth + OUTLINE_REACH * outline[i] + TERRANE_REACH * blocks[i]);
      if (inland[i] > 0) ashore++;
    }
    growth += ashore < wanted ? step : -step;
  }
  return { inland, active, buoyancy };
}
