import { checkInteger, checkNumber, checkVector } from '../math/check.js';
import type { ReadonlyVec3, Vec3 } from '../math/vec3.js';
import { defaultStep, findPrimaries, relativeMotion } from './hierarchy.js';
import { ellipseBehind, type Motion } from './kepler.js';
import { energies, G, STRIDE, verlet } from './verlet.js';

/** A body as gravity sees it, at time 0. All that is left out is 0. */
export interface PointMass {
  /** For error messages. */
  name?: string;
  /** Kilograms. A body without any falls, but pulls on nothing. */
  mass?: number;
  /** Metres. Inside it, the body's pull weakens toward its centre. */
  radius?: number;
  position?: ReadonlyVec3;
  velocity?: ReadonlyVec3;
}

export interface SimulationOptions {
  /** Seconds. Default: a power of two that gives the quickest orbit 512 to 1,024 steps. */
  step?: number;
}

/** These are far beyond any star system, and keep every product of them finite. */
const [MAX_MASS, MAX_LENGTH, MAX_TIME] = [1e50, 1e30, 1e30];
const [MIN_MASS, MIN_RADIUS, MIN_STEP] = [1e-30, 1e-3, 1e-30];
const ORIGIN: ReadonlyVec3 = [0, 0, 0];

function checkBody({ name, mass = 0, radius = 0, position = ORIGIN, velocity = ORIGIN }: PointMass, i: number): void {
  const of = (key: string): string => `the ${key} of ${name ?? `body ${i + 1}`}`;
  checkNumber(of('mass'), mass, 0, MAX_MASS);
  checkNumber(of('radius'), radius, 0, MAX_LENGTH);
  for (const [key, vector] of Object.entries({ position, velocity })) {
    checkVector(of(key), vector);
    for (const part of vector) checkNumber(`each part of ${of(key)}`, part, -MAX_LENGTH, MAX_LENGTH);
  }
}

/**
 * Bodies under each other's gravity. Steps lie on a fixed grid from time 0, so the state at a time does not depend on
 * the times asked for on the way. Bodies are numbered as they were given.
 */
export class Simulation {
  /** Seconds. */
  readonly step: number;
  /** How many bodies there are. */
  readonly count: number;
  /** @internal */
  protected readonly pulls: Float64Array;
  /** @internal */
  protected readonly radii: Float64Array;
  /** The states at steps `index` and `index + 1`, between which `time` lies. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private index = 0;
  private now = 0;
  private readonly firstEnergy: number;
  private readonly energyScale: number;
  private primaries?: number[];

  constructor(bodies: readonly PointMass[], { step }: SimulationOptions = {}) {
    bodies.forEach(checkBody);
    if (step !== undefined) checkNumber('step', step, MIN_STEP, MAX_TIME);
    this.count = bodies.length;
    this.pulls = Float64Array.from(bodies, ({ mass = 0 }) => (mass < MIN_MASS ? 0 : G * mass));
    this.radii = Float64Array.from(bodies, ({ radius = 0 }) => Math.max(radius, MIN_RADIUS));
    const motions = bodies.map(({ position = ORIGIN, velocity = ORIGIN }): Motion => ({
      position: [...position],
      velocity: [...velocity],
    }));
    this.step = step ?? Math.min(defaultStep(motions, this.pulls, this.radii), MAX_TIME);
    this.before = Float64Array.from(motions.flatMap(({ position, velocity }) => [...position, ...velocity, 0, 0, 0]));
    verlet(this.before, this.pulls, this.radii, 0, 0);
    this.after = this.before.slice();
    verlet(this.after, this.pulls, this.radii, this.step, 1);
    const { kinetic, potential } = energies(this.before, this.pulls, this.radii);
    this.firstEnergy = kinetic + potential;
    // At the very speed of escape the total is 0, and is no measure.
    const size = kinetic - potential;
    this.energyScale = Math.abs(this.firstEnergy) > 1e-6 * size ? Math.abs(this.firstEnergy) : size;
  }

  /** The time that all readings are for, in seconds. */
  get time(): number {
    return this.now;
  }

  /** How far the total energy at the nearest step is from that at time 0, as a share of it. */
  get energyDrift(): number {
    const { kinetic, potential } = energies(this.share < 0.5 ? this.before : this.after, this.pulls, this.radii);
    return this.energyScale > 0 ? Math.abs(kinetic + potential - this.firstEnergy) / this.energyScale : 0;
  }

  /** Runs forward or backward to a time, or as far toward it as `maxSteps` go. Returns whether it got there. */
  advanceTo(time: number, maxSteps: number = Infinity): boolean {
    if (maxSteps !== Infinity) checkNumber('maxSteps', maxSteps, 0);
    const needed = this.stepsTo(time);
    const steps = Math.sign(needed) * Math.min(Math.abs(needed), Math.floor(maxSteps));
    if (steps !== 0) {
      const state = this.leadingState(steps);
      if (Math.abs(steps) > 1) verlet(state, this.pulls, this.radii, Math.sign(steps) * this.step, Math.abs(steps) - 1);
      this.finishSteps(state, steps);
    }
    this.settleNear(time);
    return steps === needed;
  }

  /** In the system's frame, in metres. */
  positionOf(body: number): Vec3 {
    const t = this.share;
    return this.blend(body, (x0, v0, x1, v1) =>
      t === 1 ? x1 : x0 + (t * t * (3 - 2 * t) * (x1 - x0) + this.step * t * (1 - t) * ((1 - t) * v0 - t * v1)),
    );
  }

  /** In metres a second. It is the rate at which `positionOf` changes. */
  velocityOf(body: number): Vec3 {
    const t = this.share;
    return this.blend(
      body,
      (x0, v0, x1, v1) => (6 * t * (1 - t) * (x1 - x0)) / this.step + (1 - t) * (1 - 3 * t) * v0 + t * (3 * t - 2) * v1,
    );
  }

  /** The body that this one orbits now, or −1 if it is the heaviest or is bound to none. */
  primaryOf(body: number): number {
    checkInteger('body', body, 0, this.count - 1);
    this.primaries ??= findPrimaries(
      Array.from(this.pulls, (_, i) => this.motionOf(i)),
      this.pulls,
    );
    return this.primaries[body];
  }

  /**
   * Most of one turn of the ellipse that the body is on now: x, y and z for each point, relative to its primary and
   * ending at the body. It is not a record of the past, so it is whole at any time. Without a primary it is empty.
   */
  trailOf(body: number, points: number = 128): Float64Array {
    checkInteger('points', points, 2, 1e6);
    const primary = this.primaryOf(body);
    if (primary < 0) return new Float64Array(0);
    const motion = relativeMotion(this.motionOf(body), this.motionOf(primary));
    return ellipseBehind(motion, this.pulls[body] + this.pulls[primary], points);
  }

  /** @internal How many steps lie between here and a time: negative for steps backward. */
  stepsTo(time: number): number {
    checkNumber('time', time, -MAX_TIME, MAX_TIME);
    if (time > (this.index + 1) * this.step) return Math.max(1, Math.ceil(time / this.step) - 1 - this.index);
    return time < this.index * this.step ? Math.min(-1, Math.floor(time / this.step) - this.index) : 0;
  }

  /** @internal About how many pulls one step works out. */
  get workPerStep(): number {
    const heavy = this.pulls.filter((pull) => pull > 0).length;
    return Math.max(1, heavy * (this.count - heavy / 2) + 2 * this.count);
  }

  /** @internal A copy of the state from which steps in this direction start. */
  protected leadingState(steps: number): Float64Array<ArrayBuffer> {
    return (steps > 0 ? this.after : this.before).slice();
  }

  /** @internal Takes the last of some steps, given the state that the others led to. */
  protected finishSteps(state: Float64Array, steps: number): void {
    this.before.set(state);
    this.after.set(state);
    verlet(steps > 0 ? this.after : this.before, this.pulls, this.radii, Math.sign(steps) * this.step, 1);
    this.index += steps;
  }

  /** @internal Sets the time as near to this one as can be without a step. */
  protected settleNear(time: number): void {
    const reached = this.stepsTo(time);
    const now = reached === 0 ? time : (this.index + (reached > 0 ? 1 : 0)) * this.step;
    if (now !== this.now) this.primaries = undefined;
    this.now = now;
  }

  /** How far `time` is from one step to the next. */
  private get share(): number {
    return this.now === (this.index + 1) * this.step ? 1 : (this.now - this.index * this.step) / this.step;
  }

  private motionOf(body: number): Motion {
    return { position: this.positionOf(body), velocity: this.velocityOf(body) };
  }

  private blend(body: number, curve: (x0: number, v0: number, x1: number, v1: number) => number): Vec3 {
    checkInteger('body', body, 0, this.count - 1);
    const part = (at: number): number =>
      curve(this.before[at], this.before[at + 3], this.after[at], this.after[at + 3]);
    return [part(STRIDE * body), part(STRIDE * body + 1), part(STRIDE * body + 2)];
  }
}
