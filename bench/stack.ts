import { GroundMesh } from '../src/gpu/ground-mesh.js';
import { groundSettings } from '../src/gpu/ground-settings.js';
import { latticePoints } from '../src/gpu/layouts.js';
import { Resources } from '../src/gpu/resources.js';
import { View } from '../src/math/camera.js';
import type { Body } from '../src/scene/body.js';
import { GroundTree } from '../src/surface/ground-tree.js';
import { checkNodes } from './generate.js';
import { mean, rateOf, spreadOf, type Spread, type Workload } from './measure.js';
import { LANDING } from './paths.js';

const DEEPEST = 25;
/** As many as a busy frame generates. */
const NODES_PER_DEPTH = 16;
const ROUNDS = 3;

export interface StackRates {
  /** Samples a second, over the mean time that a sample takes at all depths. */
  rate: Spread;
  overPeer: Spread;
  /** The time for a sample at depth 25 over that at depth 5. */
  depthCost: Spread;
  /** The median rate at each depth. */
  byDepth: number[];
}

/** Generates patches with their tiles at every depth. A sample is a texel; the coarser ones made on the way are not counted. */
export async function measureStack(device: GPUDevice, body: Body, peer: Workload): Promise<StackRates> {
  const ground = new GroundTree(body.surface, groundSettings(body.surface, device.limits, {}));
  const view = new View(body.cameraAt({ ...LANDING, altitude: 0.1 }), 400, 400);
  ground.settle({ view, pixelError: 1, points: [], favorView: false });
  const { tree, settings } = ground;
  const resources = new Resources(device);
  const mesh = await GroundMesh.create(resources, ground);

  const generations = [[...tree.roots]];
  const childrenOf = (node: number): number[] =>
    tree.isLeaf(node) ? [] : [0, 1, 2, 3].map((child) => tree.firstChild[node] + child);
  while (generations.length <= DEEPEST) generations.push(generations.at(-1)!.flatMap(childrenOf));
  const workloads = generations.map((all, depth): Workload => {
    if (all.length === 0) throw new Error(`the tree has no nodes of depth ${depth}`);
    const nodes = all.slice(0, NODES_PER_DEPTH);
    return {
      async run() {
        let count = 0;
        for (; count < NODES_PER_DEPTH; count += nodes.length) mesh.generateOnly(nodes);
        await device.queue.onSubmittedWorkDone();
        return count * latticePoints(mesh.pool.patchSize << settings.tileDetail);
      },
      finish: () => checkNodes(device, mesh, nodes.slice(-1)),
    };
  });

  const rounds: { rates: number[]; rate: number; peerRate: number }[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const rates: number[] = [];
    for (const workload of workloads) rates.push(await rateOf(workload));
    rounds.push({ rates, rate: 1 / mean(rates.map((rate) => 1 / rate)), peerRate: await rateOf(peer) });
  }
  for (const workload of [...workloads, peer]) await workload.finish();
  resources.destroy();
  const counted = rounds.slice(1);
  return {
    rate: spreadOf(counted.map(({ rate }) => rate)),
    overPeer: spreadOf(counted.map(({ rate, peerRate }) => rate / peerRate)),
    depthCost: spreadOf(counted.map(({ rates }) => rates[5] / rates[DEEPEST])),
    byDepth: generations.map((_, depth) => spreadOf(counted.map(({ rates }) => rates[depth])).median),
  };
}
