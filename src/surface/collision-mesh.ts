import { checkDirection, checkInteger, checkNumber } from '../math/check.js';
import { distance, length, normalize, scale, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import { CHILD_CORNERS } from '../tree/triangle-tree.js';
import { ballAround } from './ball-around.js';
import { newCorners, Point, type Corners } from './point.js';
import type { Probe } from './probe.js';
import type { Surface } from './surface.js';

export interface CollisionOptions {
  /** The mesh covers at least this many metres round the place, measured level. */
  radius: number;
  /** Picks the coarsest level whose edges, measured level, are at most this long. Default: `radius` / 16. */
  edge?: number;
  /** The level itself, in place of `edge`. */
  level?: number;
}

/** A piece of the ground. Its triangles share their vertices. */
export interface CollisionMesh {
  /** The point of the ground in the middle, in double precision. */
  origin: Vec3;
  /** x, y and z of each vertex, measured from `origin`. */
  vertices: Float32Array<ArrayBuffer>;
  /** Three vertices a triangle, counter-clockwise from above. */
  indices: Uint32Array<ArrayBuffer>;
  /** The level at which `heightAt` gives this very surface. */
  level: number;
}

const MAX_TRIANGLES = 500_000;

/** The triangles of one level, as numbers in a list of points. */
interface Sheet {
  points: Point[];
  indices: number[];
}

type Filter = (corners: Corners) => boolean;

function chooseLevel({ levels }: Surface, { radius, edge, level }: CollisionOptions): number {
  if (level === undefined) {
    if (edge !== undefined) checkNumber('edge', edge, 1e-6);
    return Math.min(levels.finest, levels.resolving(edge ?? radius / 16));
  }
  if (edge !== undefined) throw new TypeError('give either edge or level, not both');
  checkInteger('level', level, 0, levels.finest);
  return level;
}

function checkSize(triangles: number): void {
  if (triangles <= MAX_TRIANGLES) return;
  throw new RangeError(
    `a collision mesh has at most ${MAX_TRIANGLES} triangles, and this one needs about ${Math.round(triangles)}: ` +
      'ask for a smaller radius or a longer edge',
  );
}

function rootSheet(surface: Surface, isWanted: Filter): Sheet {
  const sheet: Sheet = { points: [], indices: [] };
  surface.base.faces.forEach((face, i) => {
    const corners = surface.rootCorners(i, newCorners());
    face.forEach((vertex, corner) => (sheet.points[vertex] = corners[corner]));
    if (isWanted(corners)) sheet.indices.push(...face);
  });
  return sheet;
}

/** The next level. Each of its points is worked out once, so that neighbours agree to the bit. */
function halve(surface: Surface, { points, indices }: Sheet, isWanted: Filter): Sheet {
  const finer: Sheet = { points: [], indices: [] };
  const known = new Map<number, number>();
  function between(a: number, b: number): number {
    const key = Math.min(a, b) * points.length + Math.max(a, b);
    let index = known.get(key);
    if (index === undefined)
      known.set(key, (index = finer.points.push(surface.halve(points[a], points[b], new Point())) - 1));
    return index;
  }
  for (let at = 0; at < indices.length; at += 3) {
    for (const child of CHILD_CORNERS) {
      const [a, b, c] = child.map(([from, to]) => between(indices[at + from], indices[at + to]));
      if (isWanted([finer.points[a], finer.points[b], finer.points[c]])) finer.indices.push(a, b, c);
    }
    // Triangles are smaller in some parts of a base mesh than the estimate takes them to be.
    if (finer.indices.length > 3 * MAX_TRIANGLES) checkSize((finer.indices.length / 3) * (indices.length / (at + 3)));
  }
  return finer;
}

/** The surface's own triangles, edits included, round the place under a position. */
export function collisionMesh(
  surface: Surface,
  probe: Probe,
  position: ReadonlyVec3,
  options: CollisionOptions,
): CollisionMesh {
  checkDirection('position', position);
  checkNumber('radius', options?.radius, 0.001);
  const level = chooseLevel(surface, options);
  const center = normalize(position);
  const origin = scale(center, surface.radius + probe.heightAt(center, level));
  // As a chord of the unit sphere, where a cap's share of the area is a quarter of its square.
  const reach = Math.min(2, options.radius / length(origin));
  checkSize((reach ** 2 / 4) * surface.base.faces.length * 4 ** level);

  const isWanted: Filter = (corners) => {
    if (distance(corners[0].direction, center) <= reach) return true;
    const ball = ballAround(corners);
    return distance(ball.center, center) <= reach + ball.reach;
  };
  let sheet = rootSheet(surface, isWanted);
  for (let at = 0; at < level; at++) sheet = halve(surface, sheet, isWanted);

  const shown = new Point();
  const vertices: number[] = [];
  const renumbered = new Int32Array(sheet.points.length).fill(-1);
  const indices = Uint32Array.from(sheet.indices, (index) => {
    if (renumbered[index] < 0) {
      renumbered[index] = vertices.length / 3;
      const { direction, height } = surface.show(sheet.points[index], shown);
      for (let axis = 0; axis < 3; axis++) vertices.push(direction[axis] * (surface.radius + height) - origin[axis]);
    }
    return renumbered[index];
  });
  return { origin, vertices: new Float32Array(vertices), indices, level };
}
