import type { Mesh } from '../gpu/readback.js';

/** Binary little-endian PLY. Positions are doubles, since floats would round a planet's to half a metre. */
export function encodePly({ positions, indices }: Mesh): Uint8Array[] {
  const faceCount = indices.length / 3;
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment Made by Terrella. Metres from the centre; +Y is north.',
    `element vertex ${positions.length / 3}`,
    ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    `element face ${faceCount}`,
    'property list uchar int vertex_indices',
    'end_header\n',
  ];
  const vertices = new DataView(new ArrayBuffer(positions.byteLength));
  positions.forEach((value, i) => vertices.setFloat64(8 * i, value, true));
  const faces = new DataView(new ArrayBuffer(13 * faceCount));
  for (let face = 0; face < faceCount; face++) {
    faces.setUint8(13 * face, 3);
    for (let i = 0; i < 3; i++) faces.setInt32(13 * face + 1 + 4 * i, indices[3 * face + i], true);
  }
  return [new TextEncoder().encode(header.join('\n')), new Uint8Array(vertices.buffer), new Uint8Array(faces.buffer)];
}
