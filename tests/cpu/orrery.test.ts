import { expect, test } from 'vitest';
import { loadBody, loadScene, Orrery } from '../../src/core.js';
import { distance } from '../../src/math/vec3.js';

const AU = 1.496e11;
const scene = await loadScene({
  bodies: [
    { name: 'star', star: true, radius: 7e8, mass: 2e30 },
    { name: 'planet', mass: 6e24, position: [0, 0, 30 * AU], velocity: [5450, 0, 0], spin: { period: 80_000 } },
    {
      name: 'moon',
      radius: 1e6,
      position: [4e8, 0, 30 * AU],
      velocity: [5450, 0, -1000],
      spin: { tilt: 70, period: 1e5 },
    },
  ],
});
const [star, planet, moon] = scene.bodies;

test('a camera on the equator has faced east after a quarter of a turn', () => {
  const orrery = new Orrery(scene);
  orrery.advanceTo(20_000);
  const { position, forward } = orrery.convert(planet.cameraAt({ lat: 0, lon: 0, altitude: 0 }), planet);
  const [x, y, z] = orrery.positionOf(planet);
  expect(distance(position, [x + planet.radius, y, z])).toBeLessThan(0.01);
  expect(distance(forward, [-1, 0, 0])).toBeLessThan(1e-12);
  expect([moon, planet, star].map((body) => orrery.primaryOf(body))).toEqual([planet, star, undefined]);
});

test('a camera passes between a planet and its moon 30 AU out with less error than the system frame could hold', () => {
  const orrery = new Orrery(scene);
  orrery.advanceTo(1_234_567);
  const camera = moon.cameraAt({ lat: 12, lon: 34, altitude: 1.7, pitch: 0 });
  const errorBy = (via) =>
    distance(orrery.convert(orrery.convert(camera, moon, via), via, moon).position, camera.position);
  expect(errorBy(planet)).toBeLessThan(1e-6);
  expect(errorBy(undefined)).toBeGreaterThan(1e-6);
});

test("another scene's body is refused by name", async () => {
  const stranger = await loadBody({ name: 'stranger' });
  expect(() => new Orrery(scene).positionOf(stranger)).toThrow('"stranger" is not in this scene');
});
