import { encode } from 'fast-png';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { hummocks } from '../../examples/custom-layer/hummocks.js';
import { drawStill } from '../../src/cli/still.js';
import { checkConformance, loadBody, registerLayer } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { createPlanet, device } from '../support/gpu.js';

registerLayer(hummocks);
const stripes = scratchFolder().write(
  'stripes.png',
  encode({ width: 50, height: 25, channels: 3, data: Uint8Array.from({ length: 3750 }, (_, i) => (i * 37) % 256) }),
);
const PLACES = [
  { lat: 31, lon: -107 },
  { lat: -90, lon: 0 },
];

test.each([
  ['craters', [{ type: 'craters' }]],
  [
    'crater',
    [
      { type: 'crater', lat: 31.003, lon: -107, radius: 400 },
      { type: 'crater', lat: -90, lon: 0, radius: 3 },
    ],
  ],
  ['flood', [{ type: 'midpoint' }, { type: 'flood', height: -1500, shade: -1 }, { type: 'color' }]],
  ['lava', [{ type: 'color' }, { type: 'lava', height: 5 }]],
  ['dunes', [{ type: 'dunes', moisture: 1 }]],
  ['volcanoes', [{ type: 'volcanoes', spacing: 5000 }]],
  ['stones', [{ type: 'stones', cover: 1 }]],
  ['colormap', [{ type: 'colormap', src: stripes, west: 20 }]],
  ['hummocks', [{ type: 'hummocks', spacing: 10, height: 1 }]],
])('the layer %s conforms', async (_name, layers) => {
  const { position } = await checkConformance(device, await loadBody({ radius: 1e6, layers }), { places: PLACES });
  expect(position).toBeGreaterThan(0);
  expect(position).toBeLessThan(1e-3);
});

/** A body with the example's layer, after `spoil` has had its way with it. */
function spoilt(name, spoil) {
  const create = (settings, context) => {
    const layer = hummocks.create(settings, context);
    spoil(layer, layer.stages[0]);
    return layer;
  };
  registerLayer({ ...hummocks, type: name, create });
  return loadBody({ radius: 1000, layers: [{ type: name }] });
}

test.each([
  ['heights differ', ({ shader }) => (shader.code = shader.code.replace('raise(p, ', 'raise(p, 0.1 + '))],
  ['normals differ', ({ shader }) => (shader.floats.ballMeters *= 0.8)],
  [
    'colours differ',
    (layer) => {
      layer.shader.code += 'fn whiten(p: ptr<function, Point>, s: HummockSettings) { (*p).color = vec3f(1.0); }';
      layer.paint = { name: 'whiten', apply: (p) => p.color.fill(0.9) };
    },
  ],
  ['outside what reach allows', (_layer, stage) => delete stage.reach],
  ['does not compile', ({ shader }) => (shader.code += 'oops')],
])('the conformance check says so when %s', async (message, spoil) => {
  await expect(checkConformance(device, await spoilt(message, spoil))).rejects.toThrow(message);
});

test("the example's layer answers height queries, and is drawn", async () => {
  const body = await loadBody({ radius: 1e5, layers: [{ type: 'hummocks' }] });
  const places = Array.from({ length: 900 }, (_, i) => ({
    lat: 20 + (i % 30) * 0.002,
    lon: 30 + Math.floor(i / 30) * 0.002,
  }));
  const heights = places.map(({ lat, lon }) => body.heightAt(lat, lon));
  expect(Math.max(...heights)).toBeGreaterThan(3);
  expect(Math.max(...heights)).toBeLessThan(6.1);
  expect(heights).toContain(0);

  const camera = body.cameraAt({ ...places[heights.indexOf(Math.max(...heights))], altitude: 30 });
  const planet = await createPlanet(body, { patchSize: 8 });
  const normals = await drawStill(device, planet, { camera, width: 64, height: 64, mode: 'normals', teleport: true });
  // North is up, so the mound's two sides lean opposite ways.
  expect(normals[4 * (22 * 64 + 32) + 1] - normals[4 * (42 * 64 + 32) + 1]).toBeGreaterThan(30);
});

test('hooks hear of every node once as it is built and once as it is dropped', async () => {
  const live = new Set();
  const faults = [];
  const create = () => ({
    shader: { code: '', struct: 'Nothing' },
    nodeBuilt: (node) => (live.has(node) || node.corners.length !== 3 ? faults.push(node) : live.add(node)),
    nodeDropped: (node) => live.delete(node) || faults.push(node),
  });
  registerLayer({ type: 'listener', schema: v.object({}), create });
  const body = await loadBody({ layers: [{ type: 'listener' }] });
  const planet = await createPlanet(body, { patchSize: 4 });
  for (const altitude of [10, 1e6, 500]) {
    planet.update({ camera: body.cameraAt({ lat: 1, lon: 2, altitude }), width: 64, height: 64, teleport: true });
    expect(live.size).toBe(planet.stats().nodes);
  }
  planet.destroy();
  expect([live.size, faults]).toEqual([0, []]);
});

test("a program's own layer gets clear errors too", async () => {
  await expect(loadBody({ layers: [{ type: 'hummocks', height: -1 }] })).rejects.toThrow(
    'body.layers[0].height: Invalid value',
  );
  expect(() => registerLayer({ ...hummocks })).toThrow('"hummocks" is already registered');
  expect(() => registerLayer({ type: 'bare' })).toThrow('a Standard Schema');
  registerLayer({ type: 'empty', schema: v.object({}), create: () => ({}) });
  await expect(loadBody({ layers: [{ type: 'empty' }] })).rejects.toThrow('body.layers[0]: create must return a layer');
});
