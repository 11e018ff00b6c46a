// Random flight, teleports, edits and changes of scene. `npm run soak` runs the long form.

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Meter, total } from '../../bench/meter.js';
import { drawStill, STILL_FORMAT } from '../../src/cli/still.js';
import { readDrawnMesh } from '../../src/gpu/readback.js';
import { loadBody, Planet } from '../../src/index.js';
import { RENDER_MODES } from '../../src/render/frame.js';
import { PRESET_NAMES } from '../../src/scene/presets.js';
import { device, encodeUnculled } from '../support/gpu.js';
import { CLOSED, topologyOf } from '../support/mesh.js';
import { randomEdits, randomFlight, seededRandom } from '../support/random.js';

const IS_LONG = process.env.npm_lifecycle_event === 'soak';
const SEED = Number(process.env.SOAK_SEED ?? 1);
const ROUGH = { layers: [{ type: 'midpoint' }] };
const [RESIDENT, VISITORS] = IS_LONG
  ? [
      { preset: 'terran' },
      [...PRESET_NAMES.map((preset) => ({ preset })), { ...ROUGH, base: 'cube' }, { ...ROUGH, radius: 30 }],
    ]
  : [{ ...ROUGH, ocean: true }, [{ ...ROUGH, base: 'cube' }]];
/** In a round, the resident, which lives throughout, and then each visitor, which is made anew, take turns to be flown. */
const [ROUNDS, FRAMES_PER_TURN, UPDATES_PER_FRAME] = IS_LONG ? [5, 20, 50] : [4, 3, 40];
const OPTIONS = { colorFormat: STILL_FORMAT, patchSize: 8, tileDetail: 0, maxTriangles: 40_000, scatterDetail: 0.1 };
const USUAL = { width: 48, height: 32, pixelError: 1, quality: 'low' };
const MOST_HEAP_GROWTH = 3e6;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

async function heapBytes() {
  // Buffers and native objects go only after a turn of the event loop.
  for (let i = 0; i < 3; i++) await new Promise((resume) => setTimeout(resume, 10, collectGarbage()));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const random = seededRandom(SEED);
const anyOf = (list) => list[Math.floor(random() * list.length)];
const anySeed = () => Math.floor(1e9 * random());
const counts = { updates: 0, frames: 0, teleports: 0, edits: 0, scenes: 0, checks: 0 };

async function expectClosed(planet) {
  encodeUnculled(planet.mesh);
  expect(topologyOf(await readDrawnMesh(device, planet.mesh)), JSON.stringify(counts)).toEqual(CLOSED);
  counts.checks++;
}

async function fly(planet) {
  const { body } = planet;
  let flight = randomFlight(body, anySeed(), Infinity);
  for (let update = 1; update <= FRAMES_PER_TURN * UPDATES_PER_FRAME; update++) {
    const teleport = random() < 0.01;
    if (teleport) flight = randomFlight(body, anySeed(), Infinity);
    const viewpoint = flight.next().value;
    if (random() < 0.03 && body.radius > 1e4 && Math.abs(viewpoint.lat) < 45) {
      body.edits.add(randomEdits(body, { ...viewpoint, lon: Math.abs(viewpoint.lon) }, anySeed(), 1)[0]);
      counts.edits++;
    }
    if (random() < 0.02) body.edits[anyOf(['undo', 'redo'])]();
    const input = {
      ...USUAL,
      camera: body.cameraAt(viewpoint),
      teleport,
      deltaSeconds: 0.1 * random(),
      time: counts.updates,
    };
    counts.teleports += teleport;
    counts.updates++;
    if (update % UPDATES_PER_FRAME > 0) {
      planet.update(input);
      continue;
    }
    const varied = random() < 0.3 ? { mode: anyOf(RENDER_MODES), width: anyOf([1, 33, 64]) } : {};
    await drawStill(device, planet, { ...input, ...varied });
    if (++counts.frames % 3 === 0) await expectClosed(planet);
  }
  while (body.edits.undo());
}

test('a long random flight keeps the mesh closed and memory flat', { timeout: IS_LONG ? 0 : undefined }, async () => {
  const { memory } = new Meter(device);
  const resident = await Planet.create(device, await loadBody(RESIDENT), OPTIONS);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const definition of VISITORS) {
      await fly(resident);
      const visitor = await Planet.create(device, await loadBody(definition), OPTIONS);
      await fly(visitor);
      visitor.destroy();
      counts.scenes++;
    }
    await drawStill(device, resident, { ...USUAL, camera: resident.body.cameraAt({ lat: 0, lon: 0, altitude: 2 }) });
    rounds.push({ gpu: Math.round(total(memory)), heap: await heapBytes() });
    if (IS_LONG) console.log(JSON.stringify({ ...counts, ...rounds.at(-1) }));
  }
  resident.destroy();
  // The first round fills caches and loads code.
  const [first, ...later] = rounds.slice(1);
  for (const { gpu, heap } of later) {
    expect(gpu).toBe(first.gpu);
    expect(heap - first.heap).toBeLessThan(MOST_HEAP_GROWTH);
  }
  expect(total(memory)).toBeCloseTo(0);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
});
