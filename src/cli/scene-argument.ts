import { existsSync } from 'node:fs';
import type { Body } from '../scene/body.js';
import type { SceneDefinition } from '../scene/definition.js';
import { loadScene, type Scene } from '../scene/load.js';
import { isPresetName, PRESET_NAMES } from '../scene/presets.js';
import { solarSystem } from '../scene/systems/solar-system.js';
import { suggestion } from '../scene/validate.js';

export const SCENE_NAMES = [...PRESET_NAMES, 'solar-system'];

/** The built-in scene of a name, if there is one. A file of the same name can be given as `./name`. */
export function namedScene(name: string): SceneDefinition | undefined {
  if (isPresetName(name)) return { version: 1, bodies: [{ preset: name }] };
  return name === 'solar-system' ? solarSystem() : undefined;
}

export async function openScene(argument: string): Promise<Scene> {
  const named = namedScene(argument);
  if (named || existsSync(argument)) return loadScene(named ?? argument);
  throw new Error(
    `${argument} is neither a file nor a preset.${suggestion(argument, SCENE_NAMES)} The presets are: ${SCENE_NAMES.join(', ')}.`,
  );
}

/** Without a name, the first that is not a star. */
export function pickBody({ bodies }: Scene, name?: string): Body {
  if (name === undefined) return bodies.find((body) => !body.star) ?? bodies[0];
  const body = bodies.find((candidate) => candidate.name === name);
  if (body) return body;
  const names = bodies.map((candidate) => candidate.name);
  throw new Error(`the scene has no body named "${name}".${suggestion(name, names)} It has: ${names.join(', ')}.`);
}

export const openBody = async (argument: string, name?: string): Promise<Body> =>
  pickBody(await openScene(argument), name);
