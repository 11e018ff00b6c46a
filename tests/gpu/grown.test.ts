import { expect, test } from 'vitest';
import { loadBody, toDirection } from '../../src/core.js';
import { measureTwins } from '../../src/gpu/twins.js';
import { scratchFolder, summitLayer } from '../support/files.js';
import { focusOn } from '../support/focus.js';
import { createMesh, device } from '../support/gpu.js';

// Ridges show the roughness and colour the moisture, so all three maps are compared.
const layers = [
  { type: 'grown', land: 0.6, resolution: 512 },
  { type: 'noise' },
  { type: 'midpoint' },
  { type: 'color' },
];
const OPTIONS = { patchSize: 8, tileDetail: 1, maxTriangles: 100_000 };
const scratch = scratchFolder();

function highestOf(body) {
  const places = Array.from({ length: 2000 }, (_, i) => ({
    lat: ((i * 7) % 120) - 60,
    lon: ((i * 137.5) % 360) - 180,
  }));
  const heights = places.map(({ lat, lon }) => body.heightAt(lat, lon, 9));
  return places[heights.indexOf(Math.max(...heights))];
}

/** Compares every node from the root down to the finest over a place. */
function compareOver(mesh, body, place) {
  const { ground } = mesh;
  ground.settle(focusOn(body, { ...place, altitude: 0.001 }, 2, { pixelError: 0.1 }));
  const nodes = [];
  for (let node = ground.leafAt(toDirection(place.lat, place.lon)); node >= 0; node = ground.tree.parent[node])
    nodes.push(node);
  expect(nodes.length).toBeGreaterThan(12);
  mesh.generateOnly(nodes);
  return measureTwins(device, mesh, nodes);
}

function expectAgreement(errors) {
  // A map is looked up by a direction in single precision, so it is allowed a hundredth of an edge.
  expect(errors.position).toBeLessThan(1e-2);
  expect(errors.outOfBounds).toBeLessThan(1e-3);
  expect(errors.normal).toBeLessThan(0.01);
  expect(errors.color).toBeLessThan(0.02);
}

test('the GPU agrees with the CPU on a range, at the poles and on the date line', async () => {
  const body = await loadBody({ layers });
  const mesh = await createMesh(body, OPTIONS);
  const summit = highestOf(body);
  for (const place of [summit, { lat: 90, lon: 0 }, { lat: -90, lon: 0 }, { lat: 5, lon: 180 }]) {
    expectAgreement(await compareOver(mesh, body, place));
  }

  const [traits] = body.surface.layers[0].stages;
  const { apply } = traits;
  traits.apply = (p, level) => {
    apply(p, level);
    p.roughness *= 0.8;
    p.moisture += 0.2;
  };
  const spoilt = await compareOver(mesh, body, summit);
  expect(spoilt.normal).toBeGreaterThan(0.01);
  expect(spoilt.color).toBeGreaterThan(0.02);
});

test('it can share a body with a height map', async () => {
  const body = await loadBody({ layers: [layers[0], summitLayer(scratch), { type: 'midpoint' }] });
  expectAgreement(await compareOver(await createMesh(body, OPTIONS), body, { lat: 28, lon: 87 }));
});
