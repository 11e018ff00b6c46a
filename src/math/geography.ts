import { checkDirection, checkNumber } from './check.js';
import { RADIANS_PER_DEGREE } from './scalar.js';
import { addScaled, cross, scale, type ReadonlyVec3, type Vec3 } from './vec3.js';

/** A place on a body, in degrees north and east. */
export interface LatLon {
  lat: number;
  lon: number;
}

/** The unit vector from a body's centre to a place. +Y is north, longitude 0 lies on +Z and 90° east on +X. */
export function toDirection(lat: number, lon: number): Vec3 {
  checkNumber('latitude', lat, -90, 90);
  checkNumber('longitude', lon, -180, 360);
  const phi = lat * RADIANS_PER_DEGREE;
  const lambda = (lon > 180 ? lon - 360 : lon) * RADIANS_PER_DEGREE;
  return [Math.cos(phi) * Math.sin(lambda), Math.sin(phi), Math.cos(phi) * Math.cos(lambda)];
}

/** The place under a point in a body's frame, with its longitude from −180 to 180. */
export function toLatLon(position: ReadonlyVec3): LatLon {
  checkDirection('position', position);
  const [x, y, z] = position;
  return { lat: Math.atan2(y, Math.hypot(x, z)) / RADIANS_PER_DEGREE, lon: Math.atan2(x, z) / RADIANS_PER_DEGREE };
}

/** The axes at a place. At a pole the longitude still says which way north points. */
export function localAxes(lat: number, lon: number): { east: Vec3; north: Vec3; up: Vec3 } {
  const up = toDirection(lat, lon);
  const east: Vec3 = [Math.cos(lon * RADIANS_PER_DEGREE), 0, -Math.sin(lon * RADIANS_PER_DEGREE)];
  return { east, north: cross(up, east), up };
}

/** The vector `degrees` of the way round from `from` toward `toward`, two perpendicular unit vectors. */
export function swing(from: ReadonlyVec3, toward: ReadonlyVec3, degrees: number): Vec3 {
  const radians = degrees * RADIANS_PER_DEGREE;
  return addScaled(scale(from, Math.cos(radians)), toward, Math.sin(radians));
}
