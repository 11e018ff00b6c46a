// The entry point `terrella/export`: meshes, and files of them. Only `meshOfBody` needs a GPU.

export { encodeMesh, type MeshFormat } from './mesh/encode.js';
export type { Mesh } from './mesh/mesh.js';
export { toStrips } from './mesh/strips.js';
export { meshOfBody, type BodyMeshOptions } from './render/body-mesh.js';
export { meshOfTerrain, type TerrainMeshOptions } from './scene/mesh-of-terrain.js';
