import type { PlanetOptions } from '../render/planet.js';

/** A failure that the user can do something about. */
export class Unsupported extends Error {
  constructor(
    message: string,
    readonly advice: string,
  ) {
    super(message);
  }
}

export interface Graphics {
  device: GPUDevice;
  context: GPUCanvasContext;
  isSoftware: boolean;
  planetOptions: PlanetOptions;
  pixelError: number;
  /** The most pixels to draw. A larger canvas is stretched. */
  maxPixels: number;
}

export async function findAdapter(): Promise<GPUAdapter> {
  if (!isSecureContext) {
    throw new Unsupported('WebGPU needs a secure page', 'Open this page over HTTPS, or from localhost.');
  }
  if (!navigator.gpu) {
    throw new Unsupported(
      'This browser has no WebGPU',
      'Terrella draws with WebGPU. Open this page in a current Chrome or Edge.',
    );
  }
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (adapter) return adapter;
  throw new Unsupported(
    'WebGPU found no graphics adapter',
    "Turn on graphics acceleration in the browser's settings and update your graphics driver; chrome://gpu shows what is " +
      'wrong. On Linux, also enable chrome://flags/#enable-unsafe-webgpu and chrome://flags/#enable-vulkan.',
  );
}

/** Opens a device for a canvas, and picks budgets that suit it. When `signal` aborts, both are given back. */
export async function openGraphics(canvas: HTMLCanvasElement, signal?: AbortSignal): Promise<Graphics> {
  const adapter = await findAdapter();
  const device = await adapter.requestDevice();
  if (signal?.aborted) device.destroy();
  signal?.throwIfAborted();
  signal?.addEventListener('abort', () => device.destroy());
  const context = canvas.getContext('webgpu');
  if (!context) throw new Error('this canvas already has a context of another kind');
  signal?.addEventListener('abort', () => context.unconfigure());
  const colorFormat = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format: colorFormat });
  const { isFallbackAdapter, architecture, description } = adapter.info;
  const isSoftware = isFallbackAdapter || /swiftshader|llvmpipe|basic render/i.test(`${architecture} ${description}`);
  if (!isSoftware)
    return { device, context, isSoftware, planetOptions: { colorFormat }, pixelError: 2, maxPixels: 2560 * 1440 };
  const planetOptions = {
    colorFormat,
    antialias: false,
    patchSize: 16,
    scatterDetail: 0.3,
    maxTriangles: 300_000,
    trianglesPerFrame: 32_768,
  };
  return { device, context, isSoftware, planetOptions, pixelError: 2, maxPixels: 512 * 288 };
}

/** Sizes the canvas to its place on the page, within the pixel budget, and then by `scale`. */
export function fit(
  canvas: HTMLCanvasElement,
  { maxPixels, device }: Graphics,
  scale = 1,
): { width: number; height: number } {
  const { clientWidth, clientHeight } = canvas;
  const ratio = Math.min(
    devicePixelRatio,
    Math.sqrt(maxPixels / (clientWidth * clientHeight)),
    device.limits.maxTextureDimension2D / Math.max(clientWidth, clientHeight),
  );
  const [width, height] = [clientWidth, clientHeight].map((side) => Math.max(1, Math.floor(side * ratio * scale)));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return { width, height };
}
