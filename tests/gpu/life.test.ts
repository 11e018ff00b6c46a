import * as THREE from 'three/webgpu';
import { expect, test, vi } from 'vitest';
import { createDevice } from '../../src/cli/device.js';
import { drawStill, STILL_FORMAT } from '../../src/cli/still.js';
import { loadBody, LocalFrame, Planet, toDirection } from '../../src/index.js';
import { ThreePlanet } from '../../src/three.js';
import { createPlanet, device } from '../support/gpu.js';
import { threeRenderer } from '../support/three.js';

const SMALL = { colorFormat: STILL_FORMAT, patchSize: 8, maxTriangles: 20_000, tileDetail: 0, antialias: false };
const PLACE = { lat: 10, lon: 20 };
const body = await loadBody({ radius: 2000, layers: [{ type: 'midpoint' }] });
body.edits.add({ type: 'crater', ...PLACE, radius: 60 });
const sun = toDirection(10, 90);
const input = { sun, camera: body.cameraAt({ ...PLACE, altitude: 200 }), width: 32, height: 32, teleport: true };
const shades = (pixels) => new Set(pixels).size;

function threeStage(planet) {
  const camera = new THREE.PerspectiveCamera(50, 1, 1, 1000);
  camera.position.set(0, 150, 100);
  camera.lookAt(0, 0, 0);
  const scene = new THREE.Scene().add(planet);
  const draw = ({ renderer, shoot }, size = 32, more = {}) =>
    shoot(size, () => {
      planet.update(camera, more);
      renderer.render(scene, camera);
    });
  return { camera, draw };
}

/** Notes the buffers and textures of the real device that are made and not yet destroyed. */
function trackObjects() {
  const live = new Set();
  const spies = ['createBuffer', 'createTexture'].map((name) => {
    const create = device[name].bind(device);
    return vi.spyOn(device, name).mockImplementation((descriptor) => {
      const made = create(descriptor);
      const destroy = made.destroy.bind(made);
      live.add(made);
      return Object.assign(made, { destroy: () => live.delete(made) && destroy() });
    });
  });
  return {
    labels: () => [...live].map(({ label }) => label),
    [Symbol.dispose]: () => spies.forEach((spy) => spy.mockRestore()),
  };
}

test('a planet tells of a lost device, and draws the same picture on another with no teleport', async () => {
  const doomed = await createDevice();
  const [told, notTold] = [vi.fn(), vi.fn()];
  const planet = await Planet.create(doomed, body, { ...SMALL, onDeviceLost: told });
  (await Planet.create(doomed, body, { ...SMALL, onDeviceLost: notTold })).destroy();
  const before = await drawStill(doomed, planet, input);
  expect(shades(before)).toBeGreaterThan(50);

  doomed.destroy();
  await doomed.lost;
  expect(told.mock.calls.map(([{ reason }]) => reason)).toEqual(['destroyed']);
  expect(notTold).not.toHaveBeenCalled();
  // A host's loop may run on for a while.
  planet.update({ ...input, camera: body.cameraAt({ ...PLACE, altitude: 5 }) });
  const color = doomed.createTexture({ size: [32, 32], format: STILL_FORMAT, usage: 16 }).createView();
  planet.render(doomed.createCommandEncoder(), { color });
  await expect(planet.rebuild(doomed)).rejects.toThrow('the device is lost');

  await planet.rebuild(device);
  expect(await drawStill(device, planet, { ...input, teleport: false })).toEqual(before);
  planet.destroy();
});

test('a planet in three.js tells of a lost device, and moves to a new renderer', async () => {
  const doomed = await createDevice();
  const [first, second] = [threeRenderer(doomed), threeRenderer(device)];
  const onDeviceLost = vi.fn();
  const planet = await ThreePlanet.create(first.renderer, body, { ...SMALL, origin: PLACE, onDeviceLost });
  const { draw } = threeStage(planet);
  const before = await draw(first);
  expect(shades(before)).toBeGreaterThan(50);

  doomed.destroy();
  await doomed.lost;
  expect(onDeviceLost).toHaveBeenCalledOnce();
  await planet.rebuild(second.renderer);
  expect(await draw(second)).toEqual(before);
  expect(planet.children).toHaveLength(2);
  planet.dispose();
});

test('a NaN is named, and the next frame is as if it had never come', async () => {
  const planet = await createPlanet(body, SMALL);
  const before = await drawStill(device, planet, input);
  const BAD = [0, NaN, 1];
  const frame = new LocalFrame(body, PLACE);
  const render = (more) => planet.render(device.createCommandEncoder(), { color: {}, ...more });
  const calls = [
    ...['width', 'height', 'deltaSeconds', 'pixelError', 'time', 'exposure'].map((key) => [
      key,
      () => planet.update({ ...input, [key]: NaN }),
    ]),
    ...Object.entries({ position: BAD, forward: BAD, up: BAD, fov: NaN }).map(([key, value]) => [
      `camera.${key}`,
      () => planet.update({ ...input, camera: { ...input.camera, [key]: value } }),
    ]),
    ...['altitude', 'heading', 'pitch', 'fov'].map((key) => [
      key,
      () => body.cameraAt({ ...PLACE, altitude: 1, [key]: NaN }),
    ]),
    ['sun', () => planet.update({ ...input, sun: BAD })],
    ['pointsOfInterest[0]', () => planet.update({ ...input, pointsOfInterest: [BAD] })],
    ['near', () => render({ near: NaN })],
    ['far', () => render({ far: NaN })],
    ['position', () => planet.groundRadiusAt(BAD)],
    ['latitude', () => body.heightAt(NaN, 0)],
    ['longitude', () => body.normalAt(0, NaN)],
    ['direction', () => body.raycast([0, 0, 9000], BAD)],
    ['radius', () => body.collisionMesh([0, 0, 1], { radius: NaN })],
    ['height', () => new LocalFrame(body, { ...PLACE, height: NaN })],
    ['z', () => frame.heightAt(0, NaN)],
    ['point', () => frame.collisionMesh(BAD, { radius: 1 })],
  ];
  for (const [name, call] of calls) expect(call).toThrow(new RegExp(`^${name.replace('[', '\\[')} must be .*NaN`));
  expect(await drawStill(device, planet, input)).toEqual(before);

  for (const key of ['patchSize', 'maxTriangles', 'tileBytes', 'trianglesPerFrame', 'morphSeconds', 'scatterDetail'])
    await expect(createPlanet(body, { [key]: NaN })).rejects.toThrow(`${key} must be`);
  await expect(createPlanet({ preset: 'moon' })).rejects.toThrow('loadBody');
});

test('a planet in three.js outlasts a NaN, a size of zero and a long pause', async () => {
  const host = threeRenderer(device);
  const planet = await ThreePlanet.create(host.renderer, body, { ...SMALL, origin: PLACE });
  const { camera, draw } = threeStage(planet);
  const before = await draw(host);
  expect(() => planet.update(camera, { sun: [NaN, 0, 0] })).toThrow('sun must be');
  expect(() => planet.update(camera.clone().translateX(NaN))).toThrow("camera's world matrix");
  host.renderer.setSize(0, 0, false);
  planet.update(camera, { deltaSeconds: 86_400, freeze: true });
  host.renderer.setSize(9000, 10, false);
  expect(() => planet.update(camera)).toThrow('width must be a whole number from 1 to 8192');
  expect(await draw(host, 32, { deltaSeconds: 86_400 })).toEqual(before);
  planet.dispose();
});

test('creating, drawing and destroying a planet 100 times leaves no buffer or texture', async () => {
  using objects = trackObjects();
  // It keeps the device's compiled shaders alive, so that each round is cheap.
  const first = await Planet.create(device, body, SMALL);
  await drawStill(device, first, { ...input, camera: body.cameraAt({ ...PLACE, altitude: 1e5 }) });
  expect(objects.labels().length).toBeGreaterThan(20);
  for (let round = 0; round < 100; round++) {
    const planet = await Planet.create(device, body, SMALL);
    const camera = body.cameraAt({ ...PLACE, altitude: 1e5 });
    await drawStill(device, planet, { ...input, camera, width: 2 + (round % 3), height: 2 });
    planet.destroy();
  }
  first.destroy();
  expect(objects.labels()).toEqual([]);
  expect(() => first.update(input)).toThrow('has been destroyed');
});

test('nothing is left by a planet with every part, by one that fails, or by one destroyed as it is rebuilt', async () => {
  using objects = trackObjects();
  const layers = [{ type: 'scatter', grass: false, trees: false }];
  const full = await loadBody({ layers, ocean: true, atmosphere: true, clouds: true, rings: true });
  const planet = await Planet.create(device, full, SMALL);
  await drawStill(device, planet, { ...input, camera: full.cameraAt({ ...PLACE, altitude: 2 }), mode: 'levels' });
  const rebuilding = planet.rebuild(device);
  planet.destroy();
  await expect(rebuilding).rejects.toThrow('has been destroyed');

  const faulty = await loadBody({ layers: [{ type: 'midpoint' }], clouds: true });
  faulty.surface.layers[0].shader.code += 'this is not WGSL';
  await expect(Planet.create(device, faulty, SMALL)).rejects.toThrow('does not compile');
  await device.queue.onSubmittedWorkDone();
  expect(objects.labels()).toEqual([]);
});
