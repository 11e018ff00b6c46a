import { afterAll, expect, test } from 'vitest';
import { launchBrowser, openPage, reading, untilStill } from '../support/browser.js';
import { readPicture, serve, serveViewer, terrella } from '../support/cli.js';
import { mapLayer, scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const browser = await launchBrowser();
afterAll(() => browser.close());
const PLAIN = scratch.write('plain.json', {
  bodies: [{ name: '<b>rock</b>', radius: 1e5, layers: [{ type: 'midpoint' }] }],
});

async function drag(page, [fromX, fromY], [toX, toY], button = 'left') {
  await page.mouse.move(fromX, fromY);
  await page.mouse.down({ button });
  await page.mouse.move(toX, toY, { steps: 3 });
  await page.mouse.up({ button });
}

test('`npm start` shows a planet, and drags and wheel turns lead from orbit to the ground', async () => {
  const url = await serve('npm', ['start', '--', '--port', '0'], { env: { ...process.env, CI: 'true' } });
  const { page, complaints } = await openPage(browser, url);
  await untilStill(page);
  expect(await page.isVisible('#adapter')).toBe(true);
  expect(await page.evaluate(() => document.querySelector('canvas').width)).toBeLessThan(640);
  expect(await reading(page, 'altitude')).toBeGreaterThan(6e6);
  const orbit = readPicture(await page.screenshot());
  expect(orbit.grey(320, 180)).toBeGreaterThan(orbit.grey(620, 100) + 30);

  const longitude = await reading(page, 'longitude');
  await drag(page, [400, 180], [410, 180]);
  await untilStill(page);
  expect(await reading(page, 'longitude')).toBeLessThan(longitude - 1);
  await drag(page, [410, 180], [400, 180]);

  for (let turn = 0; turn < 45; turn++) await page.mouse.wheel(0, -100);
  await untilStill(page);
  expect(await reading(page, 'altitude')).toBe(1.7);
  expect(await reading(page, 'edge')).toBeLessThan(0.15);
  const ground = readPicture(await page.screenshot()).rgb(480, 200);
  expect(ground[1]).toBeGreaterThan(ground[2] + 10);
  await drag(page, [400, 40], [400, 240], 'right');
  await untilStill(page);
  const [red, , blue] = readPicture(await page.screenshot()).rgb(480, 10);
  expect(blue).toBeGreaterThan(red + 20);
  expect(complaints).toEqual([]);
  await page.close();

  const example = await openPage(browser, `${url}examples/custom-layer/`);
  await example.page.getByText('The ground under the camera').waitFor();
  expect(example.complaints).toEqual([]);
  await example.page.close();
});

test('the views, the freeze switch and the keys work, and names stay text', async () => {
  const { page, complaints } = await openPage(browser, await serveViewer(PLAIN));
  await untilStill(page);
  expect(await page.textContent('#world option')).toBe('<b>rock</b>');
  const colors = new Set();
  for (const mode of ['shaded', 'wireframe', 'levels', 'normals', 'coverage']) {
    await page.selectOption('#mode', mode);
    await untilStill(page);
    colors.add(`${readPicture(await page.screenshot()).rgb(340, 170)}`);
  }
  expect(colors.size).toBe(5);

  await page.check('#freeze');
  const [nodes, altitude] = [await reading(page, 'nodes'), await reading(page, 'altitude')];
  await page.keyboard.down('Shift');
  await page.keyboard.down('q');
  await page.waitForFunction(() => /\d c?m$/.test(document.querySelector('#count-altitude').textContent));
  await page.keyboard.up('q');
  await untilStill(page, 'frozen');
  expect(await reading(page, 'altitude')).toBeLessThan(altitude / 100);
  expect(await reading(page, 'altitude')).toBeGreaterThan(0.1);
  expect(await reading(page, 'nodes')).toBe(nodes);
  await page.uncheck('#freeze');
  await untilStill(page);
  expect(await reading(page, 'nodes')).toBeGreaterThan(nodes);
  expect(complaints).toEqual([]);
  await page.close();
});

test('a click blasts the ground, which can be undone and saved', async () => {
  const layers = [{ ...mapLayer(scratch, 'a map.raw', 8, 4, () => 100), src: 'a map.raw' }];
  const scene = scratch.write('mapped.json', { bodies: [{ radius: 1e5, layers }] });
  const { page, complaints } = await openPage(browser, await serveViewer(scene));
  await untilStill(page);
  const before = readPicture(await page.screenshot());
  await page.selectOption('#tool', 'crater');
  await page.mouse.click(320, 180);
  await page.selectOption('#tool', 'raise');
  await page.mouse.click(400, 180);
  await drag(page, [400, 100], [400, 120], 'right');
  await drag(page, [400, 120], [400, 100], 'right');
  expect(await page.textContent('#edits')).toBe('2');
  await page.keyboard.press('Control+z');
  await untilStill(page);
  const after = readPicture(await page.screenshot());
  expect(Math.abs(after.grey(300, 180) - before.grey(300, 180))).toBeGreaterThan(10);
  expect(Math.abs(after.grey(412, 180) - before.grey(412, 180))).toBeLessThan(3);

  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
  await download.saveAs(scratch.path('saved.json'));
  // The crater's radius is a tenth of the body's, which is the most, and its depth 0.34 of that.
  expect(Number(terrella('height', scratch.path('saved.json'), '0,0').stdout)).toBeCloseTo(100 - 3400, -1);
  expect(complaints).toEqual([]);
  await page.close();
});

test('a pinch descends', async () => {
  const { page } = await openPage(browser, await serveViewer(PLAIN), {
    hasTouch: true,
    viewport: { width: 360, height: 640 },
  });
  await untilStill(page);
  const altitude = await reading(page, 'altitude');
  const session = await page.context().newCDPSession(page);
  const touch = (type, gaps) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: gaps.map((gap) => ({ x: 180 + gap, y: 320 })) });
  await touch('touchStart', [-40, 40]);
  await touch('touchMove', [-80, 80]);
  await touch('touchEnd', []);
  await untilStill(page);
  expect((await reading(page, 'altitude')) / altitude).toBeCloseTo(0.25, 1);
  await page.close();
});

test('without WebGPU, or with a faulty scene, the page says why', async () => {
  const url = await serveViewer();
  const bare = await openPage(browser, url, { before: () => delete Navigator.prototype.gpu });
  await bare.page.getByText('This browser has no WebGPU').waitFor();
  expect(await bare.page.textContent('#message')).toContain('Chrome or Edge');
  const faulty = await openPage(browser, `${url}?scene=absent.json`);
  await faulty.page.getByText('could not be drawn').waitFor();
  expect(await faulty.page.textContent('#message')).toContain('absent.json: the server answered 404');
});
