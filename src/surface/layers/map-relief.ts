import code from '../../../shaders/surface/layers/map-relief.wgsl?raw';
import { newField } from '../../math/noise.js';
import { clamp, mix, saturate } from '../../math/scalar.js';
import type { Grid } from '../../raster/grid.js';
import { RangePyramid } from '../../raster/range-pyramid.js';
import { GlobeMap } from '../globe-map.js';
import type { Layer, LayerContext, Stage } from '../layer.js';
import { BARE_COLOR } from '../surface.js';

/** A map is handed on at this many edges to a cell, after which interpolation matches its own filter within metres. */
const EDGES_PER_CELL = 8;
/** The cubic filter overshoots the range of its samples by at most 0.28 of it. */
const FILTER_OVERSHOOT = 0.29;
/** The filter, and the blur of a coarser copy, can move a height by this many times what the cells' own slope would. */
const FILTER_STEEPENING = 5;
/** Ground that the map shows as flat keeps this much roughness, and ground of `ROUGH_SLOPE` all of it. */
const FLAT_ROUGHNESS = 0.3;
const ROUGH_SLOPE = 0.08;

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

/** Makes the stage that adds heights in metres. Its WGSL twin, called `name`, does what `raiseMap` does. */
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

/** The mean of a grid's heights, and their standard deviation or a metre if that is more. */
function spreadOf({ values }: Grid): { middle: number; spread: number } {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    sum += values[i];
    squares += values[i] * values[i];
  }
  const middle = sum / values.length;
  return { middle, spread: Math.sqrt(Math.max(1, squares / values.length - middle * middle)) };
}

/** The layer that adds a whole-globe grid of heights in metres, and takes the ground's roughness from its slopes. */
export function mapRelief(grid: Grid, westDegrees: number, context: LayerContext): Layer {
  const { radius, levels } = context;
  const { map, copies, cellMeters, stage } = mapHeights('raiseMap', grid, westDegrees, context);
  const cellLevel = levels.resolving(cellMeters);
  const field = newField();
  const { middle, spread } = spreadOf(grid);
  return {
    // With no colours given, lowlands are darker, as maria and seas are. That is what makes a world recognisable.
    barePaint: {
      name: 'tintByHeight',
      apply(p) {
        p.color.fill(BARE_COLOR * 2 ** (clamp((p.height - middle) / spread, -1.25, 0.4) + 0.5 * p.shade));
      },
    },
    resolution: cellMeters,
    stages: [
      {
        name: 'smoothFlatGround',
        from: cellLevel,
        to: cellLevel,
        apply(p) {
          map.sample(p.direction, 0, field);
          const slope = Math.hypot(field[1], field[2], field[3]) / radius;
          p.roughness *= mix(FLAT_ROUGHNESS, 1, saturate(slope / ROUGH_SLOPE));
        },
      },
      stage,
    ],
    shader: {
      code,
      struct: 'MapSettings',
      floats: {
        radius,
        middle,
        spread,
        westTurns: map.westTurns,
        flatRoughness: FLAT_ROUGHNESS,
        roughSlope: ROUGH_SLOPE,
      },
      tables: { map: map.table, copies },
    },
  };
}
