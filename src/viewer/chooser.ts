import { button, element, make } from './dom.js';
import { complain } from './notices.js';
import { showPane } from './panes.js';
import { OFFERS } from './stages.js';
import type { Viewer } from './viewer.js';

/** Fills the Worlds pane with a picture for each world on offer. */
export function offerWorlds(viewer: Viewer): void {
  for (const { id, label, load, place } of OFFERS) {
    const card = button(label, () => {
      showPane();
      viewer.open(load, { place }).catch(complain);
    });
    card.prepend(make('img', { loading: 'lazy', alt: '', src: `thumbnails/${id}.jpg` }));
    element('worlds').append(card);
  }
}
