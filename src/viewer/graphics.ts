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

async function findAdapter(): Promise<GPUAdapter> {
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

/** Opens a device for a canvas, and picks budgets that suit it. */
export async function openGraphics(canvas: HTMLCanvasElement): Promise<Graphics> {
  const adapter = await findAdapter();
  const device = await adapter.requestDevice();
  const context = canvas.getContext('webgpu')!;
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
