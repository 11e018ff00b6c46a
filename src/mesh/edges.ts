export const NO_EDGE = -1;

/** An edge has the number of the place in `indices` where it starts. This is where it ends, and the next starts. */
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/** For each edge, the one that runs back along it in the next triangle, or `NO_EDGE` on a rim. */
export function oppositeEdges(indices: Uint32Array): Int32Array {
  // The edges that leave a vertex form a linked list.
  const firstFrom = new Int32Array(indices.reduce((most, index) => Math.max(most, index), 0) + 1).fill(NO_EDGE);
  const nextFrom = new Int32Array(indices.length);
  for (let edge = 0; edge < indices.length; edge++) {
    nextFrom[edge] = firstFrom[indices[edge]];
    firstFrom[indices[edge]] = edge;
  }
  const opposites = new Int32Array(indices.length);
  for (let edge = 0; edge < indices.length; edge++) {
    let back = firstFrom[indices[nextEdge(edge)]];
    while (back !== NO_EDGE && indices[nextEdge(back)] !== indices[edge]) back = nextFrom[back];
    opposites[edge] = back;
  }
  return opposites;
}
