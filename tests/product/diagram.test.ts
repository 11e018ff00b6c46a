import { afterAll, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { serveViewer } from '../support/cli.js';

const browser = await launchBrowser();
afterAll(() => browser.close());
const url = `${await serveViewer('asteroid')}diagram.html`;

function figureOf(page, id) {
  const svg = page.locator(`#${id} svg`).first();
  return {
    svg,
    leaves: () => svg.locator('.leaves polygon').count(),
    marked: (kind) => svg.locator(`.marks .${kind}`).count(),
    caption: () => page.locator(`#${id} output`).first().textContent(),
    async at(x, y) {
      const { width, height } = await svg.boundingBox();
      return { position: { x: x * width, y: y * height } };
    },
  };
}

test('by mouse and keyboard, triangles split, force others and merge', async () => {
  const { page, complaints } = await openPage(browser, url, { viewport: { width: 1100, height: 800 } });
  const splits = figureOf(page, 'splits');
  const before = await splits.leaves();
  await splits.svg.hover(await splits.at(0.63, 0.485));
  expect([await splits.marked('forced'), await splits.leaves()]).toEqual([2, before]);
  await splits.svg.click(await splits.at(0.63, 0.485));
  expect(await splits.caption()).toContain('forced 2 coarser splits');
  expect(await splits.leaves()).toBe(before + 9);
  await splits.svg.click({ ...(await splits.at(0.62, 0.54)), button: 'right' });
  expect(await splits.caption()).toContain('cannot merge');
  await splits.svg.click({ ...(await splits.at(0.63, 0.485)), modifiers: ['Shift'] });
  expect(await splits.leaves()).toBe(before + 6);

  const numbers = figureOf(page, 'numbers');
  await numbers.svg.focus();
  await page.keyboard.press('ArrowDown');
  expect(await numbers.caption()).toContain('A root');
  expect(await numbers.svg.locator('.corner').allTextContents()).toEqual(['0', '1', '2']);
  await page.keyboard.press('Enter');
  expect(await numbers.caption()).toContain('Child 3');
  await page.keyboard.press('Backspace');
  expect(await numbers.caption()).toContain('A root');

  // Halving a tetrahedron's edges gives an octahedron's eighth of the sphere, and three of a third of that.
  await page.locator('#bases [type=range]').fill('1');
  expect(await page.locator('#bases dd').allTextContents()).toEqual(expect.arrayContaining(['3.00 ×', '0.795']));
  expect(complaints).toEqual([]);
});

test('on a phone it fits, takes taps, and cracks without its rules', async () => {
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  const { page, complaints } = await openPage(browser, url, phone);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const diamonds = figureOf(page, 'diamonds');
  const before = await diamonds.leaves();
  await diamonds.svg.tap(await diamonds.at(0.42, 0.62));
  const split = before + (await diamonds.marked('forced')) + (await diamonds.marked('asked'));
  expect([await diamonds.marked('asked'), await diamonds.leaves()]).toEqual([2, split]);
  await page.locator('#diamonds').getByText('Merge', { exact: true }).tap();
  await diamonds.svg.tap(await diamonds.at(0.42, 0.62));
  expect(await diamonds.leaves()).toBe(split - 2);

  for (const id of ['midpoints', 'terrain']) {
    const hills = figureOf(page, id);
    expect([await hills.marked('crack'), (await hills.marked('flat')) > 0]).toEqual([0, id === 'midpoints']);
    await page.locator(`#${id} .switch`).tap();
    await expect.poll(() => hills.marked('crack'), { timeout: 30_000 }).toBeGreaterThan(3);
    expect(await hills.marked('flat')).toBe(0);
  }
  expect(complaints).toEqual([]);
});
