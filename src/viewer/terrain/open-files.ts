// Works out what some files of the user's are: a scene with what it names, one height map, or a grid of them.

import { messageOf } from '../../math/check.js';
import { extensionOf, isHeightMapName } from '../../raster/formats.js';
import { parseSceneText } from '../../scene/scene-text.js';
import { button, make } from '../dom.js';
import { ask } from '../notices.js';
import { Shelf } from '../shelf.js';
import type { Viewer } from '../viewer.js';
import { openMaps } from './open-maps.js';

const isScene = ({ name }: File): boolean => /\.jsonc?$/i.test(name);
const byName = new Intl.Collator('en', { numeric: true }).compare;

function askWhich(files: File[], reason: string): Promise<File> {
  return ask('Which one?', (answer) => [
    make('p', {}, reason),
    make('div', { className: 'choices' }, ...files.map((file) => button(file.name, () => answer(file)))),
  ]);
}

async function openScene(viewer: Viewer, file: File, others: File[]): Promise<void> {
  try {
    await viewer.restore({ scene: parseSceneText(await file.arrayBuffer()) }, new Shelf().add(others).files);
  } catch (cause) {
    throw new Error(`${file.name}: ${messageOf(cause)}`, { cause });
  }
}

export async function openFiles(viewer: Viewer, given: File[]): Promise<void> {
  const files = given.toSorted((a, b) => byName(a.name, b.name));
  const scenes = files.filter(isScene);
  if (scenes.length > 0) {
    const scene = scenes.length > 1 ? await askWhich(scenes, 'One scene can be open at a time.') : scenes[0];
    return openScene(
      viewer,
      scene,
      files.filter((file) => !isScene(file)),
    );
  }
  // Maps often come with side files, such as .prj and .aux.xml.
  const named = files.filter(({ name }) => isHeightMapName(name));
  const maps = named.length > 0 ? named : files;
  if (maps.every(({ name }) => extensionOf(name) === extensionOf(maps[0].name))) return openMaps(viewer, maps);
  return openMaps(viewer, [await askWhich(maps, 'These files are of different kinds, so they make no grid of tiles.')]);
}
