// The Edit pane: every setting of the current body.

import { GUI } from 'lil-gui';
import type { Body } from '../../scene/body.js';
import type { BodyDefinition, LayerDefinition } from '../../scene/definition.js';
import { isSystem } from '../../scene/orrery.js';
import { PRESETS } from '../../scene/preset-table.js';
import { presetLayers } from '../../scene/presets.js';
import { element } from '../dom.js';
import { pickFiles } from '../shelf.js';
import type { Viewer } from '../viewer.js';
import { keyOf, valueOf, type Binding } from './binding.js';
import { FEATURE_FIELDS, MOTION_FIELDS, SHAPE_FIELDS, STAR_FIELDS } from './body-fields.js';
import { Form, type FormHost } from './form.js';
import { listLayers } from './layer-list.js';

/** What holds for the keys that a definition leaves out. */
function usualOf(body: Body, { preset: name }: BodyDefinition): BodyDefinition {
  const preset = name ? PRESETS[name] : {};
  const { ocean, atmosphere, clouds, gas, rings, star, spin, radius } = body;
  const shape = { name: body.name, radius, seed: preset.seed ?? 0, base: preset.base ?? 'icosahedron' };
  return { ...shape, layers: presetLayers(preset, radius), ocean, atmosphere, clouds, gas, rings, star, spin, mass: 0 };
}

class Editor implements FormHost {
  readonly openFolders = new Set(['body', 'layers']);
  readonly shelved = new Map<string, unknown>();
  private gui?: GUI;
  private form?: Form;
  /** A definition that the controls were built for, or have made themselves. */
  private shown?: BodyDefinition;
  private readonly root: Binding;

  constructor(private readonly viewer: Viewer) {
    const { revisions } = viewer;
    this.root = {
      path: '',
      given: () => revisions.definition,
      usual: () => revisions.body && usualOf(revisions.body, revisions.definition!),
      set: (definition, setting) => revisions.body && revisions.revise((this.shown = definition!), setting),
    };
  }

  update(): void {
    if (element('edit-pane').hidden) return;
    if (this.viewer.revisions.definition === this.shown) this.form?.refresh();
    else this.rebuild();
  }

  radius = (): number => this.viewer.revisions.body!.radius;

  pickFile = async (): Promise<string> => {
    const files = await pickFiles(false);
    this.viewer.shelf.add(files);
    return files[0].name;
  };

  newItem(path: string): unknown {
    const { inner = 0, outer = 0 } = this.viewer.revisions.body!.rings ?? {};
    const [radius, width] = [(inner + outer) / 2, (outer - inner) / 20].map((size) => Number(size.toPrecision(4)));
    return path.endsWith('gaps') ? { radius, width } : '#d6c6ae';
  }

  rebuild = (): void => {
    const [container, focused] = [element('editor'), document.activeElement?.id];
    const pane = element('edit-pane');
    const { scrollTop } = pane;
    const { body, definition } = this.viewer.revisions;
    this.gui?.destroy();
    [this.shown, this.form, this.gui] = [definition, new Form(this), new GUI({ container })];
    if (body) this.fill(this.form, this.gui, body);
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    pane.scrollTop = scrollTop;
  };

  private fill(form: Form, gui: GUI, body: Body): void {
    const { root } = this;
    form.folder(gui, 'body', 'Body', (own) => form.fields(own, root, '', body.star ? STAR_FIELDS : SHAPE_FIELDS));
    if (!body.star) {
      const newLayer = (type: string): Promise<LayerDefinition> => this.newLayer(type);
      form.folder(gui, 'layers', 'Layers', (own) => listLayers(form, own, keyOf(root, 'layers'), newLayer));
      // A giant's bands are its clouds.
      const { clouds: _, ...ofGiant } = FEATURE_FIELDS;
      const isGiant = valueOf(keyOf(root, 'gas')) && typeof this.shown!.clouds !== 'object';
      form.fields(gui, root, '', isGiant ? ofGiant : FEATURE_FIELDS);
    }
    if (isSystem(this.viewer.stage!.world.scene!))
      form.folder(gui, 'motion', 'Motion', (own) => form.fields(own, root, '', MOTION_FIELDS));
  }

  private async newLayer(type: string): Promise<LayerDefinition> {
    if (type === 'heightmap' || type === 'colormap') return { type, src: await this.pickFile() };
    if (type !== 'crater') return { type };
    const { lat, lon, altitude } = this.viewer.stage!.place.at ?? { lat: 0, lon: 0, altitude: Infinity };
    const radius = Math.min(Math.max(10, altitude / 5), this.radius() / 10);
    return { type, lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)), radius: Number(radius.toPrecision(2)) };
  }
}

/** The stage's own controls, such as the sun's, go to whichever of the Edit and View panes is open. */
function shareStageControls(): void {
  const controls = element('stage-controls');
  const [editPane, viewPane] = [element('edit-pane'), element('view-pane')];
  const borrow = (): void => element('edit-light').append(controls);
  editPane.addEventListener('show', borrow);
  viewPane.addEventListener('show', () => viewPane.prepend(controls));
  if (!editPane.hidden) borrow();
}

export function openEditor(viewer: Viewer): void {
  const editor = new Editor(viewer);
  const update = (): void => editor.update();
  viewer.on('open', () => editor.shelved.clear());
  viewer.on('change', update);
  viewer.on('draft', update);
  element('edit-pane').addEventListener('show', update);
  shareStageControls();
  update();
}
