// Shows height maps on a globe or as flat terrain, and asks for what their files leave open.

import { messageOf } from '../../math/check.js';
import { isPlausible } from '../../raster/colors.js';
import { AmbiguousMapError, readHeightMap } from '../../raster/height-map.js';
import { bodyForMap, scaleNote } from '../../scene/map-body.js';
import { rowsOf } from '../../scene/terrain-tiles.js';
import { complain, isCancelled, note, withProgress } from '../notices.js';
import { Shelf } from '../shelf.js';
import type { Viewer } from '../viewer.js';
import { askReading, type Question, type Reading } from './map-form.js';

/** Files with no place of their own, whose order only the user knows. */
class UnplacedError extends Error {}

/** Returns what was assumed, or nothing if something else has been opened meanwhile. */
async function show(viewer: Viewer, files: File[], reading: Reading): Promise<string[] | undefined> {
  const { flat, cell, columns, ...settings } = reading;
  const names = files.map(({ name }) => name);
  const [name] = names;
  const map = await withProgress(`Reading ${name}…`, async () =>
    readHeightMap(await files[0].arrayBuffer(), name, settings),
  );
  if (files.length > 1 && !map.corner && !columns) throw new UnplacedError('They do not say where they lie');
  const shown = files.length > 1 || cell ? undefined : bodyForMap(map, name, settings);
  const shelved = new Shelf().add(files).files;
  if (shown?.kind === 'globe' && !flat) {
    const scene = { version: 1, bodies: [{ name, ...shown.body }] };
    const isShown = await viewer.restore({ scene, place: { at: shown.view, sun: shown.sun } }, shelved);
    return isShown ? map.notes.map((text) => `${name}: ${text}`) : undefined;
  }
  const scale = shown?.kind === 'flat' ? shown.scale : undefined;
  const src = columns ? rowsOf(names, columns) : files.length > 1 ? names : name;
  const isShown = await viewer.restore({ scene: { version: 1, terrain: { src, scale, ...settings, cell } } }, shelved);
  return isShown ? [...(scale ? [scaleNote(name, scale)] : []), ...viewer.stage!.world.terrain!.notes] : undefined;
}

/** Opens one map, or several as a grid. With a `question`, it starts by asking. */
export async function openMaps(
  viewer: Viewer,
  files: File[],
  reading: Reading = {},
  question?: Question,
): Promise<void> {
  // The way back to unsaved work is offered in a note, which one of ours would hide.
  const mayNote = !viewer.isUnsaved;
  const assumed: string[] = [];
  for (;;) {
    if (question) reading = await askReading(files, reading, question);
    try {
      const notes = await show(viewer, files, reading);
      if (!notes || !mayNote) return;
      const text = [...assumed, ...notes].map((line) => `${line}.`).join('\n');
      const asked = { ...question, problem: undefined };
      return note(text || `Opened ${files.length > 1 ? `${files.length} files` : files[0].name}.`, {
        label: 'Change…',
        run: () => openMaps(viewer, files, reading, asked).catch(complain),
      });
    } catch (error) {
      if (isCancelled(error)) throw error;
      if (error instanceof AmbiguousMapError) {
        const [likeliest] = error.choices;
        const { encoding } = likeliest?.settings ?? {};
        // The two encodings put real heights in colours far apart, so a picture that fits one is hardly in doubt.
        if (mayNote && !question && encoding && encoding !== 'brightness' && isPlausible(likeliest)) {
          reading = { ...reading, encoding };
          assumed.push(`${files[0].name}: its colours are read as ${encoding}`);
        } else {
          question = { choices: error.choices, missing: error.missing, problem: error.reason };
        }
      } else if (question || error instanceof UnplacedError) {
        question = { ...question, problem: messageOf(error) };
      } else {
        throw error;
      }
    }
  }
}
