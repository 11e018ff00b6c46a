import * as THREE from 'three/webgpu';
import { vi } from 'vitest';
import { readTexture } from '../../src/gpu/readback.js';

// What three asks of a page. The device and the textures are real.
const waiting = [];
vi.stubGlobal('navigator', { userAgent: '', gpu: { getPreferredCanvasFormat: () => 'rgba8unorm' } });
vi.stubGlobal('self', { requestAnimationFrame: (callback) => waiting.push(callback), cancelAnimationFrame() {} });

/** A renderer of three's, and a function that gives the pixels of a square frame that `draw` renders with it. */
export function threeRenderer(device, settings = {}) {
  let texture;
  const context = { configure() {}, getCurrentTexture: () => texture };
  const canvas = { width: 1, height: 1, style: {}, getContext: () => context };
  const renderer = new THREE.WebGPURenderer({ device, canvas, ...settings });
  async function shoot(size, draw) {
    for (const callback of waiting.splice(0)) callback(performance.now());
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    texture = device.createTexture({ size: [size, size], format: 'rgba8unorm', usage });
    renderer.setSize(size, size, false);
    draw();
    const pixels = await readTexture(device, texture, 4);
    texture.destroy();
    return pixels;
  }
  return { renderer, shoot };
}
