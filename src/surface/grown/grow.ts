import type { Grid } from '../../raster/grid.js';
import { shapeBorders } from './borders.js';
import { rainfall } from './climate.js';
import { formCrust } from './crust.js';
import { openValleys, outletsOf } from './drainage.js';
import { erode } from './erosion.js';
import { addImpacts } from './impacts.js';
import { dropSmallLakes } from './lakes.js';
import { layLowlands } from './lowlands.js';
import { Mesh, Rings } from './mesh.js';
import { addOldRanges } from './old-ranges.js';
import { EARTH_RELIEF, type GrownMaps, type Recipe } from './recipe.js';
import { restoreLand, setSeaLevel, SHORE_STEP } from './sea-level.js';
import { layPlates } from './tectonics.js';
import { settleTraits } from './traits.js';
import { addVolcanoes } from './volcanoes.js';

/** Plates, continents and climate are worked out on this many rings at any resolution, so the world stays the same. */
export const COARSE_RINGS = 160;

/** The share of the time that has gone after each step. */
const DONE = { plates: 0.1, crust: 0.2, lowlands: 0.34, borders: 0.56, seaLevel: 0.6, climate: 0.68, erosion: 0.84 };

function scaleInPlace(values: Float32Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** Makes the maps step by step, yielding the share done. */
export function* grow(recipe: Recipe): Generator<number, GrownMaps> {
  const { seed, resolution: width } = recipe;
  const coarse = new Mesh(COARSE_RINGS);
  coarse.link(coarse.nodesWhere(() => true));
  const tectonics = layPlates(coarse, recipe);
  yield DONE.plates;
  const crust = formCrust(coarse, tectonics, recipe);
  yield DONE.crust;

  const fine = new Mesh(width >> 1);
  const ground = layLowlands(coarse, fine, crust, recipe);
  yield DONE.lowlands;
  addOldRanges(coarse, fine, ground, recipe);
  shapeBorders(coarse, fine, tectonics, ground, seed);
  yield DONE.borders;
  addImpacts(fine, ground, recipe);
  addVolcanoes(coarse, fine, tectonics, ground, recipe);
  setSeaLevel(fine, ground, recipe.land);
  yield DONE.seaLevel;

  const rain = fine.resample(coarse, rainfall(coarse, coarse.resample(fine, ground.height), seed));
  yield DONE.climate;
  const erosion = erode(fine, ground, rain, recipe);
  let round = erosion.next();
  for (; !round.done; round = erosion.next()) yield DONE.climate + (DONE.erosion - DONE.climate) * round.value;
  const { roughness, moisture } = settleTraits(coarse, fine, ground, { rain, flow: round.value }, recipe);

  const cells = new Rings(fine.rings, () => width);
  const toGrid = (values: Float32Array): Grid => ({
    width,
    height: cells.rings,
    values: cells.resample(fine, values),
  });
  const height = toGrid(ground.height);
  restoreLand(height, cells.radii, recipe.land);
  const lake = toGrid(ground.lake).values;
  cells.link(cells.nodesWhere((cell) => height.values[cell] > 0));
  dropSmallLakes(cells, height.values, lake);
  // Interpolation leaves small dams across the valleys.
  openValleys(cells, height.values, outletsOf(height.values, lake), SHORE_STEP);
  scaleInPlace(height.values, recipe.relief / EARTH_RELIEF);
  return {
    height,
    roughness: toGrid(roughness),
    moisture: toGrid(moisture),
  };
}
