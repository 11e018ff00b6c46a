import type { View } from '../../math/camera.js';
import { RADIANS_PER_DEGREE } from '../../math/scalar.js';
import { cross, distance, dot, length, scale, subtract } from '../../math/vec3.js';
import { pickStar } from '../../orbit/galaxy/sight.js';
import type { GalaxyStar } from '../../orbit/galaxy/stars.js';
import type { Body } from '../../scene/body.js';
import { intoAxes, moveCamera, SYSTEM_FRAME } from '../../scene/orrery.js';
import { LIGHT_YEAR } from '../../scene/systems/frames.js';
import { rayThrough } from '../views.js';
import type { Landmark } from './labels.js';
import { galacticPose, type Port } from './voyage.js';

/** CSS pixels. */
const STAR_REACH = 16;

/** A system's bodies as seen from a camera in a port's frame, the heaviest first. */
export function bodyLandmarks({ orrery, body: center }: Port, view: View, go: (body: Body) => void): Landmark[] {
  const { position, axes } = orrery.poseOf(center);
  const weight = (body: Body): number => body.definition.mass ?? 0;
  return orrery.scene.bodies
    .toSorted((a, b) => weight(b) - weight(a))
    .map((body) => ({
      key: body,
      text: body.name,
      center: subtract(intoAxes(axes, subtract(orrery.positionOf(body), position)), view.position),
      radius: body.radius,
      go: () => go(body),
    }));
}

export function starLandmark(port: Port, view: View, star: GalaxyStar, go: () => void): Landmark {
  const pose = galacticPose(port);
  const apart = subtract(scale(star.position, LIGHT_YEAR), pose.position);
  const years = (length(apart) / LIGHT_YEAR).toLocaleString('en', { maximumSignificantDigits: 3 });
  const center = subtract(intoAxes(pose.axes, apart), view.position);
  return { key: star, text: `Fly to ${star.name} · ${years} light-years`, center, radius: 0, isChosen: true, go };
}

/** The galaxy's star that is seen at a pixel, unless the port's own body is in the way. */
export function starAtPixel(port: Port, view: View, x: number, y: number): GalaxyStar | undefined {
  const ray = rayThrough(view, x, y);
  if (dot(ray, view.position) < 0 && length(cross(ray, view.position)) < port.body.radius) return undefined;
  const pose = galacticPose(port);
  const { position, forward } = moveCamera({ ...view, forward: ray }, pose, SYSTEM_FRAME);
  const star = pickStar(scale(position, 1 / LIGHT_YEAR), forward, STAR_REACH / view.focalPixels / RADIANS_PER_DEGREE);
  return star && distance(scale(star.position, LIGHT_YEAR), pose.position) > LIGHT_YEAR / 100 ? star : undefined;
}
