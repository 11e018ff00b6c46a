import { leafCapacity } from '../src/gpu/ground-mesh.js';
import { PATCH } from '../src/gpu/layouts.js';
import { readBuffer, readTexture } from '../src/gpu/readback.js';
import type { Body } from '../src/scene/body.js';
import type { GroundOnly } from './ground-only.js';
import { mean, percentile, spreadOf, sum, timed, type Spread } from './measure.js';
import { addTo, total, type ByLabel, type Meter } from './meter.js';
import { SteadyDescent, type Stretch } from './steady-descent.js';
import { missesPerTriangle } from './vertex-cache.js';

/** One frame in this many is drawn again from the same buffers. */
const STATIC_EVERY = 5;
/** The spread of a ratio of means is that over this many parts of the descent. */
const PARTS = 5;
const CACHE_SIZES = [16, 32];

interface Frame {
  milliseconds: number;
  cpu: number;
  /** The same picture from fixed buffers. */
  fixed?: number;
  triangles: number;
  generated: number;
}

export interface DescentResult {
  frameVsStatic: Spread;
  worstFrame: number;
  uploadBytesPerTriangle: number;
  geometryBytesPerTriangle: number;
  details: Record<string, number | Spread>;
}

function overStatic(frames: Frame[]): number {
  return mean(frames.map((frame) => frame.milliseconds)) / mean(frames.flatMap((frame) => frame.fixed ?? []));
}

/** Throws unless the ground fills a good part of the picture, and the indirect draw has every triangle. */
async function checkPicture(device: GPUDevice, ground: GroundOnly): Promise<Uint32Array> {
  const depths = new Float32Array((await readTexture(device, ground.targets[2], 4)).buffer);
  const covered = depths.reduce((count, depth) => count + Number(depth > 0), 0) / depths.length;
  const [count] = new Uint32Array(await readBuffer(device, ground.mesh.drawArguments));
  if (covered < 0.1 || count / 3 !== ground.drawList.stats().triangles)
    throw new Error(`the descent drew ${count / 3} triangles on ${covered} of the picture`);
  return new Uint32Array(await readBuffer(device, ground.mesh.indices, 4 * count));
}

/** How the mesh at the end falls short of the one that would settle there. */
function lagOf(flight: SteadyDescent, frame: number): Record<string, number> {
  const { drawList, mesh } = flight.ground;
  const deepest = drawList.stats().deepestLevel;
  mesh.ground.fresh.clear();
  flight.settle(frame);
  return {
    'levels behind the settled mesh at the end': drawList.stats().deepestLevel - deepest,
    'share of the settled leaves in view that were still missing': mean(
      Array.from(drawList.leaves, (leaf) => Number(mesh.ground.fresh.has(leaf))),
    ),
  };
}

/** The descent with default options, each frame waited for. */
export async function drawnDescent(meter: Meter, body: Body, stretch: Stretch): Promise<DescentResult> {
  const { device } = meter;
  const before = { ...meter.memory };
  const flight = await SteadyDescent.create(device, body, stretch, {});
  const { ground } = flight;
  const finish = (commands: GPUCommandBuffer): Promise<unknown> => {
    device.queue.submit([commands]);
    return device.queue.onSubmittedWorkDone();
  };
  const drawAgain = (): Promise<unknown> => {
    const encoder = device.createCommandEncoder();
    ground.draw(encoder);
    return finish(encoder.finish());
  };
  await finish(flight.record(stretch.first).commands);
  await checkPicture(device, ground);
  meter.takeUploads();

  const frames: Frame[] = [];
  const uploads: ByLabel = {};
  for (let frame = stretch.first; frame < stretch.end; frame++) {
    const { commands, cpu } = flight.record(frame);
    const milliseconds = cpu + (await timed(() => finish(commands)));
    const fixed = frame % STATIC_EVERY === 1 ? await timed(drawAgain) : undefined;
    frames.push({ milliseconds, cpu, fixed, triangles: ground.trianglesDrawn, generated: ground.mesh.generated });
    for (const [label, bytes] of Object.entries(meter.takeUploads())) addTo(uploads, label, bytes);
  }
  const indices = await checkPicture(device, ground);

  const each = (key: Exclude<keyof Frame, 'fixed'>): number[] => frames.map((frame) => frame[key]);
  const { settings, tree } = ground.mesh.ground;
  const patchTriangles = ground.mesh.pool.patchSize ** 2;
  const generated = sum(each('generated'));
  const nodeListBytes = uploads['node list'] + uploads['node corners'] + generated * PATCH.size;
  const perLeafTriangle = (...labels: string[]): number =>
    sum(labels.map((label) => meter.memory[label] - (before[label] ?? 0))) /
    (leafCapacity(settings.capacity, tree.rootCount) * patchTriangles);
  const partLength = Math.ceil(frames.length / PARTS);
  const parts = Array.from({ length: PARTS }, (_, i) => frames.slice(i * partLength, (i + 1) * partLength));
  const result: DescentResult = {
    frameVsStatic: { ...spreadOf(parts.map(overStatic).filter(Number.isFinite)), median: overStatic(frames) },
    worstFrame: percentile(each('milliseconds'), 99) / percentile(each('milliseconds'), 50),
    uploadBytesPerTriangle: nodeListBytes / (generated * patchTriangles),
    geometryBytesPerTriangle: perLeafTriangle('generated vertices', 'drawn vertices', 'drawn heights', 'indices'),
    details: {
      'triangles drawn': spreadOf(each('triangles')),
      'milliseconds a frame': spreadOf(each('milliseconds')),
      'of them on the main thread': spreadOf(each('cpu')),
      'mean nodes generated a frame': mean(each('generated')),
      'most nodes generated a frame': Math.max(...each('generated')),
      ...lagOf(flight, stretch.end - 1),
      'node-list bytes a frame': nodeListBytes / frames.length,
      'origin bytes a frame': uploads['patch placements'] / frames.length,
      'other bytes a frame': (total(uploads) - nodeListBytes - uploads['patch placements']) / frames.length,
      'scratch bytes per leaf triangle': perLeafTriangle('halving scratch'),
      'tile bytes per leaf triangle': perLeafTriangle('tile shapes', 'tile colours'),
      ...Object.fromEntries(
        CACHE_SIZES.map((size) => [`misses a triangle in a cache of ${size}`, missesPerTriangle(indices, size)]),
      ),
    },
  };
  ground.destroy();
  return result;
}
