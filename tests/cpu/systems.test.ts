import { createHash } from 'node:crypto';
import * as astronomy from 'astronomy-engine';
import { describe, expect, test } from 'vitest';
import { toLatLon } from '../../src/math/geography.js';
import { addScaled, dot, length, subtract } from '../../src/math/vec3.js';
import { pickStar } from '../../src/orbit/galaxy/sight.js';
import { Simulation } from '../../src/orbit/simulation.js';
import { axesAt } from '../../src/orbit/spin.js';
import { loadScene } from '../../src/scene/load.js';
import { generateSystem } from '../../src/scene/systems/generate.js';
import { systemAt } from '../../src/scene/systems/galaxy.js';
import { solarSystem } from '../../src/scene/systems/solar-system.js';
import { degreesBetween } from '../support/orbits.js';

const [G, AU, DAY] = [6.6743e-11, 1.495978707e11, 86_400];
const SYSTEMS = Array.from({ length: 100 }, (_, seed) => generateSystem(seed));

const from = (simulation, a, b) => subtract(simulation.positionOf(b), simulation.positionOf(a));
const isGrown = ({ type }) => type === 'grown';

/** Each body's primary, and its distance and period at the start. */
function orbitsOf(bodies) {
  const simulation = new Simulation(bodies);
  return bodies.slice(1).map((body, i) => {
    const [index, primary] = [i + 1, simulation.primaryOf(i + 1)];
    const distance = length(from(simulation, primary, index));
    const period = 2 * Math.PI * Math.sqrt(distance ** 3 / (G * (body.mass + bodies[primary].mass)));
    return { body, index, primary, distance, period };
  });
}

/** The names of the bodies that stray from their orbits within 100 of the innermost planet's. */
function strays(bodies) {
  const orbits = orbitsOf(bodies);
  const simulation = new Simulation(bodies, { step: Math.min(...orbits.map(({ period }) => period)) / 32 });
  const lost = new Set();
  for (let look = 1; look <= 47; look++) {
    simulation.advanceTo((look / 47) * 100 * orbits[0].period);
    for (const { body, index, primary, distance } of orbits) {
      const change = length(from(simulation, primary, index)) / distance;
      if (simulation.primaryOf(index) !== primary || !(change > 0.8 && change < 1.25)) lost.add(body.name);
    }
  }
  return [...lost];
}

/** Degrees between a moon's longitude 0 and its planet. */
const facingError = (simulation, { body, index, primary }) =>
  degreesBetween(axesAt(body.spin, simulation.time)[2], from(simulation, index, primary));

/** Growing is slow, so it is done at the least resolution. */
function loadQuickly(scene) {
  const copy = structuredClone(scene);
  for (const { layers = [] } of copy.bodies) for (const layer of layers.filter(isGrown)) layer.resolution = 256;
  return loadScene(copy);
}

describe('generated systems', () => {
  test('100 keep all their planets and moons for 100 orbits of the innermost planet', () => {
    expect(SYSTEMS.flatMap(({ bodies }) => strays(bodies))).toEqual([]);
  });

  test("so do those of the galaxy's brightest stars, which are hotter", () => {
    const stars = [-0.2, -0.1, 0, 0.1, 0.2].map((x) => pickStar([0, 1e5, 0], [x, -1, 0.1], 3));
    expect(Math.max(...stars.map(({ temperature }) => temperature))).toBeGreaterThan(10_000);
    expect(stars.flatMap(({ address }) => strays(systemAt(address).bodies))).toEqual([]);
  });

  test('and a moon that is a third too quick would be noticed', () => {
    const { bodies } = generateSystem(1);
    const { body, primary } = orbitsOf(bodies).find((orbit) => orbit.primary > 0);
    body.velocity = addScaled(body.velocity, subtract(body.velocity, bodies[primary].velocity), 1 / 3);
    expect(strays(bodies)).toContain(body.name);
  });

  test('each has a solid moon, distinct names, little to grow, and its barycentre at rest', () => {
    for (const { bodies } of SYSTEMS) {
      expect(orbitsOf(bodies).some(({ body, primary }) => primary > 0 && !body.gas)).toBe(true);
      expect(new Set(bodies.map(({ name }) => name)).size).toBe(bodies.length);
      expect(bodies.filter(({ layers }) => layers?.some(isGrown)).length).toBeLessThanOrEqual(2);
      const mean = (key) =>
        bodies.reduce((sum, body) => addScaled(sum, body[key], body.mass / bodies[0].mass), [0, 0, 0]);
      expect(length(mean('position'))).toBeLessThan(1);
      expect(length(mean('velocity'))).toBeLessThan(1e-6);
    }
  });

  test('planets suit their temperature', () => {
    const kelvins = {};
    for (const { bodies } of SYSTEMS) {
      for (const { body, distance } of orbitsOf(bodies).filter(({ primary }) => primary === 0))
        (kelvins[body.preset] ??= []).push(bodies[0].star.temperature * Math.sqrt(bodies[0].radius / (2 * distance)));
    }
    const limits = {
      volcanic: [440, 1500],
      terran: [240, 315],
      ice: [100, 255],
      ringed: [20, 180],
      'gas-giant': [20, 180],
    };
    for (const [preset, [least, most]] of Object.entries(limits)) {
      expect(kelvins[preset].length, preset).toBeGreaterThan(15);
      expect(kelvins[preset].filter((kelvin) => kelvin < least || kelvin > most)).toEqual([]);
    }
  });

  test('moons keep one face to their planet for ten orbits', () => {
    for (const { bodies } of SYSTEMS.slice(0, 20)) {
      const simulation = new Simulation(bodies);
      const moons = orbitsOf(bodies).filter(({ primary }) => primary > 0);
      for (const moon of moons.toSorted((a, b) => a.period - b.period)) {
        simulation.advanceTo(10 * moon.period);
        expect(facingError(simulation, moon)).toBeLessThan(5);
      }
    }
  });

  test('they load', async () => {
    await loadQuickly(SYSTEMS[0]);
    for (const scene of SYSTEMS.slice(1, 15)) {
      const bodies = scene.bodies.filter(({ layers }) => !layers?.some(isGrown));
      expect((await loadScene({ ...scene, bodies })).bodies).toHaveLength(bodies.length);
    }
  });

  test('a seed gives the same scene for ever', () => {
    expect(createHash('sha256').update(JSON.stringify(SYSTEMS)).digest('hex').slice(0, 16)).toBe('c41a7ac4e9edaa66');
    expect(generateSystem(-1)).toEqual(generateSystem(2 ** 32 - 1));
    expect(() => generateSystem(0.5)).toThrow('seed must be a whole number');
  });
});

describe('the solar system', () => {
  const { bodies } = solarSystem();
  const at = (name) => bodies.findIndex((body) => body.name === name);
  const simulation = new Simulation(bodies);
  // The eclipse of the Moon on 21 January 2000, at its greatest.
  const eclipse = astronomy.MakeTime(new Date('2000-01-21T04:44:00Z'));
  simulation.advanceTo(eclipse.tt * DAY);

  function inSystemFrame(vector) {
    const { x, y, z } = astronomy.RotateVector(astronomy.Rotation_EQJ_ECL(), vector);
    return [y * AU, z * AU, x * AU];
  }

  test('planets and moons are where Astronomy Engine has them', () => {
    for (const name of ['Mercury', 'Venus', 'Earth', 'Mars', 'Jupiter', 'Saturn', 'Uranus', 'Neptune']) {
      const truth = inSystemFrame(astronomy.HelioVector(name, eclipse));
      expect(length(subtract(from(simulation, 0, at(name)), truth)) / length(truth), name).toBeLessThan(3e-4);
    }
    for (const name of ['Io', 'Europa', 'Ganymede', 'Callisto']) {
      const truth = inSystemFrame(astronomy.JupiterMoons(eclipse)[name.toLowerCase()]);
      expect(degreesBetween(from(simulation, at('Jupiter'), at(name)), truth), name).toBeLessThan(1);
    }
  });

  test("the Moon is in Earth's shadow, over the Caribbean, when it was", () => {
    const toMoon = from(simulation, at('Earth'), at('Moon'));
    expect(degreesBetween(toMoon, from(simulation, 0, at('Earth')))).toBeLessThan(0.4);
    const { lat, lon } = toLatLon(axesAt(bodies[at('Earth')].spin, simulation.time).map((axis) => dot(axis, toMoon)));
    const { ra, dec } = astronomy.EquatorFromVector(astronomy.GeoMoon(eclipse));
    expect(Math.abs(lat - dec)).toBeLessThan(0.1);
    expect(Math.abs(lon - 15 * (ra - astronomy.SiderealTime(eclipse)))).toBeLessThan(0.1);
  });

  test('its twelve moons face their planets', () => {
    const moons = orbitsOf(bodies).filter(({ primary }) => primary > 0);
    expect(moons).toHaveLength(12);
    for (const moon of moons) expect(facingError(simulation, moon), moon.body.name).toBeLessThan(8);
  });

  test('it loads', async () => {
    const quick = bodies.filter(({ name }) => name !== 'Earth' && name !== 'Mars');
    expect((await loadScene({ bodies: quick })).bodies).toHaveLength(19);
  });
});
