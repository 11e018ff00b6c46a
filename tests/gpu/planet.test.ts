import { expect, test, vi } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { readBuffer, readTexture } from '../../src/gpu/readback.js';
import { loadBody, Planet } from '../../src/index.js';
import { createPlanet, device, encodeUnculled } from '../support/gpu.js';

const body = await loadBody({ layers: [{ type: 'midpoint' }] });
const frameAt = (altitude, more = {}) => ({
  camera: body.cameraAt({ lat: 10, lon: 20, altitude, pitch: -40 }),
  width: 96,
  height: 64,
  ...more,
});

test('a still camera generates and uploads no nodes, and the ground is one indirect draw', async () => {
  const planet = await createPlanet(body, { patchSize: 8 });
  await drawStill(device, planet, frameAt(500, { teleport: true }));
  expect(planet.stats().generatedNodes).toBe(planet.stats().nodes);

  const writes = vi.spyOn(Object.getPrototypeOf(device.queue), 'writeBuffer');
  const computes = vi.spyOn(GPUCommandEncoder.prototype, 'beginComputePass');
  const draws = ['drawIndexedIndirect', 'drawIndexed', 'drawIndirect'].map((name) =>
    vi.spyOn(GPURenderPassEncoder.prototype, name),
  );
  await drawStill(device, planet, frameAt(500));
  expect(writes.mock.calls.map(([buffer]) => buffer.label)).toEqual(['terrella frame']);
  expect(computes).not.toHaveBeenCalled();
  expect(draws.map((spy) => spy.mock.calls.length)).toEqual([1, 0, 0]);
  vi.restoreAllMocks();

  const [indexCount] = new Uint32Array(await readBuffer(device, planet.mesh.drawArguments));
  expect(planet.stats()).toMatchObject({ generatedNodes: 0, triangles: indexCount / 3, drawCalls: 1 });
});

test('a progressive planet shows its ground before its sky, and then makes nothing in flight', async () => {
  const misty = await loadBody({ layers: [{ type: 'midpoint' }], atmosphere: true, clouds: true });
  const blocking = ['createRenderPipeline', 'createComputePipeline'].map((name) => vi.spyOn(device, name));
  const planet = await createPlanet(misty, { patchSize: 4, maxTriangles: 20_000, maxDepth: 6, progressive: true });
  const frame = (lon) => ({
    camera: misty.cameraAt({ lat: 10, lon, altitude: 3000, pitch: 0 }),
    width: 32,
    height: 32,
    quality: 'low',
  });
  const blueAt = (pixels, row) => pixels[4 * (32 * row + 16) + 2];
  const first = await drawStill(device, planet, frame(20));
  expect(blueAt(first, 2)).toBeLessThan(20);
  expect(blueAt(first, 30)).toBeGreaterThan(40);
  expect(planet.settled).toBe(false);

  await planet.mesh.compileAll();
  const target = device.createTexture({ size: [32, 32], format: 'rgba8unorm', usage: 16 }).createView();
  function draw(lon) {
    planet.update(frame(lon));
    const encoder = device.createCommandEncoder();
    planet.render(encoder, { color: target });
    device.queue.submit([encoder.finish()]);
    return device.queue.onSubmittedWorkDone();
  }
  while (!planet.settled) await draw(20);
  expect(blueAt(await drawStill(device, planet, frame(20)), 2)).toBeGreaterThan(100);

  const making = ['createBuffer', 'createTexture', 'createShaderModule'].map((name) => vi.spyOn(device, name));
  let generated = 0;
  for (let step = 1; step <= 30; step++) {
    await draw(20 + step / 5);
    generated += planet.stats().generatedNodes;
  }
  expect(generated).toBeGreaterThan(20);
  expect([...blocking, ...making].flatMap((spy) => spy.mock.calls.map(([{ label }]) => label))).toEqual([]);
  vi.restoreAllMocks();
});

test('freezing keeps the mesh and its culling as the camera leaves', async () => {
  const planet = await createPlanet(body, { patchSize: 8 });
  await drawStill(device, planet, frameAt(500, { teleport: true }));
  const { nodes, triangles } = planet.stats();
  await drawStill(device, planet, frameAt(1e6, { teleport: true, freeze: true }));
  expect(planet.stats()).toMatchObject({ nodes, triangles });
  await drawStill(device, planet, frameAt(1e6, { teleport: true }));
  expect(planet.stats().nodes).toBeLessThan(nodes / 2);
});

test("the host's depth target gets the distance that a ray finds", async () => {
  const planet = await createPlanet(body, { patchSize: 16, depthFormat: 'depth32float', antialias: true });
  const target = (format) =>
    device.createTexture({
      size: [97, 65],
      format,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
    });
  const [color, depth] = [target('rgba8unorm'), target('depth32float')];
  for (const altitude of [2, 1e5]) {
    const input = frameAt(altitude, { width: 97, height: 65, teleport: true, pixelError: 0.5 });
    planet.update(input);
    const encoder = device.createCommandEncoder();
    planet.render(encoder, { color: color.createView(), depth: depth.createView() });
    device.queue.submit([encoder.finish()]);
    const middle = new Float32Array((await readTexture(device, depth, 4)).buffer)[32 * 97 + 48];
    expect(Planet.near / middle / body.raycast(input.camera.position, input.camera.forward).distance).toBeCloseTo(1, 1);
  }
});

test('a mesh of over 2 million triangles fits within the default limits', async () => {
  expect(device.limits.maxStorageBufferBindingSize).toBe(128 * 2 ** 20);
  const planet = await createPlanet(body, { maxTriangles: undefined });
  const camera = body.cameraAt({ lat: 0, lon: 0, altitude: 1e5 });
  const pixels = await drawStill(device, planet, {
    camera,
    width: 64,
    height: 64,
    pixelError: 0.01,
    teleport: true,
    mode: 'coverage',
  });
  expect(planet.mesh.ground.settings.tileDetail).toBe(2);
  expect(pixels.every((value) => value === 255)).toBe(true);
  encodeUnculled(planet.mesh);
  const [indexCount] = new Uint32Array(await readBuffer(device, planet.mesh.drawArguments));
  expect(indexCount / 3).toBeGreaterThan(2.4e6);
});

test('bad input is named and leaves the planet usable', async () => {
  await expect(createPlanet(body, { patchSize: 12 })).rejects.toThrow(
    'patchSize must be one of 2, 4, 8, 16, 32, 64, but is 12',
  );
  const planet = await createPlanet(body, { patchSize: 4, maxTriangles: 10_000 });
  const good = frameAt(1000, { teleport: true });
  const before = await drawStill(device, planet, good);
  expect(() => planet.update({ ...good, camera: { ...good.camera, position: [0, NaN, 0] } })).toThrow(
    'camera.position',
  );
  expect(() => planet.update({ ...good, width: 0 })).toThrow('width must be a whole number from 1 to 8192, but is 0');
  expect(() => planet.update({ ...good, mode: 'x-ray' })).toThrow('mode must be one of shaded');
  expect(await drawStill(device, planet, good)).toEqual(before);
});
