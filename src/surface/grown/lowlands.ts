import { mix, smoothstep } from '../../math/scalar.js';
import { Chance } from './chance.js';
import type { Crust } from './crust.js';
import { across, levelOff } from './curves.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';
import type { Recipe, Terrain } from './recipe.js';

const COAST: Spectrum = { frequency: 12, octaves: 4, gain: 0.7 };
/** How far noise moves the coast, on the smoothest and the most ragged stretches. */
const COAST_REACH = { smooth: 0.009, ragged: 0.05, lostAboveTrench: 0.4 };
const SMOOTH_TO_RAGGED = [-0.5, 0.85];
/** Ice has carved the coasts toward the poles. Added to the raggedness at a pole. */
const POLAR_RAGGEDNESS = 0.75;
const REGIONS: Spectrum = { frequency: 3.1, octaves: 2, gain: 0.5 };
const SWELLS: Spectrum = { frequency: 3.6, octaves: 4, gain: 0.55 };
const HILLS: Spectrum = { frequency: 24, octaves: 3, gain: 0.65 };
const SHELF = { depth: 140, narrow: 0.006, wide: 0.055, slopeWidth: 0.05, raggedShare: 0.4 };
const NARROW_TO_WIDE = [-0.2, 1.1];
const FLOOR = { depth: 4500, swells: 450, hills: 130, roughness: 0.04 };
/** A world with little sea has only shallow basins: this share of the depth is left when it has none. */
const DRY_DEPTH = 0.25;
const WET_TO_DRY = [0.5, 0.9];
/** What besides broad swells decides between basin, plain and upland. */
const STATURE = { byTerrane: 0.45, byCoast: 0.15, byRaggedness: 0.25 };
const BASIN_TO_PLAIN = [-0.8, 0.4];
const PLAIN_TO_UPLAND = [0.15, 1.2];
const PLAINS = { basinShare: 0.35, height: 700, halfway: 0.09, hills: 75, roughness: 0.04 };
const UPLANDS = { height: 950, hills: 200, roughness: 0.24, escarpment: 0.035 };

/** The ground before any mountains: sea floor, shelves, plains and tablelands. */
export interface Lowlands extends Terrain {
  /** Roughly the distance inland from the coast. Negative at sea. */
  inland: Float32Array;
  /** Fine noise, for later steps to share. */
  hills: Float32Array;
}

export function layLowlands(coarse: Mesh, fine: Mesh, crust: Crust, { seed, land }: Recipe): Lowlands {
  const chance = new Chance(seed, 'lowlands');
  const broad = (spectrum: Spectrum): Float32Array => fine.resample(coarse, noiseField(coarse, chance, spectrum));
  const [ragged, shelves, swells] = [REGIONS, REGIONS, SWELLS].map(broad);
  const [inland, active, buoyancy] = [crust.inland, crust.active, crust.buoyancy].map((f) => fine.resample(coarse, f));
  const [coast, hills] = [COAST, HILLS].map((spectrum) => noiseField(fine, chance, spectrum));
  const [height, roughness] = [new Float32Array(fine.size), new Float32Array(fine.size)];
  const depthShare = mix(1, DRY_DEPTH, across(WET_TO_DRY, land));

  for (let node = 0; node < fine.size; node++) {
    const polar = fine.y[node] * fine.y[node];
    const raggedness = across(SMOOTH_TO_RAGGED, ragged[node] + POLAR_RAGGEDNESS * polar * polar);
    const shift =
      coast[node] *
      mix(COAST_REACH.smooth, COAST_REACH.ragged, raggedness) *
      (1 - COAST_REACH.lostAboveTrench * active[node]);
    const ashore = inland[node] + shift;
    if (ashore > 0) {
      const stature =
        swells[node] +
        STATURE.byTerrane * buoyancy[node] +
        STATURE.byCoast * coast[node] +
        STATURE.byRaggedness * raggedness;
      const upland = across(PLAIN_TO_UPLAND, stature) * levelOff(ashore, UPLANDS.escarpment / 2);
      const plain = levelOff(ashore, PLAINS.halfway) * mix(PLAINS.basinShare, 1, across(BASIN_TO_PLAIN, stature));
      const hilliness = mix(PLAINS.hills, UPLANDS.hills, upland) * levelOff(ashore, UPLANDS.escarpment);
      height[node] = PLAINS.height * plain + UPLANDS.height * upland + hilliness * (hills[node] + 1);
      roughness[node] = mix(PLAINS.roughness, UPLANDS.roughness, upland);
    } else {
      const breadth = across(NARROW_TO_WIDE, shelves[node] + raggedness / 2) * (1 - active[node]);
      const shelf = mix(SHELF.narrow, SHELF.wide, breadth);
      // The shelf's edge is smoother than the coast, but never inside it.
      const deep = smoothstep(
        0,
        SHELF.slopeWidth,
        Math.min(-ashore, -inland[node] - SHELF.raggedShare * shift - shelf),
      );
      const floor = FLOOR.depth - FLOOR.swells * swells[node] - FLOOR.hills * hills[node];
      height[node] = mix(SHELF.depth * levelOff(ashore, shelf / 2), -floor * depthShare, deep);
      roughness[node] = FLOOR.roughness;
    }
    inland[node] = ashore;
  }
  return { height, roughness, lake: new Float32Array(fine.size), inland, hills };
}
