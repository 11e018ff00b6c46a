import type { GUI } from 'lil-gui';
import type { LayerDefinition } from '../../scene/definition.js';
import { button, choice, labelOf } from '../dom.js';
import { itemOf, itemsOf, type Binding } from './binding.js';
import { LAYER_FIELDS, LAYER_GIFTS, withLayer } from './body-fields.js';
import { tool, type Form } from './form.js';

/** A scene may list thousands of craters. */
const LAYERS_AT_ONCE = 50;

/** Fills a folder with a body's layers, and the means to add, remove and reorder them. */
export function listLayers(
  form: Form,
  gui: GUI,
  list: Binding,
  newLayer: (type: string) => Promise<LayerDefinition>,
): void {
  const { openFolders, shelved, rebuild } = form.host;
  const layers = (): LayerDefinition[] => itemsOf(list);
  const pathOf = (index: number): string => `${list.path}.${index}`;

  /** The folder that is open stays with its layer. */
  function change(next: LayerDefinition[], opened?: LayerDefinition): void {
    const open = layers().filter((_, i) => openFolders.has(pathOf(i)));
    for (const memory of [openFolders, shelved])
      for (const path of memory.keys()) if (path.startsWith(`${list.path}.`)) memory.delete(path);
    for (const layer of opened ? [opened] : open) openFolders.add(pathOf(next.indexOf(layer)));
    list.set(next);
    rebuild();
  }

  function mover(index: number, way: 'up' | 'down'): HTMLElement {
    const to = index + (way === 'up' ? -1 : 1);
    const move = tool(way === 'up' ? '↑' : '↓', `Move ${way}`, `${pathOf(index)}-${way}`, () => {
      change(layers().with(index, layers()[to]).with(to, layers()[index]));
      document.getElementById(`edit-${pathOf(to)}-${way}`)?.focus();
    });
    return Object.assign(move, { disabled: !(to in layers()) });
  }

  const gifts = Object.entries(LAYER_GIFTS).map(([type, gift]): [string, string] => [
    type,
    `${labelOf(type)}: ${gift}`,
  ]);
  const add = choice([['', 'Add a layer…'], ...gifts], '', async (type) => {
    add.value = '';
    const layer = await newLayer(type);
    const next = withLayer(layers(), layer);
    change(next, layer);
    document.getElementById(`edit-${pathOf(next.indexOf(layer))}`)?.focus();
  });
  Object.assign(add, { className: 'add', ariaLabel: 'Add a layer' });

  function show(first: number): void {
    const end = Math.min(first + LAYERS_AT_ONCE, layers().length);
    for (let i = first; i < end; i++) {
      const { type } = layers()[i];
      const fill = (folder: GUI): void => form.contents(folder, itemOf(list, i), LAYER_FIELDS.get(type)!, type);
      const remove = tool('×', 'Remove', `${pathOf(i)}-remove`, () => change(layers().toSpliced(i, 1)));
      const tools = [mover(i, 'up'), mover(i, 'down'), remove];
      form.folder(gui, pathOf(i), labelOf(type), fill, tools).$title.title = LAYER_GIFTS[type];
    }
    const more = button(`Show more of ${layers().length}`, () => (more.remove(), show(end)), 'add');
    gui.$children.append(...(end < layers().length ? [more] : []), add);
  }
  show(0);
}
