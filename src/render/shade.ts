import shadeCode from '../../shaders/render/shade.wgsl?raw';
import type { Company } from './company.js';

const NO_RING_SHADOW = 'fn ringShadow(position: vec3f) -> f32 { return 1.0; }\n';

/** Company that lies behind the body and casts shadows on it. */
export const withShade = (company: Company, ringShadowWgsl: string = NO_RING_SHADOW): Company => ({
  ...company,
  hasBackdrop: true,
  shadeWgsl: ringShadowWgsl + shadeCode,
});
