import { compile, pipelineLayout, type Bindings } from '../gpu/pipelines.js';

/** A pipeline that covers one target with the only fragment shader in `code`, which must include screen.wgsl. */
export async function screenPipeline(
  device: GPUDevice,
  label: string,
  code: string,
  groups: Bindings[],
  format: GPUTextureFormat,
): Promise<GPURenderPipeline> {
  const module = await compile(device, label, code);
  return device.createRenderPipelineAsync({
    label: `terrella ${label}`,
    layout: pipelineLayout(device, groups),
    vertex: { module },
    fragment: { module, targets: [{ format }] },
  });
}
