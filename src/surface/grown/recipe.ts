// The code in this folder shapes land that must stay the same for ever and in every engine. So it uses only
// + − × ÷, square roots, rounding and integer operations, which IEEE 754 fixes to the last bit.
//
// Lengths are in radians. Heights are in metres on a world of `EARTH_RELIEF`, and are scaled in the last step.

import type { Grid } from '../../raster/grid.js';

/** The `relief` at which heights are like Earth's. */
export const EARTH_RELIEF = 7000;

/** All that the maps depend on. */
export interface Recipe {
  seed: number;
  land: number;
  relief: number;
  plates: number;
  volcanoes: number;
  impacts: number;
  erosion: number;
  resolution: number;
  moisture: number;
}

/** Equirectangular grids whose left edge is at 180° west. */
export interface GrownMaps {
  /** Metres. */
  height: Grid;
  roughness: Grid;
  moisture: Grid;
}

/** The ground as it grows, with one value for each node of a mesh. */
export interface Terrain {
  height: Float32Array;
  roughness: Float32Array;
  /** 1 on the level floor of a closed basin, where rivers end. */
  lake: Float32Array;
}
