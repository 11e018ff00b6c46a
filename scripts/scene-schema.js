// Writes the JSON Schema of scene files, from the schemas that check them.
//
// A key whose contents are checked later, such as `rings` or `bodies`, gets the schema that src/scene exports under its
// name: `ringSchema`, `bodySchema`. Layer types are found in src/surface/layers. So new ones need nothing here.

import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { createServer } from 'vite';
import { meaningsOf } from './manual-tables.js';

/** @import { ConversionConfig, JsonSchema } from '@valibot/to-json-schema' */
/** @import { CustomSchema, GenericSchema, LazySchema } from 'valibot' */

/** Marks `true`, `false` or settings, until its key is known. */
const FEATURE = 'feature';

const server = await createServer({
  configFile: false,
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});

/** @param {string} folder */
async function exportsIn(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  return Object.assign({}, ...(await Promise.all(files.map((name) => server.ssrLoadModule(`/${folder}/${name}`)))));
}

const scene = await exportsIn('src/scene');
const layerTypes = Object.values(await exportsIn('src/surface/layers')).filter((it) => it?.schema && it.create);
const { EDIT_TYPES } = await exportsIn('src/surface/edits');
await server.close();

/** @type {Record<string, JsonSchema>} */
const definitions = {};

/** @type {(name: string, schema: JsonSchema) => JsonSchema} */
function define(name, schema) {
  definitions[name] = schema;
  return { $ref: `#/definitions/${name}` };
}

/**
 * An object whose other keys depend on its `type`.
 * @type {(kind: string, types: { type: string, schema: GenericSchema }[], typeSchema: JsonSchema) => JsonSchema}
 */
function byType(kind, types, typeSchema) {
  const allOf = types.map(({ type, schema }) => {
    const settings = convert(schema);
    const properties = { ...settings.properties, type: { const: type } };
    return {
      if: { required: ['type'], properties: { type: { const: type } } },
      // oxlint-disable-next-line unicorn/no-thenable -- a keyword of JSON Schema
      then: define(`${kind}-${type}`, { ...settings, properties }),
    };
  });
  return define(kind, { type: 'object', required: ['type'], properties: { type: typeSchema }, allOf });
}

/** @type {(key: string) => JsonSchema} */
function contentsOf(key) {
  if (key === 'layers') {
    const anyOf = [{ enum: layerTypes.map(({ type }) => type) }, { description: "A program's own type of layer." }];
    return byType('layer', layerTypes, { type: 'string', minLength: 1, anyOf });
  }
  if (key === 'edits') {
    const types = EDIT_TYPES.map((/** @type {string} */ type) => ({ type, schema: scene.editSchemaOf(type) }));
    return byType('edit', types, { enum: EDIT_TYPES });
  }
  const name = [key, key.slice(0, -1), key.replace(/ies$/, 'y')].find((stem) => `${stem}Schema` in scene);
  if (!name) throw new Error(`src/scene must export ${key}Schema, to say what the key "${key}" holds`);
  return define(name, convert(scene[`${name}Schema`]));
}

/** @type {(object: JsonSchema) => JsonSchema} */
function complete(object) {
  const properties = /** @type {Record<string, JsonSchema>} */ (object.properties);
  const meanings = meaningsOf(Object.keys(properties));
  for (const [key, property] of Object.entries(properties)) {
    if (property.$comment === FEATURE) properties[key] = { anyOf: [{ type: 'boolean' }, contentsOf(key)] };
    else if (JSON.stringify(property.items) === '{}') property.items = contentsOf(key);
    if (meanings[key]) properties[key].description = meanings[key];
  }
  return object;
}

/** @type {ConversionConfig} */
const CONVERSION = {
  typeMode: 'input',
  // JSON has no infinities, and a function has no form in a JSON Schema.
  ignoreActions: ['finite', 'check', 'partial_check'],
  overrideSchema({ valibotSchema, jsonSchema }) {
    if (valibotSchema.type === 'custom') {
      const { check } = /** @type {CustomSchema<unknown, undefined>} */ (valibotSchema);
      return check(true) && check({}) ? { $comment: FEATURE } : {};
    }
    if (valibotSchema.type === 'strict_object') return complete(jsonSchema);
    if (valibotSchema.type !== 'lazy') return undefined;
    const { getter } = /** @type {LazySchema<GenericSchema>} */ (valibotSchema);
    return { anyOf: [true, {}].map((sample) => convert(getter(sample))) };
  },
  // A pattern has no flags, so it lists both cases.
  overrideAction: ({ valibotAction, jsonSchema }) =>
    valibotAction.type === 'regex'
      ? { ...jsonSchema, pattern: jsonSchema.pattern?.replaceAll('a-f', 'a-fA-F') }
      : undefined,
};

/** @type {(schema: GenericSchema) => JsonSchema} */
function convert(schema) {
  const { $schema: _draft, $defs: _lazyParts, ...converted } = toJsonSchema(schema, CONVERSION);
  return converted;
}

const root = convert(scene.sceneSchema);
const schema = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'Terrella scene', ...root, definitions };
mkdirSync('dist/viewer', { recursive: true });
for (const folder of ['dist', 'dist/viewer'])
  writeFileSync(`${folder}/scene.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
