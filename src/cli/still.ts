import { readTexture } from '../gpu/readback.js';
import type { RenderTargets } from '../render/picture.js';

export const STILL_FORMAT = 'rgba8unorm';

interface Renderer<Input> {
  update(input: Input): void;
  render(encoder: GPUCommandEncoder, targets: RenderTargets): void;
}

/** Draws one frame with a renderer made with `STILL_FORMAT`, and reads back its pixels. */
export async function drawStill<Input extends { width: number; height: number }>(
  device: GPUDevice,
  renderer: Renderer<Input>,
  input: Input,
): Promise<Uint8Array> {
  renderer.update(input);
  const texture = device.createTexture({
    label: 'terrella still',
    size: [input.width, input.height],
    format: STILL_FORMAT,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  try {
    const encoder = device.createCommandEncoder();
    renderer.render(encoder, { color: texture.createView() });
    device.queue.submit([encoder.finish()]);
    return await readTexture(device, texture, 4);
  } finally {
    texture.destroy();
  }
}
