// Writes the API reference from the built .d.ts files of the package's entry points.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { referencePage } from './api/reference.js';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports).filter(([, { types }]) => types);
mkdirSync('dist/viewer', { recursive: true });
writeFileSync(
  'dist/viewer/api.html',
  referencePage(entries.map(([path, { types }]) => [name + path.slice(1), resolve(types)])),
);
