// Good places from which to look at the bodies of a system, in their own frames.

import { toLatLon } from '../math/geography.js';
import { clamp } from '../math/scalar.js';
import { distance, normalize, subtract, type Vec3 } from '../math/vec3.js';
import type { Body, Viewpoint } from './body.js';
import { overview } from './default-view.js';
import { intoAxes, type Orrery } from './orrery.js';

/** Degrees of longitude from noon: far enough for shadows to show the relief. */
const AFTERNOON = 42;

/** Toward the star that gives a body most light, if there is one. */
export function sunward(orrery: Orrery, body: Body): Vec3 | undefined {
  const { position, axes } = orrery.poseOf(body);
  const light = (star: Body): number =>
    (star.radius * star.star!.temperature ** 2) / distance(orrery.positionOf(star), position);
  const stars = orrery.scene.bodies.filter((other) => other.star && other !== body && light(other) < Infinity);
  const brightest = stars.toSorted((a, b) => light(b) - light(a)).at(0);
  return brightest && normalize(intoAxes(axes, subtract(orrery.positionOf(brightest), position)));
}

/** A planet's afternoon side with the lit face of its rings, or a star with the orbits of most of its planets. */
export function daysideView(orrery: Orrery, body: Body): Viewpoint {
  if (body.star) {
    const planets = orrery.scene.bodies.filter((other) => orrery.primaryOf(other) === body);
    const orbits = planets.map((planet) => distance(orrery.positionOf(planet), orrery.positionOf(body)));
    const middle = orbits.toSorted((a, b) => a - b).at(Math.floor(0.6 * orbits.length)) ?? 0;
    return { lat: 32, lon: 0, altitude: Math.max(1.9 * middle, 4 * body.radius) };
  }
  const usual = overview(body);
  const sun = sunward(orrery, body);
  if (!sun) return usual;
  const { lat, lon } = toLatLon(sun);
  const side = lat < 0 ? -1 : 1;
  return {
    ...usual,
    lat: body.rings ? side * usual.lat : clamp(lat + 12, -75, 75),
    lon: ((lon + AFTERNOON + 180) % 360) - 180,
  };
}

/** Dry, open ground in daylight, looked along with the sun to one side. Over a giant, it is above the clouds. */
export function landingView(orrery: Orrery, body: Body): Viewpoint {
  const middle = daysideView(orrery, body);
  if (body.star) return { ...middle, altitude: 1.5 * body.radius };
  if (body.gas) return { ...middle, altitude: 1.6 * body.gas.top, pitch: -8 };
  const places = Array.from({ length: 150 }, (_, i) => ({
    lat: clamp(middle.lat + 3 * Math.sqrt(i) * Math.cos(2.4 * i), -89, 89),
    lon: ((middle.lon + 2.5 * Math.sqrt(i) * Math.sin(2.4 * i) + 540) % 360) - 180,
  }));
  const dry = places.find(
    ({ lat, lon }) => !body.ocean || body.heightAt(lat, lon, Math.min(14, body.finestLevel)) > 150,
  );
  const { lat, lon } = dry ?? middle;
  const depth = body.ocean ? Math.max(0, -body.heightAt(lat, lon)) : 0;
  return { lat, lon, altitude: 1.7 + depth, pitch: -6 };
}
