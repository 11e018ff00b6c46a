// What the other bodies of a star system add to a frame, and what workers take off the main thread.

import { performance } from 'node:perf_hooks';
import { setTimeout as wait } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Camera } from '../src/math/camera.js';
import { add, addScaled, cross, length, normalize, scale } from '../src/math/vec3.js';
import { AU } from '../src/orbit/star.js';
import { G } from '../src/orbit/verlet.js';
import { Planet } from '../src/render/planet.js';
import { StarSystem } from '../src/render/system/star-system.js';
import type { Body } from '../src/scene/body.js';
import type { BodyDefinition } from '../src/scene/definition.js';
import type { StartThread } from '../src/scene/forest/tree-threads.js';
import { loadBody, type Scene } from '../src/scene/load.js';
import { Orrery } from '../src/scene/orrery.js';
import { sunward } from '../src/scene/system-views.js';
import type { Renderer, Stage } from './fly.js';
import { compare, mean, type Spread, type Workload } from './measure.js';

const SUN = { star: true, radius: 6.957e8, mass: 1.989e30 };
const EARTH_MASS = 5.972e24;
const [MOONS, NEAR_MOONS] = [49, 3];
const FRAME_SECONDS = 1 / 60;

/** Low orbit, with the horizon in the picture. */
const cameraAt = (planet: Body, frame: number, altitude = 400_000): Camera =>
  planet.cameraAt({ lat: 0.01 * frame, lon: -135, altitude, pitch: -25 });

/** The planet, its star, and moons that are all in the sky of the picture. The nearest are large enough to have meshes. */
async function crowdedScene(): Promise<Scene> {
  const [position, velocity] = [scale([1, 0, 0], AU), scale([0, 0, -1], Math.sqrt((G * SUN.mass) / AU))];
  const planet = await loadBody({ preset: 'terran', mass: EARTH_MASS, position, velocity });
  const { position: eye, forward, up } = cameraAt(planet, 0);
  const right = cross(forward, up);
  const moons = Array.from({ length: MOONS }, (_, i): BodyDefinition => {
    const ray = addScaled(addScaled(forward, right, 1.6 * ((0.618 * i + 0.3) % 1) - 0.8), up, 0.25 + 0.006 * i);
    const place = addScaled(eye, normalize(ray), 3e7 + 1.2e7 * i);
    const speed = Math.sqrt((G * EARTH_MASS) / length(place));
    return {
      preset: 'moon',
      seed: i,
      radius: i < NEAR_MOONS ? 1.5e6 : 1e5,
      mass: 1e19,
      position: add(position, place),
      velocity: addScaled(velocity, normalize(cross(place, [1, 0, 0])), speed),
    };
  });
  return { version: 1, bodies: [planet, ...(await Promise.all([SUN, ...moons].map((body) => loadBody(body))))] };
}

/** One whole frame a round, each a little further along. */
function frames(stage: Stage, renderer: Renderer, update: (frame: number) => void): Workload {
  const { device } = stage.meter;
  let frame = 0;
  return {
    async run() {
      update(frame++);
      const encoder = device.createCommandEncoder();
      renderer.render(encoder, { color: stage.color() });
      device.queue.submit([encoder.finish()]);
      await device.queue.onSubmittedWorkDone();
      return 1;
    },
    finish: async () => renderer.destroy(),
  };
}

/** A frame of the crowded system, gravity included, over that of a plain `Planet` of the same body. */
export async function manyBodiesCost(stage: Stage): Promise<{ ratio: Spread; alone: number; crowded: number }> {
  const { meter, width, height, colorFormat } = stage;
  const orrery = new Orrery(await crowdedScene());
  const [body] = orrery.scene.bodies;
  const inputAt = (frame: number) =>
    ({ width, height, camera: cameraAt(body, frame), deltaSeconds: FRAME_SECONDS, teleport: frame === 0 }) as const;
  const [planet, system] = await Promise.all([
    Planet.create(meter.device, body, { colorFormat }),
    StarSystem.create(meter.device, orrery, { colorFormat }),
  ]);
  await system.prepare({ ...inputAt(0), body });
  const sun = sunward(orrery, body)!;
  const rates = await compare(
    frames(stage, planet, (frame) => planet.update({ ...inputAt(frame), sun, time: frame * FRAME_SECONDS })),
    frames(stage, system, (frame) => {
      orrery.advanceTo(frame * FRAME_SECONDS);
      system.update({ ...inputAt(frame), body });
    }),
    { warmUp: 3, rounds: 11 },
  );
  const { drawCalls } = system.stats();
  if (drawCalls < 1 + NEAR_MOONS) throw new Error(`only ${drawCalls} bodies of the system had meshes`);
  return { ratio: rates.ratio, alone: 1000 / rates.first.median, crowded: 1000 / rates.second.median };
}

const nodeThread: StartThread = (receive, lost) => {
  const worker = new Worker(new URL(/* @vite-ignore */ 'tree-worker.js', import.meta.url));
  worker.on('message', receive).on('error', lost);
  return { send: (request) => worker.postMessage(request, []), stop: () => void worker.terminate() };
};

const DIVE_FRAMES = 120;
const WARP = 10 * 86_400;

export interface ThreadCost {
  /** Means over the dive. */
  milliseconds: number;
  nodes: number;
}

/**
 * The main thread's time, messages included, in a dive from orbit at 1920×1080 while ten days pass each second. Frames are
 * recorded but not run, since a software adapter would take the workers' cores.
 */
async function dive({ meter: { device }, colorFormat }: Stage, scene: Scene, workers: boolean): Promise<ThreadCost> {
  const orrery = new Orrery(scene, { worker: workers });
  const system = await StarSystem.create(device, orrery, { colorFormat, workers, startThread: nodeThread });
  const [body] = scene.bodies;
  const size = { width: 1920, height: 1080 };
  const texture = device.createTexture({ size, format: colorFormat, usage: GPUTextureUsage.RENDER_ATTACHMENT });
  const inputs = Array.from({ length: DIVE_FRAMES }, (_, frame) => ({
    ...size,
    body,
    camera: cameraAt(body, 0, 400_000 * 0.96 ** frame),
    deltaSeconds: FRAME_SECONDS,
  }));
  const draw = (frame: number): void => {
    orrery.advanceTo(frame * FRAME_SECONDS * WARP);
    system.update(inputs[frame]);
    system.render(device.createCommandEncoder(), { color: texture.createView() });
  };
  try {
    await system.prepare(inputs[0]);
    const { ground, painter } = system.residents.byBody.get(body)!;
    // A real GPU has this done in the background.
    await painter!.mesh.compileAll();
    draw(0);
    const [start, nodes] = [performance.eventLoopUtilization(), [] as number[]];
    for (let frame = 1; frame < DIVE_FRAMES; frame++) {
      draw(frame);
      nodes.push(system.stats().nodes);
      await wait(1000 * FRAME_SECONDS);
    }
    const { active } = performance.eventLoopUtilization(start);
    if (system.forest.isThreaded(ground) !== workers) throw new Error("the trees' worker did not run");
    return { milliseconds: active / nodes.length, nodes: mean(nodes) };
  } finally {
    for (const held of [system, orrery, texture]) held.destroy();
  }
}

export async function mainThreadCosts(stage: Stage): Promise<{ without: ThreadCost; workers: ThreadCost }> {
  const scene = await crowdedScene();
  // The first dive warms up the JavaScript and the shaders.
  await dive(stage, scene, false);
  return { without: await dive(stage, scene, false), workers: await dive(stage, scene, true) };
}
