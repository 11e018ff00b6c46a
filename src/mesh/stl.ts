import type { Vec3 } from '../math/vec3.js';
import { records, setFloats, utf8, type Chunks } from './chunks.js';
import { faceNormal, type Mesh } from './mesh.js';
import type { Rounded } from './single-precision.js';

const HEADER_BYTES = 80;

/** Binary STL. It has no transforms, so only its header can say where the origin is. */
export function* encodeStl({ indices }: Mesh, { positions, origin }: Rounded): Chunks {
  const triangles = indices.length / 3;
  const title = `Made by Terrella. Origin ${origin.map((x) => Number(x.toPrecision(11))).join(' ')}`;
  yield utf8(title.padEnd(HEADER_BYTES).slice(0, HEADER_BYTES));
  yield* records(1, 4, (view) => view.setUint32(0, triangles, true));
  const normal: Vec3 = [0, 0, 0];
  yield* records(triangles, 50, (view, at, triangle) => {
    const size = faceNormal(positions, indices, triangle, normal) || 1;
    for (let i = 0; i < 3; i++) {
      view.setFloat32(at + 4 * i, normal[i] / size, true);
      setFloats(view, at + 12 + 12 * i, positions, indices[3 * triangle + i]);
    }
  });
}
