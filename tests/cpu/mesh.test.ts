import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distance, dot, length, normalize } from '../../src/math/vec3.js';
import { encodeMesh } from '../../src/mesh/encode.js';
import { boxOf, vertexNormals } from '../../src/mesh/mesh.js';
import { fitToPrinter } from '../../src/mesh/model.js';
import { withSolidBase } from '../../src/mesh/solid-base.js';
import { toStrips } from '../../src/mesh/strips.js';
import { sheet } from '../../src/tree/base-mesh.js';
import { expectSolid, FORMATS, normalOf, parseMesh, trianglesOf, volumeOf } from '../support/mesh-files.js';
import { topologyOf, vertexAt } from '../support/mesh.js';

function hills(columns, rows, heightAt = (x, z) => 3 * Math.sin(x) * Math.cos(0.7 * z)) {
  const { vertices, faces } = sheet(columns, rows);
  const positions = Float64Array.from(vertices.flatMap(([x, , z]) => [x, heightAt(x, z), z]));
  const indices = Uint32Array.from(faces.flat());
  const colors = Float32Array.from(positions, (_, i) => (i * 0.37) % 1);
  return { positions, indices, colors, normals: vertexNormals({ positions, indices }) };
}

const bytesOf = (mesh, format) => Buffer.concat([...encodeMesh(mesh, format)]);

/** The greatest difference between two meshes in one attribute, corner by corner. */
const worstOf = (a, b, name) =>
  a.indices.reduce((most, v, i) => Math.max(most, distance(vertexAt(a[name], v), vertexAt(b[name], b.indices[i]))), 0);

describe.each(FORMATS)('%s', (format) => {
  test('reads back the same, across the joins of its chunks', async () => {
    const mesh = hills(190, 180);
    const read = await parseMesh(bytesOf(mesh, format), format);
    expect(read.indices.length).toBe(mesh.indices.length);
    expect(worstOf(mesh, read, 'positions')).toBeLessThan(1e-6);
    // STL has a normal for each triangle, and no colours.
    const own = format === 'stl' ? { ...read, normals: vertexNormals(read) } : mesh;
    expect(worstOf(own, read, 'normals')).toBeLessThan(1e-4);
    expect(read.colors ? worstOf(mesh, read, 'colors') < 0.008 : format).toBe(format === 'stl' ? 'stl' : true);
  });

  test('needs neither normals nor colours', async () => {
    const { positions, indices } = hills(2, 1);
    const read = await parseMesh(bytesOf({ positions, indices }, format), format);
    expect(worstOf({ positions, indices }, read, 'positions')).toBeLessThan(1e-6);
  });
});

test('floats are measured from the finest triangle, and refused if two far apart are both too fine', async () => {
  const speck = (x) => [x, x, x, x + 0.01, x, x, x, x + 0.01, x];
  const one = { positions: Float64Array.from(speck(6e6)), indices: Uint32Array.of(0, 1, 2) };
  const read = await parseMesh(bytesOf(one, 'glb'), 'glb');
  read.positions.forEach((x, i) => expect(x + read.origin[i % 3]).toBeCloseTo(one.positions[i], 8));
  expect(bytesOf(one, 'stl').toString('ascii', 0, 80)).toContain('Origin 6000000 6000000 6000000');
  const two = { positions: Float64Array.from([6e6, -6e6].flatMap(speck)), indices: Uint32Array.of(0, 1, 2, 3, 4, 5) };
  expect(() => encodeMesh(two, 'stl')).toThrow('PLY and OBJ can hold them');
  expect(bytesOf(two, 'obj').toString()).toContain('v -5999999.99 -6000000 -6000000\n');
});

test.each([
  [{}, 'fbx', 'format must be one of ply, glb, obj, stl'],
  [{ indices: Uint32Array.of(0, 1, 4) }, 'glb', 'indices[2] is 4, but must be less than 4'],
  [{ indices: Uint32Array.of(0, 1) }, 'ply', 'three numbers for each triangle'],
  [{ indices: new Uint32Array() }, 'glb', 'no triangles'],
  [{ colors: new Float32Array(3) }, 'ply', 'colors must have 12 numbers'],
  [{ positions: new Float64Array(12).fill(NaN) }, 'obj', 'positions[0] must be finite'],
])('a faulty mesh is refused: %#', (fault, format, message) => {
  expect(() => encodeMesh({ ...hills(1, 1), ...fault }, format)).toThrow(message);
});

test('a base closes a terrain, and holds the volume under it', () => {
  const top = hills(7, 4, (x, z) => 100 + 2 * x - z);
  expect(topologyOf(top).isPaired).toBe(false);
  const solid = withSolidBase(top, 5);
  expectSolid(solid);
  expect(volumeOf(solid)).toBeCloseTo(7 * 4 * (105 - (96 - 5)), 8);
  // Outside the creases, every vertex faces as its triangle does, or at a corner halfway between two walls.
  const facings = trianglesOf(solid).flatMap((triangle, t) => {
    const corners = length(normalOf(triangle)) < 0.5 ? [] : [...solid.indices.subarray(3 * t, 3 * t + 3)];
    return corners.map((vertex) => dot(normalize(normalOf(triangle)), vertexAt(solid.normals, vertex)).toFixed(3));
  });
  expect(new Set(facings)).toEqual(new Set(['1.000', '0.707']));
});

test('a print stands on z = 0 with north along +Y, and is not mirrored', () => {
  const solid = withSolidBase(
    hills(8, 4, (x, z) => (x === 8 && z === 0 ? 1 : 0)),
    1,
  );
  fitToPrinter(solid, 160);
  expectSolid(solid);
  expect(boxOf(solid.positions)).toEqual({ min: [0, 0, 0], max: [160, 80, 40] });
  expect(vertexAt(solid.positions, 8)).toEqual([160, 80, 40]);
  expect(vertexAt(solid.normals, 0)[2]).toBe(1);
});

describe('strips', () => {
  const nameOf = (corners) => [0, 1, 2].map((i) => [0, 1, 2].map((j) => corners[(i + j) % 3]).join()).toSorted()[0];

  /** Primitive assembly, as the WebGPU specification gives it. */
  function assemble(strips) {
    const triangles = [];
    for (let at = 0, start = 0; at < strips.length; at++) {
      if (strips[at] === 0xffffffff) start = at + 1;
      else if (at - start >= 2) {
        const [a, b, c] = strips.subarray(at - 2, at + 1);
        triangles.push(nameOf((at - start) % 2 === 0 ? [a, b, c] : [b, a, c]));
      }
    }
    return triangles.toSorted();
  }

  test('hold the same triangles with the same winding, for any mesh', () => {
    const part = fc.shuffledSubarray([...sheet(5, 5).faces]);
    const tangle = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.nat(6)), { maxLength: 40 });
    fc.assert(
      fc.property(fc.oneof(part, tangle), (faces) => {
        expect(assemble(toStrips(Uint32Array.from(faces.flat())))).toEqual(faces.map(nameOf).toSorted());
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('take little more than one index a triangle on a grid', () => {
    expect(toStrips(hills(40, 40).indices).length / (2 * 40 * 40)).toBeLessThan(1.15);
  });
});
