// The snippets that need a page are run in Chromium, by tests/product/install.test.ts.

import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { loadBody } from '../../src/core.js';
import { device } from '../support/gpu.js';
import { snippets } from '../support/snippets.js';

/** Inside the checkout, where `terrella` is a name for the source. */
const FOLDER = resolve('build/snippets');
const home = process.cwd();

beforeAll(() => {
  cpSync('examples/custom-layer', FOLDER, { recursive: true });
  process.chdir(FOLDER);
  mkdirSync('worlds', { recursive: true });
  writeFileSync('worlds/scene.json', JSON.stringify({ version: 1, bodies: [{ preset: 'asteroid' }] }));
  vi.stubGlobal('device', device);
  vi.stubGlobal('navigator', { gpu: { requestAdapter: async () => ({ requestDevice: async () => device }) } });
});

afterAll(() => {
  process.chdir(home);
  rmSync(FOLDER, { recursive: true });
});

test.each(snippets.filter(({ needsPage }) => !needsPage))('$name runs', async ({ name, language, code }) => {
  vi.stubGlobal('body', await loadBody({ layers: [{ type: 'midpoint' }, { type: 'color' }, { type: 'scatter' }] }));
  const log = vi.spyOn(console, 'log').mockReturnValue();
  writeFileSync(`${name}.${language}`, code);
  await import(resolve(`${name}.${language}`));
  const printed = log.mock.calls.flat(2);
  log.mockRestore();
  expect(printed.filter((value) => value === undefined || Number.isNaN(value))).toEqual([]);
});
