// Reads the manual's tables of settings, so that an editor can show their words.

import { readdirSync, readFileSync } from 'node:fs';

/** @param {string} table */
function meaningsIn(table) {
  const [header, , ...rows] = table
    .trim()
    .split('\n')
    .map((row) => row.split('|').map((cell) => cell.trim()));
  const [keys, defaults, meanings] = ['Key', 'Default', 'Meaning'].map((name) => header.indexOf(name));
  if (keys < 0 || meanings < 0) return {};
  const entries = rows.flatMap((cells) => {
    // A meaning often goes on from its default, as in "Or `cube`".
    const text = `${cells[defaults] ? `Default: ${cells[defaults]}. ` : ''}${cells[meanings]}`;
    const plain = text.replaceAll(/\[([^\]]+)\]\([^)]+\)/g, '$1').replaceAll('`', '');
    return Array.from(cells[keys].matchAll(/`(\w+)`/g), ([, key]) => [key, plain.trim()]);
  });
  return Object.fromEntries(entries);
}

/** @type {Record<string, string>[]} */
const tables = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .flatMap((name) => readFileSync(`docs/${name}`, 'utf8').match(/(^\|.*\n)+/gm) ?? [])
  .map(meaningsIn);

/** The words for each key, from the table that has most nearly these keys, if one comes near. @param {string[]} keys */
export function meaningsOf(keys) {
  const likeness = (/** @type {object} */ table) =>
    keys.filter((key) => key in table).length / new Set([...keys, ...Object.keys(table)]).size;
  const best = tables.reduce((a, b) => (likeness(b) > likeness(a) ? b : a));
  return likeness(best) > 0.6 ? best : {};
}
