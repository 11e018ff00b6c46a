import { expect, test } from 'vitest';
import { checkConformance, loadBody } from '../../src/index.js';
import { scratchFolder, summitLayer } from '../support/files.js';
import { device } from '../support/gpu.js';
import { highestOf } from '../support/random.js';

// Ridges show the roughness and colour the moisture, so all three maps are compared.
const layers = [
  { type: 'grown', land: 0.6, resolution: 512 },
  { type: 'noise' },
  { type: 'midpoint' },
  { type: 'color' },
];
const scratch = scratchFolder();

// A map is looked up by a direction in single precision, so it is allowed a hundredth of an edge.
const check = (body, places) => checkConformance(device, body, { places, tolerance: 0.01 });

test('the GPU agrees with the CPU on a range, at the poles and on the date line', async () => {
  const body = await loadBody({ layers });
  const summit = highestOf(body);
  const { position } = await check(body, [summit, { lat: 90, lon: 0 }, { lat: -90, lon: 0 }, { lat: 5, lon: 180 }]);
  expect(position).toBeLessThan(0.01);

  const [traits] = body.surface.layers[0].stages;
  const { apply } = traits;
  traits.apply = (p, level) => {
    apply(p, level);
    p.moisture += 0.2;
  };
  await expect(check(body, [summit])).rejects.toThrow('colours differ');
});

test('it can share a body with a height map', async () => {
  const body = await loadBody({ layers: [layers[0], summitLayer(scratch), { type: 'midpoint' }] });
  expect((await check(body, [{ lat: 28, lon: 87 }])).position).toBeLessThan(0.01);
});
