// Draws docs/gallery.md and its pictures with the built command line. Arguments name the sections to draw anew.

import { writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { SECTIONS } from './gallery-views.js';
import { renderJpeg } from './render-jpeg.js';

/** @typedef {import('./gallery-views.js').View} View */

const SIZE = '800x450';
const COLUMNS = 3;
const DEGREES = 180 / Math.PI;

/** Where the sun is overhead, by the spherical law of cosines. @type {(at: number[], sun: number[]) => string[]} */
function sunPlace(at, sun) {
  const [lat, azimuth, away] = [at[0] / DEGREES, sun[0] / DEGREES, (90 - sun[1]) / DEGREES];
  const sine = Math.sin(lat) * Math.cos(away) + Math.cos(lat) * Math.sin(away) * Math.cos(azimuth);
  const east = Math.atan2(Math.sin(azimuth) * Math.sin(away) * Math.cos(lat), Math.cos(away) - Math.sin(lat) * sine);
  return [Math.asin(sine) * DEGREES, ((at[1] + east * DEGREES + 540) % 360) - 180].map((angle) => angle.toFixed(1));
}

/** @param {string} section @param {View} view @returns {string[]} */
function renderWords(section, view) {
  const flags = {
    body: view.body,
    at: view.at,
    look: view.look,
    sun: view.sun && sunPlace(view.at, view.sun),
    time: view.time,
    fov: view.fov,
  };
  return [
    'render',
    view.preset ?? section,
    ...Object.entries(flags).flatMap(([name, value]) => (value ? [`--${name}`, `${value}`] : [])),
    ...(view.trails ? ['--trails'] : []),
  ];
}

/** @param {string} section @param {View} view @returns {string} */
const fileOf = (section, view) => `gallery/${section}-${view.caption.replaceAll(' ', '-')}.jpg`;

/** @param {string} section @param {View[]} views @returns {string} */
function describe(section, views) {
  const lines = [`## ${section}`];
  for (let first = 0; first < views.length; first += COLUMNS) {
    const row = views.slice(first, first + COLUMNS);
    const cells = (/** @type {(view: View) => string} */ cell) => `| ${row.map(cell).join(' | ')} |`;
    lines.push(
      '',
      cells((view) => view.caption),
      cells(() => '---'),
    );
    lines.push(cells((view) => `![${section}: ${view.caption}](${fileOf(section, view)})`));
  }
  const commands = views.map((view) => `terrella ${renderWords(section, view).join(' ')} -o out.png`);
  return [...lines, '', '```sh', ...commands, '```'].join('\n');
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in SECTIONS));
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are: ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(1);
}
for (const [section, views] of Object.entries(SECTIONS)) {
  for (const view of chosen.length === 0 || chosen.includes(section) ? views : [])
    renderJpeg([...renderWords(section, view), '--size', SIZE], `docs/${fileOf(section, view)}`);
}
const page = [
  '# Gallery',
  '`npm run gallery` makes this page. Each picture is what the command under it draws, with nothing added.',
  ...Object.entries(SECTIONS).map(([section, views]) => describe(section, views)),
];
writeFileSync('docs/gallery.md', await format(page.join('\n\n'), { parser: 'markdown' }));
