import { clamp, saturate, smoothstep } from '../../math/scalar.js';
import { Chance } from './chance.js';
import { hump, zigzag } from './curves.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';
import { Plates, warpOf, type Warp } from './plates.js';
import type { Recipe } from './recipe.js';
import { FAST_CLOSING } from './tectonics.js';

const WIDTH = 0.075;
const STRAY = 0.035;
/** A range and its straying together stay within this of its border. */
const REACH = WIDTH + 2 * STRAY;
const FOLDS = { spacing: 0.045, height: 0.25 };
const HEIGHT = 1500;
const ROUGHNESS = 0.48;
/** The share of a range that time has left. */
const LEFT = { mean: 0.6, byWear: 0.55, byHills: 0.2 };
const WEAR: Spectrum = { frequency: 7, octaves: 3, gain: 0.55 };
/** Old ranges run on a little way under the sea, as capes and strings of islands. */
const OFFSHORE = 0.05;

/** Adds worn ranges along the borders of an earlier set of plates. */
export function addOldRanges(coarse: Mesh, fine: Mesh, ground: Lowlands, { seed, plates: count }: Recipe): void {
  const { height, roughness, inland, hills } = ground;
  const chance = new Chance(seed, 'oldPlates');
  const warp = warpOf(coarse, chance).map((axis) => fine.resample(coarse, axis)) as Warp;
  const wear = fine.resample(coarse, noiseField(coarse, chance, WEAR));
  const plates = new Plates(Math.max(1, count), chance);
  const strays = fine.resample(coarse, noiseField(coarse, chance, WEAR));
  let range = 0;
  let stray = 0;
  const fold = (a: number, b: number, distance: number, presence: number): void => {
    const strength = presence * smoothstep(-FAST_CLOSING / 2, FAST_CLOSING, plates.closing(a, b));
    range = Math.max(
      range,
      strength * hump(distance + stray, WIDTH) * (1 + FOLDS.height * zigzag((distance + 2 * stray) / FOLDS.spacing)),
    );
  };
  for (let node = 0; node < fine.size; node++) {
    if (inland[node] < -OFFSHORE) continue;
    range = 0;
    stray = STRAY * clamp(strays[node], -2, 2);
    plates.moveTo(warp, node);
    plates.borders(REACH, fold);
    range *=
      smoothstep(-OFFSHORE, OFFSHORE, inland[node]) *
      saturate(LEFT.mean + LEFT.byWear * wear[node] + LEFT.byHills * hills[node]);
    height[node] += HEIGHT * range;
    roughness[node] = Math.max(roughness[node], ROUGHNESS * range);
  }
}
