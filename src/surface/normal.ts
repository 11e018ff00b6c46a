import { addScaled, dot, normalize, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import { facetSlope } from './bounds.js';
import { Point, type Corners } from './point.js';
import { heightWithin } from './probe.js';
import type { Surface } from './surface.js';

/** The unit normal of the ground that `heightWithin` gives, along a unit direction. */
export function normalWithin(surface: Surface, corners: Readonly<Corners>, direction: ReadonlyVec3): Vec3 {
  const shown = corners.map((corner) => surface.show(corner, new Point())) as Corners;
  const slope = facetSlope(shown, surface.radius + heightWithin(surface, corners, direction));
  // Only the level part of the slope tilts the normal.
  return normalize(addScaled(addScaled(direction, slope, -1), direction, dot(slope, direction)));
}
