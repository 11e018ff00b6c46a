// Mesh files, read by parsers that share nothing with the writers.

import { readFileSync } from 'node:fs';
import { validateBytes } from 'gltf-validator';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect } from 'vitest';
import { cross, dot, length, subtract } from '../../src/math/vec3.js';
import { CLOSED, topologyOf, vertexAt } from './mesh.js';

export const FORMATS = ['ply', 'glb', 'obj', 'stl'];

const PARSERS = {
  ply: (buffer) => ({ geometry: new PLYLoader().parse(buffer) }),
  stl: (buffer) => ({ geometry: new STLLoader().parse(buffer) }),
  obj: (buffer) => new OBJLoader().parse(new TextDecoder().decode(buffer)).children[0],
  async glb(buffer) {
    expect((await validateBytes(new Uint8Array(buffer))).issues.messages).toEqual([]);
    return (await new GLTFLoader().parseAsync(buffer, '')).scene.children[0];
  },
};

/** Colours come back linear. A GLB must pass the Khronos validator without so much as a hint. */
export async function parseMesh(bytes, format) {
  const { geometry, position } = await PARSERS[format](new Uint8Array(bytes).buffer);
  const valuesOf = (attribute) =>
    attribute &&
    Float64Array.from({ length: 3 * attribute.count }, (_, i) => attribute.getComponent(Math.floor(i / 3), i % 3));
  const [positions, normals, colors] = ['position', 'normal', 'color'].map((name) =>
    valuesOf(geometry.attributes[name]),
  );
  const indices = Uint32Array.from(geometry.index?.array ?? Array(positions.length / 3).keys());
  return { positions, normals, colors, indices, origin: position?.toArray() ?? [0, 0, 0] };
}

export const readMesh = (path) => parseMesh(readFileSync(path), path.slice(-3).toLowerCase());

export const trianglesOf = ({ positions, indices }) =>
  Array.from({ length: indices.length / 3 }, (_, t) => [0, 1, 2].map((i) => vertexAt(positions, indices[3 * t + i])));

export const normalOf = ([a, b, c]) => cross(subtract(b, a), subtract(c, a));

export const volumeOf = (mesh) => trianglesOf(mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);

/** Closed, facing outward, and with no triangle of zero area. */
export function expectSolid(mesh) {
  expect(topologyOf(mesh)).toEqual(CLOSED);
  expect(trianglesOf(mesh).filter((triangle) => !(length(normalOf(triangle)) > 0))).toEqual([]);
  expect(volumeOf(mesh)).toBeGreaterThan(0);
}
