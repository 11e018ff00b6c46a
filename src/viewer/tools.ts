import { View } from '../math/camera.js';
import type { Edit } from '../scene/edits.js';
import { element } from './dom.js';
import { complain } from './notices.js';
import type { Viewer } from './viewer.js';
import { rayThrough } from './views.js';

/** A press that moves further than this is a drag. */
const CLICK_PIXELS = 5;
const LEAST_RADIUS = 0.05;

/** Blasts, raises and flattens the ground where it is clicked while the Sculpt pane is open. */
export function offerTools(viewer: Viewer): void {
  const { canvas } = viewer;
  const pane = element('sculpt-pane');
  const tools = [...pane.querySelectorAll<HTMLInputElement>('[name=tool]')];
  let pressed: PointerEvent | undefined;

  function click({ offsetX: x, offsetY: y }: PointerEvent): void {
    const { stage, ground } = viewer;
    const tool = tools.find(({ checked, disabled }) => checked && !disabled);
    if (!stage || !ground || !tool || pane.hidden) return stage?.click?.(x, y);
    const view = new View(stage.camera, canvas.clientWidth, canvas.clientHeight);
    // The size is a share of the distance, so that the tool is as handy from orbit as from the ground.
    const share = element<HTMLInputElement>('size').valueAsNumber;
    const before = ground.edits.length;
    try {
      ground.edit(tool.value as Edit['type'], view.position, rayThrough(view, x, y), (meters) =>
        Math.max(LEAST_RADIUS, Number((share * meters).toPrecision(3))),
      );
    } catch (error) {
      complain(error);
    }
    if (ground.edits.length !== before) viewer.revisions.sculpted();
  }

  canvas.addEventListener(
    'pointerdown',
    (event) => (pressed = event.isPrimary && event.button === 0 ? event : undefined),
  );
  canvas.addEventListener('pointermove', ({ clientX, clientY }) => {
    if (pressed && Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) > CLICK_PIXELS) pressed = undefined;
  });
  canvas.addEventListener('pointerup', (event) => {
    if (pressed) click(event);
    pressed = undefined;
  });
  viewer.on('change', () => {
    const { ground } = viewer;
    for (const tool of tools) tool.disabled = !ground?.tools.includes(tool.value as Edit['type']);
    const usable = tools.filter(({ disabled }) => !disabled);
    if (usable.length > 0 && !usable.some(({ checked }) => checked)) usable[0].checked = true;
    element('sculpt-hint').textContent =
      usable.length > 0 ? 'Click or tap the ground.' : 'There is no solid ground here.';
    element('edits').textContent = String(ground?.edits.length ?? 0);
  });
}
