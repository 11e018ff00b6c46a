// Adapts a view to the canvas, and to a body that has been edited.

import { FOV_DEGREES, type Flight } from '../embed/flight.js';
import type { View } from '../math/camera.js';
import { RADIANS_PER_DEGREE } from '../math/scalar.js';
import { addScaled, normalize, scale, type Vec3 } from '../math/vec3.js';
import type { Body, Viewpoint } from '../scene/body.js';

/** A view of the whole body, from further off if the canvas is narrower than it is high. */
export function fittedTo({ clientWidth, clientHeight }: HTMLCanvasElement, body: Body, view: Viewpoint): Viewpoint {
  const half = (FOV_DEGREES / 2) * RADIANS_PER_DEGREE;
  const narrowHalf = Math.atan(Math.tan(half) * Math.min(1, clientWidth / clientHeight || 1));
  return { ...view, altitude: ((view.altitude + body.radius) * Math.sin(half)) / Math.sin(narrowHalf) - body.radius };
}

/** The unit direction through a pixel of the canvas. */
export function rayThrough({ forward, right, up, focalPixels, width, height }: View, x: number, y: number): Vec3 {
  return normalize(addScaled(addScaled(scale(forward, focalPixels), right, x - width / 2), up, height / 2 - y));
}

/** The same view of a body whose size or ground has changed. */
export function carriedOver(flight: Flight, old: Body, next: Body): Viewpoint {
  const { viewpoint, altitude } = flight;
  const isHigh = altitude > old.radius / 100;
  const wasOverSea = old.heightAt(viewpoint.lat, viewpoint.lon) + viewpoint.altitude > 0 || !old.ocean;
  const depth = next.ocean && wasOverSea ? Math.max(0, -next.heightAt(viewpoint.lat, viewpoint.lon)) : 0;
  return { ...viewpoint, altitude: depth + altitude * (isHigh ? next.radius / old.radius : 1) };
}
