import type { BaseName } from '../tree/base-mesh.js';
import type { CloudSettings } from './cloud-settings.js';
import type { Edit } from './edits.js';
import type { GasSettings } from './gas-settings.js';
import type { NebulaDefinition } from './nebula-settings.js';
import type { PresetName } from './presets.js';
import type { RingSettings } from './ring-settings.js';
import type { AtmosphereSettings, OceanSettings } from './schema.js';
import type { SpinSettings, StarSettings } from './system-settings.js';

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
  /** In the plane of the equator. */
  rings?: boolean | Partial<RingSettings>;
  /** A star has no ground, and lights the others. */
  star?: boolean | Partial<StarSettings>;
  /** Without it, the body's axes are the system's. */
  spin?: boolean | Partial<SpinSettings>;
  /** Kilograms. Default 0: the body falls, but pulls on nothing. */
  mass?: number;
  /** In the system's frame at time 0, in metres and metres a second. */
  position?: [number, number, number];
  velocity?: [number, number, number];
}

/** The contents of a scene file. */
export interface SceneDefinition {
  version?: 1;
  /** The star of the galaxy whose sky the scene has. Default: a place like the Sun's. */
  address?: string;
  bodies: BodyDefinition[];
  nebulae?: NebulaDefinition[];
}
