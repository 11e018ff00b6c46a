import { isTyping } from '../embed/controls.js';
import { element } from './dom.js';
import { complain } from './notices.js';
import type { Viewer } from './viewer.js';

const SEEDS = 100_000;

/** The seed button, undo and redo, and the editor, which is loaded when its pane is first opened. */
export function offerEditing(viewer: Viewer): void {
  const { revisions } = viewer;
  const [seed, undo, redo] = ['seed', 'undo', 'redo'].map((id) => element<HTMLButtonElement>(id));
  const [pane, problem] = [element('edit-pane'), element('edit-problem')];

  seed.addEventListener('click', () =>
    revisions.revise({ ...revisions.definition, seed: Math.floor(Math.random() * SEEDS) }),
  );
  undo.addEventListener('click', () => revisions.undo());
  redo.addEventListener('click', () => revisions.redo());
  addEventListener(
    'keydown',
    (event) => {
      const key = event.key?.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || isTyping(event)) return;
      event.preventDefault();
      revisions[key === 'y' || event.shiftKey ? 'redo' : 'undo']();
    },
    // The editor's controls keep keys to themselves.
    { capture: true },
  );

  function refresh(): void {
    seed.disabled = !revisions.body || !!revisions.body.star;
    [undo.disabled, redo.disabled] = [!revisions.canUndo, !revisions.canRedo];
    const text = revisions.problem ? `Not applied: ${revisions.problem}` : '';
    if (text && text !== problem.textContent && pane.hidden) complain(text);
    Object.assign(problem, { textContent: text, hidden: !text });
  }
  viewer.on('change', refresh);
  viewer.on('draft', refresh);
  refresh();

  let editor: Promise<unknown> | undefined;
  pane.addEventListener('show', () => {
    editor ??= import('./editor/editor.js').then(
      ({ openEditor }) => openEditor(viewer),
      (error) => ((editor = undefined), complain(error)),
    );
  });
}
