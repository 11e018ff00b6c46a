import type { View } from '../../math/camera.js';
import { length, subtract, type Vec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';
import { intoAxes, type Orrery, type Pose } from '../../scene/orrery.js';
import type { Region } from '../frame-targets.js';
import { reachOf, regionOf } from './reach.js';

/** A body as the camera sees it. Vectors are in the axes of the camera's frame. */
export interface Sighting {
  body: Body;
  /** From the camera to its centre. */
  center: Vec3;
  distance: number;
  /** The radius in pixels of its globe, and of all that is round it. They are vast from close by. */
  pixels: number;
  reachPixels: number;
  /** None if it is out of view. */
  region?: Region;
}

/** Every body, in the order of painting: none hides one that comes after it. */
export function sightBodies(orrery: Orrery, frame: Pose, view: View): Sighting[] {
  const sightings = orrery.scene.bodies.map((body) => {
    const center = subtract(intoAxes(frame.axes, subtract(orrery.positionOf(body), frame.position)), view.position);
    const distance = length(center);
    const reach = reachOf(body) + body.surface.edits.totalSize;
    const pixelsOf = (radius: number): number =>
      (view.focalPixels * radius) / Math.sqrt(Math.max(distance ** 2 - radius ** 2, 1e-6 * radius ** 2));
    // A point of light is wider than its body.
    const region = regionOf(view, center, Math.max(reach, (4 * distance) / view.focalPixels));
    return { body, center, distance, pixels: pixelsOf(body.radius), reachPixels: pixelsOf(reach), region };
  });
  // Of two balls that do not overlap, the one with the longer tangent from the camera cannot hide the other.
  const tangent = ({ body, distance }: Sighting): number => (distance - body.radius) * (distance + body.radius);
  return sightings.toSorted((a, b) => tangent(b) - tangent(a));
}
