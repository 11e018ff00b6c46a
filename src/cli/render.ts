import { encode } from 'fast-png';
import { toDirection, type LatLon } from '../math/geography.js';
import type { Quality } from '../render/clouds/quality.js';
import type { RenderMode } from '../render/frame.js';
import { Planet } from '../render/planet.js';
import { flatteringSun, overview } from '../scene/default-view.js';
import { withDevice } from './device.js';
import { checkOutput, writeOutput } from './output.js';
import { openBody } from './scene-argument.js';
import { drawStill, STILL_FORMAT } from './still.js';
import type { Place } from './values.js';

export interface RenderFlags {
  output: string;
  body?: string;
  at?: Place;
  look?: { heading: number; pitch: number };
  fov?: number;
  sun?: LatLon;
  time?: number;
  size: [number, number];
  mode: RenderMode;
  quality: Quality;
  patchSize?: number;
  json?: boolean;
}

/** A still has time for more detail than a moving picture. */
const PIXEL_ERROR = 1.2;
const TRIANGLES_PER_PIXEL = 5;

export async function render(scene: string, flags: RenderFlags): Promise<void> {
  const { output, fov, time, mode, patchSize, quality } = flags;
  const [width, height] = flags.size;
  checkOutput(output, ['.png']);
  const body = await openBody(scene, flags.body);
  const at = flags.at ?? overview(body);
  const camera = body.cameraAt({ ...at, ...flags.look, fov });
  const sun = flags.sun ? toDirection(flags.sun.lat, flags.sun.lon) : flatteringSun(at);

  const { pixels, stats } = await withDevice(async (device) => {
    const planet = await Planet.create(device, body, {
      colorFormat: STILL_FORMAT,
      antialias: mode !== 'coverage',
      maxTriangles: Math.min(Math.max(2_500_000, TRIANGLES_PER_PIXEL * width * height), 5_500_000),
      tileBytes: 512 * 2 ** 20,
      patchSize,
    });
    const input = { camera, width, height, sun, time, mode, teleport: true, pixelError: PIXEL_ERROR, quality };
    return { pixels: await drawStill(device, planet, input), stats: planet.stats() };
  });
  writeOutput(output, [encode({ width, height, data: pixels, channels: 4 })]);

  const { triangles, nodes, deepestLevel, smallestEdge, drawCalls } = stats;
  if (flags.json) console.log(JSON.stringify({ triangles, nodes, deepestLevel, smallestEdge, drawCalls }));
  else console.error(`Wrote ${output}: ${width} × ${height}, ${triangles} triangles.`);
}
