import { messageOf } from '../math/check.js';
import { Levels } from '../surface/levels.js';
import { Surface } from '../surface/surface.js';
import { closedBase } from '../tree/base-mesh.js';
import { Body } from './body.js';
import type { BodyDefinition, SceneDefinition } from './definition.js';
import { displayName, readFile, resolveFile } from './files.js';
import { checkLayers, createLayers } from './layer-types.js';
import { nebulaSchema, type Nebula } from './nebula-settings.js';
import { presetLayers, TERRAN, type PresetName } from './presets.js';
import { bodySchema, SCENE_VERSION, sceneSchema } from './schema.js';
import { surroundingsOf } from './surroundings.js';
import { validate } from './validate.js';

export interface LoadOptions {
  /** A file, or a folder ending in `/`, that the definition's `src` names are relative to. Default: the page, or the working directory. */
  relativeTo?: string | URL;
  /** Gives the bytes of a file that a layer names, in place of reading or fetching it. */
  readFile?: (src: string) => Promise<ArrayBuffer | Uint8Array>;
  /** Called with a share from 0 to 1 while a layer does long work. */
  onProgress?: (share: number) => void;
}

/** `JSON.stringify` gives its scene file, edits included. */
export interface Scene {
  readonly version: number;
  address?: string;
  bodies: Body[];
  nebulae?: Nebula[];
}

const EARTH_RADIUS = 6_371_000;

const presetNamed = async (name: PresetName): Promise<BodyDefinition> =>
  name === 'terran' ? TERRAN : (await import('./preset-table.js')).PRESETS[name];

/** Checks a body at once, and returns the function that does the slow part. */
async function prepareBody(
  definition: unknown,
  where: string,
  fallbackName: string,
  options: LoadOptions,
): Promise<() => Promise<Body>> {
  const given = validate(bodySchema, definition, where);
  const preset = given.preset ? await presetNamed(given.preset) : {};
  const { edits = [], ...unedited } = given;
  // A copy, so that what is saved is what was loaded.
  const saved = JSON.parse(JSON.stringify(unedited)) as BodyDefinition;
  const radius = given.radius ?? preset.radius ?? EARTH_RADIUS;
  const seed = (given.seed ?? preset.seed ?? 0) | 0;
  const entries = await checkLayers(given.layers ?? presetLayers(preset, radius), `${where}.layers`, !given.layers);
  const surroundings = await surroundingsOf(given, preset, radius, seed, where);
  return async () => {
    const mesh = closedBase(given.base ?? preset.base ?? 'icosahedron');
    const levels = new Levels(radius, mesh);
    const layers = await createLayers(entries, {
      radius,
      levels,
      seed,
      progress: (share) => options.onProgress?.(share),
      readFile: (src) => readLayerFile(src, options),
    });
    const body = new Body(
      given.name ?? given.preset ?? fallbackName,
      new Surface(mesh, levels, seed, layers),
      surroundings,
      saved,
    );
    edits.forEach((edit, i) => body.edits.addNamed(edit, `${where}.edits[${i}]`));
    return body;
  };
}

const baseOf = ({ relativeTo }: LoadOptions): URL | undefined => (relativeTo ? resolveFile(relativeTo) : undefined);

async function readLayerFile(src: string, options: LoadOptions): Promise<ArrayBuffer> {
  const bytes = await (options.readFile?.(src) ?? readFile(resolveFile(src, baseOf(options))));
  // Node's buffers are views into a larger pool.
  return ArrayBuffer.isView(bytes) ? new Uint8Array(bytes).buffer : bytes;
}

/** Checks one body's definition and loads the files that it names. */
export async function loadBody(definition: BodyDefinition, options: LoadOptions = {}): Promise<Body> {
  return (await prepareBody(definition, 'body', 'body', options))();
}

async function buildScene(definition: unknown, options: LoadOptions): Promise<Scene> {
  const version = (definition as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENE_VERSION) {
    throw new Error(
      `its version is ${version}, but this Terrella reads scenes up to version ${SCENE_VERSION}. Update Terrella.`,
    );
  }
  const { address, bodies, nebulae: listed } = validate(sceneSchema, definition, '');
  if (address !== undefined) (await import('../orbit/galaxy/stars.js')).starAt(address);
  const nebulae = listed?.map((nebula, i) => validate(nebulaSchema, nebula, `nebulae[${i}]`));
  const builders = [];
  for (const [i, body] of bodies.entries())
    builders.push(await prepareBody(body, `bodies[${i}]`, `body ${i + 1}`, options));
  return {
    version: SCENE_VERSION,
    ...(address && { address }),
    bodies: await Promise.all(builders.map((build) => build())),
    ...(nebulae && { nebulae }),
  };
}

/** Loads a scene from a URL, from a path in Node, or from an object. */
export async function loadScene(source: string | URL | SceneDefinition, options: LoadOptions = {}): Promise<Scene> {
  if (typeof source !== 'string' && !(source instanceof URL)) return buildScene(source, options);
  const url = resolveFile(source, baseOf(options));
  const { MAX_SCENE_BYTES, parseSceneText } = await import('./scene-text.js');
  const bytes = await readFile(url, MAX_SCENE_BYTES);
  try {
    return await buildScene(parseSceneText(bytes), { ...options, relativeTo: url });
  } catch (cause) {
    throw new Error(`${displayName(url)}: ${messageOf(cause)}`, { cause });
  }
}
