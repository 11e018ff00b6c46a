import type { MapSettings } from '../raster/height-map.js';
import { openHeightMap } from './map-flags.js';

/** The fewest digits that tell a 32-bit float from its neighbours: 8848.86, and not 8848.8603515625. */
function shortest(value: number): number {
  for (let digits = 1; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
}

export async function info(path: string, flags: MapSettings): Promise<void> {
  const { width, height, min, max, nodata } = await openHeightMap(path, flags);
  console.log(JSON.stringify({ width, height, min: shortest(min), max: shortest(max), nodata }));
}
