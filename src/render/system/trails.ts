import type { View } from '../../math/camera.js';
import { mix, smoothstep } from '../../math/scalar.js';
import { add, distance, dot, scale, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import { intoAxes, type Orrery, type Pose } from '../../scene/orrery.js';
import { farColorOf } from './far-color.js';
import type { Sighting } from './sightings.js';

/** A straight piece of a trail. Each end is its pixel, one over its distance ahead, and its strength. */
export interface Stroke {
  start: number[];
  end: number[];
  color: ReadonlyVec3;
}

const POINTS = 160;
const BRIGHTNESS = 0.22;
/** Pieces are cut this far beyond the picture's edges, as a multiple of its size. */
const GUARD = 1.2;

/** The part of a line in the camera's own axes that is near the picture, as two shares of the way along it. */
function clip(a: ReadonlyVec3, b: ReadonlyVec3, view: View): [number, number] | undefined {
  let [from, to] = [0, 1];
  for (let side = 0; side < 4; side++) {
    const [axis, sign] = [side >> 1, side & 1 ? -1 : 1];
    const slope = GUARD * (axis === 0 ? view.tanX : view.tanY);
    const [insideA, insideB] = [slope * a[2] - sign * a[axis], slope * b[2] - sign * b[axis]];
    if (insideA <= 0 && insideB <= 0) return undefined;
    if (insideA < 0) from = Math.max(from, insideA / (insideA - insideB));
    if (insideB < 0) to = Math.min(to, insideA / (insideA - insideB));
  }
  return from < to ? [from, to] : undefined;
}

function strokesOf(line: Vec3[], color: ReadonlyVec3, view: View): Stroke[] {
  const { width, height, focalPixels } = view;
  return line.slice(1).flatMap((b, i) => {
    const a = line[i];
    const ends = clip(a, b, view)?.map((share) => {
      const [x, y, z] = a.map((from, axis) => mix(from, b[axis], share));
      const nearness = 1 / Math.max(z, 1e-3);
      const age = (i + share) / (line.length - 1);
      return [width / 2 + focalPixels * x * nearness, height / 2 - focalPixels * y * nearness, nearness, age * age];
    });
    return ends ? [{ start: ends[0], end: ends[1], color }] : [];
  });
}

/** The trails behind all bodies. One fades when its orbit is too small to see, or so large that it is only a line. */
export function trailStrokes(orrery: Orrery, sightings: Sighting[], frame: Pose, view: View): Stroke[] {
  const nearest = sightings.at(-1)!;
  const aloft = smoothstep(0.3, 2, nearest.distance / nearest.body.radius - 1);
  if (aloft === 0) return [];
  const inView = (v: ReadonlyVec3): Vec3 => [dot(v, view.right), dot(v, view.up), dot(v, view.forward)];
  return sightings.flatMap(({ body, center, distance: away }) => {
    const orbited = orrery.primaryOf(body);
    const primary = sightings.find((other) => other.body === orbited);
    if (!primary) return [];
    const size = distance(center, primary.center);
    const strength =
      aloft *
      smoothstep(3, 12, (view.focalPixels * size) / primary.distance) *
      smoothstep(0.02, 0.3, Math.min(away, 3 * nearest.distance) / size);
    if (strength === 0) return [];
    const trail = orrery.simulation.trailOf(orrery.scene.bodies.indexOf(body), POINTS);
    const line = Array.from({ length: trail.length / 3 }, (_, i) =>
      inView(add(primary.center, intoAxes(frame.axes, [trail[3 * i], trail[3 * i + 1], trail[3 * i + 2]]))),
    );
    const tint = body.star ? ([1, 0.9, 0.7] as const) : farColorOf(body);
    return strokesOf(line, scale(tint, (BRIGHTNESS * strength) / Math.max(...tint, 1e-6)), view);
  });
}
