// What a page does to a planet on its canvas. The tests follow one view, since each new one compiles its shaders again.

import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { readPicture } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { serveFolder } from '../support/site.js';
import { difference, spyOnDevices } from '../support/viewer.js';

const scratch = scratchFolder();
scratch.write(
  'main.js',
  `import { showPlanet } from ${JSON.stringify(resolve('dist/index.js'))}; window.showPlanet = showPlanet;`,
);
writeFileSync(
  scratch.path('index.html'),
  `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0"><canvas style="width: 64px; height: 48px"></canvas>
  <script type="module" src="./main.js"></script>`,
);
await build({ root: scratch.path('.'), base: './', configFile: false, logLevel: 'silent' });
const [site, browser] = await Promise.all([serveFolder(scratch.path('dist')), launchBrowser()]);
afterAll(() => Promise.all([browser.close(), site.close()]));
const { page, complaints } = await openPage(browser, `${site.url}index.html`, { before: spyOnDevices });

const frames = () => page.evaluate(() => new Promise((done) => setTimeout(() => requestAnimationFrame(done), 100)));
const style = (width, height) =>
  page.$eval('canvas', (canvas, size) => Object.assign(canvas.style, size) && 0, { width, height });
const expectSize = (...size) =>
  expect.poll(() => page.$eval('canvas', ({ width, height }) => [width, height]), { timeout: 60_000 }).toEqual(size);

async function picture() {
  await frames();
  await page.waitForFunction(() => window.view.settled);
  await page.evaluate(() => window.devices.at(-1).queue.onSubmittedWorkDone());
  return readPicture(await page.screenshot({ clip: { x: 0, y: 0, width: 64, height: 48 }, scale: 'css' }));
}

let first;

test('a view that is aborted while it loads leaves the canvas to the next', async () => {
  const outcome = await page.evaluate(async () => {
    const [canvas, ending] = [document.querySelector('canvas'), new AbortController()];
    const rock = { radius: 1000, layers: [{ type: 'midpoint' }] };
    const doomed = showPlanet(canvas, rock, { signal: ending.signal }).catch(({ name }) => name);
    while (window.devices.length === 0) await new Promise((resume) => setTimeout(resume));
    ending.abort();
    Object.assign(window, { steps: [], losses: 0 });
    window.view = await showPlanet(canvas, rock, {
      onFrame: (_, seconds) => window.steps.push(seconds),
      onDeviceLost: () => window.losses++,
    });
    window.view.body.edits.add({ type: 'crater', lat: 15, lon: 0, radius: 300 });
    return [await doomed, (await window.devices[0].lost).reason];
  });
  expect(outcome).toEqual(['AbortError', 'destroyed']);
  first = await picture();
  expect(first.grey(32, 24)).toBeGreaterThan(first.grey(1, 1) + 30);
});

test('it outlasts a canvas of no size, and one beyond the texture limit', async () => {
  await style('0', '0');
  await frames();
  await style('20000px', '3px');
  await expectSize(8192, 1);
  await style('64px', '48px');
  await expectSize(64, 48);
  expect(difference(first, await picture())).toBeLessThan(1);
});

test('it follows the pixel ratio', async () => {
  const session = await page.context().newCDPSession(page);
  for (const deviceScaleFactor of [2, 1]) {
    await session.send('Emulation.setDeviceMetricsOverride', {
      width: 640,
      height: 360,
      mobile: false,
      deviceScaleFactor,
    });
    await expectSize(64 * deviceScaleFactor, 48 * deviceScaleFactor);
  }
});

test('a pause, such as a hidden tab makes, counts as a quarter of a second', async () => {
  await page.evaluate(() => {
    window.steps = [];
    for (const end = performance.now() + 1000; performance.now() < end;);
  });
  await frames();
  expect(await page.evaluate(() => Math.max(...window.steps))).toBe(0.25);
});

test('after the device is lost, the page is told and the same picture comes back', async () => {
  await page.evaluate(() => window.devices[1].destroy());
  await page.waitForFunction(() => window.devices.length === 3);
  expect(difference(first, await picture())).toBeLessThan(1);
  expect([await page.evaluate(() => window.losses), complaints]).toEqual([1, []]);
});
