import { clamp, saturate, smoothstep } from '../../math/scalar.js';
import { Chance } from './chance.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';
import type { Recipe } from './recipe.js';

const PATCHES: Spectrum = { frequency: 8, octaves: 3, gain: 0.7 };
/** How much soils vary the moisture: in broad patches, and from hill to hill. */
const PATCHINESS = { broad: 0.16, fine: 0.08 };
/** Rain below this all evaporates in the heat. Toward the poles less does, and the same rain goes further. */
const EVAPORATION = 0.12;
const POLAR_GAIN = 0.3;
const RAIN_GAIN = 1.25;
/** Flows, in steradians of rain, from a stream to a great river, and the moisture that the latter adds. */
const RIVER = { least: 0.0002, great: 0.012, moisture: 0.3 };
/** Great rivers lay flood plains that keep this share of the roughness. */
const FLOOD_PLAIN = 0.45;
const LEAST_ROUGHNESS = 0.03;
/** Ground near sea level is no rougher than this plus a share for each metre, or later ridges would flood it. */
const SHORE_ROUGHNESS = 0.05;
const ROUGHNESS_PER_METER = 1 / 1500;

const riverSize = (flow: number): number => smoothstep(Math.sqrt(RIVER.least), Math.sqrt(RIVER.great), Math.sqrt(flow));

/** How well plants grow at each node of the fine mesh, from 0 to 1. */
export function moistureOf(
  coarse: Mesh,
  fine: Mesh,
  { hills }: Lowlands,
  rain: Float32Array,
  flow: Float32Array,
  recipe: Recipe,
): Float32Array {
  const patches = fine.resample(coarse, noiseField(coarse, new Chance(recipe.seed, 'traits'), PATCHES));
  return rain.map((fallen, node) => {
    const polar = fine.y[node] * fine.y[node];
    const soil = 1 + PATCHINESS.broad * patches[node] - PATCHINESS.fine * hills[node];
    const soaked = saturate((RAIN_GAIN + POLAR_GAIN * polar) * fallen * soil - EVAPORATION * (1 - polar));
    return saturate(recipe.moisture * (soaked + RIVER.moisture * riverSize(flow[node]) * (1 - 0.5 * soaked)));
  });
}

/** The roughness that is left once rivers have done their work. */
export function roughnessOf({ height, roughness }: Lowlands, flow: Float32Array): Float32Array {
  return roughness.map((young, node) => {
    const worn = young * (1 - (1 - FLOOD_PLAIN) * riverSize(flow[node]));
    const limit = Math.min(1, SHORE_ROUGHNESS + ROUGHNESS_PER_METER * Math.abs(height[node]));
    return clamp(worn, LEAST_ROUGHNESS, limit);
  });
}
