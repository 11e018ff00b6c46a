import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { loadScene, toDirection, toLatLon } from '../../src/core.js';
import { cross, distance, dot, length, normalize, subtract } from '../../src/math/vec3.js';
import { boxOf } from '../../src/mesh/mesh.js';
import { readPly, terrella } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { expectSolid, readMesh } from '../support/mesh-files.js';
import { CLOSED, topologyOf, vertexAt } from '../support/mesh.js';

const scratch = scratchFolder();
const SCENE = scratch.write('scene.json', {
  bodies: [
    { radius: 200_000, layers: [{ type: 'midpoint' }] },
    { name: 'deep', radius: 200_000, layers: [{ type: 'noise' }] },
  ],
});
const [rough] = (await loadScene(SCENE)).bodies;
const filesNamed = (start) => readdirSync(scratch.folder).filter((name) => name.startsWith(start));

describe('a PLY file', () => {
  function exported(...flags) {
    const { status, stderr } = terrella('export', SCENE, '-o', scratch.path('mesh.ply'), ...flags);
    expect(status, stderr).toBe(0);
    const mesh = readPly(scratch.path('mesh.ply'));
    expect(mesh.header).toMatch(
      /^ply\nformat binary_little_endian 1.0\n(comment .*\n)*element vertex \d+\nproperty double x\n/,
    );
    expect(mesh.spareBytes).toBe(0);
    expect(topologyOf(mesh)).toEqual(CLOSED);
    expect(mesh.positions.length / 3).toBe(mesh.indices.length / 6 + 2);
    const triangles = Array.from({ length: mesh.indices.length / 3 }, (_, t) =>
      [0, 1, 2].map((i) => vertexAt(mesh.positions, mesh.indices[3 * t + i])),
    );
    expect(
      triangles.filter(([a, b, c]) => !(dot(normalize(cross(subtract(b, a), subtract(c, a))), normalize(a)) > 0.1)),
    ).toEqual([]);
    return triangles;
  }

  test.each([0, 1, 6])('--level %i gives 20·4^N triangles at the heights of that level', (level) => {
    const triangles = exported('--level', `${level}`);
    expect(triangles.length).toBe(20 * 4 ** level);
    for (const [vertex] of triangles.slice(-20)) {
      const { lat, lon } = toLatLon(vertex);
      expect(length(vertex) - rough.radius).toBeCloseTo(rough.heightAt(lat, lon, level), 0);
    }
  });

  test('--at refines round a place, within --triangles', () => {
    const triangles = exported('--at', '-40,100,2', '--triangles', '30000');
    expect(triangles.length).toBeLessThanOrEqual(30_000);
    expect(triangles.length).toBeGreaterThan(20_000);
    const smallest = triangles.reduce((best, t) => (distance(t[0], t[1]) < distance(best[0], best[1]) ? t : best));
    expect(distance(smallest[0], smallest[1])).toBeLessThan(1);
    expect(distance(normalize(smallest[0]), toDirection(-40, 100)) * rough.radius).toBeLessThan(10);
  });

  test('--triangles caps --level', () => {
    expect(exported('--level', '8', '--triangles', '2000').length).toBe(1280);
  });
});

test.each(['GLB', 'obj'])('a .%s file is closed, with normals and colours', async (format) => {
  const path = scratch.path(`mesh.${format}`);
  const { stdout, stderr } = terrella('export', SCENE, '-o', path, '--level', '3');
  expect(stdout).toBe('');
  expect(stderr).toMatch(/^Generating 1280 triangles.*\nWriting.*\nWrote/m);
  const mesh = await readMesh(path);
  expectSolid(mesh);
  expect(mesh.origin).toEqual([0, 0, 0]);
  expect(dot(vertexAt(mesh.normals, 0), normalize(vertexAt(mesh.positions, 0)))).toBeGreaterThan(0.9);
  expect(mesh.colors[0]).toBeCloseTo(0.25, 2);
});

test('--print gives a slicer millimetres, and --exaggeration 0 a sphere', async () => {
  terrella('export', SCENE, '-o', scratch.path('ball.stl'), ...'--level 3 --print 80 --exaggeration 0'.split(' '));
  const mesh = await readMesh(scratch.path('ball.stl'));
  expectSolid(mesh);
  expect(boxOf(mesh.positions).min).toEqual([0, 0, 0]);
  expect(boxOf(mesh.positions).max).toEqual([0, 1, 2].map(() => expect.closeTo(80, 3)));
});

test.each([
  [['-o', 'OUT.fbx'], 'its name must end in .ply, .glb, .obj or .stl'],
  [['-o', 'OUT.ply', '--level', '15'], 'this device holds at most'],
  [['-o', 'OUT.ply', '--triangles', '5'], '--triangles must be at least 20'],
  [['-o', 'OUT.glb', '--level', '2', '--body', 'deep', '--exaggeration', '1000'], "reaches the body's centre"],
])('a failure names its cause and leaves no file: %j', (words, message) => {
  const { status, stderr } = terrella(
    'export',
    SCENE,
    ...words.map((word) => word.replace('OUT', scratch.path('out'))),
  );
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, filesNamed('out')]).toEqual([1, []]);
});

test.skipIf(process.platform === 'win32')('Ctrl+C while writing leaves the earlier file and no other', async () => {
  const path = scratch.write('kept.obj', 'earlier');
  const command = spawn(process.execPath, ['dist/cli.js', 'export', SCENE, '-o', path], { stdio: 'ignore' });
  await vi.waitUntil(() => filesNamed('kept').length > 1, { timeout: 120_000, interval: 5 });
  command.kill('SIGINT');
  expect(await once(command, 'exit')).toEqual([null, 'SIGINT']);
  expect([filesNamed('kept'), readFileSync(path, 'utf8')]).toEqual([['kept.obj'], 'earlier']);
});
