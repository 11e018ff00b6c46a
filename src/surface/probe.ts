import type { ReadonlyVec3, Vec3 } from '../math/vec3.js';
import { MIDDLE_CHILD, next, previous } from '../tree/triangle-tree.js';
import { newCorners, Point, type Corners } from './point.js';
import type { Surface } from './surface.js';

/**
 * Positive if `p` is to the left of the great circle from `a` to `b`. Taking the differences first keeps it accurate
 * for a triangle a billionth of the sphere across.
 */
function side(a: ReadonlyVec3, b: ReadonlyVec3, p: ReadonlyVec3): number {
  const ax = a[0] - p[0];
  const ay = a[1] - p[1];
  const az = a[2] - p[2];
  const bx = b[0] - p[0];
  const by = b[1] - p[1];
  const bz = b[2] - p[2];
  return p[0] * (ay * bz - az * by) + p[1] * (az * bx - ax * bz) + p[2] * (ax * by - ay * bx);
}

/** The share that each corner has in the point of their plane that lies along a unit direction. */
export function weightsOf([a, b, c]: Readonly<Corners>, direction: ReadonlyVec3): Vec3 {
  const u = side(b.direction, c.direction, direction);
  const v = side(c.direction, a.direction, direction);
  const w = side(a.direction, b.direction, direction);
  return [u / (u + v + w), v / (u + v + w), w / (u + v + w)];
}

const scratch = new Point();

/** The height of a triangle, as drawn, along a unit direction. */
export function heightWithin(surface: Surface, corners: Readonly<Corners>, direction: ReadonlyVec3): number {
  const weights = weightsOf(corners, direction);
  let height = 0;
  for (let i = 0; i < 3; i++) height += weights[i] * surface.show(corners[i], scratch).height;
  return height;
}

/**
 * Follows a direction down through the levels. It keeps the triangles of its last descent, so a query near the last one
 * computes only the levels below the point where their paths part. Answers never depend on earlier queries.
 */
export class Probe {
  private readonly triangles: Corners[];
  /** For each level, the three edge midpoints of its triangle. */
  private readonly middles: Vec3[][];
  private readonly path: number[] = [];
  /** How many levels of the path hold. */
  private known = 0;

  constructor(private readonly surface: Surface) {
    this.triangles = Array.from({ length: surface.levels.last + 1 }, newCorners);
    this.middles = this.triangles.map((corners) => corners.map((): Vec3 => [0.5, 0.5, 0.5]));
  }

  /** The triangle of a level that a unit direction passes through. Valid until the next query. */
  triangleAt(direction: ReadonlyVec3, level: number): Corners {
    const { surface, triangles, path } = this;
    for (let at = 0; at <= level; at++) {
      const choice = at === 0 ? this.rootAt(direction) : this.childAt(direction, at - 1);
      if (at < this.known && path[at] === choice) continue;
      path[at] = choice;
      this.known = at + 1;
      if (at === 0) surface.rootCorners(choice, triangles[0]);
      else surface.childCorners(triangles[at - 1], choice, triangles[at]);
      this.findMiddles(at);
    }
    return triangles[level];
  }

  /** The root, and then the child taken at each level down to `level`. Valid until the next query. */
  pathTo(direction: ReadonlyVec3, level: number): readonly number[] {
    this.triangleAt(direction, level);
    return this.path;
  }

  heightAt(direction: ReadonlyVec3, level: number = this.surface.levels.finest): number {
    return heightWithin(this.surface, this.triangleAt(direction, level), direction);
  }

  private rootAt(direction: ReadonlyVec3): number {
    const { vertices, faces } = this.surface.base;
    let best = 0;
    let bestMargin = -Infinity;
    // The face that the direction is deepest inside, so that rounding cannot leave it in none.
    for (let face = 0; face < faces.length; face++) {
      let margin = Infinity;
      for (let i = 0; i < 3 && margin > bestMargin; i++) {
        margin = Math.min(margin, side(vertices[faces[face][i]], vertices[faces[face][next(i)]], direction));
      }
      if (margin > bestMargin) {
        best = face;
        bestMargin = margin;
      }
    }
    return best;
  }

  private childAt(direction: ReadonlyVec3, level: number): number {
    const middles = this.middles[level];
    for (let i = 0; i < 3; i++) if (side(middles[i], middles[previous(i)], direction) > 0) return i;
    return MIDDLE_CHILD;
  }

  private findMiddles(level: number): void {
    for (let edge = 0; edge < 3; edge++) {
      const a = this.triangles[level][edge].direction;
      const b = this.triangles[level][next(edge)].direction;
      // Left on the chord: the great circle through two such points is the same.
      for (let axis = 0; axis < 3; axis++) this.middles[level][edge][axis] = 0.5 * (a[axis] + b[axis]);
    }
  }
}
