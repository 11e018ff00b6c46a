import { toDirection } from '../../src/core.js';
import { Point } from '../../src/surface/point.js';
import { randomPlace, seededRandom } from './random.js';

export const GREEN_WORLD = {
  layers: [{ type: 'noise' }, { type: 'midpoint' }, { type: 'color' }, { type: 'scatter' }],
  ocean: true,
};

export const groundAt = (body, { lat, lon }) => body.cameraAt({ lat, lon, altitude: 0 }).position;

/** The painted vertex nearest a place, at a scale of metres. */
export function paintedAt({ surface, probe }, { lat, lon }) {
  const [corner] = probe.triangleAt(toDirection(lat, lon), surface.levels.resolving(2));
  return surface.paint(surface.show(corner, new Point()));
}

/** A place whose painted ground suits a test, as does the ground 50 m to the north and south on an Earth. */
export function findPlace(body, suits) {
  const random = seededRandom(1);
  for (let tries = 0; tries < 20_000; tries++) {
    const { lat, lon } = randomPlace(random);
    if ([0, 5e-4, -5e-4].every((step) => suits(paintedAt(body, { lat: lat + step, lon })))) return { lat, lon };
  }
  throw new Error('no place suits');
}
