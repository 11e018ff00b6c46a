import type { Camera } from '../../math/camera.js';
import { length } from '../../math/vec3.js';
import { AU } from '../../orbit/star.js';
import { LIGHT_YEAR } from '../../scene/systems/frames.js';
import { meters, whereabouts } from '../words.js';
import type { SpaceFlight } from './space-flight.js';
import type { Port } from './voyage.js';
import { duration } from './warp.js';

/** Further off than this many radii, latitude and longitude mean little. */
const NEAR_RADII = 30;

function span(value: number): string {
  const [unit, size] = value > LIGHT_YEAR / 10 ? ['light-years', LIGHT_YEAR] : ['AU', AU];
  return value < AU / 20
    ? meters(value)
    : `${(value / size).toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
}

/** There is no `flight` during a trip. */
export function readingsOf({ orrery, body }: Port, camera: Camera, flight?: SpaceFlight): Record<string, string> {
  const away = length(camera.position) - body.radius;
  const isNear = flight && !body.star && away < NEAR_RADII * body.radius;
  return {
    ...(isNear ? whereabouts(flight.viewpoint, flight.altitude) : { distance: span(Math.max(0, away)) }),
    time: duration(orrery.time),
    ...(!isNear && { energyDrift: orrery.energyDrift === 0 ? '0' : orrery.energyDrift.toExponential(0) }),
  };
}
