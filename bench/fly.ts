import type { PlanetStats } from '../src/render/draw-list.js';
import type { RenderTargets } from '../src/render/picture.js';
import { clock, mean, percentile } from './measure.js';
import { addTo, total, type ByLabel, type Meter } from './meter.js';
import { PassTimer } from './pass-timer.js';
import { DESCENT_FRAMES } from './paths.js';

/** Where flights are drawn: a canvas, or a texture. */
export interface Stage {
  meter: Meter;
  width: number;
  height: number;
  colorFormat: GPUTextureFormat;
  color(): GPUTextureView;
  /** The most frames that a flight may take. It still goes all the way, in longer steps. */
  frames: number;
  /** Awaited between frames, off the clock. It may throw to end the run. */
  betweenFrames?(share: number): Promise<void>;
}

export const SIZES = [
  [160, 90],
  [320, 180],
  [960, 540],
  [1280, 720],
  [1920, 1080],
  [2560, 1440],
  [3840, 2160],
];

/** Whole frames take software most of a second at 960×540, so there the flights are small and short. */
export const usualScale = ({ isFallbackAdapter }: GPUAdapterInfo): Pick<Stage, 'width' | 'height' | 'frames'> =>
  isFallbackAdapter ? { width: 320, height: 180, frames: 20 } : { width: 1920, height: 1080, frames: DESCENT_FRAMES };

export interface Renderer {
  render(encoder: GPUCommandEncoder, targets: RenderTargets): void;
  stats(): PlanetStats;
  destroy(): void;
}

/** A renderer, and what to show it. */
export interface Flight {
  renderer: Renderer;
  frames: number;
  /** Does what is not the renderer's work, such as finding the camera, and returns what is. */
  plan(frame: number): () => void;
}

export interface FrameSample {
  /** From the start of `update` until the GPU is done. Frames do not overlap, so a real loop can be quicker. */
  milliseconds: number;
  /** The part of that on the main thread. */
  cpu: number;
  triangles: number;
  generatedNodes: number;
  memoryBytes: number;
  uploadBytes: number;
}

export interface FlightResult {
  width: number;
  height: number;
  /** Milliseconds. */
  percentiles: Record<number, number>;
  /** Mean milliseconds on the GPU. Null where the adapter offers no timestamps. */
  passes: ByLabel | null;
  frames: FrameSample[];
}

export const PERCENTILES = [50, 90, 99, 100];
/** Drawn at the start of the path, and not counted. */
const WARM_UP_FRAMES = 2;

export const meanOf = ({ frames }: FlightResult, key: keyof FrameSample): number =>
  mean(frames.map((frame) => frame[key]));

/** Draws every frame of a flight, and waits for each. */
export async function fly(stage: Stage, { renderer, frames: count, plan }: Flight): Promise<FlightResult> {
  const { meter, width, height } = stage;
  const { device } = meter;
  const timer = device.features.has('timestamp-query') ? new PassTimer(device) : undefined;
  const frames: FrameSample[] = [];
  const passes: ByLabel = {};
  try {
    for (let frame = -WARM_UP_FRAMES; frame < count; frame++) {
      await stage.betweenFrames?.(Math.max(0, frame) / count);
      const update = plan(Math.max(0, frame));
      const encoder = device.createCommandEncoder();
      timer?.attach(encoder);
      const start = clock.now();
      update();
      renderer.render(encoder, { color: stage.color() });
      device.queue.submit([encoder.finish()]);
      const cpu = clock.now() - start;
      await device.queue.onSubmittedWorkDone();
      const milliseconds = clock.now() - start;
      const uploadBytes = total(meter.takeUploads());
      if (frame < 0) continue;
      const { triangles, generatedNodes } = renderer.stats();
      if (triangles === 0) throw new Error(`frame ${frame} of the flight drew no ground`);
      frames.push({ milliseconds, cpu, triangles, generatedNodes, memoryBytes: total(meter.memory), uploadBytes });
      for (const [label, time] of Object.entries((await timer?.read()) ?? {})) addTo(passes, label, time / count);
    }
  } finally {
    timer?.destroy();
  }
  const times = frames.map((frame) => frame.milliseconds);
  const percentiles = Object.fromEntries(PERCENTILES.map((percent) => [percent, percentile(times, percent)]));
  return { width, height, percentiles, passes: timer ? passes : null, frames };
}
