import screenCode from '../../../shaders/render/screen.wgsl?raw';
import lightCode from '../../../shaders/render/sheets/ring-light.wgsl?raw';
import { Bindings, constants, READ, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { saturate } from '../../math/scalar.js';
import { scale, subtract, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';
import type { Rings } from '../../scene/ring-settings.js';
import { linearColor } from '../../surface/settings.js';
import { FRAME_WGSL, type FrameUniform } from '../frame.js';
import { floats, RING_UNITS, ringProfileWgsl } from './ring-shadow.js';

/** Each size of rock is half the last. */
export const ROCK_SIZES = 6;
/** The side of a cell, in radii of its rock. */
export const ROCK_SPACING = 6;
/** Cells along the side of each size's grid, which has the camera in its middle. */
export const GRID_CELLS = 96;
/** The radius of the largest rocks, and the widths of clumps, in thicknesses. */
const LARGEST_ROCK = 0.1;
const CLUMPS = [37, 11, 3.3, 1];
/** Light that is scattered on through the layer meets this share of its depth. */
const SEEPAGE = 0.3;
const BARE_ALBEDO: Vec3 = [0.25, 0.25, 0.25];

const VIEW = new Struct('RingView', {
  // The point of the rings that is nearest the camera, and its radius in RING_UNITS.
  anchorPoint: 'vec3f',
  anchor: 'u32',
  // From that point.
  camera: 'vec3f',
});

// The camera's cell, which wraps round, and its place within it.
const GRID = new Struct('Grid', { cell: 'vec3i', size: 'f32', camera: 'vec2f' });

const vec3Wgsl = (values: ReadonlyVec3): string => `vec3f(${values.join(', ')})`;

function colorWgsl(colors: readonly string[]): string {
  const blend = colors
    .map((color) => vec3Wgsl(linearColor(color)))
    .reduce((sum, color, i) => `mix(${sum}, ${color}, saturate(share * ${colors.length - 1} - ${i - 1}))`);
  return `fn ringColor(share: f32) -> vec3f { return ${blend}; }\n`;
}

/** What the rings' sheet and rocks both read: bind group 0 and the WGSL that goes with it. */
export class RingUniform {
  readonly bindings: Bindings;
  readonly group: GPUBindGroup;
  readonly wgsl: string;
  /** No rock is drawn further away. */
  readonly rockRange: number;
  private readonly view: GPUBuffer;
  private readonly grids: GPUBuffer;
  private readonly cellSizes: number[];

  constructor(
    private readonly resources: Resources,
    { radius, gas, atmosphere }: Body,
    private readonly rings: Rings,
    frame: FrameUniform,
  ) {
    const rockCells = Array.from({ length: ROCK_SIZES }, (_, i) => (ROCK_SPACING * LARGEST_ROCK) / 2 ** i);
    this.cellSizes = [...rockCells, ...CLUMPS].map((size) => size * rings.thickness);
    this.rockRange = (this.cellSizes[0] * GRID_CELLS) / 2;
    this.view = resources.uniform('ring view', VIEW.size);
    this.grids = resources.storage('ring grids', GRID.size * this.cellSizes.length);
    const stages = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT | GPUShaderStage.COMPUTE;
    this.bindings = new Bindings(resources.device, 'rings', stages, [UNIFORM, UNIFORM, READ]);
    this.group = this.bindings.bind([frame.buffer, this.view, this.grids]);
    this.wgsl = [
      FRAME_WGSL + VIEW.wgsl + GRID.wgsl + screenCode,
      constants({ ROCK_SIZES, CLUMP_SIZES: CLUMPS.length, HAS_ROCKS: rings.rocks, SEEPAGE }),
      floats({
        THICKNESS: rings.thickness,
        SHEET_RETURNS: 0.6 * this.rockRange,
        SHADOW_RADIUS: radius + (gas?.top ?? 0),
        SHADOW_SOFTNESS: 2 * (atmosphere?.rayleighHeight ?? 0) + 1e-6 * radius,
      }),
      `const BODY_ALBEDO = ${vec3Wgsl(gas ? scale(linearColor(gas.zoneColor), 0.8) : BARE_ALBEDO)};\n`,
      ringProfileWgsl(rings) + colorWgsl(rings.colors) + lightCode,
    ].join('');
  }

  write(camera: ReadonlyVec3): void {
    const { inner, outer } = this.rings;
    const [x, , z] = camera;
    const radius = Math.hypot(x, z);
    const anchor = Math.round(saturate((radius - inner) / (outer - inner)) * RING_UNITS);
    const outward: Vec3 = radius > 0 ? [x / radius, 0, z / radius] : [0, 0, 1];
    const anchorPoint = scale(outward, inner + ((outer - inner) * anchor) / RING_UNITS);
    const view = new StructArray(VIEW).set(0, { anchor, anchorPoint, camera: subtract(camera, anchorPoint) });
    const grids = new StructArray(GRID, this.cellSizes.length);
    this.cellSizes.forEach((size, i) => {
      const [column, row] = [Math.floor(x / size), Math.floor(z / size)];
      grids.set(i, { size, cell: [column, 0, row], camera: [x / size - column, z / size - row] });
    });
    this.resources.device.queue.writeBuffer(this.view, 0, view.bytes);
    this.resources.device.queue.writeBuffer(this.grids, 0, grids.bytes);
  }
}
