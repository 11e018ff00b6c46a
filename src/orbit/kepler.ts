// Two bodies alone. `pull` is G times the sum of their masses, and one's motion is relative to the other.

import { swing } from '../math/geography.js';
import { RADIANS_PER_DEGREE } from '../math/scalar.js';
import { addScaled, cross, dot, length, scale, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';

export interface Motion {
  position: Vec3;
  velocity: Vec3;
}

/** An ellipse and a place on it. Angles are in degrees. */
export interface Elements {
  /** The semi-major axis. */
  axis: number;
  eccentricity: number;
  inclination: number;
  /** The longitude at which the body crosses the plane northward. */
  node: number;
  /** From the node to the closest point. */
  periapsis: number;
  meanAnomaly: number;
}

/** The share of an orbit that a trail covers. */
const TRAIL_TURNS = 0.92;

export const periodOf = (axis: number, pull: number): number => 2 * Math.PI * Math.sqrt((axis * axis * axis) / pull);

/** The distance within which a body holds its own moons against what it orbits. */
export const hillRadius = (distance: number, mass: number, primaryMass: number): number =>
  distance * Math.cbrt(mass / (3 * primaryMass));

/** One over the semi-major axis: positive for a bound orbit. */
export const inverseAxis = ({ position, velocity }: Motion, pull: number): number =>
  2 / length(position) - dot(velocity, velocity) / pull;

/** The time in which the body turns a radian at its closest, which is taken to be no closer than `core`. */
export function quickestTurn({ position, velocity }: Motion, pull: number, core: number): number {
  const spin = cross(position, velocity);
  const latus = dot(spin, spin) / pull;
  const inverse = 2 / Math.max(length(position), core) - dot(velocity, velocity) / pull;
  const closest = Math.max(latus / (1 + Math.sqrt(Math.max(0, 1 - latus * inverse))), core);
  return closest / Math.sqrt(pull * Math.max(2 / closest - inverse, 1 / closest));
}

/** The motion on an ellipse whose angles are measured in the frame of these axes, of which the second is north. */
export function motionOn(elements: Elements, pull: number, [x, y, z]: readonly ReadonlyVec3[]): Motion {
  const { axis, eccentricity: e } = elements;
  const node = swing(z, x, elements.node);
  const beyondNode = swing(cross(y, node), y, elements.inclination);
  const [major, minor] = [0, 90].map((turn) => swing(node, beyondNode, elements.periapsis + turn));
  const mean = elements.meanAnomaly * RADIANS_PER_DEGREE;
  let anomaly = mean + e * Math.sin(mean);
  for (let i = 0; i < 12; i++) anomaly -= (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
  const [cos, sin, squash] = [Math.cos(anomaly), Math.sin(anomaly), Math.sqrt(1 - e * e)];
  const speed = Math.sqrt(pull / axis) / (1 - e * cos);
  return {
    position: addScaled(scale(major, axis * (cos - e)), minor, axis * squash * sin),
    velocity: addScaled(scale(major, -speed * sin), minor, speed * squash * cos),
  };
}

/** Points of the ellipse behind a bound body, three numbers each, which end at the body and crowd toward it. */
export function ellipseBehind(motion: Motion, pull: number, points: number): Float64Array {
  const { position, velocity } = motion;
  const axis = 1 / inverseAxis(motion, pull);
  const distance = length(position);
  const line = new Float64Array(3 * points);
  for (let i = 0; i < points; i++) {
    const back = 1 - i / (points - 1);
    const anomaly = -2 * Math.PI * TRAIL_TURNS * back * Math.sqrt(back);
    // Lagrange's coefficients, which need no elements and so hold for circles and straight falls too.
    const fall = axis * (1 - Math.cos(anomaly));
    const f = 1 - fall / distance;
    const g = (fall * dot(position, velocity)) / pull + distance * Math.sqrt(axis / pull) * Math.sin(anomaly);
    for (let k = 0; k < 3; k++) line[3 * i + k] = f * position[k] + g * velocity[k];
  }
  return line;
}
