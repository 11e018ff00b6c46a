import { afterAll, expect, test } from 'vitest';
import { launchBrowser, openPage, reading, untilStill } from '../support/browser.js';
import { serve } from '../support/cli.js';
import { drag, openPane, restingPicture } from '../support/viewer.js';

const browser = await launchBrowser();
afterAll(() => browser.close());

test('`npm start` shows a planet, and drags and wheel turns lead from orbit to the ground', async () => {
  const url = await serve('npm', ['start', '--', '--port', '0'], { env: { ...process.env, CI: 'true' } });
  // Pictures are 256 × 144.
  const { page, complaints } = await openPage(browser, url, { deviceScaleFactor: 0.4 });
  const orbit = await restingPicture(page);
  expect(await reading(page, 'altitude')).toBeGreaterThan(6e6);
  expect(orbit.grey(128, 72)).toBeGreaterThan(orbit.grey(248, 40) + 30);

  const longitude = await reading(page, 'longitude');
  await drag(page, [400, 180], [410, 180]);
  await untilStill(page);
  expect(await reading(page, 'longitude')).toBeLessThan(longitude - 1);
  await drag(page, [410, 180], [400, 180]);

  for (let turn = 0; turn < 45; turn++) await page.mouse.wheel(0, -100);
  const ground = (await restingPicture(page)).rgb(192, 80);
  expect(await reading(page, 'altitude')).toBe(1.7);
  expect(await reading(page, 'edge')).toBeLessThan(0.15);
  expect(ground[1]).toBeGreaterThan(ground[2] + 10);
  await drag(page, [400, 40], [400, 240], 'right');
  const [red, , blue] = (await restingPicture(page)).rgb(192, 4);
  expect(blue).toBeGreaterThan(red + 20);
  await openPane(page, 'view');
  expect(await page.isVisible('#adapter')).toBe(true);
  expect(complaints).toEqual([]);
});
