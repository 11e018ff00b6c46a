import { messageOf } from '../math/check.js';
import { Levels } from '../surface/levels.js';
import { Surface } from '../surface/surface.js';
import { closedBase } from '../tree/base-mesh.js';
import { Body } from './body.js';
import type { BodyDefinition, SceneDefinition } from './definition.js';
import { displayName, readFile, resolveFile } from './files.js';
import { checkLayers, createLayers } from './layer-types.js';
import { presetLayers, PRESETS } from './presets.js';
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
  bodies: Body[];
}

const EARTH_RADIUS = 6_371_000;

/** Checks a body at once, and returns the function that does the slow part. */
function prepareBody(
  definition: unknown,
  where: string,
  fallbackName: string,
  options: LoadOptions,
): () => Promise<Body> {
  const given = validate(bodySchema, definition, where);
  const preset = given.preset ? PRESETS[given.preset] : {};
  const { edits = [], ...unedited } = given;
  // A copy, so that what is saved is what was loaded.
  const saved = JSON.parse(JSON.stringify(unedited)) as BodyDefinition;
  const radius = given.radius ?? preset.radius ?? EARTH_RADIUS;
  const seed = (given.seed ?? preset.seed ?? 0) | 0;
  const entries = checkLayers(given.layers ?? presetLayers(preset, radius), `${where}.layers`, !given.layers);
  const surroundings = surroundingsOf(given, preset, radius, seed, where);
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
  return prepareBody(definition, 'body', 'body', options)();
}

async function buildScene(definition: unknown, options: LoadOptions): Promise<Scene> {
  const version = (definition as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENE_VERSION) {
    throw new Error(
      `its version is ${version}, but this Terrella reads scenes up to version ${SCENE_VERSION}. Update Terrella.`,
    );
  }
  const { bodies } = validate(sceneSchema, definition, '');
  const builders = bodies.map((body, i) => prepareBody(body, `bodies[${i}]`, `body ${i + 1}`, options));
  return { version: SCENE_VERSION, bodies: await Promise.all(builders.map((build) => build())) };
}

/** Loads a scene from a URL, from a path in Node, or from an object. */
export async function loadScene(source: string | URL | SceneDefinition, options: LoadOptions = {}): Promise<Scene> {
  if (typeof source !== 'string' && !(source instanceof URL)) return buildScene(source, options);
  const url = resolveFile(source, baseOf(options));
  const [bytes, { parseSceneText }] = await Promise.all([readFile(url), import('./scene-text.js')]);
  try {
    return await buildScene(parseSceneText(bytes), { ...options, relativeTo: url });
  } catch (cause) {
    throw new Error(`${displayName(url)}: ${messageOf(cause)}`, { cause });
  }
}
