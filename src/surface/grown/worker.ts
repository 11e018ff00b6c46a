// The entry point of the worker: it grows the maps for one recipe.

import { grow } from './grow.js';
import type { GrownMaps, Recipe } from './recipe.js';

/** What the worker sends: shares of progress, and then the maps. */
export type WorkerMessage = number | GrownMaps;

self.addEventListener('message', ({ data }: MessageEvent<Recipe>) => {
  const steps = grow(data);
  let step = steps.next();
  for (; !step.done; step = steps.next()) self.postMessage(step.value, { transfer: [] });
  const { height, roughness, moisture } = step.value;
  self.postMessage(step.value, { transfer: [height, roughness, moisture].map((grid) => grid.values.buffer) });
});
