import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BASE, Bintree, NONE, rootCorners } from '../../src/bintree/bintree.js';
import { ErrorTree } from '../../src/bintree/error-tree.js';
import { meshField } from '../../src/bintree/mesh-field.js';
import { bruteError, cornersOf, doubleArea, hillyField, meshError, tilingFaults } from '../support/fields.js';

const size = fc.integer({ min: 2, max: 70 });
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 5, numRuns });

describe('meshField', () => {
  test('tiles a field of any size, and is within the error at every sample', () => {
    check(150, size, size, fc.nat(99), fc.constantFrom(0, 1, 4, 15, 60), (width, height, seed, maxError) => {
      const field = hillyField(width, height, seed);
      const mesh = meshField(field, maxError);
      expect(tilingFaults(cornersOf(mesh), width - 1, height - 1)).toEqual([]);
      expect(meshError(field, mesh)).toBeLessThanOrEqual(maxError + 1e-9);
      expect(new Set(mesh.triangles).size).toBe(mesh.vertices.length / 2);
    });
  });

  test('finds a lone spike wherever it is', () => {
    const [width, height] = [14, 11];
    for (let spike = 0; spike < width * height; spike++) {
      const field = { width, height, values: new Float32Array(width * height).fill(1.01, spike, spike + 1) };
      expect(meshError(field, meshField(field, 1))).toBeLessThanOrEqual(1);
    }
  });

  test('needs two triangles for a plane of any size', () => {
    check(50, size, fc.integer({ min: 2, max: 3000 }), (width, height) => {
      const values = Float32Array.from({ length: width * height }, (_, i) => 3 * (i % width) - Math.floor(i / width));
      expect(meshField({ width, height, values }, 0).triangles).toHaveLength(6);
    });
  });

  test('spends little more on an odd size than on a power of two', () => {
    const count = (side) => meshField(hillyField(side, side, 3, 0), 10).triangles.length / (side - 1) ** 2;
    for (const side of [128, 130, 150]) expect(count(side)).toBeLessThan(1.15 * count(129));
  });

  test('names what is wrong with its input', () => {
    expect(() => meshField(hillyField(1, 5), 1)).toThrow('at least 2×2 samples, but has 1×5');
    expect(() => meshField({ ...hillyField(3, 3), width: 4 }, 1)).toThrow('need 12 values, but there are 9');
    expect(() => meshField(hillyField(3, 3), -1)).toThrow('maxError must be a number of at least 0');
  });

  test('the checks notice a T-junction and a missed sample', () => {
    const mesh = { vertices: [0, 0, 2, 0, 0, 2, 2, 2, 1, 1], triangles: Uint32Array.of(1, 0, 3, 4, 2, 3, 4, 0, 2) };
    expect(tilingFaults(cornersOf(mesh), 2, 2)).toContain('open edge: 0,0 2,2');
    expect(meshError({ width: 3, height: 3, values: [0, 7, 0, 0, 0, 0, 0, 0, 0] }, mesh)).toBe(7);
  });
});

describe('Bintree', () => {
  const few = fc.integer({ min: 1, max: 3 });
  const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(1e6)), { minLength: 20, maxLength: 150 });

  test('has no T-junction and true neighbours after any splits and merges, across tiles too', () => {
    check(60, few, few, steps, (columns, rows, moves) => {
      const tree = new Bintree({ columns, rows, side: 8 }, 200);
      for (const [kind, pick] of moves) {
        // The newest leaves are picked most, which makes deep trees.
        const leaf = tree.leaves.members[tree.leaves.size - 1 - (pick % (kind === 1 ? 2 : tree.leaves.size))];
        if (kind === 0) tree.merge(tree.parent(leaf));
        else if (tree.depths[leaf] < 20) tree.split(leaf);
      }
      const leaves = [...tree.leaves.list()];
      const triangles = leaves.map((leaf) => tree.corners(leaf));
      expect(tilingFaults(triangles, 8 * columns, 8 * rows)).toEqual([]);
      const edgesOf = ([apex, left, right]) => [`${left} ${right}`, `${apex} ${left}`, `${right} ${apex}`];
      const owners = new Map(triangles.flatMap((corners, i) => edgesOf(corners).map((edge) => [edge, leaves[i]])));
      expect(leaves.map((leaf) => [0, 1, 2].map((edge) => tree.neighbour(leaf, edge)))).toEqual(
        triangles.map((corners) =>
          edgesOf(corners).map((e) => owners.get(e.split(' ').toReversed().join(' ')) ?? NONE),
        ),
      );
      const middle = (corners) => [0, 1].map((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3);
      expect(triangles.map((corners) => tree.leafAt(...middle(corners)))).toEqual(leaves);
      while ([...tree.leaves.list()].some((leaf) => tree.merge(tree.parent(leaf))));
      expect(tree.leaves.size).toBe(2 * columns * rows);
    });
  });

  test('a split forces coarser leaves in the next tile, which then cannot merge', () => {
    const tree = new Bintree({ columns: 2, rows: 1, side: 4 });
    tree.split(0);
    const leaf = tree.leafAt(3.9, 2);
    const across = tree.neighbour(leaf, BASE);
    expect(tree.splitChain(leaf)).toEqual([across, leaf]);
    tree.split(leaf);
    expect([tree.roots[across], tree.isLeaf(across), tree.merge(across)]).toEqual([3, false, false]);
    expect([tree.merge(leaf), tree.merge(across)]).toEqual([true, true]);
  });
});

describe('ErrorTree', () => {
  const options = fc.record({ bytes: fc.boolean(), side: fc.constantFrom(8, 32), depth: fc.nat(6) });

  test('bounds every triangle, and each parent its children', () => {
    check(40, size, size, options, (width, height, settings) => {
      const field = hillyField(width, height);
      const errors = new ErrorTree(field, settings);
      const faults = [];
      const visit = (root, place, [a, b, c], above) => {
        const bound = errors.errorAt(root, place);
        if (bound > above || bound < bruteError(field, [a, b, c]) - 1e-9 || doubleArea(a, b, c) <= 0)
          faults.push(place);
        if (place >> errors.depth) return;
        const middle = [(b[0] + c[0]) / 2, (b[1] + c[1]) / 2];
        visit(root, 2 * place, [middle, a, b], bound);
        visit(root, 2 * place + 1, [middle, c, a], bound);
      };
      for (let root = 0; root < 2 * errors.tiling.columns * errors.tiling.rows; root++) {
        const p = rootCorners(errors.tiling, root);
        visit(root, 1, [p.slice(0, 2), p.slice(2, 4), p.slice(4)], 1000);
      }
      expect(faults).toEqual([]);
    });
  });

  test('bytes round up by at most an eighth', () => {
    for (const spike of [0, 0.001, 0.3, 1, 1.0001, 777, 9000]) {
      const field = { width: 3, height: 3, values: new Float32Array(9).fill(spike, 4, 5) };
      const error = new ErrorTree(field, { bytes: true, side: 2, depth: 0 }).errorAt(0, 1);
      expect(error).toBeGreaterThanOrEqual(field.values[4]);
      expect(error).toBeLessThanOrEqual(1.125 * spike);
    }
  });

  test('a dirty rectangle gives what a rebuild gives', () => {
    const changes = fc.array(fc.tuple(fc.nat(99), fc.nat(99), fc.nat(12), fc.nat(12)), { minLength: 1, maxLength: 4 });
    check(150, size, size, options, changes, (width, height, settings, rectangles) => {
      const field = hillyField(width, height);
      const errors = new ErrorTree(field, settings);
      for (const [x, z, across, down] of rectangles) {
        const [left, top] = [x % width, z % height];
        const [right, bottom] = [Math.min(left + across, width - 1), Math.min(top + down, height - 1)];
        for (let row = top; row <= bottom; row++) field.values.fill(7 * x, row * width + left, row * width + right + 1);
        errors.update({ left, top, right, bottom });
      }
      expect(Buffer.from(errors.stored.buffer).equals(Buffer.from(new ErrorTree(field, settings).stored.buffer))).toBe(
        true,
      );
    });
  });
});
