import { meshField } from '../bintree/mesh-field.js';
import { View, type Camera } from '../math/camera.js';
import { checkDirection, checkNumber, checkVector } from '../math/check.js';
import { swing } from '../math/geography.js';
import { clamp } from '../math/scalar.js';
import { addScaled, dot, normalize, subtract, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import type { Mesh } from '../mesh/mesh.js';
import type { TerrainColors } from './terrain-colors.js';
import type { TerrainDefinition, TerrainFile } from './terrain-definition.js';
import { TerrainEdits } from './terrain-edits.js';
import type { TerrainGround } from './terrain-ground.js';
import { castRay, OVERSHOOT, smoothHeight } from './terrain-surface.js';

/** A place to look from. Angles are in degrees. */
export interface TerrainViewpoint {
  x: number;
  z: number;
  /** Metres above the ground, or beyond the terrain above its nearest edge. */
  altitude: number;
  /** 0 is north, toward −z, and 90 east, toward +x. Default 0. */
  heading?: number;
  /** 0 is level. Default −90, straight down. */
  pitch?: number;
  /** Vertical field of view. Default 60. */
  fov?: number;
}

export interface TerrainHit {
  /** Metres from the ray's origin. */
  distance: number;
  position: Vec3;
}

const UP: ReadonlyVec3 = [0, 1, 0];
/** The slab under the lowest ground is this share of the terrain's size, but does not lift it out of the air. */
const SLAB_SHARE = 0.012;
const THICKEST_SLAB_METERS = 2000;
/** The overview is fitted round a grid of this many steps. */
const OUTLINE_STEPS = 32;

/** The unit vector at so many degrees east of north, and above level. */
export const bearingOf = (heading: number, elevation: number = 0): Vec3 =>
  swing(swing([0, 0, -1], [1, 0, 0], heading), UP, elevation);

/** A flat height field: x = column × cell, y = height, z = row × cell. It needs no GPU. */
export class Terrain {
  /** Samples from west to east, and from north to south. */
  readonly columns: number;
  readonly rows: number;
  /** Metres between samples, and from the first to the last. */
  readonly cell: readonly [x: number, z: number];
  readonly size: readonly [x: number, z: number];
  /** The lowest and highest sample before any edit. */
  readonly min: number;
  readonly max: number;
  readonly edits: TerrainEdits;

  /** @internal Use `loadTerrain`. */
  constructor(
    readonly name: string,
    /** What was assumed in loading it, to be told to the user. */
    readonly notes: readonly string[],
    /** @internal */
    readonly ground: TerrainGround,
    /** @internal */
    readonly colors: TerrainColors,
    private readonly definition: TerrainDefinition,
  ) {
    [this.columns, this.rows, this.cell] = [ground.field.width, ground.field.height, ground.cell];
    this.size = [(this.columns - 1) * this.cell[0], (this.rows - 1) * this.cell[1]];
    [this.min, this.max] = [ground.low, ground.high];
    this.edits = new TerrainEdits(ground);
  }

  /** @internal The height of what the terrain stands on. */
  get floor(): number {
    const slab = Math.min(SLAB_SHARE * Math.max(...this.size, this.max - this.min), THICKEST_SLAB_METERS);
    return Math.min(this.min, this.ground.low) - slab;
  }

  /** The terrain's file, with its edits as they are now. */
  toJSON(): TerrainFile {
    const terrain = structuredClone(this.definition);
    if (!terrain.src) terrain.heights = Array.from(this.ground.unedited());
    if (this.edits.length > 0) terrain.edits = this.edits.toJSON();
    return { version: 1, terrain };
  }

  /** The height of the smooth surface through the samples. Beyond the terrain, that of its nearest edge. */
  heightAt(x: number, z: number): number {
    checkNumber('x', x);
    checkNumber('z', z);
    return smoothHeight(this.ground.field, x / this.cell[0], z / this.cell[1]);
  }

  /** The linear reflectance of the material at the nearest sample. */
  colorAt(x: number, z: number): Vec3 {
    checkNumber('x', x);
    checkNumber('z', z);
    const nearest = (meters: number, axis: number): number =>
      Math.round(clamp(meters, 0, this.size[axis]) / this.cell[axis]);
    return this.colors.at(nearest(x, 0), nearest(z, 1));
  }

  /** Where a ray first meets the ground or the slab's side, or `null`. From inside, that is its origin. */
  raycast(origin: ReadonlyVec3, direction: ReadonlyVec3, maxDistance: number = Infinity): TerrainHit | null {
    checkVector('origin', origin);
    checkDirection('direction', direction);
    if (maxDistance !== Infinity) checkNumber('maxDistance', maxDistance, 0);
    const unit = normalize(direction);
    const { field, low, high } = this.ground;
    const inCells = (a: ReadonlyVec3): Vec3 => [a[0] / this.cell[0], a[1], a[2] / this.cell[1]];
    const slack = OVERSHOOT * (high - low);
    const heights = [Math.min(this.floor, low - slack), high + slack] as const;
    const distance = castRay(field, heights, inCells(origin), inCells(unit), maxDistance);
    return distance === null ? null : { distance, position: addScaled(origin, unit, distance) };
  }

  /** A view from the south that just holds the whole terrain, in a picture whose width is `aspect` times its height. */
  overview(aspect: number = 1.5, fov: number = 40): Required<TerrainViewpoint> {
    checkNumber('aspect', aspect, 0.01, 100);
    const angles = { heading: -15, pitch: -32, fov };
    const { forward, sides } = new View(this.cameraAt({ x: 0, z: 0, altitude: 0, ...angles }), aspect, 1);
    const middle: Vec3 = [this.size[0] / 2, (3 * this.min + this.max) / 4, this.size[1] * 0.6];
    const { floor } = this;
    let back = 0;
    for (let i = 0; i <= OUTLINE_STEPS; i++) {
      for (let j = 0; j <= OUTLINE_STEPS; j++) {
        const [x, z] = [(this.size[0] * i) / OUTLINE_STEPS, (this.size[1] * j) / OUTLINE_STEPS];
        for (const y of [floor, this.heightAt(x, z)])
          for (const side of sides) back = Math.max(back, -dot(side, subtract([x, y, z], middle)) / dot(side, forward));
      }
    }
    const [x, y, z] = addScaled(middle, forward, -1.03 * back);
    return { x, z, altitude: y - this.heightAt(x, z), ...angles };
  }

  /** A camera over a place. Default: the overview. */
  cameraAt({ x, z, altitude, heading = 0, pitch = -90, fov = 60 }: TerrainViewpoint = this.overview()): Camera {
    checkNumber('altitude', altitude);
    checkNumber('heading', heading);
    checkNumber('pitch', pitch, -90, 90);
    const position: Vec3 = [x, this.heightAt(x, z) + altitude, z];
    return { position, forward: bearingOf(heading, pitch), up: bearingOf(heading, pitch + 90), fov };
  }

  /** A mesh with colours that is within `maxError` metres of every sample, edits included. */
  mesh(maxError: number): Mesh {
    const { field } = this.ground;
    const { vertices, triangles } = meshField(field, maxError);
    const positions = new Float64Array(1.5 * vertices.length);
    const colors = new Float32Array(positions.length);
    for (let i = 0; 2 * i < vertices.length; i++) {
      const [column, row] = [vertices[2 * i], vertices[2 * i + 1]];
      positions.set([column * this.cell[0], field.values[row * field.width + column], row * this.cell[1]], 3 * i);
      colors.set(this.colors.at(column, row), 3 * i);
    }
    return { positions, indices: triangles, colors };
  }
}
