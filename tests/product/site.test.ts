// The built site, from a sub-path of a static host.

import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { readPicture } from '../support/cli.js';
import { openRationed, serveFolder, shareOf } from '../support/site.js';
import { downloaded } from '../support/viewer.js';

const [site, browser] = await Promise.all([serveFolder('dist/viewer'), launchBrowser()]);
afterAll(() => Promise.all([browser.close(), site.close()]));

async function openExample(name) {
  const opened = await openRationed(browser, `${site.url}examples/${name}/index.html`, { width: 128, height: 72 });
  onTestFinished(() => opened.page.close());
  return { ...opened, picture: readPicture(await opened.draw()) };
}

const isRed = ([red, green]) => red > 40 && red > 2.2 * green;
const isBlue = ([red, , blue]) => blue > red + 20;
const isSand = ([red, green, blue]) => red > 100 && red > green && green > blue && !isRed([red, green]);

test('five lines show a planet in space', async () => {
  const { picture, complaints } = await openExample('five-lines');
  expect(shareOf(picture, isBlue)).toBeGreaterThan(0.03);
  expect([picture.grey(2, 36) < 30, complaints]).toEqual([true, []]);
});

test("in three.js, the beach hides the cube's lower half", async () => {
  const { picture, complaints } = await openExample('three');
  // The cube is 11 pixels a metre. Whole, it would reach as far below the middle as above.
  const rows = Array.from({ length: 72 }, (_, y) => y).filter((y) => isRed(picture.rgb(64, y)));
  expect(36 - rows[0]).toBeGreaterThan(10);
  expect(rows.at(-1) - 36).toBeLessThan(5);
  expect([isSand(picture.rgb(64, 46)), complaints]).toEqual([true, []]);
});

test("a raw WebGPU host's posts stand between the sky and the sand", async () => {
  const { picture, complaints } = await openExample('raw-webgpu');
  for (const check of [isBlue, isSand]) expect(shareOf(picture, check)).toBeGreaterThan(0.05);
  expect(shareOf(picture, isRed)).toBeGreaterThan(0.002);
  expect(complaints).toEqual([]);
});

test("Rapier's ball is drawn on the moon, and rolls", async () => {
  const { page, picture, draw, complaints } = await openExample('rapier');
  expect(shareOf(picture, ([red, , blue]) => red > blue + 60)).toBeGreaterThan(0.005);
  await draw(8);
  expect(parseFloat(await page.textContent('output'))).toBeGreaterThan(0);
  expect(complaints).toEqual([]);
});

test('a custom layer is drawn, and gives heights', async () => {
  const { page, picture, complaints } = await openExample('custom-layer');
  expect(picture.grey(64, 60)).toBeGreaterThan(30);
  expect(await page.textContent('output')).toMatch(/is -?\d+\.\d{3} m high/);
  expect(complaints).toEqual([]);
});

test('the benchmark page names the adapter, draws its charts and saves what it measured', async () => {
  const { page, complaints } = await openPage(browser, `${site.url}bench/index.html`);
  await page.getByText(/^Adapter: \w/).waitFor();
  for (const part of ['Orbit to ground', 'Low pass', 'Teleport', 'Many bodies']) await page.getByLabel(part).uncheck();
  await page.selectOption('#size', '160×90');
  await page.fill('#frames', '2');
  await page.click('#start');
  await page.getByRole('heading', { name: 'Triangle sweep' }).waitFor();
  expect(await page.locator('#results figure').count()).toBe(3);
  const { adapter, sweep } = JSON.parse(await downloaded(page, '#save'));
  expect(await page.textContent('#adapter')).toContain(adapter);
  expect(sweep.length).toBeGreaterThan(0);
  for (const { triangles, milliseconds } of sweep) expect(Math.min(triangles, milliseconds)).toBeGreaterThan(0);
  expect(complaints).toEqual([]);
});
