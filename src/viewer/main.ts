import { messageOf } from '../math/check.js';
import type { Body } from '../scene/body.js';
import { readFile, resolveFile } from '../scene/files.js';
import { loadBody, loadScene } from '../scene/load.js';
import { PRESET_NAMES } from '../scene/presets.js';
import { openGraphics, Unsupported } from './graphics.js';
import { element, Panel, showMessage } from './panel.js';
import { visit } from './visit.js';

interface World {
  name: string;
  /** The body, and all those of its scene. */
  load(): Promise<[Body, Body[]]>;
}

const served = (name: string): string | undefined =>
  document.querySelector<HTMLMetaElement>(`meta[name=terrella-${name}]`)?.content;

const onProgress = (share: number): void => showMessage('Making a planet…', `${Math.round(100 * share)}%`);

function report(error: unknown): void {
  if (error instanceof Unsupported) showMessage(error.message, error.advice);
  else showMessage('The planet could not be drawn', messageOf(error));
}

/** The scene that the address or the server names. */
async function sceneBodies(): Promise<Body[]> {
  const linked = new URLSearchParams(location.search).get('scene');
  if (linked) return (await loadScene(linked, { onProgress })).bodies;
  const source = served('scene');
  if (!source) return [];
  // The scene keeps its own file names, so that a saved copy opens beside the original.
  const readServed = (src: string): Promise<ArrayBuffer> =>
    readFile(resolveFile(/^https?:/i.test(src) ? src : `files/${encodeURIComponent(src)}`));
  return (await loadScene(source, { onProgress, readFile: readServed })).bodies;
}

/** The scene's bodies, and then the presets. Each is loaded once, so that its edits outlast a visit elsewhere. */
async function listWorlds(): Promise<World[]> {
  const bodies = await sceneBodies();
  const worlds: World[] = bodies.map((body) => ({ name: body.name, load: async () => [body, bodies] }));
  for (const preset of PRESET_NAMES.filter((name) => bodies.every((body) => body.name !== name))) {
    let loading: Promise<[Body, Body[]]> | undefined;
    const load = (): Promise<[Body, Body[]]> =>
      (loading ??= loadBody({ preset }, { onProgress }).then((body) => [body, [body]]));
    worlds.push({ name: preset, load });
  }
  return worlds;
}

async function main(): Promise<void> {
  const canvas = element<HTMLCanvasElement>('picture');
  const graphics = await openGraphics(canvas);
  const worlds = await listWorlds();
  const panel = new Panel(graphics.isSoftware);
  let current = new AbortController();

  function choose(index: number): void {
    current.abort();
    current = new AbortController();
    const { signal } = current;
    showMessage('Making a planet…');
    worlds[index]
      .load()
      .then(([body, scene]) => visit(body, scene, canvas, graphics, panel, signal))
      .catch(report);
  }

  graphics.device.lost.then(({ message }) => {
    current.abort();
    showMessage('The graphics device was lost', `${message} Reload the page to carry on.`);
  });
  const first = Number(served('body') ?? 0);
  panel.offerWorlds(
    worlds.map((world) => world.name),
    first,
    choose,
  );
  choose(first);
}

main().catch(report);
