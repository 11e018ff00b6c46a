// The fixed camera paths over `terran`. Each is a function of the frame.

import type { Camera } from '../src/math/camera.js';
import { toDirection } from '../src/math/geography.js';
import { RADIANS_PER_DEGREE } from '../src/math/scalar.js';
import type { Body, Viewpoint } from '../src/scene/body.js';
import { loadBody } from '../src/scene/load.js';

let loading: Promise<Body> | undefined;
/** Its land takes seconds to grow, so all share one. */
export const terran = (): Promise<Body> => (loading ??= loadBody({ preset: 'terran' }));

/** Wooded hills. */
export const LANDING = { lat: 12, lon: 64 };
export const SUN = toDirection(LANDING.lat, LANDING.lon - 50);
export const DESCENT_FRAMES = 300;
const [HIGHEST, LOWEST] = [10_000_000, 2];
const FALL = (LOWEST / HIGHEST) ** (1 / (DESCENT_FRAMES - 1));
/** Of the altitude, in each frame. */
const SIDEWAYS = 1 / 20;

/** From 10,000 km to 2 m, falling by the same factor each frame and moving north. It looks where it would land. */
export function descent(body: Body, frame: number): Camera {
  const { radius } = body;
  const altitude = HIGHEST * FALL ** frame;
  // The sum of the sideways steps still to come, each as an angle at the camera's own distance from the centre.
  const angle = (SIDEWAYS / (1 - FALL)) * Math.log1p(altitude / radius);
  const pitch = Math.atan2(radius * Math.cos(angle) - radius - altitude, radius * Math.sin(angle));
  const lat = LANDING.lat - angle / RADIANS_PER_DEGREE;
  return body.cameraAt({ lat, lon: LANDING.lon, altitude, pitch: pitch / RADIANS_PER_DEGREE });
}

/** North at 600 m/s, 150 m above the ground, at 60 frames a second. */
export function lowPass(body: Body, frame: number): Camera {
  const lat = LANDING.lat + (10 * frame) / body.radius / RADIANS_PER_DEGREE;
  return body.cameraAt({ lat, lon: LANDING.lon, altitude: 150, pitch: -10 });
}

const STOPS: Viewpoint[] = [
  { ...LANDING, altitude: 7e6 },
  { ...LANDING, altitude: 2, pitch: 0 },
  { lat: 4.5, lon: 165.5, altitude: 3000, pitch: -15 },
];
export const STOP_COUNT = STOPS.length;

/** Stands at one of some places far apart, and turns. */
export const atStop = (body: Body, stop: number, frame: number): Camera =>
  body.cameraAt({ ...STOPS[stop], heading: frame / 2 });
