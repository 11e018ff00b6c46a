import randomsCode from '../../../shaders/render/sheets/randoms.wgsl?raw';
import profileCode from '../../../shaders/render/sheets/ring-profile.wgsl?raw';
import shadowCode from '../../../shaders/render/sheets/ring-shadow.wgsl?raw';
import { hash } from '../../math/hash.js';
import { clamp } from '../../math/scalar.js';
import { MAX_GAPS, type Rings } from '../../scene/ring-settings.js';
import { ringProfile } from '../../surface/sheets/ring-profile.js';

/** Whole units from the inner edge to the outer. */
export const RING_UNITS = 2 ** 30;
/** No edge is sharper than this many thicknesses. */
const SHARPEST = 2;

/** Constants of type f32, even where the value is whole. */
export const floats = (values: Record<string, number>): string =>
  Object.entries(values)
    .map(([name, value]) => `const ${name}: f32 = ${value.toExponential()};\n`)
    .join('');

/** Eight values as two vectors. */
const halves = (name: string, type: string, values: number[]): string =>
  [0, 1]
    .map((half) => `const ${name}_${half} = ${type}(${values.slice(4 * half, 4 * half + 4).join(', ')});\n`)
    .join('');

/** WGSL with no bindings that defines `ringMatter`. */
export function ringProfileWgsl(rings: Rings): string {
  const { steps, gaps } = ringProfile(rings);
  const span = rings.outer - rings.inner;
  const whole = (share: number): number => Math.round(clamp(share, -0.5, 1.5) * RING_UNITS);
  const gapEdges = (side: number): number[] =>
    Array.from({ length: MAX_GAPS }, (_, i) => (gaps[i] ? whole(gaps[i].at + (side * gaps[i].width) / 2) : 0));
  const ofSteps = (key: 'at' | 'rise' | 'width'): number[] => steps.map((step) => step[key]);
  return [
    floats({
      RING_UNITS,
      RING_INNER: rings.inner,
      RING_SPAN: span,
      RING_DEPTH: -Math.log(1 - rings.opacity),
      RING_BANDS: rings.bands,
      RING_SHARPEST: Math.max((SHARPEST * rings.thickness) / span, 64 / RING_UNITS),
    }),
    `const RING_SEED = ${hash(rings.seed) >>> 0}u;\n`,
    halves('RING_GAP_STARTS', 'vec4i', gapEdges(-1)),
    halves('RING_GAP_ENDS', 'vec4i', gapEdges(1)),
    halves('RING_STEP_PLACES', 'vec4i', ofSteps('at').map(whole)),
    halves('RING_STEP_RISES', 'vec4f', ofSteps('rise')),
    halves('RING_STEP_WIDTHS', 'vec4f', ofSteps('width')),
    randomsCode,
    profileCode,
  ].join('');
}

/** WGSL with no bindings of its own that defines `ringShadow`. It reads `frame`. */
export const ringShadowWgsl = (rings: Rings): string => ringProfileWgsl(rings) + shadowCode;
