import { expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { Bindings, computePipeline, READ, WRITE } from '../../src/gpu/pipelines.js';
import { readBuffer, readDrawnMesh } from '../../src/gpu/readback.js';
import { add, distance, length, scale, subtract } from '../../src/math/vec3.js';
import { focusOn } from '../support/focus.js';
import { createMesh, device, encodeUnculled } from '../support/gpu.js';
import { vertexAt } from '../support/mesh.js';
import { randomFlight, seededRandom } from '../support/random.js';

const LOOK_UP = `
@group(0) @binding(0) var<storage, read> wedges: array<Wedge>;
@group(0) @binding(1) var<storage, read> drawnHeights: array<f32>;
@group(0) @binding(2) var<storage, read_write> points: array<vec4f>;
@compute @workgroup_size(1)
fn lookUp() {
  var leaf = 0u;
  for (var i = 0u; i < arrayLength(&points); i++) {
    leaf = leafUnder(points[i].xyz, leaf);
    points[i].w = drawnHeight(points[i].xyz, leaf);
  }
}`;

async function heightsUnder(mesh, camera, points) {
  const { drawnGround, pool } = mesh;
  const bindings = new Bindings(device, 'test', GPUShaderStage.COMPUTE, [READ, READ, WRITE]);
  const pipeline = await computePipeline(device, 'test', pool.wgsl + drawnGround.wgsl + LOOK_UP, [bindings]);
  const buffer = mesh.resources.storage('points', 16 * points.length);
  device.queue.writeBuffer(buffer, 0, Float32Array.from(points.flatMap((point) => [...subtract(point, camera), 0])));
  drawnGround.write(camera);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindings.bind([drawnGround.wedges, drawnGround.heights, buffer]));
  pass.dispatchWorkgroups(1);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return new Float32Array(await readBuffer(device, buffer)).filter((_, i) => i % 4 === 3);
}

test.each(['icosahedron', 'cube'])('shaders find the height of the drawn %s, in mid-morph too', async (base) => {
  const body = await loadBody({ base, layers: [{ type: 'midpoint', amplitude: 0.2 }] });
  const mesh = await createMesh(body, { patchSize: 4, tileDetail: 0, maxTriangles: 40_000 });
  const flight = [...randomFlight(body, 5, 12)].map((viewpoint) => focusOn(body, viewpoint, 10));
  mesh.ground.settle(flight[0]);
  for (const focus of flight) {
    mesh.ground.step(focus, 0.05);
    encodeUnculled(mesh);
  }
  const { positions, indices } = await readDrawnMesh(device, mesh);
  const random = seededRandom(1);
  const samples = Array.from({ length: 600 }, () => {
    const at = 3 * Math.floor(random() * mesh.ground.tree.leaves.size * 16);
    const corners = [0, 1, 2].map((i) => vertexAt(positions, indices[at + i]));
    const weights = [random(), random(), random()];
    const point = corners.map((corner, i) => scale(corner, weights[i] / (weights[0] + weights[1] + weights[2])));
    return { point: point.reduce(add), edge: distance(corners[0], corners[1]) };
    // Large facets lie well under the sphere, which heights leave out.
  }).filter(({ edge }) => edge < body.radius / 1000);
  const points = samples.map(({ point }) => point);
  const heights = await heightsUnder(mesh, flight.at(-1).view.position, points);
  const errors = samples.map(({ point, edge }, i) => Math.abs(length(point) - body.radius - heights[i]) / edge);
  expect(errors.length).toBeGreaterThan(200);
  expect(Math.max(...errors)).toBeLessThan(0.01);
});
