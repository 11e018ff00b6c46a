// Uses the viewer's page as a person would.

import { readFileSync } from 'node:fs';
import { untilStill } from './browser.js';
import { readPicture } from './cli.js';

/** Room for the panes, and a canvas of only 240 × 135 pixels. */
export const SMALL_DESKTOP = { viewport: { width: 960, height: 540 }, deviceScaleFactor: 0.25 };

/** In the page: keeps every device in `devices`. */
export function spyOnDevices() {
  const { requestDevice } = GPUAdapter.prototype;
  window.devices = [];
  GPUAdapter.prototype.requestDevice = async function (...words) {
    window.devices.push(await requestDevice.apply(this, words));
    return window.devices.at(-1);
  };
}

export async function openPane(page, name) {
  if (await page.isHidden(`#${name}-pane`)) await page.click(`[aria-controls=${name}-pane]`);
}

export async function drag(page, [fromX, fromY], [toX, toY], button = 'left') {
  await page.mouse.move(fromX, fromY);
  await page.mouse.down({ button });
  await page.mouse.move(toX, toY, { steps: 2 });
  await page.mouse.up({ button });
}

/** The bytes of the file that a press on something downloads. */
export async function downloaded(page, selector) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
  return readFileSync(await download.path());
}

export async function savedScene(page) {
  await openPane(page, 'file');
  return JSON.parse(await downloaded(page, '#save'));
}

export async function copiedLink(page) {
  await openPane(page, 'file');
  await page.click('#copy-link');
  await page.locator('#link').waitFor();
  return page.inputValue('#link');
}

/** What the canvas shows once it has come to rest. */
export async function restingPicture(page) {
  await untilStill(page);
  return readPicture(await page.screenshot({ style: 'body > :not(#stage), #overlay { opacity: 0 }' }));
}

/** The mean difference of two pictures' greys, from 0 to 255. */
export function difference(a, b) {
  let sum = 0;
  for (let y = 0; y < a.height; y++) for (let x = 0; x < a.width; x++) sum += Math.abs(a.grey(x, y) - b.grey(x, y));
  return sum / (a.width * a.height);
}
