import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { roomyLimits } from '../gpu/limits.js';
import { messageOf } from '../math/check.js';
import { findSwiftShader } from './browsers.js';
import { slowPolling } from './polling.js';

/** Dawn crashes if its instance is collected while a device is in use. */
const instances: GPU[] = [];

/** On Linux a GPU shows as a device file. Asking Dawn when there is none only fills the terminal with warnings. */
function mayHaveGpu(): boolean {
  if (process.platform !== 'linux') return true;
  return (
    ['/dev/dri', '/dev/dxg'].some((path) => existsSync(path)) ||
    readdirSync('/dev').some((name) => name.startsWith('nvidia'))
  );
}

export async function findAdapter(): Promise<GPUAdapter> {
  const dawn = await import('webgpu').catch((cause: unknown) => {
    throw new Error(`this command needs the optional package "webgpu", which did not load: ${messageOf(cause)}`, {
      cause,
    });
  });
  Object.assign(globalThis, dawn.globals);
  slowPolling();
  // Without it the Vulkan loader prints a warning.
  process.env.XDG_RUNTIME_DIR ??= tmpdir();
  const request = (): Promise<GPUAdapter | null> => {
    instances.push(dawn.create([]));
    return instances.at(-1)!.requestAdapter({ powerPreference: 'high-performance' });
  };

  let adapter = mayHaveGpu() || process.env.VK_ICD_FILENAMES ? await request() : null;
  const swiftShader = adapter ? undefined : findSwiftShader();
  if (swiftShader) {
    process.env.VK_ICD_FILENAMES = swiftShader;
    adapter = await request();
  }
  if (adapter) return adapter;
  throw new Error(
    swiftShader
      ? `found no GPU, and the software renderer at ${swiftShader} did not start. It needs the Vulkan loader (libvulkan1 on Debian and Ubuntu).`
      : 'found no GPU and no software renderer. Install Chrome, Edge or Chromium, which bring one, or set TERRELLA_BROWSER to where yours is.',
  );
}

/** A device from Dawn, on the GPU or else on SwiftShader. `roomy` asks for the adapter's largest buffers and textures. */
export async function createDevice(roomy = false): Promise<GPUDevice> {
  const adapter = await findAdapter();
  return adapter.requestDevice({ requiredLimits: roomy ? roomyLimits(adapter) : {} });
}

/** Runs `work` on a new device, and turns whatever the device complains of into an error. */
export async function withDevice<T>(work: (device: GPUDevice) => Promise<T>): Promise<T> {
  const device = await createDevice(true);
  let complaint: string | undefined;
  device.addEventListener('uncapturederror', (event) => {
    event.preventDefault();
    complaint ??= event.error.message;
  });
  try {
    const result = await work(device);
    if (complaint) throw new Error(`the GPU reported an error: ${complaint}`);
    return result;
  } finally {
    device.destroy();
  }
}
