import { clamp, mix, saturate, smoothstep } from '../../math/scalar.js';
import { Chance } from './chance.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';
import type { Recipe } from './recipe.js';

const PATCHES: Spectrum = { frequency: 6, octaves: 3, gain: 0.8 };
/** How much soils vary the moisture: in broad patches, and from hill to hill. */
const PATCHINESS = { broad: 0.2, fine: 0.12 };
/** Rain below this all evaporates in the heat. Toward the poles less does, and the same rain goes further. */
const EVAPORATION = 0.1;
const POLAR_GAIN = 0.15;
const RAIN_GAIN = 1.12;
/** Rugged ground is cooler and catches showers, so it is greener than the plains around it. */
const HILL_RAIN = 0.17;
/** The widths of the catchments of a stream and a great river, and the moisture that the latter adds. */
const RIVER = { stream: 0.008, great: 0.09, moisture: 0.22 };
/** In a desert only great rivers green their banks, and by this share. */
const DESERT_BANKS = 0.6;
/** Great rivers lay flood plains that keep this share of the roughness. */
const FLOOD_PLAIN = 0.45;
const LEAST_ROUGHNESS = 0.03;
/** Ground near sea level is no rougher than this plus a share for each metre, or later ridges would flood it. */
const SHORE_ROUGHNESS = 0.05;
const ROUGHNESS_PER_METER = 1 / 1500;

type Water = Record<'rain' | 'flow', Float32Array>;
type Traits = Record<'roughness' | 'moisture', Float32Array>;

/** Turns the rain on the fine mesh into moisture, and wears down the ground's roughness where rivers have worked. */
export function settleTraits(coarse: Mesh, fine: Mesh, ground: Lowlands, water: Water, recipe: Recipe): Traits {
  const { height, hills } = ground;
  const { rain, flow } = water;
  const patches = fine.resample(coarse, noiseField(coarse, new Chance(recipe.seed, 'traits'), PATCHES));
  const [roughness, moisture] = [new Float32Array(fine.size), new Float32Array(fine.size)];
  for (let node = 0; node < fine.size; node++) {
    const river = smoothstep(RIVER.stream, RIVER.great, Math.sqrt(flow[node]) * fine.spacing);
    const polar = fine.y[node] * fine.y[node];
    const soil = 1 + PATCHINESS.broad * patches[node] - PATCHINESS.fine * hills[node];
    const fallen = rain[node] + HILL_RAIN * Math.min(1, ground.roughness[node]);
    const soaked = saturate((RAIN_GAIN + POLAR_GAIN * polar) * fallen * soil - EVAPORATION * (1 - polar));
    const greening = RIVER.moisture * river * mix(DESERT_BANKS * river, 1, saturate(2 * soaked));
    moisture[node] = saturate(recipe.moisture * (soaked + greening));
    const limit = Math.min(1, SHORE_ROUGHNESS + ROUGHNESS_PER_METER * Math.abs(height[node]));
    roughness[node] = clamp(ground.roughness[node] * mix(1, FLOOD_PLAIN, river), LEAST_ROUGHNESS, limit);
  }
  return { roughness, moisture };
}
