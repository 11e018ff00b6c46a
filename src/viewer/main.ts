import { messageOf } from '../math/check.js';
import type { Body } from '../scene/body.js';
import { loadBody, loadScene } from '../scene/load.js';
import { PRESET_NAMES } from '../scene/presets.js';
import { openGraphics, Unsupported } from './graphics.js';
import { element, Panel, showMessage } from './panel.js';
import { visit } from './visit.js';

interface World {
  name: string;
  load(): Promise<Body>;
}

function report(error: unknown): void {
  if (error instanceof Unsupported) showMessage(error.message, error.advice);
  else showMessage('The planet could not be drawn', messageOf(error));
}

/** The bodies of the scene that the address or the server names, and then the presets. */
async function listWorlds(): Promise<World[]> {
  const source =
    new URLSearchParams(location.search).get('scene') ??
    document.querySelector<HTMLMetaElement>('meta[name=terrella-scene]')?.content;
  const bodies = source ? (await loadScene(source)).bodies : [];
  const presets = PRESET_NAMES.filter((preset) => bodies.every((body) => body.name !== preset));
  return [
    ...bodies.map((body) => ({ name: body.name, load: async () => body })),
    ...presets.map((preset) => ({ name: preset, load: () => loadBody({ preset }) })),
  ];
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
      .then((body) => visit(body, canvas, graphics, panel, signal))
      .catch(report);
  }

  graphics.device.lost.then(({ message }) => {
    current.abort();
    showMessage('The graphics device was lost', `${message} Reload the page to carry on.`);
  });
  panel.offerWorlds(
    worlds.map((world) => world.name),
    0,
    choose,
  );
  choose(0);
}

main().catch(report);
