// What the page shows first: a link, the work from before a reload, the scene that it was given, or a preset.

import { messageOf } from '../math/check.js';
import { readFile, resolveFile } from '../scene/files.js';
import { decodeLink, isLink } from './link.js';
import { complain, note } from './notices.js';
import { filesOf, keepSession, lastSession, type Session } from './session.js';
import { served } from './shelf.js';
import { checkSnapshot, type Snapshot } from './snapshot.js';
import type { Viewer } from './viewer.js';

async function askedFor(): Promise<Snapshot> {
  const linked = new URLSearchParams(location.search).get('scene');
  const source = linked ?? served('scene');
  if (!source) return { scene: { bodies: [{ preset: 'terran' }] } };
  const url = resolveFile(source);
  const [bytes, { parseSceneText }] = await Promise.all([readFile(url), import('../scene/scene-text.js')]);
  try {
    const scene = parseSceneText(bytes);
    if (linked) return checkSnapshot({ scene, base: url.href }, 'page');
    const [body, at, sun] = ['body', 'at', 'sun'].map((name) => served(name) && JSON.parse(served(name)!));
    return checkSnapshot({ scene, place: { body, at, sun } }, 'page');
  } catch (cause) {
    throw new Error(`${url.href}: ${messageOf(cause)}`, { cause });
  }
}

async function fingerprint(value: unknown): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(value)));
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}

async function followLink(viewer: Viewer): Promise<void> {
  await viewer.restore(await decodeLink(location.hash), new Map(viewer.shelf.files));
  // From here on the address would be out of date, and a reload should bring back the work, not the link.
  history.replaceState(null, '', location.pathname + location.search);
}

async function resume(viewer: Viewer, session: Session): Promise<void> {
  if ((await viewer.restore(session.snapshot, await filesOf(session))) && session.isUnsaved) viewer.edited();
}

export async function start(viewer: Viewer): Promise<void> {
  const session = lastSession();
  const asked = askedFor();
  // A scene file that has been changed on disk comes before the work on its older form.
  const origin = await asked.then(fingerprint, () => '');
  keepSession(viewer, origin, session);
  addEventListener('hashchange', () => isLink(location.hash) && followLink(viewer).catch(complain));

  if (isLink(location.hash)) await followLink(viewer);
  else if (session?.origin !== origin) await viewer.restore(await asked);
  else return resume(viewer, session).catch(async (error) => (await viewer.restore(await asked), complain(error)));
  if (!session?.isUnsaved) return;
  note('This tab had changes that were not saved.', {
    label: 'Bring them back',
    run: () => resume(viewer, session).catch(complain),
  });
}
