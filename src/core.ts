// The entry point `terrella/core`: everything that needs neither a GPU nor a page.

export type { Camera } from './math/camera.js';
export { toDirection, toLatLon, type LatLon } from './math/geography.js';
export type { ReadonlyVec3, Vec3 } from './math/vec3.js';
export type { Body, RayHit, Viewpoint } from './scene/body.js';
export type { BodyDefinition, LayerDefinition, SceneDefinition } from './scene/definition.js';
export { loadBody, loadScene, type LoadOptions, type Scene } from './scene/load.js';
export type { PresetName } from './scene/presets.js';
