import type { BaseName } from '../tree/base-mesh.js';
import type { CloudSettings } from './cloud-settings.js';
import type { Edit } from './edits.js';
import type { GasSettings } from './gas-settings.js';
import type { PresetName } from './presets.js';
import type { AtmosphereSettings, OceanSettings } from './schema.js';

/** A layer as a scene lists it. The other keys depend on the type. */
export interface LayerDefinition {
  type: string;
  [setting: string]: unknown;
}

/** A body as a scene describes it. */
export interface BodyDefinition {
  /** The other keys override the preset's. Without one, a body is a bare sphere. */
  preset?: PresetName;
  name?: string;
  /** Metres. Default 6,371,000. */
  radius?: number;
  /** Default 0. */
  seed?: number;
  /** Default `icosahedron`. */
  base?: BaseName;
  /** Applied in order. */
  layers?: LayerDefinition[];
  /** Applied in order, over all the layers. */
  edits?: Edit[];
  ocean?: boolean | Partial<OceanSettings>;
  atmosphere?: boolean | Partial<AtmosphereSettings>;
  clouds?: boolean | Partial<CloudSettings>;
  /** The banded cloud decks of a giant. */
  gas?: boolean | Partial<GasSettings>;
  rings?: false;
  mass?: number;
  position?: [number, number, number];
  velocity?: [number, number, number];
}

/** The contents of a scene file. */
export interface SceneDefinition {
  version?: 1;
  bodies: BodyDefinition[];
}
