// A glTF library would want the whole file in one buffer, and bring mesh and texture codecs that are not needed here.

import { saturate } from '../math/scalar.js';
import { records, setFloats, utf8, type Chunks } from './chunks.js';
import { boxOf, type Mesh } from './mesh.js';
import type { Rounded } from './single-precision.js';

const [FLOAT, UNSIGNED_INT] = [5126, 5125];
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963];
/** "glTF", "JSON" and "BIN" as little-endian words. */
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
/** The file's header, and one for each of its two chunks. */
const HEADER_BYTES = 28;
const MOST_BYTES = 2 ** 32 - 1;

const words = (values: ArrayLike<number>): Chunks =>
  records(values.length, 4, (view, at, i) => view.setUint32(at, values[i], true));

/** The JSON for one mesh whose buffer holds each attribute in turn, positions first, and then the indices. */
function describe(attributes: string[], { positions, origin }: Rounded, indices: Uint32Array): object {
  const [vertexBytes, last] = [positions.byteLength, attributes.length];
  return {
    asset: { version: '2.0', generator: 'Terrella' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'ground', mesh: 0, ...(origin.some((x) => x !== 0) && { translation: origin }) }],
    meshes: [
      {
        primitives: [
          { attributes: Object.fromEntries(attributes.map((name, i) => [name, i])), indices: last, material: 0 },
        ],
      },
    ],
    // The default material is metal.
    materials: [{ name: 'ground', pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 1 } }],
    accessors: [
      ...attributes.map((_, i) => ({
        bufferView: i,
        componentType: FLOAT,
        type: 'VEC3',
        count: positions.length / 3,
        ...(i === 0 && boxOf(positions)),
      })),
      { bufferView: last, componentType: UNSIGNED_INT, type: 'SCALAR', count: indices.length },
    ],
    bufferViews: [
      ...attributes.map((_, i) => ({
        buffer: 0,
        byteOffset: i * vertexBytes,
        byteLength: vertexBytes,
        target: ARRAY_BUFFER,
      })),
      { buffer: 0, byteOffset: last * vertexBytes, byteLength: indices.byteLength, target: ELEMENT_ARRAY_BUFFER },
    ],
    buffers: [{ byteLength: last * vertexBytes + indices.byteLength }],
  };
}

/** Binary glTF 2.0, with one node that is moved to the rounded positions' origin. */
export function* encodeGlb({ indices, normals, colors }: Mesh, rounded: Rounded): Chunks {
  const attributes: Record<string, Float32Array> = {
    POSITION: rounded.positions,
    ...(normals && { NORMAL: normals }),
    ...(colors && { COLOR_0: colors.map(saturate) }),
  };
  const names = Object.keys(attributes);
  const text = JSON.stringify(describe(names, rounded, indices));
  const json = utf8(text.padEnd(4 * Math.ceil(text.length / 4)));
  const binaryBytes = names.length * rounded.positions.byteLength + indices.byteLength;
  const fileBytes = HEADER_BYTES + json.length + binaryBytes;
  if (fileBytes > MOST_BYTES)
    throw new RangeError(`a GLB file holds at most 4 GiB, but this mesh takes ${fileBytes} bytes. PLY can hold it.`);

  yield* words([MAGIC, 2, fileBytes, json.length, JSON_CHUNK]);
  yield json;
  yield* words([binaryBytes, BINARY_CHUNK]);
  for (const vectors of Object.values(attributes))
    yield* records(vectors.length / 3, 12, (view, at, vertex) => setFloats(view, at, vectors, vertex));
  yield* words(indices);
}
