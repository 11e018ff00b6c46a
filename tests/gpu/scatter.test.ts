import { expect, test, vi } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { readBuffer, readDrawnMesh } from '../../src/gpu/readback.js';
import { loadBody } from '../../src/index.js';
import { addScaled, cross, distance, dot, length, normalize, subtract } from '../../src/math/vec3.js';
import { CELL_CANDIDATES, DRAW_WORDS, INSTANCE, PLACED } from '../../src/render/scatter/layouts.js';
import { createPlanet, device } from '../support/gpu.js';
import { vertexAt } from '../support/mesh.js';
import { findPlace, GREEN_WORLD, groundAt } from '../support/scatter.js';

const world = await loadBody(GREEN_WORLD);
const forest = findPlace(world, (p) => p.forest > 0.9 && p.steepness > 0.1 && p.steepness < 0.4);
/** Quick to compile. Its middle is a corner of the base mesh. */
const rocky = await loadBody({
  radius: 10_000,
  layers: [
    { type: 'midpoint', amplitude: 0.1 },
    { type: 'scatter', grass: false, trees: false },
  ],
});
const TREES_ONLY = { type: 'scatter', grass: false, rocks: false };
const POLE = { lat: 90, lon: 0 };
const SMALL = { patchSize: 8, tileDetail: 0, scatterDetail: 0.3 };

const frameAt = (body, viewpoint, more = {}) => ({
  camera: body.cameraAt({ altitude: 2, pitch: -15, ...viewpoint }),
  width: 96,
  height: 64,
  teleport: true,
  ...more,
});

/** Reads the records of a struct as objects whose fields are numbers, or triples. */
async function readRecords(buffer, struct) {
  const bytes = await readBuffer(device, buffer);
  const [floats, words] = [new Float32Array(bytes), new Uint32Array(bytes)];
  return (index) =>
    Object.fromEntries(
      Object.entries(struct.fields).map(([field, type]) => {
        const at = (index * struct.size + struct.offsets[field]) / 4;
        return [field, type === 'vec3f' ? vertexAt(floats.subarray(at), 0) : (type === 'u32' ? words : floats)[at]];
      }),
    );
}

/** What the cells hold, in the body's frame. */
async function readPlaced({ scatter }) {
  const counts = new Uint32Array(await readBuffer(device, scatter.placer.counts));
  const record = await readRecords(scatter.placer.placed, PLACED);
  return [...scatter.cells.held].flatMap(({ slot, origin, population }) =>
    Array.from({ length: counts[slot] }, (_, i) => {
      const { offset, size, seed } = record(slot * CELL_CANDIDATES + i);
      return { kind: population.kind, position: addScaled(origin, offset, 1), size, seed };
    }),
  );
}

/** What the indirect draws draw, in the body's frame. */
async function readDrawn({ scatter }, { camera }) {
  const words = new Uint32Array(await readBuffer(device, scatter.painter.drawArguments));
  const record = await readRecords(scatter.selector.instances, INSTANCE);
  return scatter.plan.batches.flatMap((batch) => {
    const counts = scatter.painter.draws.flatMap((draw, i) =>
      draw.batch === batch ? [words[DRAW_WORDS * i + 1]] : [],
    );
    expect(new Set(counts).size).toBe(1);
    expect(counts[0]).toBeLessThan(batch.capacity);
    return Array.from({ length: counts[0] }, (_, i) => {
      const instance = record(batch.start + i);
      expect(Math.floor(instance.form)).toBe(batch.form);
      return { ...instance, kind: batch.kind, position: addScaled(camera.position, instance.position, 1) };
    });
  });
}

/** How many of some objects have no twin among others. Heights differ, since the GPU's are those of a coarser level. */
function countMissing(objects, others, radius) {
  const isTwin = (a, b) =>
    Math.abs(a.size / b.size - 1) < 1e-5 && radius * distance(normalize(a.position), normalize(b.position)) < 1e-3;
  return objects.filter((object) => !others.some((other) => isTwin(object, other))).length;
}

async function expectTwins(planet, center, kind, meters) {
  const { objects, radius } = planet.body;
  const isClose = ({ position }) => radius * distance(normalize(position), normalize(center)) < 0.6 * meters;
  const onCpu = objects.near(center, meters, [kind]).filter(isClose);
  const onGpu = (await readPlaced(planet)).filter((object) => object.kind === kind && isClose(object));
  expect(onCpu.length).toBeGreaterThan(20);
  expect(onGpu).toHaveLength(onCpu.length);
  expect(countMissing(onCpu, onGpu, radius)).toBe(0);
  const nudged = onCpu.map((object) => ({ ...object, position: object.position.map((x) => x + 0.01) }));
  expect(countMissing(nudged, onGpu, radius)).toBe(onCpu.length);
}

/** Metres from each object down to the read-back mesh. Objects over culled patches are left out. */
async function gapsUnder(planet, instances) {
  const { positions, indices } = await readDrawnMesh(device, planet.mesh);
  const triangles = Array.from({ length: indices.length / 3 }, (_, i) =>
    [0, 1, 2].map((corner) => vertexAt(positions, indices[3 * i + corner])),
  ).map((corners) => ({ corners, reach: 2 * (distance(corners[0], corners[1]) + distance(corners[0], corners[2])) }));
  return instances.flatMap(({ position }) => {
    const up = normalize(position);
    for (const { corners, reach } of triangles) {
      if (Math.abs(corners[0][0] - position[0]) > reach || Math.abs(corners[0][2] - position[2]) > reach) continue;
      const [a, b, c] = corners.map((corner) => subtract(corner, position));
      const shares = [cross(b, c), cross(c, a), cross(a, b)].map((area) => dot(area, up));
      if (shares.some((share) => share <= 0)) continue;
      return [Math.abs(dot(shares, [dot(a, up), dot(b, up), dot(c, up)]) / dot(shares, [1, 1, 1]))];
    }
    return [];
  });
}

test('the GPU places the grass, rocks and trees that the CPU finds, and draws each kind', async () => {
  const planet = await createPlanet(world, { ...SMALL, scatterDetail: 0.5 });
  const input = frameAt(world, forest);
  await drawStill(device, planet, input);
  const center = groundAt(world, forest);
  await expectTwins(planet, center, 'grass', 5);
  await expectTwins(planet, center, 'rock', 24);
  await expectTwins(planet, center, 'tree', 100);
  const drawn = await readDrawn(planet, input);
  expect(new Set(drawn.map(({ kind }) => kind))).toEqual(new Set(['grass', 'rock', 'tree']));
  expect(new Set(drawn.map(({ seed }) => seed)).size).toBe(drawn.length);
});

test('the objects are the same after a flight, with another patch size, and once their cells are dropped', async () => {
  const seedsDrawn = async (planet, input) => (await readDrawn(planet, input)).map(({ seed }) => seed).toSorted();
  const input = frameAt(rocky, POLE, { teleport: false });
  const direct = await createPlanet(rocky, { ...SMALL, scatterDetail: 1 });
  await drawStill(device, direct, { ...input, teleport: true });
  await expectTwins(direct, groundAt(rocky, POLE), 'rock', 15);
  const isNear = ({ position }) => distance(position, input.camera.position) < 30;
  const placedNear = async (planet) => new Map((await readPlaced(planet)).filter(isNear).map((o) => [o.seed, o]));

  const flown = await createPlanet(rocky, { ...SMALL, scatterDetail: 1, patchSize: 4 });
  await drawStill(device, flown, frameAt(rocky, { lat: 88, lon: 70, altitude: 50 }));
  for (const lat of [89, 89.5, 89.9])
    await drawStill(device, flown, frameAt(rocky, { lat, lon: 70 }, { teleport: false }));
  flown.update(input);
  expect(flown.scatter.cells.fresh.size).toBe(64);
  for (let frame = 0; frame < 2000 && !flown.settled; frame++) flown.update({ ...input, deltaSeconds: 0.1 });
  await drawStill(device, flown, input);
  expect(await placedNear(flown)).toEqual(await placedNear(direct));

  const before = await seedsDrawn(direct, input);
  const { cells } = direct.scatter;
  const held = cells.held.size;
  cells.drop([0, 1, 0], 10);
  expect(cells.held.size).toBeLessThan(held);
  expect(cells.held.size).toBeGreaterThan(held / 2);
  await drawStill(device, direct, input);
  expect(await seedsDrawn(direct, input)).toEqual(before);
});

test('an edit clears its trees at once on the GPU as on the CPU, and undoing it brings them back', async () => {
  const body = await loadBody({ ...GREEN_WORLD, layers: [...GREEN_WORLD.layers.slice(0, -1), TREES_ONLY] });
  const planet = await createPlanet(body, SMALL);
  const input = frameAt(body, forest, { pixelError: 20 });
  const treesAfterFrame = async (teleport) => {
    await drawStill(device, planet, { ...input, teleport });
    await expectTwins(planet, groundAt(body, forest), 'tree', 130);
    return (await readPlaced(planet)).length;
  };
  const before = await treesAfterFrame(true);
  body.edits.add({ type: 'crater', ...forest, radius: 30 });
  expect(await treesAfterFrame(false)).toBeLessThan(before - 20);
  body.edits.undo();
  expect(await treesAfterFrame(false)).toBe(before);
});

test('objects stand on the drawn ground, in mid-morph too', async () => {
  const planet = await createPlanet(rocky, { ...SMALL, scatterDetail: 1 });
  const { morph, tree } = planet.mesh.ground;
  const place = { lat: 20, lon: 30 };
  await drawStill(device, planet, frameAt(rocky, place, { pixelError: 2 }));
  const input = frameAt(rocky, place, { teleport: false, pixelError: 0.5, deltaSeconds: 0.05 });
  for (let frame = 0; frame < 3; frame++) await drawStill(device, planet, input);
  expect(tree.leaves.list().some((leaf) => morph[leaf] > 0 && morph[leaf] < 1)).toBe(true);

  const drawn = (await readDrawn(planet, input)).filter(
    ({ position }) => distance(position, input.camera.position) < 100,
  );
  const sample = drawn.filter(({ seed }) => seed % 8 === 0);
  const gaps = await gapsUnder(planet, sample);
  expect(gaps.length).toBeGreaterThan(50);
  expect(Math.max(...gaps)).toBeLessThan(0.01);
  // The true ground would not have done.
  const offTrue = sample.map(
    ({ position }) => length(position) - rocky.radius - rocky.probe.heightAt(normalize(position)),
  );
  expect(Math.max(...offTrue.map(Math.abs))).toBeGreaterThan(0.1);
});

test('a still camera places no cells, draws are indirect, and only the shaded mode has objects', async () => {
  const planet = await createPlanet(rocky, SMALL);
  const input = frameAt(rocky, POLE, { sun: [0.8, 0.6, 0] });
  const writes = vi.spyOn(Object.getPrototypeOf(device.queue), 'writeBuffer');
  const scatterWrites = () =>
    writes.mock.calls.map(([{ label }]) => label).filter((label) => label.includes('scatter'));
  const picture = await drawStill(device, planet, input);
  expect(scatterWrites()).toContain('terrella scatter cell jobs');

  writes.mockClear();
  const maps = vi.spyOn(GPUBuffer.prototype, 'mapAsync');
  const draws = ['drawIndexedIndirect', 'drawIndexed'].map((name) => vi.spyOn(GPURenderPassEncoder.prototype, name));
  expect(await drawStill(device, planet, { ...input, teleport: false })).toEqual(picture);
  expect(scatterWrites()).toEqual(['terrella scatter cells in view']);
  // The ground, and four forms of rock with their shadows. The one read-back is the picture's.
  expect([...draws, maps].map((spy) => spy.mock.calls.length)).toEqual([9, 0, 1]);
  vi.restoreAllMocks();

  const bare = await createPlanet(rocky, { ...SMALL, scatterDetail: 0 });
  expect(await drawStill(device, bare, input)).not.toEqual(picture);
  expect(planet.stats()).toMatchObject({ drawCalls: 1, triangles: bare.stats().triangles });
  for (const mode of ['coverage', 'normals']) {
    expect(await drawStill(device, planet, { ...input, mode })).toEqual(
      await drawStill(device, bare, { ...input, mode }),
    );
  }
  await expect(createPlanet(rocky, { scatterDetail: -1 })).rejects.toThrow(/^scatterDetail must be/);
});

test('objects fade out smoothly as the camera rises, until none is left', async () => {
  const planet = await createPlanet(rocky, SMALL);
  const below = groundAt(rocky, POLE);
  const growths = new Map();
  for (let altitude = 3; altitude < 14; altitude *= 1.04) {
    const input = frameAt(
      rocky,
      { ...POLE, altitude, pitch: -90 },
      { teleport: altitude === 3, width: 16, height: 16 },
    );
    input.camera.fov = 120;
    await drawStill(device, planet, input);
    for (const { seed, growth, position, size } of await readDrawn(planet, input)) {
      if (size < 0.12 && distance(position, below) < 2) growths.set(seed, [...(growths.get(seed) ?? []), growth]);
    }
  }
  expect(growths.size).toBeGreaterThan(5);
  for (const history of growths.values()) {
    const steps = history.map((growth, i) => growth - (history[i + 1] ?? 0));
    expect(Math.min(...steps)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...steps)).toBeLessThan(0.2);
  }
  // Each ends at a distance of its own.
  expect(new Set([...growths.values()].map((history) => history.length)).size).toBeGreaterThan(3);

  await drawStill(device, planet, frameAt(rocky, { ...POLE, altitude: 2000 }));
  expect(planet.scatter.cells.held.size).toBe(0);
});
