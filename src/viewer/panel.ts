import type { LatLon } from '../math/geography.js';
import { QUALITIES, type Quality } from '../render/clouds/quality.js';
import type { PlanetStats } from '../render/draw-list.js';
import { RENDER_MODES, type RenderMode } from '../render/frame.js';

export const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

/** Shows a message in the middle of the page, or with no title hides it. */
export function showMessage(title?: string, detail = ''): void {
  const message = element('message');
  message.hidden = title === undefined;
  message.children[0].textContent = title ?? '';
  message.children[1].textContent = detail;
}

function meters(value: number): string {
  const [unit, size] =
    value >= 1000 ? ['km', 1000] : value >= 1 ? ['m', 1] : value >= 0.01 ? ['cm', 0.01] : ['mm', 0.001];
  return `${(value / size).toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
}

const degrees = (value: number, sides: string): string => `${Math.abs(value).toFixed(3)}° ${sides[value < 0 ? 1 : 0]}`;

export interface Readings extends PlanetStats, LatLon {
  altitude: number;
  frameMilliseconds: number;
  settled: boolean;
}

/** The switches and live counts. */
export class Panel {
  private readonly world = element<HTMLSelectElement>('world');
  private readonly modes = element<HTMLSelectElement>('mode');
  private readonly qualities = element<HTMLSelectElement>('quality');
  private readonly speeds = element<HTMLSelectElement>('speed');
  private readonly values = new Map<string, HTMLElement>();

  constructor(isSoftware: boolean) {
    this.modes.append(...RENDER_MODES.map((mode) => new Option(mode)));
    this.qualities.append(...QUALITIES.map((quality) => new Option(quality)));
    this.qualities.value = isSoftware ? 'low' : 'medium';
    // Software cannot afford to draw the same view again just to move the waves.
    this.speeds.value = isSoftware ? '0' : '1';
    // Letters would otherwise pick from a list as well as fly.
    for (const list of [this.world, this.modes, element('tool'), this.qualities, this.speeds])
      list.addEventListener('change', () => list.blur());
    element('adapter').hidden = !isSoftware;
    element<HTMLDetailsElement>('panel').open = innerWidth > 600;
    element('panel').hidden = element('help').hidden = false;
  }

  get mode(): RenderMode {
    return this.modes.value as RenderMode;
  }

  get quality(): Quality {
    return this.qualities.value as Quality;
  }

  get timeSpeed(): number {
    return Number(this.speeds.value);
  }

  get freeze(): boolean {
    return element<HTMLInputElement>('freeze').checked;
  }

  /** How far the sun has moved west. */
  get sunDegrees(): number {
    return element<HTMLInputElement>('sun').valueAsNumber;
  }

  offerWorlds(names: string[], chosen: number, choose: (index: number) => void): void {
    this.world.append(...names.map((name) => new Option(name)));
    this.world.selectedIndex = chosen;
    this.world.addEventListener('change', () => choose(this.world.selectedIndex));
  }

  show(readings: Readings): void {
    this.set('Latitude', degrees(readings.lat, 'NS'));
    this.set('Longitude', degrees(readings.lon, 'EW'));
    this.set('Altitude', meters(readings.altitude));
    this.set('Triangles', readings.triangles.toLocaleString('en'));
    this.set('Nodes', readings.nodes.toLocaleString('en'));
    this.set('Level', String(readings.deepestLevel));
    this.set('Edge', meters(readings.smallestEdge));
    this.set('Frame', `${readings.frameMilliseconds.toFixed(0)} ms`);
    this.set('Detail', this.freeze ? 'frozen' : readings.settled ? 'settled' : 'refining');
  }

  private set(label: string, text: string): void {
    if (!this.values.has(label)) {
      const value = Object.assign(document.createElement('dd'), { id: `count-${label.toLowerCase()}` });
      element('counts').append(Object.assign(document.createElement('dt'), { textContent: label }), value);
      this.values.set(label, value);
    }
    this.values.get(label)!.textContent = text;
  }
}
