import { newField } from '../../math/noise.js';
import type { Grid } from '../../raster/grid.js';
import { RangePyramid } from '../../raster/range-pyramid.js';
import { GlobeMap } from '../globe-map.js';
import type { LayerContext, Stage } from '../layer.js';

/** A map is handed on at this many edges to a cell, after which interpolation matches its own filter within metres. */
export const EDGES_PER_CELL = 8;
/** The cubic filter overshoots the range of its samples by at most 0.28 of it. */
export const FILTER_OVERSHOOT = 0.29;
/** The filter, and the blur of a coarser copy, can move a height by this many times what the cells' own slope would. */
export const FILTER_STEEPENING = 5;

/** The slope from each cell to its eastern or southern neighbour, whichever is steeper, per radian. */
function slopesOf({ width, height, values }: Grid): Grid {
  const slopes = new Float32Array(values.length);
  for (let y = 0; y < height; y++) {
    const perColumn = width / (2 * Math.PI * Math.sin(((y + 0.5) / height) * Math.PI));
    const below = Math.min(y + 1, height - 1) * width;
    for (let x = 0; x < width; x++) {
      const here = values[y * width + x];
      const east = Math.abs(values[y * width + ((x + 1) % width)] - here) * perColumn;
      slopes[y * width + x] = Math.max(east, (Math.abs(values[below + x] - here) * height) / Math.PI);
    }
  }
  return { width, height, values: slopes };
}

/** The part of a layer that adds a whole-globe grid of heights. */
export interface MapHeights {
  map: GlobeMap;
  /** For each level, the copy of the map that it shows. */
  copies: number[];
  cellMeters: number;
  stage: Stage;
}

/** Makes the stage that adds heights in metres. Its WGSL twin, called `name`, raises a point by `sampleGlobeMap`. */
export function mapHeights(
  name: string,
  grid: Grid,
  westDegrees: number,
  { radius, levels }: LayerContext,
): MapHeights {
  const map = new GlobeMap(grid, westDegrees);
  const heights = new RangePyramid(map.copies[0]);
  const slopes = new RangePyramid(slopesOf(grid));
  const cellMeters = map.cellAngle() * radius;
  const lastLevel = Math.min(levels.finest, levels.resolving(cellMeters / EDGES_PER_CELL));
  const copies = levels.table((level) => map.copyFor(levels.edge(level) / radius));
  const field = newField();
  const stage: Stage = {
    name,
    from: lastLevel,
    to: lastLevel,
    preview: Infinity,
    apply(p) {
      map.sample(p.direction, copies[p.level], field);
      p.raise(field[0], field[1] / radius, field[2] / radius, field[3] / radius);
    },
    reach(_level, region, out) {
      const cells = map.footprint(region.corners, copies[region.level]);
      const [low, high] = heights.range(...cells);
      out.low = low - FILTER_OVERSHOOT * (high - low);
      out.high = high + FILTER_OVERSHOOT * (high - low);
      out.slope = (FILTER_STEEPENING * slopes.range(...cells)[1]) / radius;
    },
  };
  return { map, copies, cellMeters, stage };
}
