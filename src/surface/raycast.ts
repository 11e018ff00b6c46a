import { clamp } from '../math/scalar.js';
import { addScaled, cross, dot, length, normalize, subtract, type ReadonlyVec3 } from '../math/vec3.js';
import { next } from '../tree/triangle-tree.js';
import { boundsOf } from './bounds.js';
import { newCorners, type Corners } from './point.js';
import { heightWithin } from './probe.js';
import type { Surface } from './surface.js';

/** The stretch of a ray, in metres from its origin, that lies over or under one triangle. */
interface Span {
  corners: Corners;
  near: number;
  far: number;
}

/**
 * The distance along a unit direction to the true surface: 0 from under the ground, `null` for a miss.
 *
 * The triangles cut the ray into spans. Spans are divided, nearest first, until their bounds rule out a hit.
 */
export function raycast(
  surface: Surface,
  origin: ReadonlyVec3,
  direction: ReadonlyVec3,
  maxDistance: number,
): number | null {
  const { radius, levels } = surface;
  const pointAt = (t: number): ReadonlyVec3 => addScaled(origin, direction, t);
  const closestToCenter = -dot(origin, direction);

  function clip(corners: Corners, near: number, far: number): Span {
    // Measured from the span's own start, because the planes of a small triangle are only accurate near it.
    const from = near;
    const start = pointAt(from);
    for (let i = 0; i < 3; i++) {
      const corner = corners[i].direction;
      const inward = cross(corner, subtract(corners[next(i)].direction, corner));
      const inside = dot(inward, addScaled(start, corner, -length(start)));
      const rate = dot(inward, direction);
      // A ray down a shared edge must not slip between its two triangles.
      const slack = 1e-15 * Math.max(radius, length(start)) * length(inward);
      if (rate > 0) near = Math.max(near, from - (inside + slack) / rate);
      else if (rate < 0) far = Math.min(far, from - (inside + slack) / rate);
      else if (inside < -slack) far = -Infinity;
    }
    return { corners, near, far };
  }

  function firstHit(triangles: Corners[], near: number, far: number): number | null {
    const spans = triangles.map((corners) => clip(corners, near, far)).filter((span) => span.near <= span.far);
    for (const span of spans.toSorted((a, b) => a.near - b.near)) {
      const hit = hitWithin(span);
      if (hit !== null) return hit;
    }
    return null;
  }

  /** Where the ray enters and leaves a sphere; both are its closest approach if it misses. */
  function crossings(sphereRadius: number): [number, number] {
    const miss = length(pointAt(closestToCenter));
    const half = Math.sqrt(Math.max(0, (sphereRadius - miss) * (sphereRadius + miss)));
    return [closestToCenter - half, closestToCenter + half];
  }

  function hitWithin({ corners, near, far }: Span): number | null {
    const { low, high } = boundsOf(surface, corners, levels.finest);
    // A margin, so that rounding cannot lose a perfectly smooth surface.
    const margin = levels.edge(levels.finest);
    if (length(pointAt(clamp(closestToCenter, near, far))) > radius + high + margin) return null;
    if (length(pointAt(near)) < radius + low - margin) return near;
    const [enter, leave] = crossings(radius + high + margin);
    near = Math.max(near, enter);
    far = Math.max(near, Math.min(far, leave));
    if (length(pointAt(clamp(closestToCenter, near, far))) < radius + low - margin)
      far = crossings(radius + low - margin)[0];

    if (corners[0].level < levels.finest) {
      const children = [0, 1, 2, 3].map((child) => surface.childCorners(corners, child, newCorners()));
      return firstHit(children, near, far);
    }
    const clearance = (t: number): number =>
      length(pointAt(t)) - radius - heightWithin(surface, corners, normalize(pointAt(t)));
    const [before, after] = [clearance(near), clearance(far)];
    if (before <= 0) return near;
    return after <= 0 ? near + ((far - near) * before) / (before - after) : null;
  }

  if (length(origin) === 0) return 0;
  const roots = surface.base.faces.map((_, face) => surface.rootCorners(face, newCorners()));
  return firstHit(roots, 0, maxDistance);
}
