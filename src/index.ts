export * from './core.js';
export { showPlanet, type PlanetView, type ShowOptions, type ViewSettings } from './embed/show-planet.js';
export { checkConformance, type Conformance, type ConformanceOptions } from './gpu/conformance.js';
export { Planet, type FrameInput, type PlanetOptions, type RenderTargets } from './render/planet.js';
export type { Quality } from './render/clouds/quality.js';
export type { RenderMode } from './render/frame.js';
export type { PlanetStats } from './render/draw-list.js';
export { Landscape, type LandscapeOptions } from './render/terrain/landscape.js';
export { StarSystem, type StarSystemOptions, type SystemInput } from './render/system/star-system.js';
