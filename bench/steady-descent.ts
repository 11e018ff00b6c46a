import type { GroundOptions } from '../src/gpu/ground-settings.js';
import type { Body } from '../src/scene/body.js';
import { GroundOnly } from './ground-only.js';
import { clock } from './measure.js';
import { descent, DESCENT_FRAMES } from './paths.js';

/** Frames of the descent, from `first` up to but not including `end`. */
export interface Stretch {
  first: number;
  end: number;
}

/** The middle of the descent, or all of it. */
export function stretchOf(frames: number = DESCENT_FRAMES): Stretch {
  const first = (DESCENT_FRAMES - frames) >> 1;
  return { first, end: first + frames };
}

/** How far a frame is from the load that it should have: 1 if it is just right. */
export type Load = (ground: GroundOnly) => number;

const TRIANGLES = 500_000;
const drawnLoad: Load = (ground) => ground.trianglesDrawn / TRIANGLES;

/** How strongly the pixel error answers the load of the last frame, and of all frames so far. */
const [PROPORTIONAL, INTEGRAL] = [1, 0.15];
const LEAST_ERROR = 0.01;

/** Flies the descent with ground-only frames, and steers the pixel error so that the load stays steady. */
export class SteadyDescent {
  pixelError = 32;
  private steadyError = 0;

  private constructor(
    private readonly device: GPUDevice,
    private readonly body: Body,
    readonly ground: GroundOnly,
    private readonly load: Load,
  ) {}

  /** Starts with the detail settled and recorded for the first frame, and with every shader compiled if it is to be drawn. */
  static async create(
    device: GPUDevice,
    body: Body,
    { first }: Stretch,
    options: GroundOptions,
    load: Load = drawnLoad,
  ): Promise<SteadyDescent> {
    const flight = new SteadyDescent(device, body, await GroundOnly.create(device, body, options), load);
    await flight.ground.mesh.compileAll();
    for (flight.settle(first); load(flight.ground) < 0.98; flight.settle(first)) {
      flight.pixelError *= Math.max(0.7, load(flight.ground) ** 0.25);
      if (flight.pixelError < LEAST_ERROR) throw new Error('the descent cannot reach its load within the budget');
    }
    flight.steadyError = flight.pixelError;
    return flight;
  }

  settle(frame: number): void {
    this.ground.update(descent(this.body, frame), this.pixelError, true);
  }

  /** All of a frame's work on the CPU: its commands, and the milliseconds that they took to make. */
  record(frame: number): { commands: GPUCommandBuffer; cpu: number } {
    const camera = descent(this.body, frame);
    const start = clock.now();
    this.ground.update(camera, this.pixelError);
    const encoder = this.device.createCommandEncoder();
    this.ground.encode(encoder);
    const commands = encoder.finish();
    const cpu = clock.now() - start;
    const load = this.load(this.ground);
    this.steadyError = Math.max(LEAST_ERROR, this.steadyError * load ** INTEGRAL);
    this.pixelError = Math.max(LEAST_ERROR, this.steadyError * load ** PROPORTIONAL);
    return { commands, cpu };
  }
}
