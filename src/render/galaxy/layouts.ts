import coverCode from '../../../shaders/render/galaxy/cover.wgsl?raw';
import { MATH_WGSL } from '../../gpu/layouts.js';
import { constants, pipelineLayout, type Bindings } from '../../gpu/pipelines.js';
import { Struct } from '../../gpu/struct.js';
import { DUST_HEIGHT, GALAXY_RADIUS } from '../../orbit/galaxy/spiral.js';

export const FORMAT = 'rgba16float';
export const MAP_SIZE = 1024;
export const PANORAMA_SIZE = [1536, 320] as const;
/** The smaller this is, the more of the panorama's rows lie near the galaxy's plane. */
export const PANORAMA_KNEE = 0.4;
/** The standard deviations that the noise's bytes span. */
export const NOISE_SPAN = 7;

export const SIGHT = new Struct('Sight', {
  position: 'vec3f',
  exposure: 'f32',
  forward: 'vec3f',
  pixelAngle: 'f32',
  // These two reach the picture's edges.
  right: 'vec3f',
  dust: 'f32',
  up: 'vec3f',
  evening: 'f32',
  size: 'vec2f',
});

/** A star in the picture. Sizes are in pixels. */
export const SPOT = new Struct('Spot', { at: 'vec2f', core: 'f32', radius: 'f32', light: 'vec3f', glare: 'f32' });

export const GALAXY_WGSL =
  constants({
    GALAXY_RADIUS,
    DUST_HEIGHT,
    MAP_SIZE,
    NOISE_SPAN,
    PANORAMA_KNEE,
    PANORAMA_ANGLE: (2 * Math.PI) / PANORAMA_SIZE[0],
  }) +
  SIGHT.wgsl +
  SPOT.wgsl +
  MATH_WGSL +
  coverCode;

/** A pipeline that draws in `FORMAT`, by default over the whole target. */
export function galaxyPipeline(
  device: GPUDevice,
  module: GPUShaderModule,
  bindings: Bindings,
  fragment: string,
  { vertex = 'cover', blend }: { vertex?: string; blend?: GPUBlendState } = {},
): Promise<GPURenderPipeline> {
  return device.createRenderPipelineAsync({
    label: `terrella galaxy ${fragment}`,
    layout: pipelineLayout(device, [bindings]),
    vertex: { module, entryPoint: vertex },
    fragment: { module, entryPoint: fragment, targets: [{ format: FORMAT, blend }] },
  });
}

/** Begins a pass with its pipeline and bindings set. */
export function beginDrawing(
  encoder: GPUCommandEncoder,
  view: GPUTextureView,
  pipeline: GPURenderPipeline,
  group: GPUBindGroup,
  loadOp: GPULoadOp = 'clear',
): GPURenderPassEncoder {
  const pass = encoder.beginRenderPass({
    label: pipeline.label,
    colorAttachments: [{ view, loadOp, storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, group);
  return pass;
}
