import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname } from 'node:path';
import { fileProblem } from '../scene/files.js';

/** Fails before any long work is done, if the result could not be saved. */
export function checkOutput(path: string, extensions: string[]): void {
  if (!extensions.includes(extname(path).toLowerCase())) {
    throw new Error(`cannot write ${path}: its name must end in ${extensions.join(' or ')}`);
  }
  if (existsSync(path) && statSync(path).isDirectory()) throw new Error(`cannot write ${path}: it is a folder`);
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (cause) {
    throw new Error(`cannot write ${path}: ${fileProblem(cause)}`, { cause });
  }
}

/** Writes a file whole or not at all. */
export function writeOutput(path: string, chunks: Uint8Array[]): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    const file = openSync(partial, 'w');
    try {
      for (const chunk of chunks) writeFileSync(file, chunk);
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
  } catch (cause) {
    rmSync(partial, { force: true });
    throw new Error(`cannot write ${path}: ${fileProblem(cause)}`, { cause });
  }
}
