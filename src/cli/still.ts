import { readTexture } from '../gpu/readback.js';
import type { FrameInput, Planet } from '../render/planet.js';

export const STILL_FORMAT = 'rgba8unorm';

/** Draws one frame of a planet made with `STILL_FORMAT`, and reads back its pixels. */
export async function drawStill(device: GPUDevice, planet: Planet, input: FrameInput): Promise<Uint8Array> {
  planet.update(input);
  const texture = device.createTexture({
    label: 'terrella still',
    size: [input.width, input.height],
    format: STILL_FORMAT,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  try {
    const encoder = device.createCommandEncoder();
    planet.render(encoder, { color: texture.createView() });
    device.queue.submit([encoder.finish()]);
    return await readTexture(device, texture, 4);
  } finally {
    texture.destroy();
  }
}
