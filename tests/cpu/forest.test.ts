import { expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { Forest } from '../../src/scene/forest/forest.js';
import { newCorners } from '../../src/surface/point.js';
import { focusOn } from '../support/focus.js';
import { randomFlight, seededRandom } from '../support/random.js';
import { channelThread, pause } from '../support/threads.js';

const SETTINGS = {
  capacity: 1000,
  halvings: 3,
  tileDetail: 1,
  minDepth: 0,
  maxDepth: 60,
  splitsPerStep: 12,
  morphSeconds: 0.1,
};
const LOW = { lat: 10, lon: 20, altitude: 50, pitch: -20 };
const rough = (more) => loadBody({ radius: 1e6, layers: [{ type: 'midpoint' }], ...more });

function nodesOf({ tree }) {
  const nodes = [...tree.roots];
  for (const node of nodes) if (!tree.isLeaf(node)) nodes.push(...[0, 1, 2, 3].map((i) => tree.firstChild[node] + i));
  return nodes;
}

/** All that is known of a tree, whatever its nodes' numbers. */
const contentsOf = (ground) =>
  nodesOf(ground).map((node) => [
    ground.tree.isLeaf(node),
    ground.morph[node],
    ground.corners(node, newCorners()).map((p) => p.height),
    [...ground.geometry.rowsOf(node, 1)],
  ]);

async function untilAnswered(forest) {
  while ([...forest.trees.values()].some((remote) => remote?.isBusy && !remote.journal)) await pause();
}

async function untilSettled(forest, claims) {
  for (let frame = 0; frame < 2000; frame++) {
    forest.refine(claims, 0.05);
    if (claims.every(({ ground }) => ground.settled)) return;
    await untilAnswered(forest);
  }
  throw new Error('the trees never settle');
}

test.each([
  ['on this thread', undefined],
  ['on another thread', channelThread],
])('bodies that all want more share the pool by their weights, %s', async (_, thread) => {
  const forest = new Forest(SETTINGS, thread);
  const bodies = await Promise.all([rough(), rough({ base: 'cube', seed: 1 })]);
  const grounds = bodies.map((body) => forest.plant(body));
  for (const weights of [
    [3, 1],
    [1, 9],
    [0, 1],
  ]) {
    await untilSettled(
      forest,
      grounds.map((ground, i) => ({ ground, focus: focusOn(bodies[i], LOW), weight: weights[i] })),
    );
    const shares = grounds.map(({ tree }) => tree.splitCount / forest.store.blockCount);
    shares.forEach((share, i) => expect(Math.abs(share - weights[i] / (weights[0] + weights[1]))).toBeLessThan(0.03));
  }
  forest.destroy();
});

test('no node is ever in two trees or lost, as bodies come, go and change their weights', async () => {
  const random = seededRandom(5);
  const forest = new Forest(SETTINGS, channelThread, 2);
  const bodies = await Promise.all(['icosahedron', 'cube', 'tetrahedron'].map((base) => rough({ base })));
  // A file keeps a tree on this thread, so both kinds share the pool.
  const flat = { type: 'heightmap', src: 'a.raw', width: 2, height: 1, sample: 'uint8' };
  bodies.push(await loadBody({ layers: [flat, { type: 'midpoint' }] }, { readFile: async () => Uint8Array.of(0, 9) }));
  const grounds = bodies.map((body) => forest.plant(body));
  expect(grounds.map((ground) => forest.isThreaded(ground))).toEqual([true, true, true, false]);
  const flights = bodies.map((body, i) => [...randomFlight(body, i, 200)]);
  let [weights, fullest] = [[], 0];
  for (let frame = 0; frame < 200; frame++) {
    if (frame % 20 === 0) weights = bodies.map(() => random() ** 3);
    if (frame % 45 === 44) {
      const i = Math.floor(4 * random());
      forest.fell(grounds[i]);
      grounds[i] = forest.plant(bodies[i]);
    }
    const claims = grounds.map((ground, i) => ({
      ground,
      focus: focusOn(bodies[i], flights[i][frame]),
      weight: weights[i],
    }));
    forest.refine(claims, random() < 0.1 ? Infinity : 0.05);
    if (random() < 0.7) await pause();
    const used = grounds.flatMap(nodesOf).filter((node) => node >= forest.store.firstBlock);
    const free = forest.store.freeBlocks.flatMap((first) => [first, first + 1, first + 2, first + 3]);
    expect(new Set([...used, ...free]).size).toBe(4 * forest.store.blockCount);
    expect(used.length + free.length).toBe(4 * forest.store.blockCount);
    fullest = Math.max(fullest, used.length / (4 * forest.store.blockCount));
  }
  expect(fullest).toBeGreaterThan(0.8);
  forest.destroy();
});

test.each(['icosahedron', 'cube'])(
  'a %s tree that follows a thread is the tree that this one makes, edits and all',
  async (base) => {
    const body = await rough({ base });
    const forests = [new Forest(SETTINGS), new Forest(SETTINGS, channelThread)];
    const [here, there] = forests.map((forest) => forest.plant(body));
    let frame = 0;
    for (const viewpoint of randomFlight(body, 3, 60)) {
      if (++frame % 15 === 0) body.edits.add({ type: 'crater', lat: viewpoint.lat, lon: viewpoint.lon, radius: 3000 });
      if (frame === 50) body.edits.undo();
      const focus = focusOn(body, viewpoint);
      forests.forEach((forest, i) => forest.refine([{ ground: [here, there][i], focus, weight: 1 }], 0.04));
      await untilAnswered(forests[1]);
      forests[1].trees.get(there).catchUp();
      if (frame % 5 !== 0) continue;
      expect(contentsOf(there)).toEqual(contentsOf(here));
    }
    expect(here.tree.splitCount).toBeGreaterThan(50);
    forests[1].destroy();
  },
);

test('the trees carry on here when their thread is refused or dies', async () => {
  const body = await rough();
  let lose;
  const dying = (receive, lost) => ((lose = lost), channelThread(receive));
  const refusing = () => {
    throw new Error('forbidden');
  };
  for (const thread of [refusing, dying]) {
    const forest = new Forest(SETTINGS, thread);
    const ground = forest.plant(body);
    const claims = [{ ground, focus: focusOn(body, LOW), weight: 1 }];
    for (let frame = 0; frame < 8; frame++) {
      forest.refine(claims, 0.03);
      await untilAnswered(forest);
    }
    lose?.();
    await untilSettled(forest, claims);
    expect(forest.isThreaded(ground)).toBe(false);
    expect(ground.tree.depth[ground.leafAt(body.cameraAt(LOW).position.map((x) => x / 1e6))]).toBeGreaterThan(7);
    expect(nodesOf(ground).every((node) => ground.morph[node] === 1)).toBe(true);
  }
});
