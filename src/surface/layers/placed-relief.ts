// Twin of shaders/surface/layers/placed-relief.wgsl.

import reliefCode from '../../../shaders/surface/layers/placed-relief.wgsl?raw';
import mapCode from '../../../shaders/surface/placed-map.wgsl?raw';
import { newField, type Field } from '../../math/noise.js';
import { clamp, mix, saturate } from '../../math/scalar.js';
import { length } from '../../math/vec3.js';
import type { Geographic } from '../../raster/geographic.js';
import type { Grid } from '../../raster/grid.js';
import { RangePyramid } from '../../raster/range-pyramid.js';
import type { Layer, LayerContext, Reach, Stage } from '../layer.js';
import { SHEET_SIDE } from '../map-sheet.js';
import { PlacedMap, type Rectangle } from '../placed-map.js';
import { BARE_COLOR } from '../surface.js';
import { EDGES_PER_CELL, FILTER_OVERSHOOT, FILTER_STEEPENING } from './map-relief.js';

/** Ground that the map shows as flat keeps this much roughness, and ground of `ROUGH_SLOPE` all of it. */
const FLAT_ROUGHNESS = 0.3;
const ROUGH_SLOPE = 0.08;
/** A region replaces all detail down to its own level, so it is handed on sooner than a whole globe is. */
const REGION_EDGES_PER_CELL = 4;
/** A region's rim is this share of its shorter side. */
const RIM_SHARE = 0.06;
/** Larger maps keep their bounds for blocks of four cells a side. */
const FINELY_BOUNDED_CELLS = 2 ** 22;

/** What the stages of one map share. */
interface Relief {
  map: PlacedMap;
  /** For each level, the copy of the map that it shows. */
  copies: number[];
  cellMeters: number;
  /** Writes the range and the greatest slope of the map alone, over some cells as a level shows them. */
  limits(cells: Rectangle, level: number, out: Reach): void;
}

const [ground, cover] = [newField(), newField()];

const mapRoughness = (field: Field, radius: number): number =>
  mix(FLAT_ROUGHNESS, 1, saturate(Math.hypot(field[1], field[2], field[3]) / radius / ROUGH_SLOPE));

function reliefOf(map: PlacedMap, { radius, levels }: LayerContext): Relief {
  const { width, height, values } = map.copies[0];
  const finest = values.length > FINELY_BOUNDED_CELLS ? 2 : 0;
  const [heights, slopes] = [map.copies[0], map.slopes()].map((grid) => new RangePyramid(grid, finest));
  // Columns narrow toward a pole, but the ground there is no better known.
  const ring = Math.max(map.ringAt(height / 2), 0.5);
  const cellMeters = radius * Math.min((2 * Math.PI * ring) / map.columns, Math.PI / map.rows);
  const copies = levels.table((level) =>
    clamp(Math.round(Math.log2(levels.edge(level) / cellMeters)), 0, map.copies.length - 1),
  );
  const limits: Relief['limits'] = ([left, top, right, bottom], level, out) => {
    // The filter reads two cells each way, and each of those averages a cell's width more.
    const margin = 3 * 2 ** copies[level];
    [left, top, right, bottom] = [left - margin, top - margin, right + margin, bottom + margin];
    if (!map.wraps) [left, right] = [Math.max(left, 0), Math.min(right, width - 1)];
    if ((map.closes[0] && top < 0) || (map.closes[1] && bottom >= height)) [left, right] = [0, width];
    const [low, high] = heights.range(left, top, right, bottom);
    out.low = low - FILTER_OVERSHOOT * (high - low);
    out.high = high + FILTER_OVERSHOOT * (high - low);
    out.slope = (FILTER_STEEPENING * slopes.range(left, top, right, bottom)[1]) / radius;
  };
  return { map, copies, cellMeters, limits };
}

/** A map of the whole globe adds to the ground. */
function globeStages({ map, copies, cellMeters, limits }: Relief, { radius, levels }: LayerContext): Stage[] {
  const cellLevel = levels.resolving(cellMeters);
  const lastLevel = Math.min(levels.finest, levels.resolving(cellMeters / EDGES_PER_CELL));
  return [
    {
      name: 'smoothFlatGround',
      from: cellLevel,
      to: cellLevel,
      apply(p) {
        map.sample(p.direction, 0, ground);
        p.roughness *= mapRoughness(ground, radius);
      },
    },
    {
      name: 'raiseMap',
      from: lastLevel,
      to: lastLevel,
      preview: Infinity,
      apply(p) {
        map.sample(p.direction, copies[p.level], ground);
        p.raise(ground[0], ground[1] / radius, ground[2] / radius, ground[3] / radius);
      },
      reach: (_level, region, out) => limits(map.footprint(region.corners), region.level, out),
    },
  ];
}

/**
 * A region takes the place of the ground so far. That wipes out what any layer has added there at coarser levels, so
 * noise is left only below the map's resolution, and outside the region nothing changes.
 */
function regionStage(relief: Relief, rim: [number, number], { radius, levels, resolution }: LayerContext): Stage {
  const { map, copies, cellMeters, limits } = relief;
  const { width, height } = map.copies[0];
  // Not before a finer map under it has been handed on, or that would be added on top.
  const edge = Math.min(cellMeters / REGION_EDGES_PER_CELL, resolution / EDGES_PER_CELL);
  const level = Math.min(levels.finest, levels.resolving(edge));
  return {
    name: 'inlayMap',
    from: level,
    to: level,
    preview: Infinity,
    apply(p) {
      map.cover(p.direction, rim, cover);
      const share = cover[0];
      if (share <= 0) return;
      map.sample(p.direction, copies[p.level], ground);
      const gap = ground[0] - p.height;
      const tilt = (i: number): number => (share * ground[i + 1] + gap * cover[i + 1]) / radius - share * p.slope[i];
      p.raise(share * gap, tilt(0), tilt(1), tilt(2));
      p.steepness = mix(p.steepness, length(p.slope), share);
      p.roughness *= mix(1, mapRoughness(ground, radius), share);
    },
    reach(_level, region, out) {
      const cells = map.footprint(region.corners);
      const [left, top, right, bottom] = cells;
      if (bottom < 0 || top >= height || (!map.wraps && (right < 0 || left >= width))) return;
      limits(cells, region.level, out);
      const { low, high } = out;
      const meetsSide = !map.wraps && (left < rim[0] || right + 1 > width - rim[0]);
      const meetsEnd = (!map.closes[0] && top < rim[1]) || (!map.closes[1] && bottom + 1 > height - rim[1]);
      if (!meetsSide && !meetsEnd) {
        // The old heights are gone, but the two limits must still be as far apart as the map's are.
        out.low = low - region.low;
        out.high = high - region.low;
        return;
      }
      out.low = Math.min(0, low - region.high);
      out.high = Math.max(0, high - region.low);
      const ring = Math.min(map.ringAt(Math.max(top, 0)), map.ringAt(Math.min(bottom + 1, height)));
      const sideways = meetsSide ? map.columns / (2 * Math.PI * ring * rim[0]) : 0;
      const perMeter = (1.5 * Math.hypot(sideways, meetsEnd ? map.rows / (Math.PI * rim[1]) : 0)) / radius;
      out.slope += perMeter * Math.max(-out.low, out.high);
    },
  };
}

/** How many columns and rows wide a region's rim is: as many metres each way, but at least a cell where there is room. */
function rimOf(map: PlacedMap): [number, number] {
  const { width, height } = map.copies[0];
  const columnsPerRow = map.columns / (2 * map.rows * map.ringAt(height / 2));
  const rows = RIM_SHARE * Math.min(height, map.wraps ? Infinity : width / columnsPerRow);
  return [Math.min(Math.max(rows * columnsPerRow, 1), width / 2), Math.min(Math.max(rows, 1), height / 2)];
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

/** The layer for a grid of heights in metres at a place on the globe. It takes the ground's roughness from its slopes. */
export function placedRelief(grid: Grid, place: Geographic, around: number, context: LayerContext): Layer {
  const map = new PlacedMap(grid, place);
  const relief = reliefOf(map, context);
  const isWhole = map.closes.every(Boolean);
  const rim = rimOf(map);
  const { middle, spread } = spreadOf(grid);
  const roughness = { flatRoughness: FLAT_ROUGHNESS, roughSlope: ROUGH_SLOPE };
  const stages = isWhole ? globeStages(relief, context) : [regionStage(relief, rim, context)];
  const settledLevel = stages[0].to;
  if (around !== 0) stages.unshift({ name: 'raiseAround', from: 0, to: 0, apply: (p) => p.raise(around) });
  const shader = {
    code: `const SHEET_SIDE = ${SHEET_SIDE}u;\n${mapCode}${reliefCode}`,
    struct: 'ReliefSettings',
    floats: { radius: context.radius, around, middle, spread, rimColumns: rim[0], rimRows: rim[1], ...roughness },
    tables: { map: map.table(), copies: relief.copies },
    sheets: map.copies.map((copy) => copy.values),
  };
  return {
    // With no colours given, lowlands are darker, as maria and seas are. That is what makes a world recognisable.
    barePaint: {
      name: 'tintByHeight',
      apply(p) {
        p.color.fill(BARE_COLOR * 2 ** (clamp((p.height - middle) / spread, -1.25, 0.4) + 0.5 * p.shade));
      },
    },
    resolution: isWhole ? relief.cellMeters : undefined,
    ...(!isWhole && { settledLevel }),
    stages,
    shader,
  };
}
