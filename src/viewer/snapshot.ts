// All that the viewer shows as plain JSON, which links and reloads carry.

import * as v from 'valibot';
import { QUALITIES } from '../render/clouds/quality.js';
import { RENDER_MODES } from '../render/frame.js';
import { loadScene, type LoadOptions } from '../scene/load.js';
import type { SceneDefinition } from '../scene/definition.js';
import type { TerrainFile } from '../scene/terrain-definition.js';
import { loadTerrain } from '../scene/terrain-load.js';
import { validate } from '../scene/validate.js';
import { between, finite, flag, latitude, longitude, oneOf, wholeNumber } from '../surface/settings.js';
import type { FrameSettings, Place, World } from './stage.js';

export type ViewSettings = Pick<FrameSettings, 'mode' | 'quality' | 'freeze' | 'exposure' | 'shadows'>;

export const EXPOSURES = [1 / 16, 16] as const;

export interface Snapshot {
  /** The contents of a scene file. */
  scene?: unknown;
  address?: string;
  /** The URL that the scene's file names are relative to. */
  base?: string;
  place?: Place;
  view?: Partial<ViewSettings>;
}

/** An object has one message, both for a missing key and for not being an object. */
const objectMessage = ({ expected }: v.BaseIssue<unknown>): string => (expected === 'Object' ? 'an object' : 'given');

const viewpoint = v.object(
  {
    lat: latitude,
    lon: longitude,
    altitude: finite,
    heading: v.optional(finite),
    pitch: v.optional(between(-90, 90)),
    fov: v.optional(between(0.0001, 179)),
  },
  objectMessage,
);

// Unknown keys are let be, since a later viewer may have written them.
const snapshotSchema = v.object(
  {
    scene: v.optional(v.unknown()),
    address: v.optional(v.string('text')),
    base: v.optional(v.pipe(v.string('a URL'), v.regex(/^https?:\/\//i, 'an HTTP or HTTPS URL'))),
    place: v.optional(
      v.looseObject(
        { body: v.optional(wholeNumber(0, 2 ** 31)), at: v.optional(viewpoint), time: v.optional(finite) },
        objectMessage,
      ),
    ),
    view: v.optional(
      v.partial(
        v.object(
          {
            mode: oneOf(RENDER_MODES),
            quality: oneOf(QUALITIES),
            exposure: between(...EXPOSURES),
            shadows: flag,
          },
          objectMessage,
        ),
      ),
    ),
  },
  objectMessage,
);

export const checkSnapshot = (value: unknown, where: string): Snapshot => validate(snapshotSchema, value, where);

/** The contents of the scene file that holds a world. */
export const sceneFileOf = (world: World): unknown => world.terrain ?? world.scene;

export async function loadWorld({ scene, address }: Snapshot, options: LoadOptions): Promise<World> {
  if (address !== undefined) return { address };
  // A string would be taken for a URL.
  if (typeof scene !== 'object' || !scene) throw new Error('a scene must be an object with the key "bodies".');
  if ('terrain' in scene) return { terrain: await loadTerrain(scene as TerrainFile, options) };
  return { scene: await loadScene(scene as SceneDefinition, options) };
}
