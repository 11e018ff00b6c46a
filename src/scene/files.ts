// Reading files by path in Node and by URL anywhere. Nothing is imported from Node, so that bundlers leave this alone.

import { messageOf } from '../math/check.js';

const nodeProcess = (globalThis as { process?: NodeJS.Process }).process;
const inNode = typeof nodeProcess?.getBuiltinModule === 'function';

/** Where a file that `base` names is. With no base, names are relative to the page or the working directory. */
export function resolveFile(name: string | URL, base?: URL): URL {
  if (name instanceof URL) return name;
  // Two letters at least, so that a Windows drive is not taken for a scheme.
  if (/^[a-z][a-z\d+.-]+:/i.test(name)) return new URL(name);
  const path = name.replaceAll('\\', '/');
  if (!inNode || (base && base.protocol !== 'file:')) return new URL(path, base ?? globalThis.location?.href);
  const { fileURLToPath, pathToFileURL } = nodeProcess!.getBuiltinModule('node:url');
  return pathToFileURL(
    nodeProcess!.getBuiltinModule('node:path').resolve(base ? fileURLToPath(new URL('.', base)) : '.', path),
  );
}

/** The path of a local file, or else the URL. */
export function displayName(url: URL): string {
  return inNode && url.protocol === 'file:' ? nodeProcess!.getBuiltinModule('node:url').fileURLToPath(url) : url.href;
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
};

/** Why a file could not be read or written, in plain words. */
export const fileProblem = (error: unknown): string =>
  REASONS[(error as { code?: string }).code ?? ''] ?? messageOf(error);

export function checkSize(bytes: number, most: number): void {
  if (bytes > most) throw new Error(`it has ${bytes} bytes, and the most for such a file is ${most}`);
}

/** A file that is known to be too large is refused unread. */
export async function readFile(url: URL, mostBytes: number = Infinity): Promise<ArrayBuffer> {
  try {
    if (inNode && url.protocol === 'file:') {
      const fs = nodeProcess!.getBuiltinModule('node:fs').promises;
      checkSize((await fs.stat(url)).size, mostBytes);
      const { buffer, byteOffset, byteLength } = await fs.readFile(url);
      if (byteLength === buffer.byteLength) return buffer as ArrayBuffer;
      return buffer.slice(byteOffset, byteOffset + byteLength) as ArrayBuffer;
    }
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    checkSize(Number(response.headers.get('Content-Length')), mostBytes);
    return await response.arrayBuffer();
  } catch (cause) {
    throw new Error(`cannot read ${displayName(url)}: ${fileProblem(cause)}`, { cause });
  }
}
