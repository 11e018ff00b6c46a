import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { PRESETS } from '../../src/scene/preset-table.js';
import { presetLayers } from '../../src/scene/presets.js';
import { bodySchema } from '../../src/scene/schema.js';
import { itemOf, keyOf } from '../../src/viewer/editor/binding.js';
import * as parts from '../../src/viewer/editor/body-fields.js';
import { scaleOf } from '../../src/viewer/editor/scale.js';
import { Resolution } from '../../src/viewer/resolution.js';

const { LAYER_FIELDS, LAYER_GIFTS, withLayer } = parts;
const BODY_FIELDS = { ...parts.SHAPE_FIELDS, ...parts.STAR_FIELDS, ...parts.MOTION_FIELDS, ...parts.FEATURE_FIELDS };
const RADIUS = 6_371_000;

/** Whether a field's controls can show a value. */
function shows(field, value) {
  const { kind, fields, items, item, inner, options } = field ?? {};
  if (kind === 'switch') return typeof value === 'boolean' || shows(inner, value);
  if (kind === 'group') return Object.entries(value).every(([key, own]) => shows(fields[key], own));
  if (kind === 'tuple' || kind === 'list') return value.every((own, i) => shows(item ?? items[i], own));
  if (kind === 'choice') return options.includes(value);
  if (kind === 'number') return field.min <= value && value <= field.max;
  return typeof value === { flag: 'boolean', color: 'string', file: 'string', text: 'string' }[kind];
}

function numbersIn(field, path) {
  if (field.kind === 'number') return [[path, field]];
  if (field.inner) return numbersIn({ ...field.inner, fallback: field.fallback }, path);
  const children = field.fields ?? field.items?.map((item, i) => ({ ...item, fallback: field.fallback?.[i] }));
  return Object.entries(children ?? (field.item ? [field.item] : [])).flatMap(([key, own]) =>
    numbersIn(own, path ? `${path}.${key}` : key),
  );
}

test('the editor has a control for every key of a body, and for the scene that uses every setting', () => {
  const others = ['preset', 'layers', 'edits'];
  expect([...Object.keys(BODY_FIELDS), ...others].toSorted()).toEqual(Object.keys(bodySchema.entries).toSorted());
  expect(Object.keys(LAYER_GIFTS).toSorted()).toEqual([...LAYER_FIELDS.keys()].toSorted());
  const { bodies } = JSON.parse(readFileSync('tests/fixtures/version-1/settings.json', 'utf8'));
  for (const { preset: _preset, edits: _edits, layers = [], ...own } of bodies) {
    expect(shows({ kind: 'group', fields: BODY_FIELDS }, own), own.name).toBe(true);
    for (const { type, ...settings } of layers) expect(shows(LAYER_FIELDS.get(type), settings), type).toBe(true);
  }
  expect(shows(LAYER_FIELDS.get('noise'), { lend: 1 })).toBe(false);
});

test('a slider rises within the limits, and has its default on it', () => {
  const numbers = [
    ...numbersIn({ fields: BODY_FIELDS }, ''),
    ...[...LAYER_FIELDS.values()].flatMap((field) => numbersIn(field, 'layers.0')),
  ];
  const sliders = numbers.map(([path, field]) => [path, field, scaleOf(field, path, RADIUS)]).filter(([, , it]) => it);
  expect(sliders.length).toBeGreaterThan(100);
  for (const [path, field, { valueAt, shareOf }] of sliders) {
    const values = Array.from({ length: 21 }, (_, i) => valueAt(i / 20));
    expect(values, path).toEqual(values.toSorted((a, b) => a - b));
    expect(values.every((value) => shows(field, value)) && new Set(values).size > 10, path).toBe(true);
    if (!(Math.abs(field.fallback) < 1e9)) continue;
    const error = Math.abs(valueAt(shareOf(field.fallback)) - field.fallback);
    expect(error, path).toBeLessThanOrEqual(0.01 * Math.abs(field.fallback));
  }
});

test("changing one setting of a preset's layer leaves the rest of its land", async () => {
  let definition = { preset: 'moon', radius: 50_000 };
  const before = await loadBody(definition);
  const layers = presetLayers(PRESETS.moon, 50_000);
  const root = { path: '', given: () => definition, usual: () => ({ layers }), set: (next) => (definition = next) };
  keyOf(itemOf(keyOf(root, 'layers'), 4), 'rock').set('#ff0000');
  expect(definition.layers[4]).toEqual({ ...layers[4], rock: '#ff0000' });
  expect((await loadBody(definition)).heightAt(12, 34)).toBe(before.heightAt(12, 34));
  keyOf(itemOf(keyOf(root, 'layers'), 2), 'amplitude').set(undefined);
  expect(definition.layers[2]).toEqual({ type: 'midpoint', regularity: 0.5 });
  expect((await loadBody(definition)).heightAt(12, 34)).not.toBe(before.heightAt(12, 34));
});

test('a new layer goes where it works: coarse before fine, and shape before colour', () => {
  const layers = ['color', 'midpoint', 'scatter', 'grown', 'noise'].reduce((all, type) => withLayer(all, { type }), []);
  expect(layers.map(({ type }) => type)).toEqual(['grown', 'noise', 'midpoint', 'color', 'scatter']);
});

test('the resolution falls until frames fit the budget, rests there, and comes back', () => {
  const resolution = new Resolution(20);
  const run = (fullCost, frames) =>
    Array.from({ length: frames }, () => (resolution.record(fullCost * resolution.scale ** 2), resolution.scale));
  expect(run(500, 1).concat(run(10, 5))).not.toContain(0.85);
  expect(new Set(run(60, 200).slice(3))).toEqual(new Set([0.5]));
  expect(run(10, 200).at(-1)).toBe(1);
});
