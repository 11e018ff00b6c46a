import { distance, dot, length, type Vec3 } from '../math/vec3.js';
import type { Reach } from './layer.js';
import type { Corners } from './point.js';
import type { Surface } from './surface.js';

/** Limits that hold everywhere within a node. All are in metres. */
export interface Bounds {
  /** No height at the level asked for, or at a finer one, lies outside these. */
  low: number;
  high: number;
  /** The heights interpolated from the vertices of that level are never further than this from the true ones. */
  error: number;
  /** The part of `error` that stems from limits which few places come near. */
  unusual: number;
}

/**
 * The Hermite rule keeps a height within the range of its triangle's corners, give or take this much of their slope
 * times the longest edge. Summing its basis functions over a flat triangle gives 0.289.
 */
const OVERSHOOT = 0.3;
/** The share of a slope's variation that is left between neighbouring vertices after each halving. */
const SMOOTHING = 0.6;
const SMOOTHED = Float64Array.from({ length: 80 }, (_, halvings) => SMOOTHING ** halvings);

// Bounds are made by the hundred in a frame, so their vectors are reused.
const [ab, ac, normal, facet] = [0, 1, 2, 3].map((): Vec3 => [0.5, 0.5, 0.5]);

const crossAlong = (axis: number, a: Vec3, b: Vec3): number =>
  a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];

/** The gradient of the plane through the corners' heights. */
export function facetSlope(corners: Readonly<Corners>, radius: number, out: Vec3 = [0.5, 0.5, 0.5]): Vec3 {
  const { 0: a, 1: b, 2: c } = corners;
  for (let axis = 0; axis < 3; axis++) {
    ab[axis] = (b.direction[axis] - a.direction[axis]) * radius;
    ac[axis] = (c.direction[axis] - a.direction[axis]) * radius;
  }
  for (let axis = 0; axis < 3; axis++) normal[axis] = crossAlong(axis, ab, ac);
  const toUnit = 1 / dot(normal, normal);
  for (let axis = 0; axis < 3; axis++)
    out[axis] =
      (crossAlong(axis, ac, normal) * (b.height - a.height) + crossAlong(axis, normal, ab) * (c.height - a.height)) *
      toUnit;
  return out;
}

const reach: Reach = { low: 0, high: 0, slope: 0, usual: 1 };

/** Bounds for the triangle with these corners, from them and from what each stage says it may still add. */
export function boundsOf(surface: Surface, corners: Readonly<Corners>, level: number): Bounds {
  const { levels } = surface;
  const { 0: a, 1: b, 2: c } = corners;
  const depth = a.level;
  const edge = levels.edge(level);
  const leftBetweenVertices = (slope: number, since: number): number =>
    2 * OVERSHOOT * slope * edge * SMOOTHED[Math.max(0, level - since)];

  facetSlope(corners, surface.radius, facet);
  // On a large triangle the tangent planes differ, so that even a constant slope bends.
  const bend =
    Math.max(distance(a.slope, facet), distance(b.slope, facet), distance(c.slope, facet)) +
    (length(facet) * levels.edge(depth)) / surface.radius;
  const bulge = OVERSHOOT * bend * levels.edge(depth);
  const bounds: Bounds = {
    low: Math.min(a.height, b.height, c.height) - bulge,
    high: Math.max(a.height, b.height, c.height) + bulge,
    error: leftBetweenVertices(bend, depth),
    unusual: 0,
  };

  const region = { corners, level, roughness: Math.max(a.roughness, b.roughness, c.roughness), low: 0, high: 0 };
  for (let finer = depth + 1; finer <= levels.last; finer++) {
    const steps = surface.carried[finer];
    for (let i = 0; i < steps.length; i++) {
      const { stage } = steps[i];
      if (!stage.reach) continue;
      reach.low = reach.high = reach.slope = 0;
      reach.usual = 1;
      region.low = bounds.low;
      region.high = bounds.high;
      stage.reach(finer, region, reach);
      const overshoot = OVERSHOOT * reach.slope * levels.edge(finer);
      bounds.low += reach.low - overshoot;
      bounds.high += reach.high + overshoot;
      const error =
        finer - (stage.preview ?? 0) > level
          ? Math.max(-reach.low, reach.high) + overshoot
          : Math.min(reach.high - reach.low + 2 * overshoot, leftBetweenVertices(reach.slope, finer));
      bounds.error += error;
      bounds.unusual += (1 - reach.usual) * error;
    }
  }
  surface.edits.widen(bounds, corners, level);
  return bounds;
}
