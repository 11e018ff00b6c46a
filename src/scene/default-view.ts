import { localAxes, swing, toDirection, type LatLon } from '../math/geography.js';
import type { Vec3 } from '../math/vec3.js';
import { Point } from '../surface/point.js';
import type { Body } from './body.js';

const COARSE_LEVEL = 8;
/** Rings are shown well open, from this many of their outer radii. */
const RING_VIEW_LAT = 26;
const RING_VIEW_DISTANCE = 2.02;
/** A sun near their plane would leave them dark. */
const RING_SUN_LAT = 17;

/** How good a place is to land: green hills, with land round them, some sea in view, and the subtropics' clear sky. */
function appeal({ surface, probe }: Body, lat: number, lon: number): number {
  const groundAt = (north: number, east: number): Point =>
    surface.show(probe.triangleAt(toDirection(lat + north, (lon + east + 360) % 360), COARSE_LEVEL)[0], new Point());
  const { height, roughness, moisture } = groundAt(0, 0);
  if (height <= 0) return 0;
  const landAround = [groundAt(15, 0), groundAt(-15, 0), groundAt(0, 20), groundAt(0, -20)].filter((p) => p.height > 0);
  const near = (value: number, best: number, width: number): number => 1 / (1 + ((value - best) / width) ** 2);
  return (
    near(landAround.length, 3, 2) + near(roughness, 0.3, 0.15) + near(moisture, 0.55, 0.1) + near(Math.abs(lat), 25, 20)
  );
}

/** A place from which the whole body fits a picture 60° high: over longitude 0 or, if there is a sea, over land. */
export function overview(body: Body): LatLon & { altitude: number } {
  if (body.rings) return { lat: RING_VIEW_LAT, lon: 0, altitude: RING_VIEW_DISTANCE * body.rings.outer - body.radius };
  let best = { lat: 0, lon: 0, appeal: 0 };
  for (let lat = -30; lat <= 30 && body.ocean; lat += 10) {
    for (let lon = -180; lon < 180; lon += 10) {
      const candidate = { lat, lon, appeal: appeal(body, lat, lon) };
      if (candidate.appeal > best.appeal) best = candidate;
    }
  }
  return { lat: best.lat, lon: best.lon, altitude: 1.25 * body.radius };
}

/** An afternoon sun for a place, low enough to show the relief. It lights the side of a body's rings that is seen. */
export function flatteringSun({ lat, lon }: LatLon, body?: Body): Vec3 {
  if (body?.rings) return toDirection(lat >= 0 ? RING_SUN_LAT : -RING_SUN_LAT, (lon + 320) % 360);
  const { east, north, up } = localAxes(lat, lon);
  return swing(up, swing(north, east, lat >= 0 ? 255 : 285), 48);
}
