import { afterEach, expect, test, vi } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { readDrawnMesh } from '../../src/gpu/readback.js';
import { loadBody } from '../../src/index.js';
import { createPlanet, device, encodeUnculled } from '../support/gpu.js';
import { CLOSED, topologyOf } from '../support/mesh.js';

const body = await loadBody({ layers: [{ type: 'midpoint' }] });
const camera = body.cameraAt({ lat: 10, lon: 20, altitude: 50_000, pitch: -70 });
const input = { camera, width: 48, height: 32, mode: 'coverage', pixelError: 0.01, deltaSeconds: 0.2 };

afterEach(() => vi.restoreAllMocks());

/** A larger buffer is useless, and comes with the device's own error: that for a texture of 256 GiB. */
function refuseBuffersOver(bytes) {
  const create = device.createBuffer.bind(device);
  vi.spyOn(device, 'createBuffer').mockImplementation((descriptor) => {
    const buffer = create(descriptor);
    if (descriptor.size <= bytes) return buffer;
    device.createTexture({ size: [8192, 8192, 256], format: 'rgba32float', usage: GPUTextureUsage.TEXTURE_BINDING });
    buffer.destroy();
    return buffer;
  });
}

async function expectSettlesWhole(planet) {
  let frames = 0;
  do expect(Math.min(...(await drawStill(device, planet, input))), `frame ${frames}`).toBe(255);
  while (!planet.settled && ++frames < 200);
  expect(planet.settled).toBe(true);
  await drawStill(device, planet, input);
  expect(planet.stats().generatedNodes).toBe(0);
  encodeUnculled(planet.mesh);
  expect(topologyOf(await readDrawnMesh(device, planet.mesh))).toEqual(CLOSED);
}

test('with a tiny budget there is no hole, and a still camera settles', async () => {
  const planet = await createPlanet(body, { patchSize: 4, maxTriangles: 3000 });
  planet.update({ ...input, camera: body.cameraAt({ lat: -50, lon: 200, altitude: 50 }), teleport: true });
  await expectSettlesWhole(planet);
  expect(planet.stats().meshTriangles).toBeLessThanOrEqual(3000);
});

test('when allocations fail, detail falls until they succeed', async () => {
  refuseBuffersOver(400_000);
  const planet = await createPlanet(body, { patchSize: 4, maxTriangles: 100_000 });
  vi.restoreAllMocks();
  expect(planet.mesh.ground.settings.tileDetail).toBe(0);
  await expectSettlesWhole(planet);
  expect(planet.stats().meshTriangles).toBeLessThan(25_000);
  expect(planet.stats().meshTriangles).toBeGreaterThan(5000);
});

test('with no room at all, the error says so', async () => {
  refuseBuffersOver(2000);
  await expect(createPlanet(body, { patchSize: 4 })).rejects.toThrow('the GPU is out of memory');
});
