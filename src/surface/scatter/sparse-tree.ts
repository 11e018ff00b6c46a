import { add, cross, dot, normalize, subtract, type ReadonlyVec3 } from '../../math/vec3.js';
import type { BaseMesh } from '../../tree/base-mesh.js';
import { CHILD_CORNERS, next } from '../../tree/triangle-tree.js';
import type { Cone } from './cone.js';

/** A leaf splits when it holds more than this, and a family merges when it holds half as many. */
const LEAF_ITEMS = 16;

interface Node<Item> {
  corners: ReadonlyVec3[];
  depth: number;
  parent?: Node<Item>;
  children: Node<Item>[];
  /** A leaf's items and their unit directions. */
  items: Map<Item, ReadonlyVec3>;
  /** How many items it and its descendants hold. */
  count: number;
}

function newNode<Item>(corners: ReadonlyVec3[], parent?: Node<Item>): Node<Item> {
  return { corners, depth: parent ? parent.depth + 1 : 0, parent, children: [], items: new Map(), count: 0 };
}

/** Positive if a direction is inside a triangle. */
function margin(corners: ReadonlyVec3[], direction: ReadonlyVec3): number {
  const toCorners = corners.map((corner) => subtract(corner, direction));
  return Math.min(...toCorners.map((to, i) => dot(direction, cross(to, toCorners[next(i)]))));
}

/** The node that a direction is deepest inside, so that rounding cannot leave it in none. */
function nodeFor<Item>(nodes: Node<Item>[], direction: ReadonlyVec3): Node<Item> {
  const margins = nodes.map((node) => margin(node.corners, direction));
  return nodes[margins.indexOf(Math.max(...margins))];
}

/** A triangle tree that is divided only where it holds many items, which it files by direction. */
export class SparseTree<Item> {
  private readonly roots: Node<Item>[];
  private readonly leaves = new Map<Item, Node<Item>>();

  constructor(
    { faces, vertices }: BaseMesh,
    private readonly maxDepth: number,
  ) {
    this.roots = faces.map((face) => newNode(face.map((vertex) => vertices[vertex])));
  }

  has(item: Item): boolean {
    return this.leaves.has(item);
  }

  /** Adds an item, or moves it. */
  set(item: Item, direction: ReadonlyVec3): void {
    const leaf = this.leaves.get(item);
    if (leaf && margin(leaf.corners, direction) > 0) {
      leaf.items.set(item, direction);
      return;
    }
    this.delete(item);
    this.insert(nodeFor(this.roots, direction), item, direction);
  }

  delete(item: Item): void {
    const leaf = this.leaves.get(item);
    leaf?.items.delete(item);
    this.leaves.delete(item);
    for (let node = leaf; node; node = node.parent) {
      if (--node.count > LEAF_ITEMS / 2) continue;
      for (const child of node.children.splice(0)) {
        for (const [other, direction] of child.items) this.hold(node, other, direction);
      }
    }
  }

  /** Every item in a cone, and some beside it. */
  around(cone: Cone): Item[] {
    const found: Item[] = [];
    const visit = ({ count, corners, items, children }: Node<Item>): void => {
      if (count === 0 || !cone.mayMeet(corners[0], corners[1], corners[2])) return;
      for (const item of items.keys()) found.push(item);
      children.forEach(visit);
    };
    this.roots.forEach(visit);
    return found;
  }

  private hold(leaf: Node<Item>, item: Item, direction: ReadonlyVec3): void {
    leaf.items.set(item, direction);
    this.leaves.set(item, leaf);
  }

  private insert(node: Node<Item>, item: Item, direction: ReadonlyVec3): void {
    node.count++;
    if (node.children.length > 0) return this.insert(nodeFor(node.children, direction), item, direction);
    this.hold(node, item, direction);
    if (node.count <= LEAF_ITEMS || node.depth >= this.maxDepth) return;
    const halfway = ([a, b]: readonly [number, number]): ReadonlyVec3 =>
      normalize(add(node.corners[a], node.corners[b]));
    node.children = CHILD_CORNERS.map((ends) => newNode(ends.map(halfway), node));
    for (const [other, toOther] of node.items) this.insert(nodeFor(node.children, toOther), other, toOther);
    node.items.clear();
  }
}
