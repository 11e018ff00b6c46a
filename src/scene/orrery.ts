import type { Camera } from '../math/camera.js';
import { checkVector } from '../math/check.js';
import { add, addScaled, dot, scale, subtract, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import { Simulation } from '../orbit/simulation.js';
import { axesAt, type Axes } from '../orbit/spin.js';
import { WorkerSimulation } from '../orbit/worker-simulation.js';
import type { Body } from './body.js';
import type { Scene } from './load.js';
import { pointMassOf } from './systems/point-mass.js';

export interface OrreryOptions {
  /** Gravity's step in seconds. Default: a power of two that gives the quickest orbit 512 to 1,024 steps. */
  step?: number;
  /** Takes the steps in a worker, with the same results. `advanceTo` then returns at once, and `time` follows. */
  worker?: boolean;
}

/** Where a frame is within the system's. */
export interface Pose {
  position: Vec3;
  axes: Axes;
}

/** The frame that poses are within. */
export const SYSTEM_FRAME: Pose = { position: [0, 0, 0], axes: axesAt(undefined, 0) };

export const intoAxes = ([x, y, z]: Axes, vector: ReadonlyVec3): Vec3 => [
  dot(x, vector),
  dot(y, vector),
  dot(z, vector),
];

export const outOfAxes = ([x, y, z]: Axes, vector: ReadonlyVec3): Vec3 =>
  addScaled(addScaled(scale(x, vector[0]), y, vector[1]), z, vector[2]);

/** The same camera in another frame. */
export function moveCamera({ position, forward, up, fov }: Camera, from: Pose, to: Pose): Camera {
  const turn = (vector: ReadonlyVec3): Vec3 => intoAxes(to.axes, outOfAxes(from.axes, vector));
  // The two centres first: their difference is small where it matters, and adding the camera to one would round it.
  const apart = intoAxes(to.axes, subtract(from.position, to.position));
  return { position: add(apart, turn(position)), forward: turn(forward), up: turn(up), fov };
}

/** Whether a scene's bodies belong together in space, and are not just a list of worlds. */
export const isSystem = ({ bodies, nebulae }: Scene): boolean =>
  !!nebulae?.length || bodies.some((body) => body.star ?? body.definition.position);

/**
 * A scene in motion: its bodies fall round each other and spin. It needs no GPU. Wherever a body may be left out, that
 * means the system's own frame.
 */
export class Orrery {
  /** @internal */
  readonly simulation: Simulation;

  constructor(
    readonly scene: Scene,
    { step, worker }: OrreryOptions = {},
  ) {
    this.simulation = new (worker ? WorkerSimulation : Simulation)(scene.bodies.map(pointMassOf), { step });
  }

  /** The time that all readings are for, in seconds. */
  get time(): number {
    return this.simulation.time;
  }

  /** Gravity's step in seconds. */
  get step(): number {
    return this.simulation.step;
  }

  /** How far the total energy is from that at time 0, as a share of it. */
  get energyDrift(): number {
    return this.simulation.energyDrift;
  }

  /** Runs forward or backward to a time, or as far toward it as `maxSteps` go. Returns whether it is there. */
  advanceTo(time: number, maxSteps?: number): boolean {
    return this.simulation.advanceTo(time, maxSteps);
  }

  /** Metres, in the system's frame. */
  positionOf(body: Body): Vec3 {
    return this.simulation.positionOf(this.indexOf(body));
  }

  /** Metres a second, in the system's frame. */
  velocityOf(body: Body): Vec3 {
    return this.simulation.velocityOf(this.indexOf(body));
  }

  /** What a body orbits, if anything. */
  primaryOf(body: Body): Body | undefined {
    return this.scene.bodies[this.simulation.primaryOf(this.indexOf(body))];
  }

  /** Takes a camera from one body's turning frame to another's. */
  convert(camera: Camera, from?: Body, to?: Body): Camera {
    for (const key of ['position', 'forward', 'up'] as const) checkVector(`camera.${key}`, camera?.[key]);
    return from === to ? camera : moveCamera(camera, this.poseOf(from), this.poseOf(to));
  }

  /** Ends the worker, if there is one. */
  destroy(): void {
    if (this.simulation instanceof WorkerSimulation) this.simulation.destroy();
  }

  /** @internal */
  poseOf(body?: Body): Pose {
    return body ? { position: this.positionOf(body), axes: axesAt(body.spin, this.time) } : SYSTEM_FRAME;
  }

  private indexOf(body: Body): number {
    const index = this.scene.bodies.indexOf(body);
    if (index < 0) throw new RangeError(`the body "${body?.name}" is not in this scene`);
    return index;
  }
}
