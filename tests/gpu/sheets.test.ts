// The open meshes of rings and nebulae, read back from the GPU.

import { afterEach, describe, expect, test } from 'vitest';
import { loadBody, loadScene } from '../../src/core.js';
import { latticePoints } from '../../src/gpu/layouts.js';
import { readBuffer } from '../../src/gpu/readback.js';
import { Resources } from '../../src/gpu/resources.js';
import { View } from '../../src/math/camera.js';
import { addScaled, cross, distance, normalize, scale, subtract } from '../../src/math/vec3.js';
import { FrameUniform } from '../../src/render/frame.js';
import { NebulaPass } from '../../src/render/sheets/nebula-pass.js';
import { RingPass } from '../../src/render/sheets/ring-pass.js';
import { RIM } from '../../src/tree/triangle-tree.js';
import { device, readHalves, submit } from '../support/gpu.js';
import { mean } from '../support/picture.js';

const resources = new Resources(device);
afterEach(() => resources.destroy());

const viewOf = (position, forward, fov = 60, width = 96) =>
  new View({ position, forward, up: [0.3, 0.1, 1], fov }, width, width / 2);

async function nebulaPass(settings) {
  const { nebulae } = await loadScene({ bodies: [{}], nebulae: [{ position: [0, 0, 0], radius: 1, ...settings }] });
  return NebulaPass.create(resources, nebulae);
}

async function ringMesh(rings) {
  const body = await loadBody({ radius: 6e7, rings: { rocks: false, ...rings } });
  return (await RingPass.create(resources, body, new FrameUniform(resources, body), 1)).mesh;
}

/** Every leaf's triangles but the collapsed ones, and the point of each vertex. */
async function readMesh(mesh) {
  const { source } = mesh;
  source.visible = [...source.tree.leaves.list()];
  source.revision++;
  submit((encoder) => mesh.encode(encoder, [0, 0, 0]));
  const [count] = new Uint32Array(await readBuffer(device, mesh.drawArguments));
  const indices = new Uint32Array(await readBuffer(device, mesh.indices, 4 * count));
  const vertices = new Float32Array(await readBuffer(device, mesh.vertices));
  const points = latticePoints(source.sheet.patchSize);
  const triangles = [];
  for (let i = 0; i < count; i += 3) {
    const [a, b, c] = [indices[i], indices[i + 1], indices[i + 2]];
    if (a !== b && b !== c && c !== a) triangles.push([a, b, c]);
  }
  const pointOf = (id) => source.balls[Math.floor(id / points)].center.map((x, k) => x + vertices[8 * id + k]);
  return { triangles, indices, pointOf, glowOf: (id) => vertices[8 * id + 3] };
}

function edgesOf(triangles) {
  const edges = triangles.flatMap((corners) => corners.map((from, i) => [from, corners[(i + 1) % 3]]));
  const known = new Set(edges.map(([from, to]) => from * 2 ** 22 + to));
  const open = edges.filter(([from, to]) => !known.has(to * 2 ** 22 + from));
  const euler = new Set(triangles.flat()).size - (edges.length + open.length) / 2 + triangles.length;
  return { open, repeated: edges.length - known.size, euler };
}

const rimEdges = ({ tree, sheet }) =>
  sheet.patchSize *
  [...tree.leaves.list()].flatMap((leaf) => [0, 1, 2].filter((i) => tree.neighbors[3 * leaf + i] === RIM)).length;

const RING_RIM = (inner, outer) => (mesh, id) => {
  const radius = Math.hypot(...mesh.pointOf(id));
  return radius < inner || radius > outer;
};

describe.each([
  // These dive at the seam, and at the rim.
  ['ring', () => ringMesh({ inner: 8e7, outer: 1.4e8 }), [0, 0, 1e8], 1e7, 0, RING_RIM(8e7, 1.4e8)],
  [
    'thread of a ring',
    () => ringMesh({ inner: 1e8, outer: 1.001e8 }),
    [1.2, 0, 1.02e8],
    1e7,
    0,
    RING_RIM(1e8, 1.001e8),
  ],
  [
    'nebula',
    async () => (await nebulaPass({ sheets: 2 })).parts[0].mesh,
    [0.1, 0, 0.2],
    1,
    2,
    (mesh, id) => mesh.glowOf(id) === 0,
  ],
])('the %s', (name, create, place, start, euler, isOnRim) => {
  /** Dives and climbs again, with morphs under way in every frame. */
  function* flight(mesh) {
    const target = mesh.source.sheet.pointAt(place);
    for (let frame = 0; frame < 36; frame++) {
      const height = start * (frame < 24 ? 0.6 ** frame : 0.1);
      const view = viewOf(addScaled(target, [0.3, 1, 0.2], height), [0, -1, 0]);
      mesh.source.update(view, 0.13, frame === 0, name === 'nebula' ? 4 : 2);
      submit((encoder) => mesh.encode(encoder, view.position));
      if (frame % 12 === 7) yield;
    }
  }

  test('is welded in mid-morph, with no open edge but the rim, and each leaf within its ball', async () => {
    const mesh = await create();
    const { source } = mesh;
    for (const _ of flight(mesh)) {
      expect(source.tree.leaves.list().some((leaf) => source.morph[leaf] < 1)).toBe(true);
      const read = await readMesh(mesh);
      const edges = edgesOf(read.triangles);
      expect(read.triangles.length).toBeLessThan(read.indices.length / 3);
      expect({ ...edges, open: edges.open.length }).toEqual({ open: rimEdges(source), repeated: 0, euler });
      expect(edges.open.flat().filter((id) => !isOnRim(read, id))).toEqual([]);
      const strays = read.indices.filter((id, i) => {
        const { center, radius } = source.balls[source.visible[Math.floor(i / (3 * source.sheet.patchSize ** 2))]];
        return i % 7 === 0 && distance(read.pointOf(id), center) > radius;
      });
      expect(strays.length).toBe(0);
      if (name === 'nebula') continue;
      const flipped = read.triangles.filter((corners) => {
        const [a, b, c] = corners.map(read.pointOf);
        return cross(subtract(b, a), subtract(c, a))[1] <= 0;
      });
      expect(flipped).toEqual([]);
    }
  });
});

test('edges open once every leaf keeps its own border', async () => {
  const mesh = await ringMesh({});
  mesh.source.ownership.edgeOwner = (leaf, edge) => 16 * leaf + 4 * edge;
  mesh.source.update(viewOf([0, 1e9, 0], [0, -1, 0]), 0, true, 2);
  expect(edgesOf((await readMesh(mesh)).triangles).open.length).toBeGreaterThan(rimEdges(mesh.source));
});

function newTarget({ width, height }) {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  return resources.texture('test', { size: [width, height], format: 'rgba16float', usage });
}

const readRed = async (target) => [...(await readHalves(target))].filter((_, i) => i % 4 === 0);

test("a ray from the centre leaves a nebula's sheet exactly once more than it enters, at every pixel", async () => {
  const [{ mesh }] = (await nebulaPass({ sheets: 1 })).parts;
  const view = viewOf([0, 0, 0], mesh.source.sheet.pointAt([0, 0, 0]), 20, 512);
  const axis = (vector, by) => `dot(at, vec3f(${scale(vector, by)}))`;
  const module = device.createShaderModule({
    code: `@group(0) @binding(0) var<storage> origins: array<vec4f>;
      @group(0) @binding(1) var<storage> vertices: array<vec4f>;
      @vertex fn place(@builtin(vertex_index) id: u32) -> @builtin(position) vec4f {
        let at = origins[id / ${latticePoints(mesh.source.sheet.patchSize)}].xyz + vertices[2 * id].xyz;
        return vec4f(${axis(view.right, 1 / view.tanX)}, ${axis(view.up, 1 / view.tanY)}, 1e-6, ${axis(view.forward, 1)});
      }
      @fragment fn count(@builtin(front_facing) front: bool) -> @location(0) vec4f { return vec4f(select(-1.0, 1.0, front)); }`,
  });
  const sum = { srcFactor: 'one', dstFactor: 'one' };
  const targets = [{ format: 'rgba16float', blend: { color: sum, alpha: sum } }];
  const pipeline = device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment: { module, targets } });
  const entries = [mesh.origins, mesh.vertices].map((buffer, binding) => ({ binding, resource: { buffer } }));
  const target = newTarget(view);
  // The detail is for another camera, so that this one sees many levels meet.
  const near = viewOf(scale(mesh.source.sheet.pointAt([0, 0, 0]), 0.97), view.forward);
  for (let frame = 0; frame < 20; frame++) {
    mesh.source.update(near, 0.13, false, 2);
    if (frame % 5 < 4) continue;
    await readMesh(mesh);
    submit((encoder) => {
      const colorAttachments = [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }];
      const pass = encoder.beginRenderPass({ colorAttachments });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      mesh.draw(pass);
      pass.end();
    });
    expect([...new Set(await readRed(target))].map(Math.abs)).toEqual([1]);
  }
});

async function glowOf(pass, view, deltaSeconds = 0, teleport = true, pixelError = 2) {
  const target = newTarget(view);
  pass.update(view, deltaSeconds, teleport, pixelError);
  submit((encoder) => pass.encode(encoder, target.createView(), view));
  return readRed(target);
}

const difference = (a, b) => mean(a.map((x, i) => Math.abs(x - b[i]))) / mean(a);

test('a nebula looks the same at any size and place, and one too far to see draws nothing', async () => {
  const from = [1, 2, 2.5];
  const pictures = [];
  for (const [radius, position] of [
    [1e9, [3e12, 0, 0]],
    [1e17, [-1e20, 4e19, 0]],
  ]) {
    const pass = await nebulaPass({ radius, position });
    pictures.push(await glowOf(pass, viewOf(addScaled(position, from, radius), scale(from, -1))));
    expect(mean(await glowOf(pass, viewOf(addScaled(position, from, 1e30), scale(from, -1))))).toBe(0);
  }
  expect(Math.max(...pictures[0])).toBeGreaterThan(0.1);
  expect(difference(...pictures)).toBeLessThan(0.001);
});

test('a split does not change the picture of a nebula until its morph runs', async () => {
  const pass = await nebulaPass({ sheets: 2 });
  const view = viewOf([0, 0, 2.5], normalize([0, 0.1, -1]), 60, 256);
  const { tree } = pass.parts[0].mesh.source;
  const before = await glowOf(pass, view, 0, true, 8);
  const nodes = tree.nodeCount;
  // Splits are spread over frames.
  pass.update(view, 0, false, 1);
  const split = await glowOf(pass, view, 0, false, 1);
  expect(tree.nodeCount).toBeGreaterThan(nodes + 40);
  const morphed = await glowOf(pass, view, 1, false, 1);
  expect(difference(before, split)).toBeLessThan(0.1 * difference(before, morphed));
});
