import { nextEdge, NO_EDGE, oppositeEdges } from './edges.js';
import { checkIndices } from './mesh.js';

const RESTART = 0xffffffff;

/**
 * The same triangles, wound the same way, as strips with 0xffffffff between them. Draw them with the topology
 * `triangle-strip` and the strip index format `uint32`.
 */
export function toStrips(indices: Uint32Array): Uint32Array {
  checkIndices(indices, 2 ** 31);
  const opposites = oppositeEdges(indices);
  const triangles = indices.length / 3;
  const isUsed = new Uint8Array(triangles);
  // Which walk last came by, so that a trial leaves nothing to undo.
  const visits = new Uint32Array(triangles);
  let walks = 0;

  /** The edge by which a strip enters each of its triangles. It leaves to the left and the right by turns. */
  function walk(entry: number): number[] {
    const entries: number[] = [];
    walks++;
    while (entry !== NO_EDGE) {
      const triangle = Math.floor(entry / 3);
      if (isUsed[triangle] || visits[triangle] === walks) break;
      visits[triangle] = walks;
      const isEven = entries.push(entry) % 2 === 1;
      entry = opposites[isEven ? nextEdge(entry) : nextEdge(nextEdge(entry))];
    }
    return entries;
  }

  const strips = new Uint32Array(4 * triangles);
  let length = 0;
  for (let first = 0; first < triangles; first++) {
    if (isUsed[first]) continue;
    const longest = [0, 1, 2].map((i) => walk(3 * first + i)).reduce((a, b) => (b.length > a.length ? b : a));
    if (length > 0) strips[length++] = RESTART;
    strips[length++] = indices[longest[0]];
    strips[length++] = indices[nextEdge(longest[0])];
    for (const entry of longest) {
      isUsed[Math.floor(entry / 3)] = 1;
      strips[length++] = indices[nextEdge(nextEdge(entry))];
    }
  }
  return strips.slice(0, length);
}
