import { checkChoice } from '../math/check.js';
import { encodeGlb } from './glb.js';
import { checkMesh, type Mesh } from './mesh.js';
import { encodeObj } from './obj.js';
import { encodePly } from './ply.js';
import { toSinglePrecision } from './single-precision.js';
import { encodeStl } from './stl.js';

/** A kind of file, by its extension. */
export type MeshFormat = 'ply' | 'glb' | 'obj' | 'stl';

/** @internal */
export const MESH_FORMATS: readonly MeshFormat[] = ['ply', 'glb', 'obj', 'stl'];

/**
 * A file's bytes, in pieces that are made as they are asked for, and can be read once. Node's `writeFile` from
 * `fs/promises` takes them as they are, and `new Blob([...pieces])` joins them.
 */
export function encodeMesh(mesh: Mesh, format: MeshFormat): Iterable<Uint8Array<ArrayBuffer>> {
  checkChoice('format', format, MESH_FORMATS);
  checkMesh(mesh);
  if (format === 'ply') return encodePly(mesh);
  if (format === 'obj') return encodeObj(mesh);
  return (format === 'glb' ? encodeGlb : encodeStl)(mesh, toSinglePrecision(mesh));
}
