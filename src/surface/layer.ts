import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ReadonlyVec3 } from '../math/vec3.js';
import type { Levels } from './levels.js';
import type { Corners, Point } from './point.js';
import type { Population } from './scatter/population.js';

/** The part of the surface that a bound is asked for. */
export interface Region {
  /** A spherical triangle, at the level of its own depth. */
  readonly corners: Readonly<Corners>;
  /** The coarsest level at which its points will be evaluated. */
  readonly level: number;
  /** No point in it has a greater `roughness`. */
  readonly roughness: number;
  /** The heights that the stages so far can have reached. */
  readonly low: number;
  readonly high: number;
}

/** What one stage may add at one level. Each limit starts at 0. */
export interface Reach {
  /** Metres. */
  low: number;
  high: number;
  /** The greatest length of the gradient. */
  slope: number;
  /** Starts at 1. Lower it if most places come nowhere near the limits, or the mesh is made finer than it need be. */
  usual: number;
}

/**
 * Work that a layer does on every vertex of some levels. What it adds is handed on to the finer levels by
 * interpolation, so it costs nothing there. A stage belongs at the levels whose edges just resolve its features.
 */
export interface Stage {
  /** The WGSL twin of `apply`: `fn name(p: ptr<function, Point>, level: u32, s: Settings)`. */
  name: string;
  /** First and last level. */
  from: number;
  to: number;
  /**
   * How many levels early the work is shown, without being handed on; `Infinity` for always. `apply` then gets a `level`
   * greater than the point's own. Default 0.
   */
  preview?: number;
  /** @internal Its WGSL is slow to compile, so its previews share one call in a loop. */
  isBulky?: boolean;
  apply(p: Point, level: number): void;
  /** Conservative limits, on which culling and ray casts rely. Needed by any stage that calls `raise`. */
  reach?(level: number, region: Region, out: Reach): void;
}

/** The WGSL side of a layer. */
export interface LayerShader {
  code: string;
  /** The name that `code` uses for its settings struct, which is generated from the three keys below. */
  struct: string;
  /** Numbers become `f32` fields, and triples `vec3f`. */
  floats?: Record<string, number | readonly [number, number, number]>;
  /** `u32` fields. */
  integers?: Record<string, number>;
  /** Each becomes a `u32` field that holds where its first number is in the array `layerData`. */
  tables?: Record<string, ArrayLike<number>>;
  /** @internal Arrays too large for `layerData`. The `u32` field `sheets` holds their first row in `mapSheets`. */
  sheets?: Float32Array[];
  /** A promise that the code is short and changes only height and slope. If all layers make it, generation is quicker. */
  plain?: boolean;
}

/** A node of a planet's triangle tree. The same object is given when it is built and when it is dropped. */
export interface GroundNode {
  /** 0 for a face of the base mesh. */
  readonly depth: number;
  /** Unit vectors, counter-clockwise. */
  readonly corners: readonly [ReadonlyVec3, ReadonlyVec3, ReadonlyVec3];
}

export interface Layer {
  stages?: Stage[];
  /** Sets `color` and `glow` once the shape is known. Its twin is `fn name(p: ptr<function, Point>, s: Settings)`. */
  paint?: { name: string; apply(p: Point): void };
  /** @internal Takes the place of `paint` if no layer has one. */
  barePaint?: Layer['paint'];
  /** The size in metres of the smallest feature that this layer shapes. Later layers add detail only below it. */
  resolution?: number;
  /** @internal At this level it replaces the ground somewhere, and with it the work of all coarser levels. */
  settledLevel?: number;
  /** @internal The objects that stand on the ground. */
  populations?: Population[];
  shader: LayerShader;
  /** Called at the end of a planet's `update` for each node that it made, parents first. */
  nodeBuilt?(node: GroundNode): void;
  /** Called likewise for each node that is gone, children first, and for all when the planet is destroyed. */
  nodeDropped?(node: GroundNode): void;
}

export interface LayerContext {
  /** Metres. */
  radius: number;
  levels: Levels;
  /** 32 bits, from the body's seed and the layer's type. */
  seed: number;
  /** The least `resolution` of the layers before this one, or `Infinity`. */
  resolution: number;
  /** @internal The greatest `settledLevel` of the layers before this one. */
  settledLevel?: number;
  /** Reports how far long work has come, from 0 to 1. */
  progress(share: number): void;
  /** Reads a file that the scene names. */
  readFile(src: string): Promise<ArrayBuffer>;
}

/** A kind of layer that scenes can name. */
export interface LayerType<Settings = unknown> {
  type: string;
  /** Checks a scene's entry for the layer, less its `type`, and fills in defaults. Valibot, Zod and ArkType all make these. */
  schema: StandardSchemaV1<unknown, Settings>;
  create(settings: Settings, context: LayerContext): Layer | Promise<Layer>;
}
