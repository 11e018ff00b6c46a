import { element } from './dom.js';
import { complain } from './notices.js';
import { showPane } from './panes.js';
import { pickFiles } from './shelf.js';
import type { Viewer } from './viewer.js';

const hasFiles = ({ dataTransfer }: DragEvent): boolean => !!dataTransfer?.types.includes('Files');

/**
 * Opens the scenes and height maps that are dropped on the page or picked with Open. It listens before the viewer is
 * ready, since a browser leaves the page for a file that nothing takes.
 */
export function offerDrops(ready: Promise<Viewer>): void {
  const veil = element('drop');

  async function open(files: File[]): Promise<void> {
    const asker = document.querySelector('dialog[open] [data-takes-files]');
    if (files.length === 0) return;
    if (asker) return void asker.dispatchEvent(new CustomEvent('files', { detail: files }));
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    showPane();
    await (await import('./terrain/open-files.js')).openFiles(await ready, files);
  }

  element('open').addEventListener('click', () => pickFiles(true).then(open).catch(complain));
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || (veil.hidden = true));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = true;
    open([...event.dataTransfer!.files]).catch(complain);
  });
}
