import { encode } from 'fast-png';
import { toDirection, type LatLon } from '../math/geography.js';
import { clamp } from '../math/scalar.js';
import type { Quality } from '../render/clouds/quality.js';
import type { PlanetStats } from '../render/draw-list.js';
import type { RenderMode } from '../render/frame.js';
import { Planet, type PlanetOptions } from '../render/planet.js';
import { StarSystem } from '../render/system/star-system.js';
import { Landscape } from '../render/terrain/landscape.js';
import type { Body, Viewpoint } from '../scene/body.js';
import { flatteringSun, overview } from '../scene/default-view.js';
import type { Scene } from '../scene/load.js';
import { isSystem, Orrery } from '../scene/orrery.js';
import { daysideView } from '../scene/system-views.js';
import { bearingOf, type Terrain } from '../scene/terrain.js';
import { withDevice } from './device.js';
import { checkOutput, writeOutput } from './output.js';
import { drawStill, STILL_FORMAT } from './still.js';
import { runTo } from './simulate.js';
import { openSubject, type SubjectFlags } from './subject.js';

export interface RenderFlags extends SubjectFlags {
  output: string;
  /** Latitude, longitude and altitude; on flat terrain, x, z and altitude. */
  at?: [number, number, number];
  look?: { heading: number; pitch: number };
  fov?: number;
  sun?: LatLon;
  time?: number;
  size: [number, number];
  mode: RenderMode;
  quality: Quality;
  patchSize?: number;
  trails?: boolean;
  json?: boolean;
}

type Still = (device: GPUDevice) => Promise<{ pixels: Uint8Array; stats: PlanetStats }>;

/** A still has time for more detail than a moving picture. */
const PIXEL_ERROR = 1.2;
const TRIANGLES_PER_PIXEL = 5;

const optionsOf = ({ mode, size: [width, height], patchSize }: RenderFlags): PlanetOptions => ({
  colorFormat: STILL_FORMAT,
  antialias: mode !== 'coverage',
  maxTriangles: Math.min(Math.max(2_500_000, TRIANGLES_PER_PIXEL * width * height), 5_500_000),
  tileBytes: 512 * 2 ** 20,
  patchSize,
});

const inputOf = ({ size: [width, height], time, mode, quality }: RenderFlags) =>
  ({ width, height, time, mode, quality, teleport: true, pixelError: PIXEL_ERROR }) as const;

function viewpointOf({ at, look, fov }: RenderFlags, usual: () => Viewpoint): Viewpoint {
  return { ...(at ? { lat: at[0], lon: at[1], altitude: at[2] } : usual()), ...look, fov };
}

function bodyStill(body: Body, view: Viewpoint | undefined, flags: RenderFlags): Still {
  const at = viewpointOf(flags, () => view ?? overview(body));
  const camera = body.cameraAt(at);
  const sun = flags.sun ? toDirection(flags.sun.lat, flags.sun.lon) : flatteringSun(at, body);
  return async (device) => {
    const planet = await Planet.create(device, body, optionsOf(flags));
    return { pixels: await drawStill(device, planet, { ...inputOf(flags), camera, sun }), stats: planet.stats() };
  };
}

function systemStill(scene: Scene, body: Body, flags: RenderFlags): Still {
  const orrery = new Orrery(scene);
  runTo(orrery.simulation, flags.time ?? 0, () => 'Give a smaller --time.');
  const at = viewpointOf(flags, () => daysideView(orrery, body));
  const unlit = scene.bodies.some(({ star }) => star) ? undefined : flatteringSun(at);
  const sun = flags.sun ? toDirection(flags.sun.lat, flags.sun.lon) : unlit;
  const input = { ...inputOf(flags), body, camera: body.cameraAt(at), sun, trails: flags.trails };
  return async (device) => {
    const system = await StarSystem.create(device, orrery, optionsOf(flags));
    await system.prepare(input);
    return { pixels: await drawStill(device, system, input), stats: system.stats() };
  };
}

function terrainStill(terrain: Terrain, flags: RenderFlags): Still {
  const { at, look, fov } = flags;
  const from = at
    ? { x: at[0], z: at[1], altitude: at[2] }
    : terrain.overview(clamp(flags.size[0] / flags.size[1], 0.01, 100), fov);
  const camera = terrain.cameraAt({ ...from, ...look, ...(fov && { fov }) });
  const sun = flags.sun && bearingOf(flags.sun.lon, flags.sun.lat);
  return async (device) => {
    const landscape = await Landscape.create(device, terrain, optionsOf(flags));
    return { pixels: await drawStill(device, landscape, { ...inputOf(flags), camera, sun }), stats: landscape.stats() };
  };
}

export async function render(argument: string, flags: RenderFlags): Promise<void> {
  const { output } = flags;
  const [width, height] = flags.size;
  checkOutput(output, ['.png']);
  const subject = await openSubject(argument, flags);
  let still: Still;
  if ('terrain' in subject) still = terrainStill(subject.terrain, flags);
  else if (isSystem(subject.scene)) still = systemStill(subject.scene, subject.body, flags);
  else still = bodyStill(subject.body, subject.view, flags.at ? flags : { sun: subject.sun, ...flags });
  const { pixels, stats } = await withDevice(still);
  await writeOutput(output, [encode({ width, height, data: pixels, channels: 4 })]);

  const { triangles, nodes, deepestLevel, smallestEdge, drawCalls } = stats;
  if (flags.json) console.log(JSON.stringify({ triangles, nodes, deepestLevel, smallestEdge, drawCalls }));
  else console.error(`Wrote ${output}: ${width} × ${height}, ${triangles} triangles.`);
}
