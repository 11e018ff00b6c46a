import type { Body } from '../src/scene/body.js';
import { mean, spreadOf, type Spread } from './measure.js';
import { SteadyDescent, type Stretch } from './steady-descent.js';

/** Means over the frames. */
export interface CpuCost {
  milliseconds: number;
  nodes: number;
  triangles: number;
}

export interface CpuRatio {
  ratio: Spread;
  larger: CpuCost;
  smaller: CpuCost;
}

const ROUNDS = 3;
const SINGLE_FRAMES = 100;
const FEW_NODES = 2000;
/** Flights take turns of this many frames: few enough to meet the same noise, and enough to warm the caches. */
const FRAMES_PER_TURN = 20;

/** Refines, culls, uploads and records every frame, but drops the commands, so that the GPU takes no core from it. */
async function cpuCosts(device: GPUDevice, { first, end }: Stretch, flights: SteadyDescent[]): Promise<CpuCost[]> {
  const frames = flights.map((): CpuCost[] => []);
  for (let turn = first; turn < end; turn += FRAMES_PER_TURN) {
    for (const [i, flight] of flights.entries()) {
      const { ground } = flight;
      for (let frame = turn; frame < Math.min(turn + FRAMES_PER_TURN, end); frame++) {
        const { cpu } = flight.record(frame);
        const nodes = ground.mesh.ground.tree.nodeCount;
        // The first frame sends the whole tree.
        if (frame > first) frames[i].push({ milliseconds: cpu, nodes, triangles: ground.trianglesDrawn });
        device.queue.submit([]);
        await device.queue.onSubmittedWorkDone();
      }
    }
  }
  for (const { ground } of flights) ground.destroy();
  return frames.map((costs) => {
    const meanOf = (key: keyof CpuCost): number => mean(costs.map((cost) => cost[key]));
    return { milliseconds: meanOf('milliseconds'), nodes: meanOf('nodes'), triangles: meanOf('triangles') };
  });
}

const middleOf = (costs: CpuCost[]): CpuCost =>
  costs.toSorted((a, b) => a.milliseconds - b.milliseconds)[costs.length >> 1];

/** Patch size 2 takes so long that it flies once, between the others. Lower down, it would outgrow the largest tree. */
export async function patchVsSingle(device: GPUDevice, body: Body, { first, end }: Stretch): Promise<CpuRatio> {
  const stretch = { first: 0, end: Math.min(end - first, SINGLE_FRAMES) };
  const fly = async (patchSize: number): Promise<CpuCost> =>
    (await cpuCosts(device, stretch, [await SteadyDescent.create(device, body, stretch, { patchSize })]))[0];
  await fly(32);
  const [before, single, ...after] = [await fly(32), await fly(2), await fly(32), await fly(32)];
  const patches = [before, ...after];
  const ratio = spreadOf(patches.map(({ milliseconds }) => single.milliseconds / milliseconds));
  return { ratio, larger: single, smaller: middleOf(patches) };
}

/** Small patches keep the larger tree within the default limits. The CPU's work for a node is the same. */
export async function treeGrowth(device: GPUDevice, body: Body, stretch: Stretch): Promise<CpuRatio> {
  const start = (nodes: number): Promise<SteadyDescent> => {
    const options = { patchSize: 8, maxTriangles: 128 * nodes, trianglesPerFrame: 4 * nodes };
    return SteadyDescent.create(device, body, stretch, options, ({ mesh }) => mesh.ground.tree.nodeCount / nodes);
  };
  await cpuCosts(device, stretch, [await start(FEW_NODES)]);
  const rounds: CpuCost[][] = [];
  while (rounds.length < ROUNDS)
    rounds.push(await cpuCosts(device, stretch, [await start(10 * FEW_NODES), await start(FEW_NODES)]));
  // Steering leaves the counts a little off ten to one, so the ratio is scaled to that.
  const perNode = ({ milliseconds, nodes }: CpuCost): number => milliseconds / nodes;
  return {
    ratio: spreadOf(rounds.map(([many, few]) => (10 * perNode(many)) / perNode(few))),
    larger: middleOf(rounds.map(([many]) => many)),
    smaller: middleOf(rounds.map(([, few]) => few)),
  };
}
