import { Body } from '../scene/body.js';
import type { BodyDefinition } from '../scene/definition.js';
import { loadBody } from '../scene/load.js';
import { openGraphics, Unsupported } from './graphics.js';
import { PlanetView, type ShowOptions, type ViewSettings } from './planet-view.js';

export type { PlanetView, ShowOptions, ViewSettings };

/** Two views would fight over one context. */
const taken = new WeakSet<HTMLCanvasElement>();

/** Shows a body on a canvas, with a device, a loop and controls of its own. Resolves once the first frame is drawn. */
export async function showPlanet(
  canvas: HTMLCanvasElement,
  source: BodyDefinition | Body,
  options: ShowOptions = {},
): Promise<PlanetView> {
  if (typeof canvas?.getContext !== 'function')
    throw new TypeError(`showPlanet needs a <canvas> element, but was given ${canvas}`);
  if (taken.has(canvas)) throw new Error('this canvas already shows a planet: destroy that view first');
  options.signal?.throwIfAborted();

  // All that the view holds is given back when this aborts, at once, so that another can take the canvas.
  const ending = new AbortController();
  const { signal } = ending;
  taken.add(canvas);
  signal.addEventListener('abort', () => taken.delete(canvas));
  options.signal?.addEventListener('abort', () => ending.abort(options.signal!.reason), { signal });

  async function start(): Promise<PlanetView> {
    const graphics = await openGraphics(canvas, signal);
    const body = source instanceof Body ? source : await loadBody(source, options);
    signal.throwIfAborted();
    return PlanetView.start(canvas, graphics, body, options, ending);
  }
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      start().then(resolve, reject);
    });
  } catch (error) {
    ending.abort();
    throw error instanceof Unsupported ? new Error(`${error.message}. ${error.advice}`) : error;
  }
}
