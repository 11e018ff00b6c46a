import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nebulaSheet } from '../../src/surface/sheets/nebula-sheet.js';
import { ringSheet } from '../../src/surface/sheets/ring-sheet.js';
import { BASE_NAMES, closedBase, edgeScale, inradiusRatio, sheet } from '../../src/tree/base-mesh.js';
import { Fan } from '../../src/tree/fan.js';
import { COARSER, RIM, TriangleTree } from '../../src/tree/triangle-tree.js';

const BASES = [
  ...BASE_NAMES.map((name) => [name, closedBase(name)]),
  ['sheet', sheet(3, 2)],
  ['ring', ringSheet({ inner: 1e8, outer: 1.4e8, thickness: 20 }).base],
  ['nebula', nebulaSheet({ seed: 1, sheets: 2 }).base],
];

// An independent picture of the tree. A point is its exact weights on the base's vertices, found by plain halving.
const halfway = (a, b) => a.map((x, i) => (x + b[i]) / 2);

function cornersOf(tree, node) {
  const parent = tree.parent[node];
  if (parent < 0) return tree.base.faces[node].map((vertex) => tree.base.vertices.map((_, i) => Number(i === vertex)));
  const [a, b, c] = cornersOf(tree, parent);
  const [ab, bc, ca] = [halfway(a, b), halfway(b, c), halfway(c, a)];
  // prettier-ignore
  return [[a, ab, ca], [ab, b, bc], [ca, bc, c], [bc, ca, ab]][node - tree.firstChild[parent]];
}

function reachable(tree) {
  const nodes = tree.base.faces.map((_, root) => root);
  for (const node of nodes) if (!tree.isLeaf(node)) nodes.push(...[0, 1, 2, 3].map((i) => tree.firstChild[node] + i));
  return nodes;
}

/** Every way in which the tree's links differ from what the geometry says. */
function faultsOf(tree) {
  const faults = [];
  const nodes = reachable(tree);
  const corners = new Map(nodes.map((node) => [node, cornersOf(tree, node)]));
  const edgeKey = (node, edge, reversed) => {
    const ends = [corners.get(node)[edge], corners.get(node)[(edge + 1) % 3]];
    return (reversed ? ends.toReversed() : ends).join('>');
  };
  const edges = new Map(nodes.flatMap((node) => [0, 1, 2].map((edge) => [edgeKey(node, edge, false), [node, edge]])));
  const isOnRim = (node, edge) => {
    if (edges.has(edgeKey(node, edge, true))) return false;
    return tree.parent[node] < 0 || isOnRim(tree.parent[node], edge);
  };
  for (const node of nodes) {
    for (let edge = 0; edge < 3; edge++) {
      const across = edges.get(edgeKey(node, edge, true));
      const linked = tree.neighbors[3 * node + edge];
      if (linked !== (across?.[0] ?? (isOnRim(node, edge) ? RIM : COARSER))) faults.push(`wrong neighbour of ${node}`);
      if (across && tree.neighborEdges[3 * node + edge] !== across[1]) faults.push(`wrong edge number at ${node}`);
      if (linked !== COARSER) continue;
      const coarser = edges.get(edgeKey(tree.parent[node], edge, true));
      if (!coarser || !tree.isLeaf(node) || !tree.isLeaf(coarser[0])) faults.push(`a step of two levels at ${node}`);
    }
    if (tree.base.paired && tree.isLeaf(node) !== tree.isLeaf(tree.partner(node)))
      faults.push(`half a square at ${node}`);
  }
  const leaves = nodes.filter((node) => tree.isLeaf(node));
  const twigs = nodes.filter(
    (node) => !tree.isLeaf(node) && [0, 1, 2, 3].every((i) => tree.isLeaf(tree.firstChild[node] + i)),
  );
  const same = (list, set) => list.length === set.size && list.every((node) => set.has(node));
  if (!same(leaves, tree.leaves) || !same(twigs, tree.twigs)) faults.push('the candidate lists are wrong');
  if (leaves.reduce((area, leaf) => area + 4 ** -tree.depth[leaf], 0) !== tree.rootCount)
    faults.push('the leaves do not cover the base');
  if (nodes.length !== tree.nodeCount) faults.push('the node count is wrong');
  return faults;
}

const operations = fc.array(fc.record({ split: fc.nat(9).map((n) => n < 7), pick: fc.nat(), recent: fc.boolean() }), {
  maxLength: 40,
  size: 'max',
});

function apply(tree, steps) {
  for (const { split, pick, recent } of steps) {
    const list = (split ? tree.leaves : tree.twigs).list();
    // The last few leaves are the newest, so picking them digs deep.
    const node = list[recent ? Math.max(0, list.length - 1 - (pick % 4)) : pick % list.length];
    if (split) tree.split(node);
    else if (list.length > 0) tree.merge(node);
  }
  return tree;
}

describe.each(BASES)('on the %s', (_name, base) => {
  const check = (property) =>
    fc.assert(fc.property(operations, fc.constantFrom(Math.max(150, base.faces.length + 100), 2000), property), {
      seed: 1,
      numRuns: 25,
    });

  test('neighbours stay mutual and within one level, and the leaves cover the base, even as the pool runs out', () => {
    check((steps, capacity) => {
      expect(faultsOf(apply(new TriangleTree(base, capacity), steps))).toEqual([]);
    });
  });

  test('merging everything gives back the start', () => {
    check((steps, capacity) => {
      const [tree, start] = [apply(new TriangleTree(base, capacity), steps), new TriangleTree(base, capacity)];
      while (
        tree.twigs
          .list()
          .slice()
          .some((twig) => tree.merge(twig))
      );
      expect(tree.leaves.list().toSorted()).toEqual(start.leaves.list());
      expect(tree.neighbors.slice(0, 3 * tree.rootCount)).toEqual(start.neighbors.slice(0, 3 * tree.rootCount));
      expect(tree.freeSplits).toBe(start.freeSplits);
    });
  });

  test('a fan holds exactly the leaves that touch its vertex', () => {
    check((steps, capacity) => {
      const tree = apply(new TriangleTree(base, capacity), steps);
      const touching = new Map();
      for (const leaf of tree.leaves.list()) {
        const corners = cornersOf(tree, leaf);
        [...corners, ...corners.map((corner, i) => halfway(corner, corners[(i + 1) % 3]))].forEach((point, place) => {
          touching.set(`${point}`, [...(touching.get(`${point}`) ?? []), `${leaf}:${place}`]);
        });
      }
      const fan = new Fan(tree);
      for (const leaf of tree.leaves.list().slice(-40)) {
        cornersOf(tree, leaf).forEach((point, corner) => {
          fan.around(leaf, corner);
          const found = fan.leaves.slice(0, fan.size).map((other, i) => `${other}:${fan.places[i]}`);
          expect(found.toSorted()).toEqual(touching.get(`${point}`).toSorted());
        });
      }
    });
  });
});

test("a node whose children are leaves may not merge while a neighbour's child along its edge is split", () => {
  const tree = new TriangleTree(closedBase('icosahedron'), 200);
  tree.split(0);
  const nephew = tree.firstChild[0];
  tree.split(nephew);
  const forced = tree.neighbors[0];
  expect(tree.twigs.has(forced)).toBe(true);
  expect(tree.merge(forced)).toBe(false);
  expect(faultsOf(tree)).toEqual([]);

  // The same merge made regardless leaves the step that the rule is there to prevent.
  tree.dropChildren(forced);
  expect(faultsOf(tree)).toContain(`a step of two levels at ${nephew}`);
});

test.each([
  ['icosahedron', 0.795],
  ['octahedron', 0.577],
  ['cube', 0.577],
  ['tetrahedron', 1 / 3],
])('the inradius of the %s is %f of its circumradius, and no edge exceeds its scale', (name, ratio) => {
  const base = closedBase(name);
  expect(inradiusRatio(base)).toBeCloseTo(ratio, 3);

  const middle = (a, b) => halfway(a, b).map((x, _, point) => x / Math.hypot(...point));
  let triangles = base.faces.map((face) => face.map((vertex) => base.vertices[vertex]));
  for (let level = 0; level < 5; level++) {
    triangles = triangles.flatMap(([a, b, c]) => {
      const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
      // prettier-ignore
      return [[a, ab, ca], [ab, b, bc], [ca, bc, c], [bc, ca, ab]];
    });
  }
  const longest = triangles
    .flatMap((t) => t.map((p, i) => Math.hypot(...p.map((x, k) => x - t[(i + 1) % 3][k]))))
    .reduce((a, b) => Math.max(a, b));
  expect(longest * 32).toBeLessThanOrEqual(edgeScale(base));
  expect(longest * 32).toBeGreaterThan(0.6 * edgeScale(base));
});
