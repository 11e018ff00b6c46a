import { swing, toLatLon } from '../math/geography.js';
import { RADIANS_PER_DEGREE } from '../math/scalar.js';
import { dot, rotate, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';

/** A scene's `spin`, with its defaults filled in. */
export interface Spin {
  period: number;
  tilt: number;
  tiltToward: number;
  angle: number;
}

/** A frame's x, y and z, as seen from another. */
export type Axes = [Vec3, Vec3, Vec3];

const systemAxes = (): Axes => [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** A body's axes in the system's frame: turned eastward about north, and then tipped. */
export function axesAt(spin: Spin | undefined, time: number): Axes {
  const [x, y, z] = systemAxes();
  if (!spin) return [x, y, z];
  // The remainder is exact, so the angle is as fine after a million turns as in the first.
  const turned = spin.angle + (360 * (time % spin.period)) / spin.period;
  const hinge = swing(z, x, spin.tiltToward + 90);
  const tip = (axis: Vec3): Vec3 => rotate(axis, hinge, spin.tilt * RADIANS_PER_DEGREE);
  return [tip(swing(z, x, turned + 90)), tip(y), tip(swing(z, x, turned))];
}

/** The tilt and angle that put a body's north along one direction and its longitude 0 toward another, at time 0. */
export function attitudeOf(north: ReadonlyVec3, meridian: ReadonlyVec3): Omit<Spin, 'period'> {
  const { lat, lon } = toLatLon(north);
  const tipped = { tilt: 90 - lat, tiltToward: lon };
  const [x, , z] = axesAt({ ...tipped, period: 1, angle: 0 }, 0);
  return { ...tipped, angle: Math.atan2(dot(meridian, x), dot(meridian, z)) / RADIANS_PER_DEGREE };
}
