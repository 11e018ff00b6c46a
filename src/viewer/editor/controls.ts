// One row of the editor for each kind of single value.

import { NumberController, type Controller, type GUI } from 'lil-gui';
import { labelOf, slider } from '../dom.js';
import { valueOf, type Binding } from './binding.js';
import type { NumberField } from './fields.js';
import { USUAL_SHARE, type Scale } from './scale.js';

export interface Control {
  controller: Controller;
  /** Shows the binding's value as it is now. */
  refresh(): void;
}

/** Defaults beyond this stand for no limit. */
const NEVER = 1e11;

/** Lets a controller read and write a binding. `unset` is what it shows for no value. */
function live(binding: Binding, unset: unknown, add: (model: { value: unknown }) => Controller): Control {
  const controller = add({
    get value() {
      return valueOf(binding) ?? unset;
    },
    set value(value) {
      binding.set(value === unset && !unset ? undefined : value, binding.path);
    },
  });
  return { controller, refresh: () => controller.updateDisplay() };
}

export const flagControl = (gui: GUI, binding: Binding): Control =>
  live(binding, undefined, (model) => gui.add(model, 'value'));

export function colorControl(gui: GUI, binding: Binding): Control {
  return live(binding, '#808080', (model) => gui.addColor(model, 'value'));
}

export function choiceControl(gui: GUI, binding: Binding, options: (string | boolean)[], unset?: string): Control {
  const named = options.map((option) => [typeof option === 'string' ? labelOf(option) : option ? 'Yes' : 'No', option]);
  const choices = Object.fromEntries(unset ? [[unset, ''], ...named] : named);
  return live(binding, '', (model) => gui.add(model, 'value', choices));
}

/** Text takes effect when it is finished, since half of a name or a number means something else. */
function typed(binding: Binding, shown: () => unknown, add: (model: { value: unknown }) => Controller): Control {
  const model = { value: shown() };
  const controller = add(model);
  const input = controller.domElement.querySelector('input')!;
  const commit = (): void => {
    if (model.value !== shown()) binding.set(model.value === '' ? undefined : model.value, binding.path);
  };
  controller.onFinishChange(commit).onChange(() => document.activeElement === input || commit());
  input.addEventListener('keyup', ({ key }) => ['ArrowUp', 'ArrowDown'].includes(key) && commit());
  function refresh(): void {
    if (document.activeElement === input) return;
    model.value = shown();
    controller.updateDisplay();
  }
  return { controller, refresh };
}

export const textControl = (gui: GUI, binding: Binding): Control =>
  typed(
    binding,
    () => valueOf(binding) ?? '',
    (model) => gui.add(model, 'value'),
  );

/** The slider is the browser's own, which keys can move, and which need not be linear. */
export function numberControl(gui: GUI, binding: Binding, field: NumberField, scale: () => Scale | undefined): Control {
  function shown(): number | null {
    const [given, usual] = [binding.given(), binding.usual()];
    if (typeof given === 'number') return given;
    if (given !== undefined || typeof usual !== 'number' || Math.abs(usual) > NEVER) return null;
    return field.isWhole ? usual : Number(usual.toPrecision(8));
  }
  const step = field.isWhole ? 1 : undefined;
  const text = typed(binding, shown, (model) => new NumberController(gui, model, 'value', undefined, undefined, step));
  const controller = text.controller as NumberController;
  const input = controller.domElement.querySelector('input')!;
  const range = slider(0, 1, 0, (share) => binding.set(scale()!.valueAt(share), binding.path));
  range.setAttribute('aria-labelledby', controller.$name.id);
  if (scale()) controller.$widget.prepend(range);

  function refresh(): void {
    text.refresh();
    const value = shown();
    input.placeholder = valueOf(binding) === undefined ? 'auto' : 'none';
    // The arrow keys move by ten of these steps.
    if (!field.isWhole) controller.step(10 ** (Math.floor(Math.log10(Math.abs(value || 1))) - 2), false);
    const known = valueOf(binding) as number | false | undefined;
    const share = known === undefined ? USUAL_SHARE : (scale()?.shareOf(Number(known)) ?? 0);
    // Rounding must not pull the knob back from where it was put.
    if (value === null || scale()?.valueAt(range.valueAsNumber) !== value) range.valueAsNumber = share;
  }
  return { controller, refresh };
}
