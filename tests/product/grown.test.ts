import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { build } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { loadBody } from '../../dist/core.js';
import { launchBrowser, openPage } from '../support/browser.js';
import { scratchFolder } from '../support/files.js';

// The built library, bundled as an application would bundle it.
const scratch = scratchFolder();
await build({
  configFile: false,
  logLevel: 'error',
  build: { outDir: scratch.folder, lib: { entry: 'dist/core.js', formats: ['es'], fileName: () => 'core.js' } },
});

const server = createServer(({ url }, response) => {
  if (url === '/no-workers') response.setHeader('Content-Security-Policy', "worker-src 'none'");
  const isScript = /\.m?js$/.test(url);
  response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
  response.end(isScript ? readFileSync(scratch.path(basename(url))) : '<!doctype html><title>grown</title>');
});
await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
const browser = await launchBrowser();
afterAll(async () => {
  await browser.close();
  server.close();
});

/** Runs in Node and in the page alike. */
async function measure(load, seed) {
  const shares = [];
  const body = await load({ seed, layers: [{ type: 'grown' }] }, { onProgress: (share) => shares.push(share) });
  const digest = async (table) => new Uint8Array(await crypto.subtle.digest('SHA-256', table)).join();
  const { map, traits } = body.surface.layers[0].shader.tables;
  const heights = Array.from({ length: 100 }, (_, i) => body.heightAt(((i * 7) % 180) - 90, ((i * 137) % 360) - 180));
  return { shares, heights, digests: [await digest(map), await digest(traits)] };
}

function recordWorkerMessages() {
  globalThis.fromWorkers = [];
  globalThis.Worker = class extends Worker {
    constructor(...words) {
      super(...words);
      this.addEventListener('message', ({ data }) => globalThis.fromWorkers.push(Object.keys(data).join()));
    }
  };
}

async function growInPage(path) {
  const url = `http://127.0.0.1:${server.address().port}${path}`;
  const { page, complaints } = await openPage(browser, url, { before: recordWorkerMessages });
  const result = await page.evaluate(`import('/core.js').then(({ loadBody }) => (${measure})(loadBody, 3))`);
  return { ...result, complaints, fromWorkers: await page.evaluate('fromWorkers') };
}

const inNode = await measure(loadBody, 3);

function expectSameAsNode({ shares, heights, digests }) {
  expect(digests).toEqual(inNode.digests);
  expect(heights).toEqual(inNode.heights.map((height) => expect.closeTo(height, 6)));
  expect(shares).toEqual(inNode.shares);
  expect(shares.length).toBeGreaterThan(8);
  expect(shares.at(-1)).toBe(1);
}

test('in a browser a worker makes the maps, with progress, and they are the bytes that Node makes', async () => {
  const result = await growInPage('/');
  expect(result.fromWorkers.at(-1)).toBe('height,roughness,moisture');
  expect(result.complaints).toEqual([]);
  expectSameAsNode(result);
  expect((await measure(loadBody, 4)).digests).not.toContain(result.digests[0]);
});

test('a page that forbids workers gets the same maps from its own thread', async () => {
  const result = await growInPage('/no-workers');
  expect(result.fromWorkers).toEqual([]);
  expectSameAsNode(result);
});
