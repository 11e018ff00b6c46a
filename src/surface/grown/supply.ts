import type { GrownMaps, Recipe } from './recipe.js';
import type { WorkerMessage } from './worker.js';

/** How many sets of maps are kept. One takes 6 MB at the default resolution. */
const KEPT = 4;

type Progress = (share: number) => void;

export interface Harvest {
  recipe: Recipe;
  maps: GrownMaps;
}

interface Job {
  maps: Promise<GrownMaps>;
  /** Everyone who is waiting for the maps. */
  listeners: Set<Progress>;
}

/** By recipe, the least recently used first. */
const jobs = new Map<string, Job>();

async function growInWorker(recipe: Recipe, progress: Progress): Promise<GrownMaps> {
  const { default: GrowingWorker } = await import('./worker.js?worker&inline');
  const worker = new GrowingWorker({ name: 'terrella-grown' });
  try {
    return await new Promise((resolve, reject) => {
      worker.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) =>
        typeof data === 'number' ? progress(data) : resolve(data),
      );
      worker.addEventListener('error', reject);
      worker.addEventListener('messageerror', reject);
      worker.postMessage(recipe, []);
    });
  } finally {
    worker.terminate();
  }
}

/** Pauses after each step, so that a page can draw and a server can answer. */
async function growHere(recipe: Recipe, progress: Progress): Promise<GrownMaps> {
  const steps = (await import('./grow.js')).grow(recipe);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    progress(step.value);
    await new Promise((resume) => setTimeout(resume));
  }
}

function start(recipe: Recipe): Job {
  const listeners = new Set<Progress>();
  let furthest = 0;
  // Starting again on this thread must not take the progress back.
  const progress: Progress = (share) => {
    if (share <= furthest) return;
    furthest = share;
    for (const listener of listeners) listener(share);
  };
  const here = (): Promise<GrownMaps> => growHere(recipe, progress);
  // A page's content security policy may forbid the worker. A fault in the work itself comes up again here.
  return { listeners, maps: typeof Worker === 'undefined' ? here() : growInWorker(recipe, progress).catch(here) };
}

/** Takes maps that another thread has grown, so that this one need not. */
export function adoptMaps({ recipe, maps }: Harvest): void {
  jobs.set(JSON.stringify(recipe), { maps: Promise.resolve(maps), listeners: new Set() });
}

/** The maps for a recipe: from memory, else from a worker, else from this thread. They are shared, so only read them. */
export async function supplyMaps(recipe: Recipe, progress: Progress): Promise<GrownMaps> {
  const key = JSON.stringify(recipe);
  progress(0);
  const job = jobs.get(key) ?? start(recipe);
  jobs.delete(key);
  jobs.set(key, job);
  if (jobs.size > KEPT) jobs.delete(jobs.keys().next().value!);
  job.listeners.add(progress);
  try {
    return await job.maps;
  } catch (error) {
    jobs.delete(key);
    throw error;
  } finally {
    job.listeners.delete(progress);
  }
}
