import { Simulation } from './simulation.js';
import { startStepper, type Job, type Stepper } from './stepper.js';
import { verlet } from './verlet.js';

/** Pulls to work out. Up to the first, a message would cost more than the work. The second is about a frame's time. */
const [SMALL_WORK, JOB_WORK] = [4000, 2_000_000];
/** Without a worker, jobs are smaller by this factor, so that the page can still draw. */
const UNTHREADED_SHARE = 4;

/** A simulation whose steps are taken in a worker, with the same results to the last bit. */
export class WorkerSimulation extends Simulation {
  private wanted = 0;
  private running?: Promise<void>;
  /** `null` once it is known that there can be none. */
  private stepper?: Stepper | null;
  private abandon?: () => void;

  /** False once the worker has been refused or destroyed. The steps are then taken on this thread, with pauses. */
  get threaded(): boolean {
    return this.stepper !== null;
  }

  /**
   * Asks for a time and returns at once, with whether the readings are already for it. If not, `time` and the readings
   * follow together, between calls. A later request replaces this one.
   */
  override advanceTo(time: number): boolean {
    const steps = Math.abs(this.stepsTo(time));
    this.wanted = time;
    if (this.running) return time === this.time;
    if (steps <= 1 || steps * this.workPerStep <= SMALL_WORK) return super.advanceTo(time);
    this.running = this.catchUp();
    return false;
  }

  /** Resolves when the time last asked for is reached. */
  async settled(): Promise<void> {
    while (this.running) await this.running;
  }

  /** Ends the worker, and stays at the time reached. */
  destroy(): void {
    this.stepper?.stop();
    this.stepper = null;
    this.wanted = this.time;
    this.abandon?.();
  }

  private async catchUp(): Promise<void> {
    for (let needed; Math.abs((needed = this.stepsTo(this.wanted))) > 1;) {
      const goal = this.wanted;
      const most = Math.max(2, Math.floor(JOB_WORK / this.workPerStep / (this.threaded ? 1 : UNTHREADED_SHARE)));
      const [way, count] = [Math.sign(needed), Math.min(Math.abs(needed), most)];
      const state = await this.work([this.leadingState(way), this.pulls, this.radii, way * this.step, count - 1]);
      // Steps that overshoot a newer request are dropped, since taking them back would leave its rounding.
      if (!state || way * this.stepsTo(this.wanted) < count) continue;
      this.finishSteps(state, way * count);
      this.settleNear(goal);
    }
    super.advanceTo(this.wanted);
    this.running = undefined;
  }

  /** The state after a job, or nothing if the worker was lost on the way. */
  private async work(job: Job): Promise<Float64Array | void> {
    if (this.stepper === null) {
      await new Promise((resume) => setTimeout(resume));
      verlet(...job);
      return job[0];
    }
    try {
      const stepper = (this.stepper ??= startStepper());
      return await new Promise<Float64Array | void>((resolve, reject) => {
        this.abandon = resolve;
        stepper.run(job).then(resolve, reject);
      });
    } catch {
      this.stepper?.stop();
      this.stepper = null;
    }
  }
}
