import { localAxes, swing, type LatLon } from '../math/geography.js';
import type { Vec3 } from '../math/vec3.js';
import type { Body } from './body.js';

/** How much land there is round a place, and how high, from coarse heights. */
function appeal(body: Body, lat: number, lon: number): number {
  const heightAt = (north: number, east: number): number => body.heightAt(lat + north, lon + east, 6);
  const around = [heightAt(15, 0), heightAt(-15, 0), heightAt(0, 20), heightAt(0, -20)];
  return heightAt(0, 0) > 0 ? 1 + around.filter((height) => height > 0).length + Math.min(heightAt(0, 0) / 1000, 2) : 0;
}

/** A place from which the whole body fits a picture 60° high: over longitude 0 or, if there is a sea, over land. */
export function overview(body: Body): LatLon & { altitude: number } {
  let best = { lat: 0, lon: 0, appeal: 0 };
  for (let lat = -30; lat <= 30 && body.ocean; lat += 15) {
    for (let lon = -180; lon < 180; lon += 15) {
      const candidate = { lat, lon, appeal: appeal(body, lat, lon) };
      if (candidate.appeal > best.appeal) best = candidate;
    }
  }
  return { lat: best.lat, lon: best.lon, altitude: 1.25 * body.radius };
}

/** An afternoon sun for a place, low enough to show the relief. */
export function flatteringSun({ lat, lon }: LatLon): Vec3 {
  const { east, north, up } = localAxes(lat, lon);
  return swing(up, swing(north, east, lat >= 0 ? 255 : 285), 48);
}
