import { mix, saturate, smoothstep } from '../../math/scalar.js';
import { Chance } from './chance.js';
import { across, hump } from './curves.js';
import { COLLISION, CORDILLERA, FoldBelts } from './fold-belt.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';
import type { Warp } from './plates.js';
import { FAST_CLOSING, SLOW_CLOSING, type Tectonics } from './tectonics.js';

/** No border shapes the ground further away. */
const REACH = 0.3;
const FADING = [REACH, 0.24];
/** Converging borders bulge in arcs that meet at cusps. Along a continent's coast they bulge less. */
const ARCS: Spectrum = { frequency: 2.6, octaves: 1, gain: 0 };
const BULGE = { reach: 0.085, mean: 0.4, coastalShare: 0.25 };
const BREADTHS: Spectrum = { frequency: 3, octaves: 2, gain: 0.4 };
const NARROW_TO_BROAD = [-0.35, 0.7];
const MASSIFS: Spectrum = { frequency: 9, octaves: 3, gain: 0.6 };
const MASSIF_BY_HILLS = 0.35;
const GIRTHS: Spectrum = { frequency: 6, octaves: 2, gain: 0.6 };
const WANDER: Spectrum = { frequency: 12, octaves: 2, gain: 0.5 };
const WANDER_REACH = { broad: 0.011, fine: 0.005 };

/** Distances inland over which ranges take over from island arcs, and heights over which the shelf becomes abyss. */
const SEA_TO_LAND = [-0.025, 0.02];
const SHELF_TO_ABYSS = [-500, -3500];
const TRENCH = { reach: 0.022, depth: 3200 };
const ISLAND_ARC = { at: 0.05, reach: 0.04, flank: [0, 0.85], crest: -120, byHills: 1200, byGirth: 1080 };
const ISLANDS = { rising: [-500, 500], roughness: 0.55 };
const OCEAN_RIDGE = { reach: 0.27, height: 2200, folds: 0.15, roughness: 0.14 };
const RIFT = { reach: 0.018, depth: 1250, shoulderReach: 0.075, shoulders: 1000, cover: 0.7, roughness: 0.35 };

/** What the borders near one node do to it. */
class BorderEffects {
  readonly belts = new FoldBelts();
  bulge = 0;
  isAtSea = false;

  /** Each from 0 to 1. */
  trench = 0;
  arc = 0;
  ridge = 0;
  rift = 0;
  shoulder = 0;

  constructor(private readonly tectonics: Tectonics) {}

  clear(): void {
    this.belts.uplift = this.belts.roughness = this.trench = this.arc = this.ridge = this.rift = this.shoulder = 0;
  }

  readonly add = (a: number, b: number, distance: number, presence: number): void => {
    const { plates, continental } = this.tectonics;
    const { wander } = this.belts;
    const closing = plates.closing(a, b);
    if (closing < 0) return this.part(distance + wander, presence * smoothstep(0, FAST_CLOSING / 2, -closing));
    const strength = presence * smoothstep(SLOW_CLOSING, FAST_CLOSING, closing) * across(FADING, Math.abs(distance));
    const intoUpper = continental[b] && !continental[a] ? -distance : distance;
    const x = intoUpper + wander + this.bulge * (continental[a] === continental[b] ? 1 : BULGE.coastalShare);
    const collides = continental[a] && continental[b];
    if (!this.isAtSea) this.belts.add(collides ? COLLISION : CORDILLERA, x, strength);
    if (!collides) this.trench = Math.max(this.trench, strength * hump(x, TRENCH.reach));
    this.arc = Math.max(this.arc, strength * hump(x - ISLAND_ARC.at, ISLAND_ARC.reach));
  };

  private part(distance: number, strength: number): void {
    const nearness = saturate(1 - Math.abs(distance) / OCEAN_RIDGE.reach);
    const ridge = nearness * nearness * (1 + OCEAN_RIDGE.folds * this.belts.folds(distance));
    this.ridge = Math.max(this.ridge, strength * ridge);
    this.rift = Math.max(this.rift, strength * hump(distance, RIFT.reach));
    this.shoulder = Math.max(this.shoulder, strength * hump(distance, RIFT.shoulderReach));
  }
}

function reshape({ height, roughness, hills }: Lowlands, node: number, ashore: number, effects: BorderEffects): void {
  const { belts } = effects;
  const abyssal = across(SHELF_TO_ABYSS, height[node]);
  const rifted = (RIFT.shoulders * effects.shoulder - RIFT.depth * effects.rift) * saturate(RIFT.cover + belts.massif);
  // A range takes the place of an upland, or the two together would be too high.
  let raised = height[node] * (1 - ashore * saturate(belts.uplift / COLLISION.height));
  raised += ashore * (belts.uplift + rifted);
  raised += abyssal * (OCEAN_RIDGE.height * effects.ridge - TRENCH.depth * effects.trench);
  const arc = (1 - ashore) * across(ISLAND_ARC.flank, effects.arc);
  const arcTop = ISLAND_ARC.crest + ISLAND_ARC.byHills * hills[node] + ISLAND_ARC.byGirth * belts.girth;
  height[node] = mix(raised, Math.max(raised, arcTop), arc);
  roughness[node] = Math.max(
    roughness[node],
    ashore * Math.max(belts.roughness, RIFT.roughness * effects.shoulder),
    ISLANDS.roughness * arc * across(ISLANDS.rising, height[node]),
    OCEAN_RIDGE.roughness * effects.ridge * abyssal,
  );
}

/** Raises ranges, island arcs and ocean ridges, and sinks trenches and rifts, along the plates' borders. */
export function shapeBorders(coarse: Mesh, fine: Mesh, tectonics: Tectonics, ground: Lowlands, seed: number): void {
  const { inland, hills } = ground;
  const chance = new Chance(seed, 'borders');
  const warp = tectonics.warp.map((axis) => fine.resample(coarse, axis)) as Warp;
  const [arcs, breadths, massifs, girths, wander] = [ARCS, BREADTHS, MASSIFS, GIRTHS, WANDER].map((spectrum) =>
    fine.resample(coarse, noiseField(coarse, chance, spectrum)),
  );
  const effects = new BorderEffects(tectonics);
  const shapeNode = (node: number): void => {
    const { belts } = effects;
    const ashore = across(SEA_TO_LAND, inland[node]);
    effects.clear();
    effects.isAtSea = ashore === 0;
    effects.bulge = BULGE.reach * (Math.abs(arcs[node]) - BULGE.mean);
    belts.breadth = across(NARROW_TO_BROAD, breadths[node]);
    belts.massif = massifs[node] + MASSIF_BY_HILLS * hills[node];
    belts.wander = WANDER_REACH.broad * wander[node] + WANDER_REACH.fine * hills[node];
    belts.girth = girths[node];
    tectonics.plates.moveTo(warp, node);
    tectonics.plates.borders(REACH, effects.add);
    reshape(ground, node, ashore, effects);
  };
  for (let node = 0; node < fine.size; node++) shapeNode(node);
}
