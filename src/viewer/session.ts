// Keeps a tab's work across a reload: its snapshot in session storage, and the user's files in IndexedDB.

import { checkSnapshot, type Snapshot } from './snapshot.js';
import type { Viewer } from './viewer.js';

const KEY = `terrella ${location.pathname}`;
const STORE = 'files';
const KEPT_MILLISECONDS = 7 * 86_400_000;
/** A crash gives no warning, so the camera's place is also kept this often. */
const KEEP_INTERVAL_MILLISECONDS = 5000;

export interface Session {
  /** What the page was asked to show when the work began. */
  origin: string;
  snapshot: Snapshot;
  isUnsaved: boolean;
  /** The key of its files, which starts with the time when they were stored. */
  filesKey?: [number, string];
}

const resultOf = <Result>(request: IDBRequest<Result>): Promise<Result> =>
  new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result));
    request.addEventListener('error', () => reject(request.error));
  });

async function openStore(): Promise<IDBObjectStore> {
  const request = indexedDB.open('terrella');
  request.addEventListener('upgradeneeded', () => request.result.createObjectStore(STORE));
  return (await resultOf(request)).transaction(STORE, 'readwrite').objectStore(STORE);
}

export function lastSession(): Session | undefined {
  try {
    const session = JSON.parse(sessionStorage.getItem(KEY)!) as Session;
    return { ...session, snapshot: checkSnapshot(session.snapshot, 'session') };
  } catch {
    // There is none, or the browser forbids storage.
    return undefined;
  }
}

/** Files that cannot be had from storage are asked for when the scene needs them. */
export const filesOf = async ({ filesKey }: Session): Promise<Map<string, File> | undefined> =>
  filesKey &&
  openStore()
    .then((store) => resultOf(store.get(filesKey)))
    .catch(() => undefined);

async function storeFiles(files: Map<string, File>, key?: IDBValidKey, oldKey?: IDBValidKey): Promise<void> {
  const store = await openStore();
  store.delete(IDBKeyRange.upperBound([Date.now() - KEPT_MILLISECONDS]));
  if (oldKey) store.delete(oldKey);
  if (key) await resultOf(store.put(files, key));
}

export function keepSession(viewer: Viewer, origin: string, last?: Session): void {
  let { filesKey } = last ?? {};
  let stored: File[] = [];

  function keep(): boolean {
    if (!viewer.stage) return true;
    const { files } = viewer.shelf;
    const listed = [...files.values()];
    if (listed.length !== stored.length || listed.some((file, i) => file !== stored[i])) {
      const oldKey = filesKey;
      [stored, filesKey] = [listed, listed.length > 0 ? [Date.now(), crypto.randomUUID()] : undefined];
      storeFiles(files, filesKey, oldKey).catch(() => {});
    }
    try {
      const session: Session = { origin, snapshot: viewer.snapshot, isUnsaved: viewer.isUnsaved, filesKey };
      sessionStorage.setItem(KEY, JSON.stringify(session));
      return true;
    } catch {
      return false;
    }
  }

  viewer.on('change', keep);
  setInterval(() => document.hidden || keep(), KEEP_INTERVAL_MILLISECONDS);
  addEventListener('pagehide', keep);
  // Only if storage is full or forbidden does the browser have to ask.
  addEventListener('beforeunload', (event) => !keep() && viewer.isUnsaved && event.preventDefault());
}
