import { latticePoints } from '../src/gpu/layouts.js';
import { Planet } from '../src/render/planet.js';
import type { Camera } from '../src/math/camera.js';
import type { Body } from '../src/scene/body.js';
import { mean, percentile } from './measure.js';
import { total, type Meter } from './meter.js';
import { descent, DESCENT_FRAMES, lowPass, SUN } from './paths.js';
import { show } from './report.js';

const SIZE = { width: 1920, height: 1080 };
const PATHS: Record<string, (body: Body, frame: number) => Camera> = {
  'orbit to ground': descent,
  'low pass': lowPass,
  'at rest': (body) => lowPass(body, 0),
};

/** Counts that are the same on any GPU, as the mean and the most over a flight. Frames are recorded but not run. */
export async function workAt1080p(meter: Meter, body: Body): Promise<[name: string, text: string][]> {
  const { device } = meter;
  const colorFormat = 'rgba8unorm';
  const target = device.createTexture({ size: SIZE, format: colorFormat, usage: GPUTextureUsage.RENDER_ATTACHMENT });
  const lines: [string, string][] = [];
  for (const [name, path] of Object.entries(PATHS)) {
    const before = total(meter.memory);
    const planet = await Planet.create(device, body, { colorFormat });
    const garbage: number[] = [];
    const frames: Record<string, number>[] = [];
    for (let frame = 0; frame < DESCENT_FRAMES; frame++) {
      const input = { camera: path(body, frame), ...SIZE, sun: SUN, teleport: frame === 0 };
      const { version } = planet.mesh;
      const heapBefore = process.memoryUsage().heapUsed;
      planet.update(input);
      planet.render(device.createCommandEncoder(), { color: target.createView() });
      garbage.push(process.memoryUsage().heapUsed - heapBefore);
      const { triangles, generatedNodes } = planet.stats();
      const { tilesMade, welder, pool, ground } = planet.mesh;
      const [vertices, texels] = [0, ground.settings.tileDetail].map((more) => latticePoints(pool.patchSize << more));
      frames.push({
        'triangles drawn': triangles,
        'nodes generated': generatedNodes,
        'samples generated': tilesMade * texels + (generatedNodes - tilesMade) * vertices,
        'vertices welded': welder.vertexCount,
        'bytes of vertices, tiles and indices written':
          16 * generatedNodes * vertices +
          20 * welder.vertexCount +
          8 * tilesMade * texels +
          (planet.mesh.version > version ? 12 * triangles : 0),
        'bytes uploaded': total(meter.takeUploads()),
      });
      device.queue.submit([]);
      await device.queue.onSubmittedWorkDone();
    }
    for (const key of Object.keys(frames[0])) {
      const values = frames.slice(1).map((frame) => frame[key]);
      lines.push([`${name}, ${key}`, `${show(mean(values))}, at most ${show(Math.max(...values))}`]);
    }
    // The heap shrinks in the few frames in which it is collected.
    lines.push([
      `${name}, median bytes of garbage`,
      show(
        percentile(
          garbage.filter((bytes) => bytes > 0),
          50,
        ),
      ),
    ]);
    lines.push([`${name}, bytes held`, show(total(meter.memory) - before)]);
    planet.destroy();
  }
  target.destroy();
  return lines;
}
