import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { decode } from 'fast-png';
import jpeg from 'jpeg-js';

const JPEG_QUALITY = 88;

/** Runs the built command line, and saves its picture as a JPEG. @param {string[]} words @param {string} file */
export function renderJpeg(words, file) {
  const png = `build/picture-${process.pid}.png`;
  for (const path of [png, file]) mkdirSync(dirname(path), { recursive: true });
  execFileSync(process.execPath, ['dist/cli.js', ...words, '-o', png]);
  const { width, height, data } = decode(readFileSync(png));
  rmSync(png);
  writeFileSync(file, jpeg.encode({ width, height, data }, JPEG_QUALITY).data);
}
