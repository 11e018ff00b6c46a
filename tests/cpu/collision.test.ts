import { expect, test } from 'vitest';
import { loadBody, LocalFrame, toDirection, toLatLon } from '../../src/core.js';
import { add, addScaled, cross, distance, dot, length, normalize, scale, subtract } from '../../src/math/vec3.js';
import { vertexAt } from '../support/mesh.js';
import { seededRandom } from '../support/random.js';

const rough = (base = 'icosahedron') => loadBody({ base, layers: [{ type: 'noise' }, { type: 'midpoint' }] });
const triangles = ({ vertices, indices }) =>
  Array.from({ length: indices.length / 3 }, (_, i) => [0, 1, 2].map((j) => vertexAt(vertices, indices[3 * i + j])));
const normalOf = ([a, b, c]) => normalize(cross(subtract(b, a), subtract(c, a)));

/** The edges that only one triangle has. An edge that two have the same way round fails. */
function rim({ indices }) {
  const edges = new Set([...indices].map((from, i) => `${from} ${indices[i % 3 === 2 ? i - 2 : i + 1]}`));
  expect(edges.size).toBe(indices.length);
  return [...edges].map((edge) => edge.split(' ')).filter(([from, to]) => !edges.has(`${to} ${from}`));
}

// The pole and the cube's corner are vertices of the base mesh.
test.each([
  ['icosahedron', 90, 0],
  ['icosahedron', 12, 64],
  ['cube', 35.26439, 45],
  ['tetrahedron', -20, 180],
])('a collision mesh on the %s at %d, %d is the edited ground, with no hole', async (base, lat, lon) => {
  const body = await rough(base);
  const before = body.heightAt(lat, lon);
  body.edits.add({ type: 'crater', lat, lon, radius: 12 });
  const up = toDirection(lat, lon);
  const mesh = body.collisionMesh(up, { radius: 20, edge: 2 });
  expect(length(mesh.origin) - body.radius).toBeLessThan(before - 1);
  const level = (vector) => length(addScaled(vector, up, -dot(vector, up)));

  for (const corners of triangles(mesh)) {
    const middle = add(mesh.origin, scale(corners.reduce(add), 1 / 3));
    const place = toLatLon(middle);
    expect(length(middle) - body.radius).toBeCloseTo(body.heightAt(place.lat, place.lon, mesh.level), 4);
    expect(distance(normalOf(corners), body.normalAt(place.lat, place.lon, mesh.level))).toBeLessThan(1e-4);
    expect(level(subtract(corners[0], corners[1]))).toBeLessThan(2);
  }
  const reaches = rim(mesh).map(([vertex]) => level(vertexAt(mesh.vertices, Number(vertex))));
  expect(Math.min(...reaches)).toBeGreaterThan(19.99);
  expect(Math.max(...reaches)).toBeLessThan(25);
});

test('a collision mesh that reaches round a small body is closed', async () => {
  const mesh = (await loadBody({ preset: 'asteroid' })).collisionMesh([0, 1, 0], { radius: 1e6, level: 3 });
  expect([mesh.indices.length / 3, mesh.vertices.length / 3, rim(mesh).length]).toEqual([1280, 642, 0]);
});

test('a normal is square to the ground that rays find', async () => {
  const body = await rough();
  const random = seededRandom(4);
  for (let i = 0; i < 10; i++) {
    const [lat, lon] = [160 * random() - 80, 360 * random() - 180];
    const frame = new LocalFrame(body, { lat, lon });
    const hit = (x, z) => body.raycast(frame.toBody([x, 1, z]), frame.directionToBody([0, -1, 0]), 2).position;
    const found = normalOf([hit(0, 0), hit(0, 2e-5), hit(2e-5, 0)]);
    expect(distance(body.normalAt(lat, lon), found)).toBeLessThan(2e-3);
  }
  expect(distance((await loadBody({})).normalAt(30, 40, 0), toDirection(30, 40))).toBeLessThan(1e-15);
});

test('a local frame has x east, y up and −z north, and its heights, meshes and cameras agree with the body', async () => {
  const body = await rough();
  const frame = new LocalFrame(body, { lat: 12, lon: 64 });
  expect(toLatLon(frame.toBody([100, 0, 0])).lon).toBeGreaterThan(64.0009);
  expect(toLatLon(frame.toBody([0, 0, -100])).lat).toBeGreaterThan(12.0008);
  expect(distance(frame.toLocal(frame.toBody([1, 2, 3])), [1, 2, 3])).toBeLessThan(1e-8);

  const mesh = frame.collisionMesh([30_000, 0, -9000], { radius: 0.1, level: body.finestLevel });
  for (const [corner] of triangles(mesh).slice(0, 50)) {
    const [x, y, z] = add(mesh.origin, corner);
    expect(frame.heightAt(x, z)).toBeCloseTo(y, 5);
  }

  const camera = frame.camera([0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 5, 0, 1], 60);
  const east = body.cameraAt({ lat: 12, lon: 64, altitude: 5, heading: 90, pitch: 0 });
  for (const key of ['position', 'forward', 'up']) expect(distance(camera[key], east[key])).toBeLessThan(1e-8);
});

test('bad input is named, and a mesh that is too large is refused before it is made', async () => {
  const body = await rough();
  const up = [0, 1, 0];
  expect(() => body.collisionMesh(up, { radius: 1e5, edge: 0.01 })).toThrow('at most 500000 triangles');
  expect(() => body.collisionMesh(up)).toThrow('radius must be a number');
  expect(() => body.collisionMesh(up, { radius: 1, edge: 1, level: 3 })).toThrow('either edge or level');
  expect(() => body.collisionMesh([0, 0, 0], { radius: 1 })).toThrow('position must not be the zero vector');
  expect(() => new LocalFrame(body, { lat: 0, lon: 0 }).camera([1, 2, 3], 60)).toThrow('16 finite numbers');
});
