// The form that asks how to read height maps.

import {
  describeChoice,
  ENCODINGS,
  SAMPLE_NAMES,
  type MapChoice,
  type MapSettings,
} from '../../raster/map-settings.js';
import { choice, make, row } from '../dom.js';
import { ask } from '../notices.js';

/** How to read some maps and lay them out. The keys are the command line's flags. */
export type Reading = MapSettings & { flat?: boolean; cell?: number; columns?: number };

export interface Question {
  /** Why the user is asked. */
  problem?: string;
  /** Keys that must be given, and likely values for them. */
  missing?: (keyof MapSettings)[];
  choices?: MapChoice[];
}

type Field = HTMLInputElement | HTMLSelectElement;
type Key = Exclude<keyof Reading, 'range' | 'units' | 'flat'>;

const number = (placeholder: string, limits: Partial<HTMLInputElement> = {}): Field =>
  make('input', { type: 'number', step: 'any', placeholder, ...limits });
const count = (): Field => number('', { min: '1', step: '1' });
const names = (list: readonly string[]): Field => make('select', {}, ...list.map((name) => new Option(name)));

const FIELDS: Record<Key, [label: string, create: () => Field]> = {
  width: ['Columns', count],
  height: ['Rows', count],
  sample: ['Samples', () => names(SAMPLE_NAMES)],
  encoding: ['Colours are', () => names(ENCODINGS)],
  columns: ['Files in a row', count],
  scale: ['Metres a unit', () => number('The file’s, or 1')],
  offset: ['Height of 0', () => number('The file’s, or 0')],
  nodata: ['No-data value', () => number('The file’s')],
  west: ['West edge, °', () => number('The file’s, or −180', { min: '-360', max: '360' })],
  cell: ['Cell size, m', () => number('The file’s', { min: '0.000001' })],
};
const OPTIONAL: Key[] = ['scale', 'offset', 'nodata', 'west', 'cell'];

export function askReading(
  files: File[],
  last: Reading,
  { problem, missing = [], choices = [] }: Question,
): Promise<Reading> {
  const isGrid = files.length > 1;
  const needed = [...new Set([...missing, ...(last.encoding ? ['encoding'] : [])])] as Key[];
  const keys: Key[] = [...needed, ...(isGrid ? (['columns'] as const) : []), ...OPTIONAL];
  const fields = keys.map((key) => Object.assign(FIELDS[key][1](), { name: key, required: needed.includes(key) }));
  const fill = (values: Reading): void => {
    for (const field of fields) field.value = String(values[field.name] ?? field.value);
  };
  fill({ ...choices[0]?.settings, ...last });
  const flat = make('input', { type: 'checkbox', name: 'flat', checked: !!last.flat });
  const likely = choices.map((one, i): [number, string] => [i, describeChoice(one)]);
  const chosen = choices.findIndex(({ settings }) => missing.every((key) => settings[key] === last[key]));

  const form = make('form');
  if (problem) form.append(make('p', {}, `${problem.replace(/\.$/, '')}.`));
  if (isGrid)
    form.append(make('p', {}, 'Files with no place of their own are laid by name, in rows from the north-west.'));
  if (likely.length > 1)
    form.append(
      row(
        'Likely',
        choice(likely, Math.max(chosen, 0), (i) => fill(choices[i].settings)),
      ),
    );
  form.append(...fields.map((field) => row(FIELDS[field.name][0], field)));
  if (!isGrid) form.append(row('Flat, not a globe', flat));
  form.append(make('button', { className: 'primary' }, 'Open'));

  return ask(isGrid ? `${files.length} height maps` : files[0].name, (answer) => {
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      const given = fields.filter(({ value }) => value !== '');
      const entries = given.map(({ name, type, value }) => [name, type === 'number' ? Number(value) : value]);
      answer({ ...Object.fromEntries(entries), flat: flat.checked });
    });
    return [form];
  });
}
