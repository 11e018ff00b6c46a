import { constants } from '../../gpu/pipelines.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { hashCell, signedByte } from '../../math/hash.js';
import { FRONTAL_COUNT, STORM, STORM_COUNT, stormsAt } from './storms.js';

/** The air is followed back through this many steps of this length: three days with Earth's radius and wind. */
export const STEP_COUNT = 12;
const STEP_LENGTH = 0.032;
/** The eddies' noise slides round a circle of this radius, in its cells, at this many radians for each of the clock. */
const EDDY_ORBIT = 12;
const EDDY_PACE = 0.16;

const STEP = new Struct('Step', {
  // Where the noise that disturbs the air at the step's start is read.
  disturbance: 'vec3f',
  duration: 'f32',
  eddyOffset: 'vec3f',
  // How long ago the step started, as a share of the spin-up.
  age: 'f32',
});

/** The storms are listed for each step, and then for the epoch's own time. */
const STORM_ENTRIES = (STEP_COUNT + 1) * STORM_COUNT;
export const SPIN_UP_BYTES = STEP_COUNT * STEP.size + STORM_ENTRIES * STORM.size;

export const SPIN_UP_WGSL =
  constants({ STEP_COUNT, STORM_COUNT, FRONTAL_COUNT }) +
  STEP.wgsl +
  STORM.wgsl +
  `struct SpinUp { steps: array<Step, STEP_COUNT>, storms: array<Storm, ${STORM_ENTRIES}> }\n`;

/**
 * Writes the steps that lead up to a time, latest first. They end at fixed times and only the first and last are cut
 * short, so neighbouring epochs share nearly all of their past.
 */
export function writeSpinUp(queue: GPUQueue, buffer: GPUBuffer, clock: number, seed: number): void {
  const steps = new StructArray(STEP, STEP_COUNT);
  const storms = new StructArray(STORM, STORM_ENTRIES);
  const listStorms = (step: number, at: number): void =>
    stormsAt(at, seed).forEach((storm, i) => storms.set(step * STORM_COUNT + i, storm));
  const span = (STEP_COUNT - 1) * STEP_LENGTH;
  const latest = Math.floor(clock / STEP_LENGTH);
  for (let step = 0; step < STEP_COUNT; step++) {
    const start = Math.max((latest - step) * STEP_LENGTH, clock - span);
    const end = Math.min((latest - step + 1) * STEP_LENGTH, clock);
    const middle = (start + end) / 2;
    const bits = hashCell(latest - step, 0, 0, seed);
    steps.set(step, {
      disturbance: [0, 1, 2].map((axis) => signedByte(bits, axis)),
      duration: end - start,
      eddyOffset: [EDDY_ORBIT * Math.cos(EDDY_PACE * middle), 0, EDDY_ORBIT * Math.sin(EDDY_PACE * middle)],
      age: (clock - start) / span,
    });
    listStorms(step, middle);
  }
  listStorms(STEP_COUNT, clock);
  queue.writeBuffer(buffer, 0, steps.bytes);
  queue.writeBuffer(buffer, steps.bytes.byteLength, storms.bytes);
}
