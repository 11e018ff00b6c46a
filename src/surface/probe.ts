import { hash } from '../math/hash.js';
import { dot, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import { CHILD_CORNERS, MIDDLE_CHILD, next } from '../tree/triangle-tree.js';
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
function weightsOf(corners: Readonly<Corners>, direction: ReadonlyVec3): Vec3 {
  const u = side(corners[1].direction, corners[2].direction, direction);
  const v = side(corners[2].direction, corners[0].direction, direction);
  const w = side(corners[0].direction, corners[1].direction, direction);
  return [u / (u + v + w), v / (u + v + w), w / (u + v + w)];
}

/** The child that a direction passes through: that of a corner with over half the weight, or else the middle one. */
function childAt(corners: Readonly<Corners>, direction: ReadonlyVec3): number {
  const u = side(corners[1].direction, corners[2].direction, direction);
  const v = side(corners[2].direction, corners[0].direction, direction);
  const w = side(corners[0].direction, corners[1].direction, direction);
  return u > v + w ? 0 : v > u + w ? 1 : w > u + v ? 2 : MIDDLE_CHILD;
}

const scratch = new Point();
const SAFE_SHARE = 1e-3;

/** Whether `p`, which has the right seed, is the vertex that `Surface.halve` makes of these. */
function isHalfway(p: Point, a: Point, b: Point): boolean {
  if (p.level !== a.level + 1) return false;
  const x = a.direction[0] + b.direction[0];
  const y = a.direction[1] + b.direction[1];
  const z = a.direction[2] + b.direction[2];
  const toUnit = a === b ? 0.5 : 1 / Math.sqrt(x * x + y * y + z * z);
  return p.direction[0] === x * toUnit && p.direction[1] === y * toUnit && p.direction[2] === z * toUnit;
}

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
  private readonly path: number[] = [];
  /** How many levels of the path hold. */
  private known = 0;

  constructor(private readonly surface: Surface) {
    this.triangles = Array.from({ length: surface.levels.last + 1 }, newCorners);
  }

  /** The triangle of a level that a unit direction passes through. Valid until the next query. */
  triangleAt(direction: ReadonlyVec3, level: number): Corners {
    const { surface, triangles, path } = this;
    for (let at = this.deepestAround(direction, level) + 1; at <= level; at++) {
      const choice = at === 0 ? this.rootAt(direction) : childAt(triangles[at - 1], direction);
      if (at < this.known && path[at] === choice) continue;
      path[at] = choice;
      this.known = at + 1;
      if (at === 0) surface.rootCorners(choice, triangles[0]);
      else this.moveTo(at, choice);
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

  /** The deepest known level whose triangle has a direction so well inside that no rounding could choose another. */
  private deepestAround(direction: ReadonlyVec3, level: number): number {
    let at = Math.min(level, this.known - 1);
    for (; at >= 0; at--) {
      const corners = this.triangles[at];
      const u = side(corners[1].direction, corners[2].direction, direction);
      if (u <= 0) continue;
      const v = side(corners[2].direction, corners[0].direction, direction);
      if (v <= 0) continue;
      const w = side(corners[0].direction, corners[1].direction, direction);
      // Opposite a small triangle, the three are nothing but rounding.
      if (Math.min(u, v, w) > SAFE_SHARE * Math.abs(u + v + w) && dot(corners[0].direction, direction) > 0) break;
    }
    return at;
  }

  /** Makes a level's triangle a child of the one above. It keeps the corners that its last triangle had too. */
  private moveTo(level: number, child: number): void {
    const parent = this.triangles[level - 1];
    const corners = this.triangles[level];
    const ends = CHILD_CORNERS[child];
    let kept = 0;
    for (let corner = 0; corner < 3; corner++) {
      const a = parent[ends[corner][0]];
      const b = parent[ends[corner][1]];
      const seed = a === b ? a.seed : hash((a.seed + b.seed) | 0);
      for (let other = 0; other < 3; other++) {
        const p = corners[other];
        if (p.seed !== seed || !isHalfway(p, a, b)) continue;
        corners[other] = corners[corner];
        corners[corner] = p;
        kept |= 1 << corner;
        break;
      }
    }
    for (let corner = 0; corner < 3; corner++) {
      if (!(kept & (1 << corner)))
        this.surface.halve(parent[ends[corner][0]], parent[ends[corner][1]], corners[corner]);
    }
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
}
