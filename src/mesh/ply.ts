import { records, setFloats, toSrgb, utf8, type Chunks } from './chunks.js';
import type { Mesh } from './mesh.js';

const properties = (type: string, ...names: string[]): string[] => names.map((name) => `property ${type} ${name}`);

/** Binary little-endian PLY. Positions are doubles, since floats would round a planet's to half a metre. */
export function* encodePly({ positions, indices, normals, colors }: Mesh): Chunks {
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment Made by Terrella.',
    `element vertex ${positions.length / 3}`,
    ...properties('double', 'x', 'y', 'z'),
    ...(normals ? properties('float', 'nx', 'ny', 'nz') : []),
    ...(colors ? properties('uchar', 'red', 'green', 'blue') : []),
    `element face ${indices.length / 3}`,
    'property list uchar int vertex_indices',
    'end_header\n',
  ];
  yield utf8(header.join('\n'));
  const colorAt = normals ? 36 : 24;
  yield* records(positions.length / 3, colorAt + (colors ? 3 : 0), (view, at, vertex) => {
    if (normals) setFloats(view, at + 24, normals, vertex);
    for (let i = 0; i < 3; i++) {
      view.setFloat64(at + 8 * i, positions[3 * vertex + i], true);
      if (colors) view.setUint8(at + colorAt + i, Math.round(255 * toSrgb(colors[3 * vertex + i])));
    }
  });
  yield* records(indices.length / 3, 13, (view, at, face) => {
    view.setUint8(at, 3);
    for (let i = 0; i < 3; i++) view.setInt32(at + 1 + 4 * i, indices[3 * face + i], true);
  });
}
