import { COARSER, next, previous, RIM, type TriangleTree } from './triangle-tree.js';

/** Places 0 to 2 of a leaf are its corners; `EDGE_MIDDLE + i` is the middle of edge `i`. */
export const EDGE_MIDDLE = 3;

/** The leaves that touch one vertex. One object is refilled for every vertex. */
export class Fan {
  readonly leaves: number[] = [];
  /** Where each leaf has the vertex. */
  readonly places: number[] = [];
  size = 0;

  constructor(private readonly tree: TriangleTree) {}

  /** Finds every leaf round a leaf's corner, that leaf included. */
  around(leaf: number, corner: number): this {
    this.size = 0;
    this.push(leaf, corner);
    if (!this.walk(leaf, corner, false)) this.walk(leaf, corner, true);
    return this;
  }

  /** True if the walk came full circle; it stops early at the rim and at the middle of a coarser leaf's edge. */
  private walk(start: number, corner: number, backward: boolean): boolean {
    const { tree } = this;
    for (let node = start; ;) {
      const edge = backward ? previous(corner) : corner;
      const otherEdge = tree.neighborEdges[3 * node + edge];
      let neighbor = tree.neighbors[3 * node + edge];
      if (neighbor === RIM) return false;
      if (neighbor === COARSER) {
        neighbor = tree.coarserNeighbor(node, edge);
        if (tree.childIndex(node) !== corner) {
          // Both directions end at this same leaf.
          if (!backward) this.push(neighbor, EDGE_MIDDLE + otherEdge);
          return false;
        }
      }
      corner = backward ? otherEdge : next(otherEdge);
      node = tree.isLeaf(neighbor) ? neighbor : tree.firstChild[neighbor] + corner;
      if (node === start) return true;
      this.push(node, corner);
    }
  }

  private push(leaf: number, place: number): void {
    this.leaves[this.size] = leaf;
    this.places[this.size++] = place;
  }
}
