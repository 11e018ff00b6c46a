import halveCode from '../../../shaders/render/terrain/halve.wgsl?raw';
import heightsCode from '../../../shaders/render/terrain/heights.wgsl?raw';
import type { Field, Rectangle } from '../../bintree/field.js';
import { Bindings, computePipeline, constants, UNIFORM, type Slot } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import type { ReadonlyVec3 } from '../../math/vec3.js';
import type { Terrain } from '../../scene/terrain.js';

const LAND = new Struct('Land', {
  // The last column and row, and the metres between them.
  last: 'vec2f',
  cell: 'vec2f',
  // The camera's place in two parts, counted in cells and in the coarsest cells of the grain.
  cameraCell: 'vec2f',
  cameraFraction: 'vec2f',
  grainCell: 'vec2f',
  grainFraction: 'vec2f',
  cameraHeight: 'f32',
  // The heights of the highest sample, the plain, the foot of the slab's sides, and the globe's radius.
  top: 'f32',
  floor: 'f32',
  foot: 'f32',
  datum: 'f32',
});

const GRAIN_METERS = 2048;
const PAGE_SIDES = [256, 512, 1024, 2048];
/** The scarce thing is layers. Small pages make edits quick, since a page's levels are made all together. */
const pagesOf = ({ width, height }: Field, side: number): number => Math.ceil(width / side) * Math.ceil(height / side);

/** A terrain's samples on the GPU, in pages so that any size fits the default limits. Shaders bind them as group 1. */
export class HeightPages {
  readonly wgsl: string;
  readonly bindings: Bindings;
  readonly group: GPUBindGroup;
  private readonly side: number;
  private readonly columns: number;
  private readonly heights: GPUTexture;
  private readonly scars: GPUTexture;
  private readonly uniform: GPUBuffer;
  private readonly land = new StructArray(LAND);
  private seenChanges: number;

  private constructor(
    private readonly resources: Resources,
    private readonly terrain: Terrain,
    private readonly halving: { pipeline: GPUComputePipeline; bindings: Bindings },
  ) {
    const { device } = resources;
    const { field, changes } = terrain.ground;
    const side = PAGE_SIDES.find((size) => pagesOf(field, size) <= device.limits.maxTextureArrayLayers);
    if (!side)
      throw new RangeError(`${terrain.name}: ${field.width} × ${field.height} samples are too long a strip to draw`);
    [this.side, this.columns, this.seenChanges] = [side, Math.ceil(field.width / side), changes.length];
    const size = [side, side, pagesOf(field, side)];
    const { COPY_DST, STORAGE_BINDING } = GPUTextureUsage;
    const mipLevelCount = Math.log2(side) + 1;
    this.heights = resources.texture('heights', {
      size,
      mipLevelCount,
      format: 'r32float',
      usage: COPY_DST | STORAGE_BINDING,
    });
    this.scars = resources.texture('scars', { size, format: 'r8unorm', usage: COPY_DST });
    this.uniform = resources.uniform('land', LAND.size);
    const pages: Slot = { texture: { sampleType: 'unfilterable-float', viewDimension: '2d-array' } };
    const stages = GPUShaderStage.COMPUTE | GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    this.bindings = new Bindings(device, 'land', stages, [UNIFORM, pages, pages]);
    const views = [this.heights, this.scars].map((texture) => texture.createView({ dimension: '2d-array' }));
    this.group = this.bindings.bind([this.uniform, ...views]);
    this.wgsl =
      LAND.wgsl + constants({ PAGE_BITS: Math.log2(side), PAGE_COLUMNS: this.columns, GRAIN_METERS }) + heightsCode;
  }

  static async create(resources: Resources, terrain: Terrain): Promise<HeightPages> {
    const { device } = resources;
    const bindings = new Bindings(device, 'halve heights', GPUShaderStage.COMPUTE, [
      { texture: { sampleType: 'unfilterable-float' } },
      { storageTexture: { format: 'r32float' } },
    ]);
    const pipeline = await computePipeline(device, 'halve heights', halveCode, [bindings]);
    const pages = new HeightPages(resources, terrain, { pipeline, bindings });
    for (let page = 0; page < pages.heights.depthOrArrayLayers; page++) {
      pages.upload(page);
      // Or the copies waiting in the queue would be as large as the map.
      if (page % 8 === 7) await device.queue.onSubmittedWorkDone();
    }
    return pages;
  }

  /** Uploads what edits have changed since the last call, and returns where that is. */
  takeChanges(): Rectangle[] {
    const changes = this.terrain.ground.changes.slice(this.seenChanges);
    this.seenChanges += changes.length;
    const pages = new Set<number>();
    const pageOf = (sample: number): number => Math.floor(sample / this.side);
    for (const { left, top, right, bottom } of changes) {
      for (let row = pageOf(top); row <= pageOf(bottom); row++)
        for (let column = pageOf(left); column <= pageOf(right); column++) pages.add(row * this.columns + column);
    }
    for (const page of pages) this.upload(page);
    return changes;
  }

  /** `datum` is the height of the globe's radius, and `foot` that to which the slab's sides reach. */
  write([x, cameraHeight, z]: ReadonlyVec3, heights: { datum: number; foot: number }): void {
    const { columns, rows, cell, ground, floor } = this.terrain;
    const fraction = (value: number): number => value - Math.floor(value);
    const inCells = [x / cell[0], z / cell[1]];
    const inGrain = [x / GRAIN_METERS, z / GRAIN_METERS];
    this.land.set(0, {
      last: [columns - 1, rows - 1],
      cell,
      cameraCell: inCells.map(Math.floor),
      cameraFraction: inCells.map(fraction),
      grainCell: inGrain.map(Math.floor),
      grainFraction: inGrain.map(fraction),
      cameraHeight,
      top: ground.high,
      floor,
      ...heights,
    });
    this.resources.device.queue.writeBuffer(this.uniform, 0, this.land.bytes);
  }

  private upload(page: number): void {
    const { side, halving } = this;
    const { device } = this.resources;
    const { field, scars, changes } = this.terrain.ground;
    const write = (
      texture: GPUTexture,
      all: Float32Array | Uint8Array,
      part: Float32Array<ArrayBuffer> | Uint8Array<ArrayBuffer>,
    ): void => {
      const [left, top] = [(page % this.columns) * side, Math.floor(page / this.columns) * side];
      const count = Math.min(side, field.width - left);
      // The last column and row fill the rest of their page, which keeps the means along the rim right.
      for (let row = 0; row < side; row++) {
        const start = Math.min(top + row, field.height - 1) * field.width + left;
        part.set(all.subarray(start, start + count), row * side);
        part.fill(all[start + count - 1], row * side + count, (row + 1) * side);
      }
      device.queue.writeTexture({ texture, origin: [0, 0, page] }, part, { bytesPerRow: part.byteLength / side }, [
        side,
        side,
      ]);
    };
    write(this.heights, field.values, new Float32Array(side * side));
    if (changes.length > 0) write(this.scars, scars, new Uint8Array(side * side));

    const view = (baseMipLevel: number): GPUTextureView =>
      this.heights.createView({ dimension: '2d', baseArrayLayer: page, baseMipLevel, mipLevelCount: 1 });
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass({ label: 'terrella halve heights' });
    pass.setPipeline(halving.pipeline);
    for (let level = 1; level < this.heights.mipLevelCount; level++) {
      pass.setBindGroup(0, halving.bindings.bind([view(level - 1), view(level)]));
      const groups = Math.ceil((side >> level) / 8);
      pass.dispatchWorkgroups(groups, groups);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
  }
}
