import { roomyLimits } from '../src/gpu/limits.js';
import { watch } from './meter.js';

/** Dawn shares a shader or pipeline with an equal one only while that is alive, so this saves compiling them again. */
export function keepShaders(device: GPUDevice): void {
  const kept: unknown[] = [];
  const makers = [
    'createShaderModule',
    'createComputePipeline',
    'createComputePipelineAsync',
    'createRenderPipelineAsync',
  ] as const;
  for (const name of makers) watch(device, name, (made) => kept.push(made));
}

/** With the adapter's largest buffers, and with timestamps if it has them. */
export async function benchDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  const requiredFeatures = (['timestamp-query'] as const).filter((feature) => adapter.features.has(feature));
  const device = await adapter.requestDevice({ requiredLimits: roomyLimits(adapter), requiredFeatures });
  keepShaders(device);
  return device;
}
