import { smoothstep } from '../../math/scalar.js';
import type { Vec3 } from '../../math/vec3.js';
import { Chance } from './chance.js';
import type { Mesh } from './mesh.js';
import { Plates, warpOf, type Warp } from './plates.js';
import type { Recipe } from './recipe.js';

/** Plates that carry continents cover this many times the land, since they carry sea floor too. */
const PLATE_AREA_PER_LAND = 1.75;
const TRIALS = 100;
/** Plates that close faster than these raise mountains: first a little, then fully. */
export const SLOW_CLOSING = 0.02;
export const FAST_CLOSING = 0.45;
/** What a trial aims for: lengths of border in radians, and the largest continent's share of them all. */
const IDEAL = { collisions: 2, coastalRanges: 7, arcs: 1.5, largest: 0.42 };
/** Plates that collide along more than this are one continent. */
const JOINING_LENGTH = 0.08;
/** How much each aim counts. Land at a pole lies under ice, so less of it is better. */
const WEIGHTS = { arcs: 1, coastalRanges: 3, collisions: 2, largest: 5, area: 8, polar: 3 };
/** Every few nodes are enough to compare trials. */
const SURVEY_STRIDE = 5;

export interface Tectonics {
  plates: Plates;
  /** On the coarse mesh. */
  warp: Warp;
  /** For each plate, whether it carries a continent. */
  continental: boolean[];
}

interface Trial {
  spins: Vec3[];
  continental: boolean[];
}

interface Survey {
  /** Each plate's share of the sphere. */
  areas: number[];
  /** Nodes on borders, each standing for one `spacing` of length. */
  crossings: { node: number; a: number; b: number }[];
  spacing: number;
}

function survey(mesh: Mesh, plates: Plates, warp: Warp): Survey {
  const areas = plates.centers.map(() => 0);
  const crossings: Survey['crossings'] = [];
  for (let node = 0; node < mesh.size; node += SURVEY_STRIDE) {
    plates.moveTo(warp, node);
    areas[plates.owner] += SURVEY_STRIDE / mesh.size;
    plates.borders(mesh.spacing / 2, (a, b, _distance, presence) => {
      if (presence > 0.5) crossings.push({ node, a, b });
    });
  }
  return { areas, crossings, spacing: SURVEY_STRIDE * mesh.spacing };
}

function pickContinents(areas: number[], wanted: number, chance: Chance): boolean[] {
  const lots = areas.map(() => chance.between(0, 1));
  const continental = areas.map(() => false);
  let covered = 0;
  for (const plate of [...areas.keys()].toSorted((a, b) => lots[a] - lots[b] || a - b)) {
    if (covered >= wanted) break;
    continental[plate] = true;
    covered += areas[plate];
  }
  return continental;
}

/** How far a trial is from a world of several continents that has every kind of border. */
function faultOf(
  { plates, warp, continental }: Tectonics,
  { areas, crossings, spacing }: Survey,
  wanted: number,
): number {
  // By how many of a border's two plates are continental.
  const converging = [0, 0, 0];
  const collisions = new Float64Array(plates.count * plates.count);
  let groups = [...areas.keys()];
  for (const { node, a, b } of crossings) {
    plates.moveTo(warp, node);
    const closing = plates.closing(a, b);
    const kind = Number(continental[a]) + Number(continental[b]);
    converging[kind] += spacing * smoothstep(SLOW_CLOSING, FAST_CLOSING, closing);
    if (kind < 2 || closing < 0 || groups[a] === groups[b]) continue;
    collisions[a * plates.count + b] += spacing;
    const [kept, joined] = [groups[a], groups[b]];
    if (collisions[a * plates.count + b] > JOINING_LENGTH) groups = groups.map((g) => (g === joined ? kept : g));
  }
  const sizes = areas.map(() => 0);
  areas.forEach((area, plate) => (sizes[groups[plate]] += continental[plate] ? area : 0));
  const covered = sizes.reduce((sum, size) => sum + size);
  const polar = plates.centers.reduce((sum, [, y], plate) => sum + (continental[plate] ? areas[plate] * y * y : 0), 0);
  const shortfall = (found: number, ideal: number): number => Math.max(0, 1 - found / ideal);
  return (
    WEIGHTS.arcs * shortfall(converging[0], IDEAL.arcs) +
    WEIGHTS.coastalRanges * shortfall(converging[1], IDEAL.coastalRanges) +
    WEIGHTS.collisions * shortfall(converging[2], IDEAL.collisions) +
    WEIGHTS.largest * Math.abs(Math.max(...sizes) / covered - IDEAL.largest) +
    (WEIGHTS.polar * polar) / covered +
    WEIGHTS.area * Math.abs(covered - wanted)
  );
}

/** Lays out the plates, then tries many sets of motions and continents for them, and keeps the most varied. */
export function layPlates(mesh: Mesh, { seed, plates: count, land }: Recipe): Tectonics {
  const chance = new Chance(seed, 'plates');
  const warp = warpOf(mesh, chance);
  const plates = new Plates(Math.max(1, count), chance);
  const found = survey(mesh, plates, warp);
  const wanted = Math.min(1, Math.max(land * PLATE_AREA_PER_LAND, 1 / mesh.size));
  const trials = Array.from({ length: TRIALS }, (): Trial => ({
    spins: plates.randomSpins(chance),
    continental: pickContinents(found.areas, wanted, chance),
  }));
  const adopt = ({ spins, continental }: Trial): Tectonics => {
    plates.setSpins(spins);
    return { plates, warp, continental };
  };
  const faults = trials.map((trial) => faultOf(adopt(trial), found, wanted));
  return adopt(trials[Math.max(0, faults.indexOf(Math.min(...faults)))]);
}
