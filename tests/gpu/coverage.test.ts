import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, toLatLon } from '../../src/core.js';
import { addScaled } from '../../src/math/vec3.js';
import { createPlanet, device } from '../support/gpu.js';

const ROUGH = [{ type: 'midpoint' }];
const SIZE = { width: 320, height: 180, mode: 'coverage' };

/** Both poles, a corner of the base mesh, and two points on one of its edges. */
function awkwardPlaces({ surface: { base } }) {
  const [a, b] = base.faces[1].slice(1).map((vertex) => base.vertices[vertex]);
  return [[0, 1, 0], [0, -1, 0], a, addScaled(a, b, 1), addScaled(a, b, 0.37)].map(toLatLon);
}

async function leaks(planet, input) {
  const pixels = await drawStill(device, planet, { ...SIZE, ...input });
  return pixels.filter((value) => value !== 255).length / 3;
}

async function leaksLookingDown(planet, places, altitudes, input = {}) {
  let total = 0;
  for (const place of places) {
    for (const altitude of altitudes) {
      const camera = planet.body.cameraAt({ ...place, altitude, heading: 20, pitch: -75, fov: 45 });
      total += await leaks(planet, { camera, teleport: true, ...input });
    }
  }
  return total;
}

const ALTITUDES = [0.3, 2, 90, 4000, 2e5, 1e6];

test.each([
  ['icosahedron', 32],
  ['octahedron', 16],
  ['tetrahedron', 8],
  ['cube', 4],
])('no pixel leaks over the poles, corners and edges of the %s, with patches of %i', async (base, patchSize) => {
  const body = await loadBody({ base, layers: ROUGH });
  const planet = await createPlanet(body, {
    patchSize,
    tileDetail: 0,
    maxTriangles: (4000 * patchSize ** 2) / (patchSize === 32 ? 2 : 1),
  });
  expect(await leaksLookingDown(planet, awkwardPlaces(body), ALTITUDES, { pixelError: 10 })).toBe(0);
});

test('the same views leak once sealing is switched off', async () => {
  const body = await loadBody({ layers: ROUGH });
  const look = async (sealed) => {
    const planet = await createPlanet(body, { sealed, patchSize: 2, tileDetail: 0, maxTriangles: 60_000 });
    return leaksLookingDown(planet, awkwardPlaces(body).slice(2, 4), [2, 4000], {
      pixelError: 12,
      width: 1024,
      height: 512,
    });
  };
  expect(await look(false)).toBeGreaterThan(0);
  expect(await look(true)).toBe(0);
});

test('the outline of a sphere has the area that geometry gives, in pure black and white', async () => {
  const body = await loadBody({ radius: 1000 });
  const pixels = await drawStill(device, await createPlanet(body), {
    ...SIZE,
    camera: body.cameraAt({ lat: 0, lon: 0, altitude: 2000 }),
    teleport: true,
  });
  const radius = (90 / Math.tan(Math.PI / 6)) * Math.tan(Math.asin(1 / 3));
  expect(new Set(pixels)).toEqual(new Set([0, 255]));
  expect(pixels.filter((value, i) => i % 4 === 0 && value === 255).length / (Math.PI * radius ** 2)).toBeCloseTo(1, 2);
});
