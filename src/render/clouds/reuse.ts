import { constants } from '../../gpu/pipelines.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { distance, scale, subtract } from '../../math/vec3.js';
import type { FrameState } from '../frame.js';
import { QUALITY_LEVELS, TRACE_ORDERS } from './quality.js';

export const QUALITY = new Struct('Quality', {
  // The last frame's axes, with right and up scaled so that the picture's edge is at 1.
  lastRight: 'vec3f',
  stride: 'f32',
  lastUp: 'vec3f',
  steps: 'f32',
  lastForward: 'vec3f',
  strideScale: 'f32',
  // How far the camera has moved since then, and how far the wind has blown.
  moved: 'vec3f',
  drifted: 'f32',
  // The pixel of each square that is traced.
  offset: 'vec2f',
  sunSteps: 'f32',
  // From 0 to 1, how much the light has changed.
  doubt: 'f32',
  history: 'u32',
});

const HISTORY = { HISTORY_NONE: 0, HISTORY_STILL: 1, HISTORY_MOVED: 2 };
export const QUALITY_WGSL = QUALITY.wgsl + constants(HISTORY);

/** A sun that moves this many radians in a frame leaves the last frame's light in full doubt. */
const SUN_JUMP = 0.002;

const isSamePicture = (a: FrameState, b: FrameState, wind: number): boolean =>
  a.view.equals(b.view) && distance(a.sun, b.sun) === 0 && (a.time === b.time || wind === 0) && a.quality === b.quality;

/** Decides which pixels a frame traces, and how far it may trust the last frame for the rest. */
export class Reuse {
  private readonly data = new StructArray(QUALITY);
  private last?: FrameState;
  private frames = 0;
  /** How many more frames of the last picture it takes to trace each of its pixels. */
  private framesLeft = 0;

  constructor(private readonly wind: number) {}

  isSettled(state: FrameState): boolean {
    return !!this.last && this.framesLeft === 0 && isSamePicture(this.last, state, this.wind);
  }

  forget(): void {
    this.last = undefined;
  }

  /** The next frame's stride, and its uniform. Ground that is still changing may uncover cloud. */
  plan(state: FrameState, groundChanged: boolean): { stride: number; bytes: ArrayBuffer } {
    const { last = state, wind } = this;
    const level = QUALITY_LEVELS[state.quality];
    const stride = state.teleport ? 1 : level.stride;
    const order = TRACE_ORDERS[stride];
    const traced = order[this.frames++ % order.length];
    const isStill = !!this.last && !groundChanged && isSamePicture(last, state, wind);
    this.framesLeft = isStill && !state.teleport ? Math.max(0, this.framesLeft - 1) : order.length - 1;
    this.data.set(0, {
      ...level,
      stride,
      offset: [traced % stride, Math.floor(traced / stride)],
      lastRight: scale(last.view.right, 1 / last.view.tanX),
      lastUp: scale(last.view.up, 1 / last.view.tanY),
      lastForward: last.view.forward,
      moved: subtract(state.view.position, last.view.position),
      drifted: Math.min(wind * Math.abs(state.time - last.time) || 0, Number.MAX_SAFE_INTEGER),
      doubt: Math.min(1, distance(state.sun, last.sun) / SUN_JUMP),
      history: isStill ? HISTORY.HISTORY_STILL : this.last ? HISTORY.HISTORY_MOVED : HISTORY.HISTORY_NONE,
    });
    this.last = state;
    return { stride, bytes: this.data.bytes };
  }
}
