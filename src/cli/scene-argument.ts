import { existsSync } from 'node:fs';
import type { Body } from '../scene/body.js';
import { loadScene, type Scene } from '../scene/load.js';
import { isPresetName, PRESET_NAMES, type PresetName } from '../scene/presets.js';
import { suggestion } from '../scene/validate.js';

/** A preset's name always means the preset. A file of the same name can be given as `./name`. */
export async function openScene(argument: string): Promise<Scene> {
  if (isPresetName(argument)) return loadScene(presetScene(argument));
  if (existsSync(argument)) return loadScene(argument);
  throw new Error(
    `${argument} is neither a file nor a preset.${suggestion(argument, PRESET_NAMES)} The presets are: ${PRESET_NAMES.join(', ')}.`,
  );
}

export const presetScene = (preset: PresetName): { version: 1; bodies: [{ preset: PresetName }] } => ({
  version: 1,
  bodies: [{ preset }],
});

export function pickBody({ bodies }: Scene, name?: string): Body {
  const body = name === undefined ? bodies[0] : bodies.find((candidate) => candidate.name === name);
  if (body) return body;
  const names = bodies.map((candidate) => candidate.name);
  throw new Error(`the scene has no body named "${name}".${suggestion(name!, names)} It has: ${names.join(', ')}.`);
}

export const openBody = async (argument: string, name?: string): Promise<Body> =>
  pickBody(await openScene(argument), name);
