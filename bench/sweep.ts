import { groundSettings } from '../src/gpu/ground-settings.js';
import { leafCapacity } from '../src/gpu/ground-mesh.js';
import { Planet } from '../src/render/planet.js';
import { loadBody } from '../src/scene/load.js';
import { fly, meanOf, type Stage } from './fly.js';
import type { ByLabel } from './meter.js';

export interface SweepStep {
  /** Drawn in each frame. */
  triangles: number;
  /** The median frame. */
  milliseconds: number;
  memoryBytes: number;
  passes: ByLabel | null;
}

const FIRST_BUDGET = 200_000;
/** The sweep ends after a step whose frames take longer, since a browser resets a GPU that is busy for seconds. */
const SLOWEST_MILLISECONDS = 500;

/** Draws a mesh that fills a budget of triangles, from a camera that sees as much of it as can be. */
export async function sweepStep(stage: Stage, maxTriangles: number): Promise<SweepStep> {
  const { meter, width, height, colorFormat } = stage;
  const body = await loadBody({ layers: [{ type: 'midpoint' }, { type: 'color' }], seed: 1 });
  const planet = await Planet.create(meter.device, body, {
    colorFormat,
    maxTriangles,
    tileDetail: 0,
    tileBytes: 2 ** 32,
  });
  const plan = (frame: number) => {
    const camera = body.cameraAt({ lat: 15, lon: 0, altitude: 2e6, heading: frame / 100 });
    return () => planet.update({ camera, width, height, pixelError: 0.01, teleport: frame === 0, freeze: frame > 0 });
  };
  try {
    const result = await fly(stage, { renderer: planet, frames: Math.ceil(stage.frames / 10), plan });
    return {
      triangles: meanOf(result, 'triangles'),
      milliseconds: result.percentiles[50],
      memoryBytes: meanOf(result, 'memoryBytes'),
      passes: result.passes,
    };
  } finally {
    planet.destroy();
  }
}

/** Doubles the triangles until the device's limits or memory allow no more, or frames are too slow. Returns which it was. */
export async function sweep(stage: Stage, onStep: (step: SweepStep) => void): Promise<string> {
  const { device } = stage.meter;
  const { surface } = await loadBody({});
  const { capacity, halvings } = groundSettings(surface, device.limits, {
    maxTriangles: 2 ** 40,
    tileDetail: 0,
    tileBytes: 2 ** 32,
  });
  const most = leafCapacity(capacity, surface.base.faces.length) * 4 ** halvings;
  for (let budget = FIRST_BUDGET; ; budget = Math.min(2 * budget, most)) {
    device.pushErrorScope('out-of-memory');
    const step = await sweepStep(stage, budget).catch((error: unknown) => error as Error);
    if (await device.popErrorScope()) return 'The next step did not fit in the memory of the GPU.';
    if (step instanceof Error) throw step;
    onStep(step);
    if (budget >= most) return "The adapter's limits allow no more.";
    if (step.milliseconds > SLOWEST_MILLISECONDS) return `It ended when a frame took over ${SLOWEST_MILLISECONDS} ms.`;
  }
}
