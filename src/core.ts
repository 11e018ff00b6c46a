// The entry point `terrella/core`: everything that needs neither a GPU nor a page.

export type { Camera } from './math/camera.js';
export { toDirection, toLatLon, type LatLon } from './math/geography.js';
export type { ReadonlyVec3, Vec3 } from './math/vec3.js';
export type { Body, RayHit, Viewpoint } from './scene/body.js';
export type { BodyDefinition, LayerDefinition, SceneDefinition } from './scene/definition.js';
export type { Edit, Edits } from './scene/edits.js';
export { registerLayer } from './scene/layer-types.js';
export { loadBody, loadScene, type LoadOptions, type Scene } from './scene/load.js';
export type { PresetName } from './scene/presets.js';
export type { GroundNode, Layer, LayerContext, LayerType, Stage } from './surface/layer.js';
export type { Point } from './surface/point.js';
export { locate } from './surface/place.js';
export { hashCell, reseed, signedByte } from './math/hash.js';
export type { AddedObject, BodyObject, BodyObjects } from './surface/scatter/objects.js';
export type { ScatteredObject } from './surface/scatter/search.js';
