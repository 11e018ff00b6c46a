// The rules are those of the `color` layer. shaders/render/terrain/materials.wgsl gives them the same moisture, and
// adds what is smaller than a cell.

import { sampleAt } from '../bintree/field.js';
import { clamp, RADIANS_PER_DEGREE, smoothstep } from '../math/scalar.js';
import type { Vec3 } from '../math/vec3.js';
import type { HeightMap } from '../raster/height-map.js';
import type { Layer, LayerContext } from '../surface/layer.js';
import { color } from '../surface/layers/color.js';
import { Levels } from '../surface/levels.js';
import { Point } from '../surface/point.js';
import { closedBase } from '../tree/base-mesh.js';
import type { TerrainGround } from './terrain-ground.js';
import { validate } from './validate.js';

/** What moisture is made of, besides noise. */
export const MOISTURE = {
  USUAL_MOISTURE: 0.655,
  /** Hollows are wetter, by this times their depth over their width. */
  HOLLOW_MOISTURE: 0.5,
  /** Woods keep to slopes, and to those that face north most. */
  SLOPE_MOISTURE: 0.22,
  NORTH_MOISTURE: 0.07,
  /** That of the bare soil that a blast turns up. */
  SCAR_MOISTURE: 0.17,
  /** Hollows are measured over this many cells. */
  HOLLOW_CELLS: 8,
};

/** Edges this short keep the rules' borders sharp, and show neither trees nor a forest's floor. */
const PAINTED_METERS = 32;

/** The `color` layer's defaults for a map: a snow line that suits its latitude, and nothing alive off Earth. */
function defaultsFor({ geographic, radius }: Pick<HeightMap, 'geographic' | 'radius'>): object {
  if (radius) return { plants: false, snowLine: false, sand: '#8c8985', soil: '#817f7c', rock: '#8d8b88' };
  const latitude = geographic ? (geographic.north + geographic.south) / 2 : 44;
  return { snowLine: Math.max(1000, 5400 - 4700 * Math.sin(latitude * RADIANS_PER_DEGREE) ** 2) };
}

/** The materials of a terrain. */
export class TerrainColors {
  private readonly point = new Point();

  private constructor(
    private readonly ground: TerrainGround,
    readonly layer: Layer,
    readonly variation: number,
    readonly hasBeach: boolean,
    level: number,
  ) {
    this.point.level = level;
  }

  static async create(
    ground: TerrainGround,
    map: Pick<HeightMap, 'geographic' | 'radius'>,
    given: object = {},
  ): Promise<TerrainColors> {
    const settings = validate(color.schema!, { beach: false, ...defaultsFor(map), ...given }, 'terrain.color');
    const levels = new Levels(6_371_000, closedBase('icosahedron'));
    const layer = await color.create(settings, { levels, seed: 0 } as LayerContext);
    return new TerrainColors(ground, layer, settings.variation, !!settings.beach, levels.resolving(PAINTED_METERS));
  }

  /** The linear reflectance at a sample. */
  at(column: number, row: number): Vec3 {
    const { field, cell, scars } = this.ground;
    const { point } = this;
    const near = (east: number, south: number): number => sampleAt(field, column + east, row + south);
    const slope = [(near(1, 0) - near(-1, 0)) / (2 * cell[0]), (near(0, 1) - near(0, -1)) / (2 * cell[1])];
    const reach = MOISTURE.HOLLOW_CELLS / 2;
    const around = (near(reach, 0) + near(-reach, 0) + near(0, reach) + near(0, -reach)) / 4;
    const hollow = (around - near(0, 0)) / (MOISTURE.HOLLOW_CELLS * cell[1]);
    const steepness = Math.hypot(...slope);
    const moisture =
      MOISTURE.USUAL_MOISTURE +
      MOISTURE.HOLLOW_MOISTURE * clamp(hollow, -0.1, 0.1) +
      MOISTURE.SLOPE_MOISTURE * (Math.min(steepness, 0.35) - 0.15) +
      MOISTURE.NORTH_MOISTURE * clamp(slope[1], -1, 1);
    const blast = scars[row * field.width + column] / 255;
    point.direction[1] = 0;
    Object.assign(point, { height: near(0, 0), steepness, roughness: 0, shade: -0.7 * blast });
    point.moisture = moisture + (MOISTURE.SCAR_MOISTURE - moisture) * smoothstep(0.05, 0.45, blast);
    this.layer.paint!.apply(point);
    return [...point.color];
  }
}
