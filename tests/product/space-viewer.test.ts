import { afterAll, expect, test } from 'vitest';
import { launchBrowser, openPage, reading, untilStill } from '../support/browser.js';
import { serveViewer } from '../support/cli.js';
import { snapshotOf, linkOf } from '../support/link.js';
import { copiedLink, difference, openPane, restingPicture } from '../support/viewer.js';

const [url, browser] = await Promise.all([serveViewer(), launchBrowser()]);
afterAll(() => browser.close());
const TINY = { viewport: { width: 960, height: 540 }, deviceScaleFactor: 0.15 };
const HOME = { bodies: [{ name: 'Home', star: true, radius: 7e8, mass: 2e30 }] };

test('pick a star, arrive, pick a moon and land; the link to that spot shows the same picture', async () => {
  const { page, complaints } = await openPage(browser, url + linkOf({ scene: HOME, place: { map: true } }), TINY);
  await untilStill(page);
  await page.mouse.click(560, 300);
  const star = page.locator('.landmark.chosen');
  const [, name] = /^Fly to (.*) · [\d,]+ light-years$/.exec(await star.textContent());
  await star.click();
  await page.getByRole('heading', { name }).waitFor();
  await untilStill(page);

  await openPane(page, 'view');
  const list = page.getByLabel('Fly to');
  const moon = (await list.locator('option').allTextContents()).find((label) => label.startsWith('· '));
  await list.selectOption({ label: moon });
  await page.getByRole('button', { name: 'Land' }).click();
  await expect.poll(() => page.textContent('#readings'), { timeout: 300_000 }).toContain('1.7');
  const landed = await restingPicture(page);
  expect([await reading(page, 'altitude'), await page.textContent('#title')]).toEqual([1.7, moon.slice(2)]);
  expect(landed.grey(landed.width / 2, 0.9 * landed.height)).toBeGreaterThan(20);

  const link = await copiedLink(page);
  expect(snapshotOf(link)).toMatchObject({ address: expect.any(String) });
  await page.close();
  const afresh = await openPage(browser, link, TINY);
  expect(difference(landed, await restingPicture(afresh.page))).toBeLessThan(0.5);
  expect([...complaints, ...afresh.complaints]).toEqual([]);
});
