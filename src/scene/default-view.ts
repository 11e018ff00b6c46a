import { localAxes, swing, type LatLon } from '../math/geography.js';
import type { Vec3 } from '../math/vec3.js';
import type { Body } from './body.js';

/** A place from which the whole body just fits a picture 60° high. */
export const overview = (body: Body): LatLon & { altitude: number } => ({ lat: 15, lon: 0, altitude: 1.3 * body.radius });

/** An afternoon sun for a place, low enough to show the relief. */
export function flatteringSun({ lat, lon }: LatLon): Vec3 {
  const { east, north, up } = localAxes(lat, lon);
  return swing(up, swing(north, east, lat >= 0 ? 255 : 285), 52);
}
