import type { Camera } from '../src/math/camera.js';
import { Planet } from '../src/render/planet.js';
import { StarSystem, type SystemInput } from '../src/render/system/star-system.js';
import type { Body } from '../src/scene/body.js';
import { loadScene } from '../src/scene/load.js';
import { Orrery } from '../src/scene/orrery.js';
import { solarSystem } from '../src/scene/systems/solar-system.js';
import { fly, type Flight, type FlightResult, type Stage } from './fly.js';
import { atStop, descent, DESCENT_FRAMES, lowPass, STOP_COUNT, SUN, terran } from './paths.js';

/** Every flight is five seconds at 60 frames a second. With fewer frames, each stands for several. */
function pace({ frames }: Stage): { frames: number; stride: number; deltaSeconds: number } {
  const stride = (DESCENT_FRAMES - 1) / (frames - 1);
  return { frames, stride, deltaSeconds: stride / 60 };
}

async function overTerran(
  stage: Stage,
  path: (body: Body, frame: number) => Camera,
  isCut = (_frame: number, _stride: number): boolean => false,
): Promise<Flight> {
  const { meter, width, height, colorFormat } = stage;
  const { frames, stride, deltaSeconds } = pace(stage);
  const body = await terran();
  const planet = await Planet.create(meter.device, body, { colorFormat });
  await planet.mesh.compileAll();
  return {
    renderer: planet,
    frames,
    plan(frame) {
      const camera = path(body, frame * stride);
      const teleport = frame === 0 || isCut(frame * stride, stride);
      return () =>
        planet.update({ camera, width, height, sun: SUN, deltaSeconds, teleport, time: frame * deltaSeconds });
    },
  };
}

const stopAt = (frame: number): number => Math.floor((frame * STOP_COUNT) / DESCENT_FRAMES);

/** Closes in on Jupiter past its moons, at ten seconds a frame, with all 21 bodies moving and their orbits drawn. */
async function amongMoons(stage: Stage): Promise<Flight> {
  const { meter, width, height, colorFormat } = stage;
  const { frames, stride, deltaSeconds } = pace(stage);
  const orrery = new Orrery(await loadScene(solarSystem()));
  const body = orrery.scene.bodies.find(({ name }) => name === 'Io')!;
  const system = await StarSystem.create(meter.device, orrery, { colorFormat });
  const inputAt = (frame: number): SystemInput => {
    const altitude = 2e7 * 0.1 ** (frame / DESCENT_FRAMES);
    const camera = body.cameraAt({ lat: 3, lon: 0, altitude });
    return { body, camera, width, height, deltaSeconds, trails: true };
  };
  await system.prepare(inputAt(0));
  await Promise.all([...system.residents.byBody.values()].map(({ painter }) => painter?.mesh.compileAll()));
  return {
    renderer: system,
    frames,
    plan(frame) {
      const input = inputAt(frame * stride);
      return () => {
        orrery.advanceTo(10 * frame * stride);
        system.update(input);
      };
    },
  };
}

export const FLIGHTS: Record<string, (stage: Stage) => Promise<Flight>> = {
  'Orbit to ground': (stage) => overTerran(stage, descent),
  'Low pass': (stage) => overTerran(stage, lowPass),
  Teleport: (stage) =>
    overTerran(
      stage,
      (body, frame) => atStop(body, stopAt(frame), frame),
      (frame, stride) => stopAt(frame) !== stopAt(frame - stride),
    ),
  'Many bodies': amongMoons,
};

export async function runFlight(stage: Stage, name: string): Promise<FlightResult> {
  const flight = await FLIGHTS[name](stage);
  try {
    return await fly(stage, flight);
  } finally {
    flight.renderer.destroy();
  }
}
