import { AstroTime, BaryState, HelioVector, KM_PER_AU, MassProduct } from 'astronomy-engine';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { add, cross, distance, dot, length, normalize, scale, subtract } from '../../src/math/vec3.js';
import { Simulation } from '../../src/orbit/simulation.js';
import { attitudeOf, axesAt } from '../../src/orbit/spin.js';
import { WorkerSimulation } from '../../src/orbit/worker-simulation.js';
import { degreesBetween } from '../support/orbits.js';

const G = 6.6743e-11;
const [HEAVY, LIGHT, AXIS] = [2e30, 6e29, 1.5e11];
const PERIOD = 2 * Math.PI * Math.sqrt(AXIS ** 3 / (G * (HEAVY + LIGHT)));

/** Two stars at their closest, on +Z of each other, with the whole pair adrift. */
function pair(eccentricity) {
  const closest = AXIS * (1 - eccentricity);
  const speed = Math.sqrt((G * (HEAVY + LIGHT) * (1 + eccentricity)) / closest);
  return [
    { mass: HEAVY, radius: 7e8, velocity: [-1000, 50, 0] },
    { mass: LIGHT, radius: 4e8, position: [0, 0, closest], velocity: [speed - 1000, 50, 0] },
  ];
}

const FAMILY = [
  { mass: 2e30, radius: 7e8 },
  { mass: 6e24, radius: 6e6, position: [0, 0, 1.5e11], velocity: [29_800, 0, 0] },
  { mass: 7e22, radius: 2e6, position: [0, 0, 1.5038e11], velocity: [30_820, 40, 0] },
  { position: [3e11, 0, 0], velocity: [0, 0, -15_000] },
  { position: [-3e11, 0, 0], velocity: [0, 0, 90_000] },
];

const apart = (simulation, a = 1, b = 0) => subtract(simulation.positionOf(a), simulation.positionOf(b));
const stateOf = (simulation) =>
  Array.from({ length: simulation.count }, (_, i) => [...simulation.positionOf(i), ...simulation.velocityOf(i)]);

function after(bodies, time, step) {
  const simulation = new Simulation(bodies, { step });
  simulation.advanceTo(time);
  return simulation;
}

describe('two bodies', () => {
  function periodError(eccentricity, step) {
    const simulation = new Simulation(pair(eccentricity), { step });
    let [early, late] = [0.9 * PERIOD, 1.1 * PERIOD];
    while (late - early > 1e-3) {
      simulation.advanceTo((early + late) / 2);
      if (apart(simulation)[0] < 0) early = simulation.time;
      else late = simulation.time;
    }
    return Math.abs(early / PERIOD - 1);
  }

  test.each([0, 0.3, 0.6])("keep Kepler's period at the default step, with an eccentricity of %d", (eccentricity) => {
    expect(periodError(eccentricity)).toBeLessThan(1e-4);
    expect(periodError(eccentricity, PERIOD / 50)).toBeGreaterThan(1e-3);
  });

  test('halving the step quarters the error', () => {
    expect(periodError(0.3, PERIOD / 1000) / periodError(0.3, PERIOD / 2000)).toBeCloseTo(4, 1);
  });

  test('over 1,000 orbits, energy has no trend and momentum is kept', () => {
    const step = PERIOD / 5000.3;
    const simulation = new Simulation(pair(0.2), { step });
    const energy = () =>
      (HEAVY * length(simulation.velocityOf(0)) ** 2 + LIGHT * length(simulation.velocityOf(1)) ** 2) / 2 -
      (G * HEAVY * LIGHT) / length(apart(simulation));
    const momentum = () => add(scale(simulation.velocityOf(0), HEAVY), scale(simulation.velocityOf(1), LIGHT));
    const [firstEnergy, firstMomentum] = [energy(), momentum()];
    const worstOfTenth = Array(10).fill(0);
    for (let look = 0; look < 10_000; look++) {
      simulation.advanceTo((look + 1) * 501 * step);
      const tenth = Math.floor(look / 1000);
      worstOfTenth[tenth] = Math.max(worstOfTenth[tenth], Math.abs(energy() / firstEnergy - 1));
    }
    expect(simulation.time).toBeGreaterThan(1000 * PERIOD);
    expect(Math.max(...worstOfTenth)).toBeLessThan(1e-6);
    expect(worstOfTenth[9] / worstOfTenth[0]).toBeCloseTo(1, 2);
    expect(simulation.energyDrift / Math.abs(energy() / firstEnergy - 1)).toBeCloseTo(1, 2);
    expect(distance(momentum(), firstMomentum) / (LIGHT * 3e4)).toBeLessThan(1e-11);
  });

  test('running backward returns to the start', () => {
    const simulation = after(pair(0.5), 20.5 * PERIOD);
    expect(distance(apart(simulation), [0, 0, AXIS / 2])).toBeGreaterThan(AXIS);
    simulation.advanceTo(0);
    expect(distance(simulation.positionOf(1), [0, 0, AXIS / 2]) / AXIS).toBeLessThan(1e-9);
  });
});

test('the Sun and planets end a year of one-hour steps where Astronomy Engine has them', () => {
  const names = ['Sun', 'Mercury', 'Venus', 'EMB', 'Mars', 'Jupiter', 'Saturn', 'Uranus', 'Neptune'];
  const [au, day] = [1000 * KM_PER_AU, 86_400];
  const bodies = names.map((name) => {
    const { x, y, z, vx, vy, vz } = BaryState(name, AstroTime.FromTerrestrialTime(0));
    const mass = (MassProduct(name) * au ** 3) / day ** 2 / G;
    return { mass, position: scale([x, y, z], au), velocity: scale([vx, vy, vz], au / day) };
  });
  const simulation = after(bodies, 365.25 * day, 3600);
  names.slice(1).forEach((name, i) => {
    const { x, y, z } = HelioVector(name, AstroTime.FromTerrestrialTime(365.25));
    expect(degreesBetween(apart(simulation, i + 1), [x, y, z]), name).toBeLessThan(name === 'Mercury' ? 0.2 : 0.05);
  });
});

describe('time', () => {
  test('the state does not depend on the times asked for on the way', () => {
    const times = fc.array(fc.double({ min: 0, max: 3e6, noNaN: true }), { minLength: 1 });
    fc.assert(
      fc.property(times, fc.constantFrom(1, -1), fc.constantFrom(undefined, 1000.1), (stops, way, step) => {
        const simulation = new Simulation(FAMILY, { step });
        for (const stop of stops.toSorted((a, b) => a - b)) simulation.advanceTo(way * stop);
        expect(stateOf(simulation)).toEqual(stateOf(after(FAMILY, way * Math.max(...stops), step)));
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('between steps, a body keeps to its circle', () => {
    const simulation = new Simulation(pair(0));
    for (let share = -2; share < 2; share += 0.13) {
      simulation.advanceTo(share * simulation.step);
      const angle = (2 * Math.PI * simulation.time) / PERIOD;
      // A straight line between steps would be off by 1e-5.
      expect(distance(scale(apart(simulation), 1 / AXIS), [Math.sin(angle), 0, Math.cos(angle)])).toBeLessThan(1e-6);
    }
  });

  test('maxSteps stops short, and says so', () => {
    const simulation = new Simulation(FAMILY, { step: 100 });
    expect([simulation.advanceTo(-1050, 4), simulation.time]).toEqual([false, -400]);
    expect([simulation.advanceTo(-1050, 7), simulation.time]).toEqual([true, -1050]);
  });
});

describe('close encounters', () => {
  const FALLING = [
    { mass: 6e24, radius: 6e6 },
    { mass: 7e22, radius: 2e6, position: [3e7, 0, 0] },
  ];

  test('bodies fall through each other, keep their energy, and can be run back', () => {
    const simulation = after(FALLING, 15_000);
    expect(apart(simulation)[0]).toBeLessThan(-2e7);
    expect(simulation.energyDrift).toBeLessThan(1e-3);
    simulation.advanceTo(0);
    expect(distance(apart(simulation), [3e7, 0, 0])).toBeLessThan(1e-3);
  });

  test('nothing that is accepted gives a NaN', () => {
    const size = (most) => fc.constantFrom(0, 1e-300, 1, 1e7, most);
    const vector = fc.tuple(size(1e30), size(-1e30), fc.constant(0));
    const body = fc.record({ mass: size(1e50), radius: size(1e30), position: vector, velocity: vector });
    fc.assert(
      fc.property(fc.array(body, { maxLength: 4 }), fc.constantFrom(undefined, 1e-9, 1e12), (bodies, step) => {
        const simulation = new Simulation(bodies, { step });
        simulation.advanceTo(Math.min(20.5 * simulation.step, 1e30));
        const trails = bodies.flatMap((_, i) => [...simulation.trailOf(i, 4)]);
        expect([simulation.energyDrift, ...stateOf(simulation).flat(), ...trails].every(Number.isFinite)).toBe(true);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('bad input is named', () => {
    expect(() => new Simulation([{ name: 'Io', mass: -1 }])).toThrow('the mass of Io');
    expect(() => new Simulation([{ velocity: [0, NaN, 0] }])).toThrow('the velocity of body 1');
    expect(() => new Simulation(FAMILY, { step: 0 })).toThrow('step must be');
    expect(() => new Simulation(FAMILY).advanceTo(NaN)).toThrow('time must be');
  });
});

test('a trail is the path that the body took round its primary', () => {
  const family = new Simulation(FAMILY);
  expect(FAMILY.map((_, i) => family.primaryOf(i))).toEqual([-1, 0, 1, 0, -1]);
  expect(family.trailOf(4)).toHaveLength(0);

  const simulation = after(pair(0.5), 0.3 * PERIOD);
  const trail = simulation.trailOf(1, 20);
  expect(distance(trail.slice(-3), apart(simulation))).toBeLessThan(1);
  for (let point = 18; point >= 0; point--) {
    while (distance(trail.slice(3 * point, 3 * point + 3), apart(simulation)) > 0.002 * AXIS) {
      simulation.advanceTo(simulation.time - PERIOD / 5000);
      if (simulation.time < -0.7 * PERIOD) throw new Error(`point ${point} is not on the last orbit`);
    }
  }
  expect(simulation.time).toBeLessThan(-0.5 * PERIOD);
});

test('a body turns eastward, and then is tipped', () => {
  const [x, y, z] = axesAt({ period: 400, tilt: 30, tiltToward: 90, angle: 45 }, 4e12 + 50);
  expect(distance(y, [0.5, Math.sqrt(0.75), 0])).toBeLessThan(1e-14);
  expect(distance(z, [Math.sqrt(0.75), -0.5, 0])).toBeLessThan(1e-14);
  expect(dot(cross(x, y), z)).toBeCloseTo(1, 14);
  const [north, meridian] = [normalize([1, -2, 3]), normalize([2, 1, 0])];
  const axes = axesAt({ period: 1, ...attitudeOf(north, meridian) }, 0);
  expect(distance(axes[1], north) + distance(axes[2], meridian)).toBeLessThan(1e-14);
});

describe('in a worker', () => {
  async function expectSameOrbits(threaded) {
    const [simulation, plain] = [new WorkerSimulation(FAMILY), new Simulation(FAMILY)];
    for (const time of [1e9 + 0.5, 1.00001e9, -3e7]) {
      // The first request is replaced before it is answered.
      expect([simulation.advanceTo(5e9), simulation.time]).toEqual([false, plain.time]);
      simulation.advanceTo(time);
      await simulation.settled();
      plain.advanceTo(time);
      expect([simulation.time, stateOf(simulation)]).toEqual([time, stateOf(plain)]);
    }
    expect(simulation.threaded).toBe(threaded);
    simulation.advanceTo(1e15);
    simulation.destroy();
    await simulation.settled();
    expect(stateOf(simulation)).toEqual(stateOf(plain));
  }

  test('the results are the same to the last bit', () => expectSameOrbits(true));

  test('and so they are where there are no threads', async () => {
    const lookup = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
    await expectSameOrbits(false).finally(() => lookup.mockRestore());
  });
});
