import { describe, expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody } from '../../src/core.js';
import { readDrawnMesh } from '../../src/gpu/readback.js';
import { scratchFolder, summitLayer } from '../support/files.js';
import { createPlanet, device, encodeUnculled, readRadiance } from '../support/gpu.js';
import { CLOSED, topologyOf } from '../support/mesh.js';

const scratch = scratchFolder();
const LIGHT_YEAR = 9.4607e15;
const SIZE = { width: 48, height: 32 };
const SMALL = { patchSize: 8, tileDetail: 0, maxTriangles: 60_000 };
const LAYERS = [{ type: 'noise' }, { type: 'midpoint' }, { type: 'color' }];

async function groundShare(planet, input) {
  const pixels = await drawStill(device, planet, { ...SIZE, mode: 'coverage', ...input });
  return pixels.filter((value, i) => i % 4 === 0 && value === 255).length / (pixels.length / 4);
}

/** Flies to a camera until the tree is at rest, and then the light must be finite and the mesh closed. */
async function expectSound(planet, camera, name) {
  let frames = 0;
  do planet.update({ ...SIZE, camera, deltaSeconds: 0.2, mode: 'coverage' });
  while (!planet.mesh.ground.settled && ++frames < 500);
  expect(frames, name).toBeLessThan(500);
  await drawStill(device, planet, { ...SIZE, camera, sun: camera.up, quality: 'low' });
  expect((await readRadiance(planet)).filter((value) => !Number.isFinite(value)).length, name).toBe(0);
  encodeUnculled(planet.mesh);
  expect(topologyOf(await readDrawnMesh(device, planet.mesh)), name).toEqual(CLOSED);
}

test('no camera upsets a planet with sea, air and clouds', async () => {
  const body = await loadBody({ layers: LAYERS, ocean: true, atmosphere: true, clouds: true });
  const planet = await createPlanet(body, SMALL);
  const along = (position, fov = 60) => ({ position, forward: [0, 0, -1], up: [0, 1, 0], fov });
  const overPole = (sign, height) => ({
    position: [0, sign * (body.radius + height), 0],
    forward: [0, -sign, 0],
    up: [0, 0, 1],
    fov: 60,
  });
  const usual = { camera: body.cameraAt({ lat: 24, lon: 73, altitude: 2, pitch: -10 }), teleport: true };
  const before = await groundShare(planet, usual);
  const cameras = {
    'the north pole': overPole(1, body.heightAt(90, 0) + 2),
    'over the south pole': overPole(-1, 1e6),
    'exactly at sea level': along([0, 0, body.radius]),
    'just under the ground': body.cameraAt({ lat: 24, lon: 73, altitude: -1, pitch: 0 }),
    'deep under the ground': body.cameraAt({ lat: 24, lon: 73, altitude: -3e6, pitch: 90 }),
    'the centre': along([0, 0, 0]),
    'a light-year away': along([0, 0, LIGHT_YEAR]),
    'a light-year away, through a telescope': along([0, 0, LIGHT_YEAR], 0.0001),
    'the far side of the galaxy': along([0, 0, 1e5 * LIGHT_YEAR]),
    'a very wide view': body.cameraAt({ lat: 24, lon: 73, altitude: 100, fov: 179 }),
    'a very narrow view': body.cameraAt({ lat: 24, lon: 73, altitude: 4e5, fov: 0.0001 }),
  };
  for (const [name, camera] of Object.entries(cameras)) await expectSound(planet, camera, name);
  for (const name of ['the north pole', 'over the south pole', 'a very narrow view'])
    expect(await groundShare(planet, { camera: cameras[name], teleport: true }), name).toBe(1);
  expect(await groundShare(planet, { camera: cameras['a light-year away'], teleport: true })).toBe(0);
  expect(await groundShare(planet, usual)).toBeCloseTo(before, 1);
});

test('a teleport onto a mountain that is not yet refined finds its summit in the first frame', async () => {
  const body = await loadBody({ layers: [summitLayer(scratch), { type: 'midpoint' }] });
  const planet = await createPlanet(body, SMALL);
  await groundShare(planet, { camera: body.cameraAt({ lat: -28, lon: -93, altitude: 1e7 }), teleport: true });
  const camera = body.cameraAt({ lat: 28, lon: 87, altitude: 2 });
  expect(await groundShare(planet, { camera, teleport: true })).toBe(1);
  const summit = body.radius + body.heightAt(28, 87);
  expect(summit - body.radius).toBeGreaterThan(7000);
  expect(planet.groundRadiusAt(camera.position) - summit).toBeLessThan(0.2);
});

describe.each([1, 1e3, 1e9])('a body with a radius of %d m', (radius) => {
  test('is solid from a hand above the ground, and of the right size from afar', async () => {
    const body = await loadBody({ radius, layers: LAYERS });
    const planet = await createPlanet(body, SMALL);
    const near = body.cameraAt({ lat: 24, lon: 73, altitude: 0.2 });
    await expectSound(planet, near, 'near');
    expect(await groundShare(planet, { camera: near, teleport: true })).toBe(1);
    const camera = { position: [0, 0, 3 * radius], forward: [0, 0, -1], up: [0, 1, 0], fov: 60 };
    const disc = (Math.PI * ((16 / Math.tan(Math.PI / 6)) * Math.tan(Math.asin(1 / 3))) ** 2) / (48 * 32);
    expect(Math.abs((await groundShare(planet, { camera, teleport: true })) / disc - 1)).toBeLessThan(0.1);
  });
});

test.each([1, 1e9])('sea, air and clouds stay finite on a radius of %d m', async (radius) => {
  const body = await loadBody({ radius, layers: LAYERS, ocean: true, atmosphere: true, clouds: true });
  const planet = await createPlanet(body, SMALL);
  for (const altitude of [0.3, radius])
    await expectSound(planet, body.cameraAt({ lat: 24, lon: 73, altitude, pitch: -20 }), `${altitude} m up`);
});
