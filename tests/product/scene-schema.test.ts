import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { loadBody, loadScene } from '../../src/core.js';
import { checkLayers } from '../../src/scene/layer-types.js';
import { PRESETS } from '../../src/scene/preset-table.js';

const text = readFileSync('dist/scene.schema.json', 'utf8');
const schema = JSON.parse(text);
const check = new Ajv({ strictTypes: false }).compile(schema);
const faultsOf = (scene) => (check(scene) ? [] : check.errors);

test('the site has the same schema as the package', () => {
  expect(readFileSync('dist/viewer/scene.schema.json', 'utf8')).toBe(text);
});

test('it takes every preset, written out or by name', () => {
  const bodies = Object.entries(PRESETS).flatMap(([preset, body]) => [{ preset }, body]);
  expect(faultsOf({ $schema: 'scene.schema.json', version: 1, bodies })).toEqual([]);
});

test('it takes the scenes, bodies and layers in the manual', () => {
  const examples = readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .flatMap((name) => [...readFileSync(`docs/${name}`, 'utf8').matchAll(/^```jsonc?\n(\{[^]*?)^```/gm)])
    .map(([, json]) => parse(json));
  const isBody = (example) => Object.keys(example).some((key) => key in schema.definitions.body.properties);
  const scenes = examples.flatMap((example) => {
    if (Object.keys(example).some((key) => key in schema.properties))
      return Array.isArray(example.bodies) ? [example] : [];
    return example.type ? [{ bodies: [{ layers: [example] }] }] : isBody(example) ? [{ bodies: [example] }] : [];
  });
  expect(scenes.length).toBeGreaterThan(3);
  expect(scenes.flatMap(faultsOf)).toEqual([]);
});

test('it lists the layer types that the loader knows, with the defaults that it gives', async () => {
  const message = await loadBody({ layers: [{}] }).catch((error) => error.message);
  const types = /one of: (.*)\./.exec(message)[1].split(', ');
  expect(schema.definitions.layer.properties.type.anyOf[0].enum.toSorted()).toEqual(types.toSorted());
  for (const type of ['noise', 'color', 'craters', 'grown']) {
    const defaults = Object.entries(schema.definitions[`layer-${type}`].properties)
      .filter(([, property]) => 'default' in property)
      .map(([key, property]) => [key, property.default]);
    expect(Object.fromEntries(defaults)).toEqual((await checkLayers([{ type }], 'layers', true))[0].settings);
  }
  expect(schema.definitions['layer-noise'].properties.land.description).toContain('above sea level');
});

test("it takes a program's own layers, and what is only just allowed", async () => {
  expect(faultsOf({ bodies: [{ layers: [{ type: 'hummocks', anything: [1] }] }] })).toEqual([]);
  const body = {
    ocean: { color: '#AaBbCc', waves: 2 },
    layers: [{ type: 'scatter', grass: false, rocks: { density: 16 } }],
    edits: [{ type: 'flatten', lat: -90, lon: 360, height: -1 }],
  };
  await loadBody(body);
  expect(faultsOf({ bodies: [body] })).toEqual([]);
});

test.each([
  { bodies: [] },
  { version: 2, bodies: [{}] },
  { bodies: [{}], nebulae: [{ radius: 5 }] },
  ...[
    { preset: 'teran' },
    { radius: 0 },
    { seed: 1.5 },
    { raduis: 5 },
    { position: [1, 2, 3, 4] },
    { ocean: 'yes' },
    { ocean: { color: 'blue' } },
    { clouds: { cover: 1.1 } },
    { rings: { colour: '#ffffff' } },
    { layers: [{}] },
    { layers: [{ type: 'noise', land: 2 }] },
    { layers: [{ type: 'midpoint', land: 0.5 }] },
    { layers: [{ type: 'crater', lat: 1 }] },
    { layers: [{ type: 'heightmap' }] },
    { layers: [{ type: 'scatter', trees: { conifers: 2 } }] },
    { edits: [{ type: 'dig', lat: 0, lon: 0 }] },
    { edits: [{ type: 'crater', lat: 0, lon: 0, height: 1 }] },
  ].map((body) => ({ bodies: [body] })),
])('it refuses what the loader refuses: %j', async (scene) => {
  await expect(loadScene(scene)).rejects.toThrow(/must|unknown|needs|version/);
  expect(faultsOf(scene)).not.toEqual([]);
});
