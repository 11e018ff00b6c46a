import { QUALITIES } from '../render/clouds/quality.js';
import { RENDER_MODES } from '../render/frame.js';
import { choice, element, labelOf, make, row, slider, toggle } from './dom.js';
import { EXPOSURES } from './snapshot.js';
import type { Viewer } from './viewer.js';
import { meters } from './words.js';

const READING_MILLISECONDS = 200;

const named = <Name extends string>(names: readonly Name[]): [Name, string][] =>
  names.map((name) => [name, labelOf(name)]);

function showSettings({ settings }: Viewer): void {
  const [darkest, brightest] = EXPOSURES.map(Math.log2);
  element('view-settings').replaceChildren(
    row(
      'Exposure',
      slider(darkest, brightest, Math.log2(settings.exposure), (stops) => (settings.exposure = 2 ** stops)),
    ),
    row(
      'Shadows',
      toggle(settings.shadows, (shadows) => (settings.shadows = shadows)),
    ),
    row(
      'Quality',
      choice(named(QUALITIES), settings.quality, (quality) => (settings.quality = quality)),
    ),
    row(
      'Show',
      choice(named(RENDER_MODES), settings.mode, (mode) => (settings.mode = mode)),
    ),
    row(
      'Freeze mesh',
      toggle(settings.freeze, (freeze) => (settings.freeze = freeze)),
    ),
  );
}

function showList(id: string, values: Record<string, string>): void {
  const entries = Object.entries(values).map(([name, text]) =>
    make('div', {}, make('dt', {}, labelOf(name)), make('dd', { id: `count-${name}` }, text)),
  );
  element(id).replaceChildren(...entries);
}

function showReadings({ stage, frames, settings, canvas }: Viewer): void {
  const { triangles, nodes, deepestLevel, smallestEdge } = stage!.stats();
  showList('readings', stage!.readings());
  showList('counts', {
    triangles: triangles.toLocaleString('en'),
    nodes: nodes.toLocaleString('en'),
    level: String(deepestLevel),
    edge: meters(smallestEdge),
    picture: `${canvas.width} × ${canvas.height}`,
    frame: `${frames.milliseconds.toFixed(0)} ms`,
    detail: !frames.isFinal ? 'refining' : settings.freeze ? 'frozen' : 'settled',
  });
}

/** The switches for how things are drawn, the title, and the live counts. */
export function offerViewPane(viewer: Viewer): void {
  let [shownAt, isStale] = [-Infinity, false];
  viewer.on('open', () => showSettings(viewer));
  viewer.on('change', () => {
    element('title').textContent = viewer.title;
    document.title = `${viewer.title} · Terrella`;
    element('adapter').hidden = !viewer.frames.graphics.isSoftware;
  });
  viewer.on('drawn', () => (isStale = true));
  viewer.on('tick', () => {
    if (!isStale || performance.now() - shownAt < READING_MILLISECONDS) return;
    [shownAt, isStale] = [performance.now(), false];
    showReadings(viewer);
  });
}
