import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decode } from 'fast-png';
import { afterAll } from 'vitest';

const CLI = resolve('dist/cli.js');

/** Runs the built command line. */
export const terrella = (...words) => spawnSync(process.execPath, [CLI, ...words], { encoding: 'utf8' });

const servers = [];
afterAll(() => servers.forEach((server) => process.kill(process.platform === 'win32' ? server.pid : -server.pid)));

/** Starts a command that prints a URL, and leaves it running until the test file ends. */
export function serve(command, words, options = {}) {
  const server = spawn(command, words, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  servers.push(server);
  return new Promise((found, failed) => {
    let complaints = '';
    server.stderr.on('data', (chunk) => (complaints += chunk));
    server.stdout.on('data', (chunk) => {
      const url = /http:\S+/.exec(chunk);
      if (url) found(url[0]);
    });
    server.on('exit', () => {
      servers.splice(servers.indexOf(server), 1);
      failed(new Error(complaints));
    });
  });
}

export const serveViewer = (...words) => serve(process.execPath, [CLI, 'view', ...words, '--port', '0']);

/** A picture from a PNG file or its bytes. */
export function readPicture(source) {
  const { width, height, channels, data } = decode(typeof source === 'string' ? readFileSync(source) : source);
  const rgb = (x, y) => [0, 1, 2].map((i) => data[channels * (Math.floor(y) * width + Math.floor(x)) + i]);
  const grey = (x, y) => rgb(x, y).reduce((a, b) => a + b) / 3;
  return { width, height, rgb, grey };
}

export function readPly(path) {
  const bytes = readFileSync(path);
  const start = bytes.indexOf('end_header\n') + 11;
  const header = bytes.toString('ascii', 0, start);
  const [vertices, faces] = ['vertex', 'face'].map((name) =>
    Number(new RegExp(`element ${name} (\\d+)`).exec(header)[1]),
  );
  const sizes = { double: 8, float: 4, uchar: 1 };
  const stride = [...header.matchAll(/property (\w+) \w+\n/g)].reduce((sum, [, type]) => sum + sizes[type], 0);
  const positions = Float64Array.from({ length: 3 * vertices }, (_, i) =>
    bytes.readDoubleLE(start + stride * Math.floor(i / 3) + 8 * (i % 3)),
  );
  const firstFace = start + stride * vertices;
  const indices = Uint32Array.from({ length: 3 * faces }, (_, i) =>
    bytes.readInt32LE(firstFace + 13 * Math.floor(i / 3) + 1 + 4 * (i % 3)),
  );
  return { header, positions, indices, spareBytes: bytes.length - firstFace - 13 * faces };
}
