import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, toDirection, toLatLon } from '../../src/core.js';
import { add, distance, dot, length, normalize } from '../../src/math/vec3.js';
import { encodeMesh } from '../../src/mesh/encode.js';
import { vertexNormals } from '../../src/mesh/mesh.js';
import { meshOfBody } from '../../src/render/body-mesh.js';
import { newCorners } from '../../src/surface/point.js';
import { linearColor } from '../../src/surface/settings.js';
import { mapLayer, scratchFolder } from '../support/files.js';
import { createPlanet, device } from '../support/gpu.js';
import { expectSolid, normalOf, parseMesh, trianglesOf } from '../support/mesh-files.js';
import { topologyOf, vertexAt } from '../support/mesh.js';

const scratch = scratchFolder();
const verticesOf = (mesh) =>
  Array.from({ length: mesh.positions.length / 3 }, (_, i) => ({
    position: vertexAt(mesh.positions, i),
    normal: vertexAt(mesh.normals, i),
    color: vertexAt(mesh.colors, i),
  }));

test('floats keep centimetre triangles at the radius of the Earth', async () => {
  const body = await loadBody({ layers: [{ type: 'midpoint' }] });
  const mesh = await meshOfBody(device, body, { at: { lat: 33, lon: 48, altitude: 0.02 }, triangles: 30_000 });
  expect(Math.min(...trianglesOf(mesh).map(([a, b]) => distance(a, b)))).toBeLessThan(0.02);
  expect(topologyOf({ ...mesh, positions: Float32Array.from(mesh.positions) }).collapsedEdges).toBeGreaterThan(0);
  const [glb, stl] = await Promise.all(
    ['glb', 'stl'].map((format) => parseMesh(Buffer.concat([...encodeMesh(mesh, format)]), format)),
  );
  expectSolid(glb);
  expectSolid(stl);
  const exact = trianglesOf(mesh);
  const errors = trianglesOf(glb).map(([a], t) => distance(add(a, glb.origin), exact[t][0]) / distance(...exact[t]));
  expect(Math.max(...errors)).toBeLessThan(1e-4);
  expect(trianglesOf(stl).filter((triangle, t) => dot(normalOf(triangle), normalOf(exact[t])) <= 0)).toEqual([]);
});

test('colours are those of the layers, under as much water as there is', async () => {
  const ocean = { color: '#102080', clarity: [300, 1400, 2200] };
  const body = await loadBody({ layers: [{ type: 'noise' }, { type: 'color' }], ocean });
  const water = linearColor(ocean.color);
  const [point] = newCorners();
  const errors = { land: [], sea: [] };
  for (const { position, color } of verticesOf(await meshOfBody(device, body, { level: 4 }))) {
    const up = normalize(position);
    const corner = body.probe.triangleAt(up, 4).find(({ direction }) => distance(direction, up) < 1e-4);
    const { height, color: ground } = body.surface.paint(body.surface.show(corner, point));
    const seen = (i) => Math.exp((2 * Math.min(height, 0)) / ocean.clarity[i]);
    const expected = ground.map((x, i) => x * seen(i) + water[i] * (1 - seen(i)));
    errors[height < 0 ? 'sea' : 'land'].push(distance(color, expected));
  }
  for (const list of Object.values(errors)) {
    expect(list.length).toBeGreaterThan(300);
    expect(Math.max(...list)).toBeLessThan(0.01);
  }
  const { colors } = await meshOfBody(device, await loadBody({ ocean }), { level: 2 });
  expect(colors.filter((x, i) => x !== Math.fround(water[i % 3])).length).toBe(0);
});

test('exaggeration multiplies heights, and the normals follow', async () => {
  const swell = mapLayer(scratch, 'swell.raw', 90, 45, (lat, lon) => {
    const [x, y] = toDirection(lat, lon);
    return 10 * Math.sin(7 * x) * (1 - y * y);
  });
  const body = await loadBody({ radius: 1000, layers: [swell] });
  const plain = verticesOf(await meshOfBody(device, body, { level: 6 }));
  const mesh = await meshOfBody(device, body, { level: 6, exaggeration: 12 });
  const facets = vertexNormals(mesh);
  const worst = { height: 0, normal: 0, unturned: 0 };
  verticesOf(mesh).forEach(({ position, normal }, i) => {
    worst.height = Math.max(worst.height, Math.abs(length(position) - 1000 - 12 * (length(plain[i].position) - 1000)));
    worst.normal = Math.max(worst.normal, distance(normal, vertexAt(facets, i)));
    worst.unturned = Math.max(worst.unturned, distance(plain[i].normal, vertexAt(facets, i)));
  });
  expect(worst.height).toBeLessThan(1e-9);
  expect(worst.normal).toBeLessThan(0.05);
  expect(worst.unturned).toBeGreaterThan(0.5);
  await expect(meshOfBody(device, body, { level: 3, exaggeration: 200 })).rejects.toThrow("reaches the body's centre");
});

test('a giant has its storm where the picture has it', async () => {
  const grey = { zoneColor: '#808080', beltColor: '#808080', polarColor: '#808080' };
  const body = await loadBody({ radius: 7e7, gas: { ...grey, stormColor: '#0000ff' } });
  const blue = verticesOf(await meshOfBody(device, body, { level: 5 })).filter(({ color }) => color[2] > 4 * color[0]);
  expect(blue.length).toBeGreaterThan(5);
  expect(blue.length).toBeLessThan(100);
  const place = toLatLon(blue.map(({ position }) => position).reduce(add));
  const camera = body.cameraAt({ ...place, altitude: 7e7 });
  const input = { camera, width: 17, height: 17, sun: normalize(camera.position), teleport: true, quality: 'low' };
  const [red, , lit] = (await drawStill(device, await createPlanet(body), input)).subarray(4 * (8 * 17 + 8));
  expect(lit).toBeGreaterThan(1.3 * red);
});
