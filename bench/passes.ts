import { toDirection } from '../src/math/geography.js';
import { Planet } from '../src/render/planet.js';
import type { Body, Viewpoint } from '../src/scene/body.js';
import { spreadOf } from './measure.js';

const [WIDTH, HEIGHT] = [960, 540];
const WARM_UP_FRAMES = 3;
const FRAMES = 7;
/** Each frame the camera turns by this many degrees, so that no pass can rest. */
const TURN = 0.5;

/** An encoder that starts a new one at every pass, so that each pass can be submitted, and so timed, by itself. */
function splittingEncoder(
  device: GPUDevice,
  parts: { label: string; encoder: GPUCommandEncoder }[],
): GPUCommandEncoder {
  parts.push({ label: 'uploads', encoder: device.createCommandEncoder() });
  return new Proxy({} as GPUCommandEncoder, {
    get:
      (_target, method: keyof GPUCommandEncoder) =>
      (...given: [GPUObjectDescriptorBase]): unknown => {
        if (method === 'beginRenderPass' || method === 'beginComputePass')
          parts.push({ label: given[0].label!.replace('terrella ', ''), encoder: device.createCommandEncoder() });
        const { encoder } = parts.at(-1)!;
        return Reflect.apply(encoder[method] as () => unknown, encoder, given);
      },
  });
}

/** For each pass, its median share of the GPU's time in a frame. Timestamp queries are optional, so this waits instead. */
export async function passShares(device: GPUDevice, body: Body, viewpoint: Viewpoint): Promise<Record<string, number>> {
  const planet = await Planet.create(device, body, { colorFormat: 'rgba8unorm' });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const color = device.createTexture({ label: 'bench', size: [WIDTH, HEIGHT], format: 'rgba8unorm', usage });
  const frames: Map<string, number>[] = [];
  for (let frame = 0; frame < WARM_UP_FRAMES + FRAMES; frame++) {
    const camera = body.cameraAt({ ...viewpoint, heading: frame * TURN });
    const sun = toDirection(viewpoint.lat, viewpoint.lon - 50);
    planet.update({ camera, sun, width: WIDTH, height: HEIGHT, time: frame / 60, teleport: frame === 0 });
    const parts: Parameters<typeof splittingEncoder>[1] = [];
    planet.render(splittingEncoder(device, parts), { color: color.createView() });
    const times = new Map<string, number>();
    for (const { label, encoder } of parts) {
      const start = performance.now();
      device.queue.submit([encoder.finish()]);
      await device.queue.onSubmittedWorkDone();
      times.set(label, (times.get(label) ?? 0) + performance.now() - start);
    }
    if (frame >= WARM_UP_FRAMES) frames.push(times);
  }
  planet.destroy();
  color.destroy();
  const labels = new Set(frames.flatMap((times) => [...times.keys()]));
  const medians = [...labels].map(
    (label) => [label, spreadOf(frames.map((times) => times.get(label) ?? 0)).median] as const,
  );
  const total = medians.reduce((sum, [, time]) => sum + time, 0);
  return Object.fromEntries(medians.map(([label, time]) => [label, time / total]));
}
