import type { View } from '../../math/camera.js';
import { distance, dot, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import { PANORAMA_KNEE, PANORAMA_SIZE } from './layouts.js';

const TILE = 64;
/** Light-years that the camera may move before the glow is drawn again. */
export const PANORAMA_LEEWAY = 0.05;

interface Tile {
  x: number;
  y: number;
  middle: Vec3;
  /** The sine of an angle round `middle` that holds the tile, and the texels that are blended with it. */
  spread: number;
}

/** Twin of `panoramaRay` in shaders/render/galaxy/cover.wgsl, from texels. */
function rayAt(x: number, y: number): Vec3 {
  const [longitude, v] = [Math.PI * ((2 * x) / PANORAMA_SIZE[0] - 1), 1 - (2 * y) / PANORAMA_SIZE[1]];
  const latitude = 2 * Math.atan((PANORAMA_KNEE * v) / (1 + PANORAMA_KNEE - Math.abs(v)));
  return [Math.sin(longitude) * Math.cos(latitude), Math.sin(latitude), Math.cos(longitude) * Math.cos(latitude)];
}

function allTiles(): Tile[] {
  const tiles: Tile[] = [];
  for (let y = 0; y < PANORAMA_SIZE[1]; y += TILE) {
    for (let x = 0; x < PANORAMA_SIZE[0]; x += TILE) {
      const middle = rayAt(x + TILE / 2, y + TILE / 2);
      const spread = Math.max(...[y - 1, y + TILE + 1].map((edge) => distance(middle, rayAt(x - 1, edge))));
      tiles.push({ x, y, middle, spread });
    }
  }
  return tiles;
}

/** Keeps track of the glow all round one place, which is drawn a tile at a time as each first comes into view. */
export class Panorama {
  private from?: ReadonlyVec3;
  private missing: Tile[] = [];

  isFrom(position: ReadonlyVec3): boolean {
    return !!this.from && distance(position, this.from) < PANORAMA_LEEWAY;
  }

  /** The rectangles that must be drawn before a view can be, which are then taken to be there. */
  take(view: View): [x: number, y: number, width: number, height: number][] {
    if (!this.isFrom(view.position)) [this.from, this.missing] = [view.position, allTiles()];
    const shows = ({ middle, spread }: Tile): boolean =>
      dot(view.forward, middle) > -spread && view.sides.every((side) => dot(side, middle) < spread);
    const wanted = this.missing.filter(shows);
    this.missing = this.missing.filter((tile) => !wanted.includes(tile));
    return wanted.map(({ x, y }) => [x, y, TILE, TILE]);
  }
}
