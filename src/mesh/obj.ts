import { lines, toSrgb, utf8, type Chunks } from './chunks.js';
import type { Mesh } from './mesh.js';

const three = (item: number, word: (at: number) => string | number): string =>
  `${word(3 * item)} ${word(3 * item + 1)} ${word(3 * item + 2)}`;

const fourPlaces = (x: number): number => Math.round(x * 1e4) / 1e4;

/** Wavefront OBJ. Positions keep every digit, and a colour follows each, where most programs look for one. */
export function* encodeObj({ positions, indices, normals, colors }: Mesh): Chunks {
  const vertices = positions.length / 3;
  yield utf8('# Made by Terrella.\n');
  yield* lines(vertices, (vertex) => {
    const place = `v ${three(vertex, (at) => positions[at])}`;
    return colors ? `${place} ${three(vertex, (at) => fourPlaces(toSrgb(colors[at])))}` : place;
  });
  if (normals) yield* lines(vertices, (vertex) => `vn ${three(vertex, (at) => fourPlaces(normals[at]))}`);
  const corner = (at: number): string | number =>
    normals ? `${indices[at] + 1}//${indices[at] + 1}` : indices[at] + 1;
  yield* lines(indices.length / 3, (face) => `f ${three(face, corner)}`);
}
