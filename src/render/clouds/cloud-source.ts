import type { Bindings } from '../../gpu/pipelines.js';
import type { Body } from '../../scene/body.js';
import type { FrameState } from '../frame.js';

/** What the cloud pass draws: a world's weather, or a giant's decks. */
export interface CloudSource {
  readonly body: Body;
  /** Its `wind` is how fast the picture goes stale, in metres a second. */
  readonly layer: { wind: number };
  /** Has the fragment shader `trace`, which reads `group` as group 2. */
  readonly wgsl: string;
  readonly bindings: Bindings;
  readonly group: GPUBindGroup;
  compile?(): Promise<void>;
  /** Brings it to a frame's time. */
  encode(encoder: GPUCommandEncoder, state: FrameState): void;
}
