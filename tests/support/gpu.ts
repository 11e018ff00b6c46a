import { afterAll, afterEach, expect } from 'vitest';
import { keepShaders } from '../../bench/device.js';
import { createDevice } from '../../src/cli/device.js';
import { STILL_FORMAT } from '../../src/cli/still.js';
import { GroundMesh } from '../../src/gpu/ground-mesh.js';
import { groundSettings } from '../../src/gpu/ground-settings.js';
import { readTexture } from '../../src/gpu/readback.js';
import { Resources } from '../../src/gpu/resources.js';
import { Planet } from '../../src/index.js';
import { GroundTree } from '../../src/surface/ground-tree.js';

/** A real device with default limits and no optional feature. Any error on it fails the test. */
export const device = await createDevice();

keepShaders(device);

const errors = [];
const toFree = [];
device.addEventListener('uncapturederror', (event) => errors.push(event.error.message));

async function expectNoDeviceErrors() {
  await device.queue.onSubmittedWorkDone();
  for (const thing of toFree.splice(0)) thing.destroy();
  expect(errors.splice(0)).toEqual([]);
}

afterEach(expectNoDeviceErrors);
afterAll(() => device.destroy());

export async function createMesh(body, options) {
  const resources = new Resources(device);
  toFree.push(resources);
  return GroundMesh.create(
    resources,
    new GroundTree(body.surface, groundSettings(body.surface, device.limits, options)),
  );
}

export function submit(record) {
  const encoder = device.createCommandEncoder();
  record(encoder);
  device.queue.submit([encoder.finish()]);
}

/** Brings the GPU up to date with every leaf indexed. */
export const encodeUnculled = (mesh) => submit((encoder) => mesh.encode(encoder, mesh.ground.tree.leaves.list()));

export async function createPlanet(body, options = {}) {
  const planet = await Planet.create(device, body, {
    colorFormat: STILL_FORMAT,
    antialias: false,
    maxTriangles: 1e6,
    ...options,
  });
  toFree.push(planet);
  return planet;
}

export function fromHalf(bits) {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}

/** An infinity comes back as NaN. */
export async function readHalves(texture) {
  return Float32Array.from(new Uint16Array((await readTexture(device, texture, 8)).buffer), fromHalf);
}

/** The last frame's exposed linear light, four numbers a pixel. */
export const readRadiance = (planet) => readHalves(planet.targets.radiance);
