/// <reference types="@webgpu/types" preserve="true" />

export * from './core.js';
export { checkConformance, type Conformance, type ConformanceOptions } from './gpu/conformance.js';
export { Planet, type FrameInput, type PlanetOptions, type RenderTargets } from './render/planet.js';
export type { Quality } from './render/clouds/quality.js';
export type { RenderMode } from './render/frame.js';
export type { PlanetStats } from './render/draw-list.js';
