import { existsSync } from 'node:fs';
import { messageOf } from '../math/check.js';
import { Simulation, type PointMass } from '../orbit/simulation.js';
import type { SceneDefinition } from '../scene/definition.js';
import { readFile, resolveFile } from '../scene/files.js';
import { loadScene } from '../scene/load.js';
import { parseSceneText } from '../scene/scene-text.js';
import { pointMassOf } from '../scene/systems/point-mass.js';
import { namedScene, openScene } from './scene-argument.js';

/** Pulls to work out: about an hour's worth, and a few hundredths of a second's. */
const [MOST_WORK, WORK_BETWEEN_LOOKS] = [5e11, 5e6];
const PROGRESS_MILLISECONDS = 2000;
const WORRYING_DRIFT = 1e-3;

/** Checks and loads all but the land, which gravity does not need. What is malformed is left for `loadScene` to name. */
async function withoutLand(scene: unknown): Promise<PointMass[]> {
  for (const body of [(scene as { bodies?: unknown } | null)?.bodies].flat()) {
    if (body && typeof body === 'object') Object.assign(body, { layers: [], edits: [] });
  }
  return (await loadScene((typeof scene === 'string' ? null : scene) as SceneDefinition)).bodies.map(pointMassOf);
}

async function openMasses(argument: string): Promise<PointMass[]> {
  const named = namedScene(argument);
  if (named) return withoutLand(named);
  if (!existsSync(argument)) return (await openScene(argument)).bodies.map(pointMassOf);
  const bytes = await readFile(resolveFile(argument));
  try {
    return await withoutLand(parseSceneText(bytes));
  } catch (cause) {
    throw new Error(`${argument}: ${messageOf(cause)}`, { cause });
  }
}

const about = (value: number): number => Number(value.toPrecision(2));

/** Runs with progress, or refuses what would take hours. `advice` is given the shortest step that would do. */
export function runTo(simulation: Simulation, end: number, advice: (leastStep: number) => string): void {
  const { step, workPerStep } = simulation;
  const [steps, most] = [Math.round(Math.abs(end) / step), MOST_WORK / workPerStep];
  if (steps > most) {
    throw new Error(
      `that is ${about(steps).toExponential()} steps of ${about(step)} s, which would take hours or more. ` +
        advice(about((1.1 * Math.abs(end)) / most)),
    );
  }
  let reported = performance.now();
  while (!simulation.advanceTo(end, Math.ceil(WORK_BETWEEN_LOOKS / workPerStep))) {
    if (performance.now() - reported < PROGRESS_MILLISECONDS) continue;
    reported = performance.now();
    console.error(`${Math.floor((100 * simulation.time) / end)}% of ${steps} steps`);
  }
}

export async function simulate(scene: string, { duration, step }: { duration: number; step?: number }): Promise<void> {
  if (step !== undefined && step <= 0)
    throw new Error(`--step must be above 0, but is ${step}. To run backward, give a negative --duration.`);
  const bodies = await openMasses(scene);
  const { step: suited } = new Simulation(bodies);
  const span = Math.abs(duration);
  // The allowance keeps a step that divides the duration but for rounding.
  const steps = Math.ceil((span / (step ?? suited)) * (1 - 1e-14));
  // Equal steps that end on the duration, so that what is printed is a step's own state.
  const simulation = new Simulation(bodies, { step: span / steps || suited });
  const end = Math.sign(duration) * steps * simulation.step;
  runTo(simulation, end, (least) => `Give a shorter --duration, or a --step of at least ${least}.`);
  const { energyDrift } = simulation;
  if (energyDrift > WORRYING_DRIFT)
    console.error(`The energy changed by ${about(100 * energyDrift)}%, so the result is poor. Try a smaller --step.`);
  const states = bodies.map(({ name }, i) => ({
    name,
    position: simulation.positionOf(i),
    velocity: simulation.velocityOf(i),
  }));
  console.log(JSON.stringify({ bodies: states, energyDrift }));
}
