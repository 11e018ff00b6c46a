import { mix, saturate, smoothstep } from '../../math/scalar.js';
import { Chance } from './chance.js';
import { hump, zigzag } from './curves.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';
import type { Warp } from './plates.js';
import { FAST_CLOSING, SLOW_CLOSING, type Tectonics } from './tectonics.js';

/** No border shapes the ground further away. */
const REACH = 0.3;
/** Converging borders bulge in arcs that meet at cusps. */
const ARCS: Spectrum = { frequency: 2.6, octaves: 1, gain: 0 };
const ARC_BULGE = 0.085;
const MEAN_BULGE = 0.4;
const BREADTHS: Spectrum = { frequency: 3, octaves: 2, gain: 0.4 };
const MASSIFS: Spectrum = { frequency: 9, octaves: 3, gain: 0.6 };
const GIRTHS: Spectrum = { frequency: 6, octaves: 2, gain: 0.6 };
const WANDER: Spectrum = { frequency: 12, octaves: 2, gain: 0.5 };
const WANDER_REACH = 0.011;
const FRAYING = 0.005;
/** Ranges are folded into parallel ridges this far apart, which noise shifts by up to about `slip` ridges. */
const FOLDS = { spacing: 0.066, slip: 0.4, height: 0.17 };

/** Heights in metres; `at` and `reach` are the distance from the border and the half width. */
const COLLISION = { at: 0, reach: 0.066, height: 4400, plateau: 0.17 };
const CORDILLERA = { at: 0.06, reach: 0.052, height: 4100, plateau: 0.11 };
/** As shares of the main range's height. */
const BEHIND = { plateau: 0.6, range: 0.8, foothills: 0.24 };
const FOOTHILL_REACH = 0.16;
const TRENCH = { reach: 0.022, depth: 3200 };
const ISLAND_ARC = { at: 0.05, reach: 0.04, crest: -120, islands: 1200, roughness: 0.55 };
const OCEAN_RIDGE = { height: 2200, roughness: 0.14 };
const RIFT = { reach: 0.018, depth: 1250, shoulderReach: 0.075, shoulders: 1000, roughness: 0.35 };
const PLATEAU_ROUGHNESS = 0.25;
const FOOTHILL_ROUGHNESS = 0.3;

/** Like `hump`, but with a sharp crest and wide skirts. */
function peak(x: number, reach: number): number {
  const rest = Math.max(0, 1 - Math.abs(x) / reach);
  return rest * rest * (2 - rest);
}

/** What the borders near one node do to it. */
class Shaping {
  /** The node's own noise. */
  bulge = 0;
  breadth = 0;
  massif = 0;
  wander = 0;
  girth = 0;
  slip = 0;

  uplift = 0;
  rugged = 0;
  /** From 0 to 1. */
  trench = 0;
  arc = 0;
  ridge = 0;
  rift = 0;
  shoulder = 0;

  constructor(private readonly tectonics: Tectonics) {}

  clear(): void {
    this.uplift = this.rugged = this.trench = this.arc = this.ridge = this.rift = this.shoulder = 0;
  }

  readonly add = (a: number, b: number, distance: number, presence: number): void => {
    const { plates, continental } = this.tectonics;
    const closing = plates.closing(a, b);
    const strength = presence * smoothstep(SLOW_CLOSING, FAST_CLOSING, Math.abs(closing));
    if (closing < 0) return this.part(distance + this.wander, presence * smoothstep(0, FAST_CLOSING / 2, -closing));
    // Measured into the plate that stays on top.
    const behind = continental[b] && !continental[a] ? -distance : distance;
    const isCoastal = continental[a] !== continental[b];
    const x = behind + this.wander + (isCoastal ? this.bulge / 4 : this.bulge);
    const faded = strength * smoothstep(REACH, 0.8 * REACH, Math.abs(distance));
    if (continental[a] && continental[b]) this.fold(x, faded, COLLISION);
    else {
      this.fold(x, faded, CORDILLERA);
      this.trench = Math.max(this.trench, faded * hump(x, TRENCH.reach));
    }
    this.arc = Math.max(this.arc, faded * hump(x - ISLAND_ARC.at, ISLAND_ARC.reach));
  };

  /** A main range, and behind it in places a plateau with a second range on its far side. */
  private fold(x: number, strength: number, { at, reach, height, plateau }: typeof COLLISION): void {
    const width = plateau * this.breadth * strength;
    const folds = zigzag(x / FOLDS.spacing + this.slip);
    const girth = reach * (1 + 0.3 * this.girth);
    const front = peak(x - at, girth) * (0.9 + 0.27 * this.massif);
    const back = BEHIND.range * peak(x - at - width + 2 * this.wander, reach) * (0.8 - 0.35 * this.girth);
    const outside = Math.max(at - x, x - at - width, 0);
    const table =
      BEHIND.plateau *
      peak(outside, reach) *
      smoothstep(0.1, 0.6, this.breadth) *
      (1 + 0.2 * this.girth + 0.15 * this.massif);
    const foothills = hump(outside, FOOTHILL_REACH) * saturate(0.6 + 0.45 * this.massif + 0.4 * folds);
    const crest = Math.max(front, back);
    const body = (table + crest * (1 - table)) * (1 + FOLDS.height * folds * (1 - 0.5 * crest));
    this.uplift = Math.max(this.uplift, strength * height * (body + BEHIND.foothills * foothills * (1 - body)));
    const rugged = Math.max(1.6 * crest, PLATEAU_ROUGHNESS * table * (1.5 + folds), FOOTHILL_ROUGHNESS * foothills);
    this.rugged = Math.max(this.rugged, strength * rugged);
  }

  private part(distance: number, strength: number): void {
    const nearness = saturate(1 - Math.abs(distance) / (0.9 * REACH));
    this.ridge = Math.max(
      this.ridge,
      strength * nearness * nearness * (1 + 0.15 * zigzag(distance / FOLDS.spacing + this.slip)),
    );
    this.rift = Math.max(this.rift, strength * hump(distance, RIFT.reach));
    this.shoulder = Math.max(this.shoulder, strength * hump(distance, RIFT.shoulderReach));
  }
}

/** Raises ranges, island arcs and ocean ridges, and sinks trenches and rifts, along the plates' borders. */
export function shapeBorders(coarse: Mesh, fine: Mesh, tectonics: Tectonics, ground: Lowlands, seed: number): void {
  const { height, roughness, inland, hills } = ground;
  const chance = new Chance(seed, 'borders');
  const warp = tectonics.warp.map((axis) => fine.resample(coarse, axis)) as Warp;
  const [arcs, breadths, massifs, girths, wander] = [ARCS, BREADTHS, MASSIFS, GIRTHS, WANDER].map((spectrum) =>
    fine.resample(coarse, noiseField(coarse, chance, spectrum)),
  );
  const shaping = new Shaping(tectonics);
  for (let node = 0; node < fine.size; node++) {
    shaping.clear();
    shaping.bulge = ARC_BULGE * (Math.abs(arcs[node]) - MEAN_BULGE);
    shaping.breadth = smoothstep(-0.35, 0.7, breadths[node]);
    shaping.massif = massifs[node] + 0.35 * hills[node];
    shaping.wander = WANDER_REACH * wander[node] + FRAYING * hills[node];
    shaping.girth = girths[node];
    shaping.slip = FOLDS.slip * (massifs[node] - girths[node]);
    tectonics.plates.moveTo(warp, node);
    tectonics.plates.borders(REACH, shaping.add);

    const ashore = smoothstep(-0.025, 0.02, inland[node]);
    const abyssal = smoothstep(-500, -3500, height[node]);
    const rifted = (RIFT.shoulders * shaping.shoulder - RIFT.depth * shaping.rift) * saturate(0.7 + shaping.massif);
    let raised = height[node] * (1 - ashore * saturate(shaping.uplift / COLLISION.height));
    raised += ashore * (shaping.uplift + rifted);
    raised += abyssal * (OCEAN_RIDGE.height * shaping.ridge - TRENCH.depth * shaping.trench);
    const arc = (1 - ashore) * smoothstep(0, 0.85, shaping.arc);
    const arcTop = ISLAND_ARC.crest + ISLAND_ARC.islands * (hills[node] + 0.9 * girths[node]);
    height[node] = mix(raised, Math.max(raised, arcTop), arc);
    roughness[node] = Math.max(
      roughness[node],
      ashore * Math.max(shaping.rugged, RIFT.roughness * shaping.shoulder),
      ISLAND_ARC.roughness * arc * smoothstep(-500, 500, height[node]),
      OCEAN_RIDGE.roughness * shaping.ridge * abyssal,
    );
  }
}
