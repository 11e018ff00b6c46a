import { accessSync, constants, existsSync, rmSync, statSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { fileProblem } from '../scene/files.js';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const MILLISECONDS_BETWEEN_REPORTS = 2000;

/** Fails before any long work is done, if the result could not be saved. */
export function checkOutput(path: string, extensions: string[]): void {
  if (!extensions.includes(extname(path).toLowerCase())) {
    const choices = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(extensions);
    throw new Error(`cannot write ${path}: its name must end in ${choices}`);
  }
  if (existsSync(path) && statSync(path).isDirectory()) throw new Error(`cannot write ${path}: it is a folder`);
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (cause) {
    throw new Error(`cannot write ${path}: ${fileProblem(cause)}`, { cause });
  }
}

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e6 ? 3 : 1)} MB`;

async function writeChunks(path: string, chunks: Iterable<Uint8Array>): Promise<number> {
  const file = await open(path, 'w');
  let [bytes, reportedAt] = [0, performance.now()];
  try {
    for (const chunk of chunks) {
      await file.writeFile(chunk);
      bytes += chunk.length;
      if (performance.now() - reportedAt < MILLISECONDS_BETWEEN_REPORTS) continue;
      console.error(`Written so far: ${megabytes(bytes)}.`);
      reportedAt = performance.now();
    }
    // Otherwise a power cut could leave the new name on an empty file.
    await file.sync();
  } finally {
    await file.close();
  }
  return bytes;
}

/** Writes a file whole or not at all, even if the command is interrupted. Returns its size. */
export async function writeOutput(path: string, chunks: Iterable<Uint8Array>): Promise<number> {
  const partial = `${path}.${process.pid}.partial`;
  const giveUp = (signal: NodeJS.Signals): void => {
    rmSync(partial, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, giveUp);
  try {
    const bytes = await writeChunks(partial, chunks);
    await rename(partial, path);
    return bytes;
  } catch (cause) {
    rmSync(partial, { force: true });
    throw new Error(`cannot write ${path}: ${fileProblem(cause)}`, { cause });
  } finally {
    for (const signal of INTERRUPTIONS) process.off(signal, giveUp);
  }
}
