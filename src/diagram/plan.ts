// Flat trees, seen from above.

import type { ReadonlyVec3 } from '../math/vec3.js';
import { COARSER, MIDDLE_CHILD, RIM } from '../tree/triangle-tree.js';
import type { Look } from './board.js';
import type { FourWayModel } from './four-way.js';
import { endsOf, type Model, type Triangle } from './model.js';
import { badge, middleOf, polygon, toward, type Point } from './svg.js';

const UNIT = 225;

const project = ([x, y]: ReadonlyVec3): Point => [UNIT * x, -UNIT * y];

/** Finer triangles are lighter. */
export function planLook({ maxDepth }: Model): Look {
  return { project, fill: ({ depth }) => `hsl(${218 - (22 * depth) / maxDepth} 50% ${17 + (36 * depth) / maxDepth}%)` };
}

/** The number of an edge, just inside its triangle. */
function edgeBadge(triangle: Triangle, edge: number, along: Point, inset: number, kind: string): SVGElement {
  const [from, to] = endsOf(triangle, edge).map(project);
  const inward: Point = [along[0] + to[1] - from[1], along[1] - to[0] + from[0]];
  return badge(toward(along, inward, inset), edge, kind);
}

/** Numbers the current triangle's corners and edges, and the edges that its neighbours turn to it. */
export function numbersLook(model: FourWayModel): Look {
  const { tree } = model;
  const across = ({ node }: Triangle, edge: number): number => tree.neighbors[3 * node + edge];
  const partsOf = (leaf: Triangle, edge: number): SVGElement[] => {
    const points = leaf.corners.map(project);
    const along = middleOf(endsOf(leaf, edge).map(project));
    const own = [badge(points[edge], edge, 'corner'), edgeBadge(leaf, edge, along, leaf.depth < 2 ? 12 : 1, 'edge')];
    const neighbor = across(leaf, edge);
    if (neighbor === RIM) return own;
    const other = model.triangle(neighbor === COARSER ? tree.coarserNeighbor(leaf.node, edge) : neighbor);
    return [
      ...own,
      edgeBadge(other, tree.neighborEdges[3 * leaf.node + edge], along, leaf.depth < 2 ? 13 : 23, 'edge theirs'),
    ];
  };
  return {
    ...planLook(model),
    overlay: (leaf) =>
      leaf
        ? [polygon(leaf.corners.map(project), { class: 'cursor' }), ...[0, 1, 2].flatMap((edge) => partsOf(leaf, edge))]
        : [],
    caption(leaf) {
      if (!leaf) return 'Point at a triangle.';
      const child = tree.childIndex(leaf.node);
      const who = leaf.depth === 0 ? 'A root' : `Child ${child}${child === MIDDLE_CHILD ? ', the middle one' : ''}`;
      const neighbors = [0, 1, 2].map((edge) => {
        const neighbor = across(leaf, edge);
        if (neighbor < 0) return `${edge}: ${neighbor === RIM ? 'the rim' : 'coarser'}`;
        return `${edge}: ${tree.isLeaf(neighbor) ? 'same size' : 'finer'}`;
      });
      return `${who}. Across edge ${neighbors.join('; ')}.`;
    },
  };
}

/** While `isNaming`, letters the current triangle's apex and its left edge, base and right edge. */
export function diamondsLook(model: Model, isNaming: () => boolean): Look {
  return {
    ...planLook(model),
    overlay(leaf) {
      if (!leaf || !isNaming()) return [];
      const points = leaf.corners.map(project);
      const edges = [...'LBR'].map((name, edge) => badge(middleOf(endsOf(leaf, edge).map(project)), name, 'edge'));
      return [polygon(points, { class: 'cursor' }), badge(points[0], 'A', 'corner'), ...edges];
    },
  };
}
