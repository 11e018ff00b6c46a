import type { GUI } from 'lil-gui';
import { button, make, toggle } from '../dom.js';
import { itemOf, itemsOf, keyOf, valueOf, type Binding } from './binding.js';
import { choiceControl, colorControl, flagControl, numberControl, textControl, type Control } from './controls.js';
import type { Field } from './fields.js';
import { itemNames, labelFor } from './labels.js';
import { scaleOf } from './scale.js';

type Label = ReturnType<typeof labelFor>;

/** What outlasts one form, by path. */
export interface Memory {
  openFolders: Set<string>;
  /** Settings that have been switched off, and come back when they are switched on. */
  shelved: Map<string, unknown>;
}

export interface FormHost extends Memory {
  radius(): number;
  /** Gives the name by which the scene can read a file that the user picks. */
  pickFile(): Promise<string>;
  /** The first value of a list's new item. */
  newItem(path: string): unknown;
  /** To be called after a change that adds or removes controls. */
  rebuild(): void;
}

/** A small button with a symbol. `id` lets it keep the focus when the form is built again. */
export const tool = (symbol: string, title: string, id: string, press: () => void): HTMLButtonElement =>
  Object.assign(button(symbol, press, 'tool'), { title, ariaLabel: title, id: `edit-${id}` });

/** Fills folders with the controls for fields. */
export class Form {
  private readonly refreshers: (() => void)[] = [];

  constructor(readonly host: FormHost) {}

  refresh(): void {
    for (const refresh of this.refreshers) refresh();
  }

  /** A folder that is filled when it is first opened, with tools beside its title. */
  folder(gui: GUI, path: string, title: string, fill: (folder: GUI) => void, tools: Node[] = []): GUI {
    const { openFolders } = this.host;
    const folder = gui.addFolder(title).close();
    let isFilled = false;
    // Its animation waits for frames, which a slow picture holds back.
    folder.openAnimated = (isOpen) => {
      openFolders[isOpen ? 'add' : 'delete'](path);
      if (isOpen && !isFilled) fill(folder);
      isFilled ||= !!isOpen;
      return folder.open(isOpen);
    };
    folder.domElement.dataset.path = path;
    folder.$title.id = `edit-${path}`;
    folder.$title.after(make('div', { className: 'tools' }, ...tools));
    return folder.openAnimated(openFolders.has(path));
  }

  /** `owner` names these fields for their labels. */
  fields(gui: GUI, parent: Binding, owner: string, fields: Record<string, Field>): void {
    for (const [key, field] of Object.entries(fields))
      this.field(gui, keyOf(parent, key, field.fallback), field, labelFor(owner, key));
  }

  private field(gui: GUI, binding: Binding, field: Field, label: Label, tools: Node[] = []): void {
    const { path } = binding;
    if (field.kind === 'switch') return this.switched(gui, binding, field.inner, label);
    if (field.kind === 'group' || field.kind === 'tuple' || field.kind === 'list') {
      const fill = (folder: GUI): void => this.contents(folder, binding, field);
      const reset = field.isRequired === false ? [this.reset(binding, label, field.kind === 'list')] : [];
      this.folder(gui, path, label.name, fill, [...tools, ...reset]).$title.dataset.unit = label.unit;
      return;
    }
    const { controller, refresh } = this.control(gui, binding, field);
    controller.name(label.name).$name.dataset.unit = label.unit;
    controller.domElement.dataset.path = path;
    const isSwitched = tools.some((node) => node instanceof HTMLInputElement);
    controller.$widget.after(
      ...tools,
      ...(field.isRequired === false && !isSwitched ? [this.reset(binding, label)] : []),
    );
    this.watch(() => {
      refresh();
      controller.domElement.classList.toggle('unset', valueOf(binding) === undefined);
    });
  }

  contents(gui: GUI, binding: Binding, field: Field, owner = binding.path.split('.').at(-1)!): void {
    if (field.kind === 'group') this.fields(gui, binding, owner, field.fields);
    if (field.kind === 'list') this.list(gui, binding, field);
    if (field.kind !== 'tuple') return;
    const usual = (field.fallback as unknown[] | undefined) ?? [];
    field.items.forEach((item, i) => {
      const label = { name: itemNames(binding.path)[i], unit: '' };
      this.field(gui, itemOf(binding, i, field.items.length), { ...item, fallback: usual[i] }, label);
    });
  }

  private watch(refresh: () => void): void {
    this.refreshers.push(refresh);
    refresh();
  }

  private control(gui: GUI, binding: Binding, field: Field): Control {
    const unset = binding.usual() === undefined || binding.path.endsWith('preset') ? 'Auto' : undefined;
    switch (field.kind) {
      case 'number':
        return numberControl(gui, binding, field, () => scaleOf(field, binding.path, this.host.radius()));
      case 'color':
        return colorControl(gui, binding);
      case 'choice':
        return choiceControl(gui, binding, field.options, unset);
      case 'flag':
        return unset ? choiceControl(gui, binding, [true, false], unset) : flagControl(gui, binding);
      case 'file': {
        const control = textControl(gui, binding);
        const pick = (): unknown => this.host.pickFile().then((name) => binding.set(name));
        control.controller.$widget.after(tool('…', 'Choose another file', binding.path, pick));
        return control;
      }
      default:
        return textControl(gui, binding);
    }
  }

  private reset(binding: Binding, { name }: Label, changesRows = false): HTMLElement {
    const reset = tool('↺', `${name}: use the default`, `${binding.path}-reset`, () => {
      binding.set(undefined);
      if (changesRows) this.host.rebuild();
    });
    reset.classList.add('reset');
    this.watch(() => (reset.disabled = binding.given() === undefined));
    return reset;
  }

  private switched(gui: GUI, binding: Binding, inner: Field, label: Label): void {
    const { path } = binding;
    const { shelved, openFolders, rebuild } = this.host;
    const isGroup = inner.kind === 'group';
    const isOn = (): boolean => valueOf(binding) !== undefined && valueOf(binding) !== false;
    const box = toggle(isOn(), (turnsOn) => {
      if (!turnsOn) shelved.set(path, binding.given());
      openFolders[turnsOn ? 'add' : 'delete'](path);
      binding.set(turnsOn && (shelved.get(path) ?? (isGroup ? true : binding.usual())));
      rebuild();
    });
    Object.assign(box, { ariaLabel: label.name, id: `edit-${path}-switch` });
    this.watch(() => (box.checked = isOn()));
    if (!isGroup) return this.field(gui, binding, { ...inner, fallback: binding.usual() }, label, [box]);
    const folder = this.folder(gui, path, label.name, (own) => this.contents(own, binding, inner), [box]);
    if (!isOn()) folder.close().openAnimated = () => (box.click(), folder);
    folder.domElement.classList.toggle('off', !isOn());
  }

  private list(gui: GUI, list: Binding, { item, min, max }: Field & { kind: 'list' }): void {
    const items = itemsOf(list);
    const change = (next: unknown[]): void => (list.set(next), this.host.rebuild());
    items.forEach((_, i) => {
      const remove = tool('×', 'Remove', `${list.path}.${i}-remove`, () => change(itemsOf(list).toSpliced(i, 1)));
      remove.disabled = items.length <= min;
      this.field(gui, itemOf(list, i), item, { name: `${i + 1}`, unit: '' }, [remove]);
    });
    const add = button('Add', () => change([...itemsOf(list), this.host.newItem(list.path)]), 'add');
    gui.$children.append(Object.assign(add, { id: `edit-${list.path}-add`, disabled: items.length >= max }));
  }
}
