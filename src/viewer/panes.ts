import { isTyping } from '../embed/controls.js';
import { element } from './dom.js';

const tabs = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('#dock [aria-controls]')];

/** Opens one pane, which gets a `show` event, or with no id closes them all. */
export function showPane(id?: string): void {
  for (const tab of tabs()) {
    const pane = element(tab.getAttribute('aria-controls')!);
    pane.hidden = pane.id !== id;
    tab.ariaExpanded = String(!pane.hidden);
    if (!pane.hidden) element('pane-title').textContent = tab.textContent.trim();
  }
  element('panes').hidden = !id;
  if (id) element(id).dispatchEvent(new Event('show'));
}

/** Lets the dock open the panes and the help. */
export function offerPanes(): void {
  const help = element<HTMLDialogElement>('help');
  for (const tab of tabs())
    tab.addEventListener('click', () =>
      showPane(tab.ariaExpanded === 'true' ? undefined : tab.getAttribute('aria-controls')!),
    );
  element('close-pane').addEventListener('click', () => showPane());
  element('show-help').addEventListener('click', () => help.showModal());
  help.addEventListener('click', ({ target }) => target === help && help.close());
  addEventListener('keydown', (event) => {
    if (isTyping(event)) return;
    if (event.key === 'Escape') showPane();
    if (event.key === '?') help.showModal();
  });
  for (const name of ['pointerdown', 'wheel'])
    addEventListener(name, () => (element('hint').hidden = true), { once: true, passive: true });
  element('dock').hidden = element('hint').hidden = false;
}
