import type { Camera } from '../math/camera.js';
import { RADIANS_PER_DEGREE } from '../math/scalar.js';
import { addScaled, cross } from '../math/vec3.js';
import type { Body } from '../scene/body.js';
import type { Edit } from '../scene/edits.js';
import { FOV_DEGREES } from './flight.js';
import { element } from './panel.js';

/** A press that moves further than this is a drag. */
const CLICK_PIXELS = 5;

function download(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  // Not at once: the browser may still be reading it.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Blasts, raises and flattens the ground where it is clicked, and undoes and saves that. */
export class Tools {
  /** The camera of the picture that is showing. */
  camera?: Camera;
  /** Rises with every change to the ground. */
  changes = 0;
  private pressed?: PointerEvent;

  /** `scene` holds the bodies that a saved file has. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly body: Body,
    scene: Body[],
    signal: AbortSignal,
  ) {
    const options = { signal };
    canvas.addEventListener('pointerdown', (event) => (this.pressed = event.isPrimary ? event : undefined), options);
    canvas.addEventListener('pointerup', (event) => this.release(event), options);
    element('undo').addEventListener('click', () => this.note(body.edits.undo()), options);
    element('redo').addEventListener('click', () => this.note(body.edits.redo()), options);
    element('save').addEventListener(
      'click',
      () => download('scene.json', `${JSON.stringify({ version: 1, bodies: scene }, null, 2)}\n`),
      options,
    );
    addEventListener('keydown', (event) => this.shortcut(event), options);
    this.note();
  }

  private shortcut(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key)) return;
    event.preventDefault();
    this.note(key === 'y' || event.shiftKey ? this.body.edits.redo() : this.body.edits.undo());
  }

  private release({ clientX, clientY }: PointerEvent): void {
    const { pressed, camera, body } = this;
    const type = element<HTMLSelectElement>('tool').value as Edit['type'] | '';
    if (!type || !camera || pressed?.button !== 0) return;
    if (Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) > CLICK_PIXELS) return;

    const box = this.canvas.getBoundingClientRect();
    const perPixel = (2 * Math.tan((FOV_DEGREES / 2) * RADIANS_PER_DEGREE)) / box.height;
    const across = addScaled(
      camera.forward,
      cross(camera.forward, camera.up),
      (clientX - box.x - box.width / 2) * perPixel,
    );
    const hit = body.raycast(
      camera.position,
      addScaled(across, camera.up, (box.y + box.height / 2 - clientY) * perPixel),
    );
    if (!hit) return;
    // The size is a share of the distance, so that the tool is as handy from orbit as from the ground.
    const radius = Math.min(element<HTMLInputElement>('size').valueAsNumber * hit.distance, body.radius / 10);
    this.note(
      body.edits.add({ type, lat: hit.lat, lon: hit.lon, radius: Math.max(0.05, Number(radius.toPrecision(3))) }),
    );
  }

  private note(change?: Edit): void {
    if (change) this.changes++;
    element('edits').textContent = String(this.body.edits.length);
  }
}
