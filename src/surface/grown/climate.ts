import { clamp, mix, saturate } from '../../math/scalar.js';
import { Chance } from './chance.js';
import { across, hump } from './curves.js';
import { LINKS, type Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';

// Latitudes here are given by their sines.

/** How far the belts move north in each of two seasons. */
const SEASONS = [0.1, -0.1];
const MEANDERS: Spectrum = { frequency: 2.2, octaves: 3, gain: 0.5 };
const MEANDER_REACH = 0.17;
const GUSTS = 0.55;
/** Rain from saturated air: everywhere, under the equator's rising air, in the storm tracks, and less under the highs. */
const BELTS = { base: 0.62, tropics: 0.5, storms: 0.2, highs: 0.4 };
/** On coasts where the trade winds blow ashore, this much rain falls in spite of the highs. */
const TRADE_RAIN = 0.65;
const EASTERLY_FROM = 0.4;
/** The share of its vapour that air loses over a radian of land. Forests give most of their rain back. */
const DRYING = { tropics: 0.35, temperate: 1.05, desert: 2.3 };
/** A climb of this many metres wrings all vapour from the air. */
const WRINGING_CLIMB = 6000;
/** The share more rain that falls where air climbs, and its limits. */
const SLOPE_RAIN = { perMeter: 1 / 700, lee: -0.35, windward: 0.9 };
/** Vapour also drifts against the wind, with this weight to each neighbour. */
const DRIFT = 0.045;
/** Vapour that the land gives by itself, so that a world without seas still has wetter and drier parts. */
const LAND_VAPOR = 0.22;
const SWEEPS = 20;

/** The middle and the half width of each belt. */
const TROPICS_REACH = 0.36;
const HIGHS = { at: 0.44, reach: 0.3 };
const STORMS = { at: 0.8, reach: 0.3 };
const TRADES_TO_WESTERLIES = [0.42, 0.62];
/** The wind's part along the meridian, which dies away within `calm` of the equator. */
const MERIDIONAL = { share: 0.4, calm: 0.125 };

const underRisingAir = (latitude: number): number => hump(latitude, TROPICS_REACH);
const underHighs = (latitude: number): number => hump(Math.abs(latitude) - HIGHS.at, HIGHS.reach);

function beltRain(latitude: number): number {
  const storms = hump(Math.abs(latitude) - STORMS.at, STORMS.reach);
  return (
    BELTS.base + BELTS.tropics * underRisingAir(latitude) + BELTS.storms * storms - BELTS.highs * underHighs(latitude)
  );
}

/** Fills in how much of a node's air comes from each neighbour. */
function weighUpwind(mesh: Mesh, node: number, east: number, north: number, weights: Float32Array): void {
  const { x, y, z, links } = mesh;
  const toStep = 1 / (mesh.spacing * Math.sqrt(x[node] * x[node] + z[node] * z[node]));
  let total = 0;
  for (let at = LINKS * node; at < LINKS * (node + 1); at++) {
    const other = links[at];
    const eastward = (x[other] * z[node] - z[other] * x[node]) * toStep;
    const against = Math.max(0, -(east * eastward + north * (y[other] - y[node]) * toStep));
    weights[at] = DRIFT + against * against;
    total += weights[at];
  }
  for (let at = LINKS * node; at < LINKS * (node + 1); at++) weights[at] /= total;
}

/** Carries what is at the sea inland along the weights. Each node keeps a share of what reaches it. */
function carry({ links, size }: Mesh, land: Int32Array, weights: Float32Array, kept: Float32Array): Float32Array {
  const vapor = new Float32Array(size).fill(1);
  for (const node of land) vapor[node] = 0;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let i = 0; i < land.length; i++) {
      const node = land[sweep & 1 ? i : land.length - 1 - i];
      let sum = 0;
      for (let at = LINKS * node; at < LINKS * (node + 1); at++) sum += weights[at] * vapor[links[at]];
      vapor[node] = sum * kept[node];
    }
  }
  return vapor;
}

function seasonRain(mesh: Mesh, height: Float32Array, land: Int32Array, shift: number, chance: Chance): Float32Array {
  const [meanders, gustsEast, gustsNorth] = [0, 1, 2].map(() => noiseField(mesh, chance, MEANDERS));
  const latitudes = mesh.y.map((y, node) => clamp(y + (MEANDER_REACH * meanders[node] - shift) * (1 - y * y), -1, 1));
  const weights = new Float32Array(LINKS * mesh.size);
  const [kept, climbs, trades] = [0, 1, 2].map(() => new Float32Array(mesh.size));
  for (const node of land) {
    const latitude = latitudes[node];
    // Trade winds blow west and toward the equator, and the westerlies east and toward the pole.
    const westerly = 2 * across(TRADES_TO_WESTERLIES, Math.abs(latitude)) - 1;
    const poleward = MERIDIONAL.share * westerly * clamp(latitude / MERIDIONAL.calm, -1, 1);
    weighUpwind(mesh, node, westerly + GUSTS * gustsEast[node], poleward + GUSTS * gustsNorth[node], weights);
    let upwind = 0;
    for (let at = LINKS * node; at < LINKS * (node + 1); at++)
      upwind += weights[at] * Math.max(0, height[mesh.links[at]]);
    climbs[node] = height[node] - upwind;
    trades[node] = TRADE_RAIN * saturate(EASTERLY_FROM - westerly) * underHighs(latitude);
    const outsideTropics = mix(DRYING.temperate, DRYING.desert, underHighs(latitude));
    const drying = mix(outsideTropics, DRYING.tropics, underRisingAir(latitude)) * mesh.spacing;
    kept[node] = saturate(1 - drying - Math.max(0, climbs[node]) / WRINGING_CLIMB);
  }
  return carry(mesh, land, weights, kept).map((vapor, node) => {
    const lift = 1 + clamp(SLOPE_RAIN.perMeter * climbs[node], SLOPE_RAIN.lee, SLOPE_RAIN.windward);
    return mix(LAND_VAPOR, 1, vapor) * lift * (beltRain(latitudes[node]) + trades[node] * vapor * vapor);
  });
}

/** Gives the sea near a coast the land's rain, so that interpolation draws no false fringe along it. */
function spreadOffshore({ links }: Mesh, height: Float32Array, rain: Float32Array): Float32Array {
  return rain.map((own, node) => {
    if (height[node] > 0) return own;
    let sum = 0;
    let count = 0;
    for (let at = LINKS * node; at < LINKS * (node + 1); at++) {
      if (height[links[at]] <= 0) continue;
      sum += rain[links[at]];
      count++;
    }
    return count > 0 ? sum / count : own;
  });
}

/** The year's rain, from 0 to about 1, as winds carry vapour from the sea over the land. */
export function rainfall(mesh: Mesh, height: Float32Array, seed: number): Float32Array {
  const chance = new Chance(seed, 'climate');
  const land = mesh.nodesWhere((node) => height[node] > 0);
  const [first, second] = SEASONS.map((shift) => seasonRain(mesh, height, land, shift, chance));
  const year = first.map((rain, node) => (rain + second[node]) / 2);
  return mesh.blur(spreadOffshore(mesh, height, year), 1);
}
