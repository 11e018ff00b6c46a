// Draws the pictures of the viewer's Worlds pane with the built command line. Arguments name those to draw anew.

import { renderJpeg } from './render-jpeg.js';

const SIZE = '216x216';

/** @type {Record<string, string>} */
const VIEWS = {
  terran: 'terran',
  moon: 'moon',
  desert: 'desert',
  ice: 'ice',
  volcanic: 'volcanic',
  asteroid: 'asteroid --fov 72',
  'gas-giant': 'gas-giant',
  ringed: 'ringed',
  'solar-system': 'solar-system --body Sun --at 40,0,5e11 --trails',
  galaxy: 'solar-system --body Sun --at 23,60.6,7.8e20 --look 86.7,-77 --fov 74',
};

const chosen = process.argv.slice(2);
for (const id of chosen.length > 0 ? chosen : Object.keys(VIEWS)) {
  if (!(id in VIEWS)) throw new Error(`There is no thumbnail "${id}". They are: ${Object.keys(VIEWS).join(', ')}.`);
  renderJpeg(['render', ...VIEWS[id].split(' '), '--size', SIZE], `public/thumbnails/${id}.jpg`);
}
