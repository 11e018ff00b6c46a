import { expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { dot, length, normalize } from '../../src/math/vec3.js';
import { Flight } from '../../src/embed/flight.js';
import { seededRandom } from '../support/random.js';

const body = await loadBody({ layers: [{ type: 'midpoint', amplitude: 0.15 }] });

test('zooming ends at eye level, looking toward the horizon', () => {
  const flight = new Flight(body, { lat: 10, lon: 20, altitude: 1e7 });
  for (let i = 0; i < 60; i++) flight.zoom(0.7);
  expect(flight.altitude).toBeCloseTo(1.7, 6);
  expect(dot(flight.camera(() => 0).forward, flight.up)).toBeGreaterThan(-0.3);
});

test('no sequence of moves takes the camera under the ground, over a pole either', () => {
  const random = seededRandom(1);
  const signed = () => 2 * random() - 1;
  const flight = new Flight(body, { lat: 89.99999, lon: 0, altitude: 5 });
  const moves = [
    () => flight.drag(signed(), signed()),
    () => flight.fly(signed(), signed(), -random()),
    () => flight.turn(90 * signed(), 40 * signed()),
    () => flight.zoom(2 ** signed()),
  ];
  for (let i = 0; i < 2000; i++) {
    moves[Math.floor(4 * random())]();
    const { position } = flight.camera(() => 0);
    expect(length(position) - body.radius - body.probe.heightAt(normalize(position))).toBeGreaterThan(0.14);
  }
  expect(length(flight.camera(() => 7e6).position)).toBeGreaterThan(7e6);
});
