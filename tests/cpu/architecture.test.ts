import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** A folder imports only from the rows above its own. */
const ROWS = [
  ['math'],
  ['tree', 'bintree', 'raster', 'orbit', 'mesh'],
  ['surface'],
  ['scene'],
  ['gpu'],
  ['render'],
  ['embed'],
  ['viewer', 'diagram', 'cli'],
];
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));

function faultsOf(file, text) {
  const [folder] = file.split('/');
  if (rowOf(folder) < 0) return [`${folder} has no place in the architecture`];
  const faults = [];
  for (const [, name] of text.matchAll(/(?:from |import\(|import )'([^']+)'/g)) {
    const [target] = posix.join(posix.dirname(file), name).split('/');
    const isUpward =
      name.startsWith('.') && ![folder, '..'].includes(target) && !(rowOf(target) in ROWS.slice(0, rowOf(folder)));
    if (isUpward || (name.startsWith('node:') && folder !== 'cli')) faults.push(`${file} imports ${name}`);
  }
  const platform = /\bGPU[A-Z]\w+|\b(document|window)\.\w+/.exec(text);
  if (platform && rowOf(folder) < rowOf('gpu')) faults.push(`${file} uses ${platform[0]}`);
  return faults;
}

test('imports run one way, and the core needs no GPU, page or Node', () => {
  const files = readdirSync('src', { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /\/.*\.[jt]s$/.test(name));
  expect(files.length).toBeGreaterThan(100);
  expect(files.flatMap((file) => faultsOf(file, readFileSync(`src/${file}`, 'utf8')))).toEqual([]);
});

test.each([
  ['tree/a.ts', "import { b } from '../scene/b.js';"],
  ['tree/a.ts', "await import('../raster/b.js');"],
  ['viewer/a.ts', "import { b } from '../index.js';"],
  ['render/a.ts', "import { b } from 'node:fs';"],
  ['scene/a.ts', 'let device: GPUDevice;'],
  ['utils/a.ts', ''],
])('the check notices a fault in %s: %s', (file, text) => {
  expect(faultsOf(file, text)).toHaveLength(1);
});
