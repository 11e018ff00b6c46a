import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser, openPage, reading, untilStill } from '../support/browser.js';
import { readPicture, serveViewer } from '../support/cli.js';
import { DATA, HAS_DATA, scratchFolder } from '../support/files.js';
import { asciiGrid, pngFile } from '../support/maps.js';
import { expectSolid, readMesh } from '../support/mesh-files.js';

const scratch = scratchFolder();
const browser = await launchBrowser();
afterAll(() => browser.close());
const [WIDTH, HEIGHT] = [900, 500];

/** A mountain of 4 km in the middle of a square of 24 km, or the part of that from a column on. */
const mountain = (name, left = 0, width = 49) =>
  scratch.write(
    name,
    asciiGrid({ west: 5e5 + 500 * left, south: 4e6, step: 500, width, height: 49 }, (y, x) =>
      Math.round(300 + 4000 * Math.exp(-((x - 512_000) ** 2 + (y - 4_012_000) ** 2) / 5000 ** 2)),
    ),
  );

let page, complaints;
beforeAll(async () => {
  const url = await serveViewer(mountain('mountain.asc'));
  ({ page, complaints } = await openPage(browser, url, {
    viewport: { width: WIDTH, height: HEIGHT },
    deviceScaleFactor: 0.4,
  }));
}, 120_000);

const press = (selector) => page.locator(selector).dispatchEvent('click');

async function drop(...paths) {
  const files = paths.map((path) => [basename(path), readFileSync(path).toString('base64')]);
  await page.evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of list)
      dataTransfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

const untilTitled = (name) => page.waitForFunction((text) => document.title === `${text} · Terrella`, name);

async function downloaded(start) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  await download.saveAs(scratch.path(download.suggestedFilename()));
  return scratch.path(download.suggestedFilename());
}
const saved = async () => JSON.parse(readFileSync(await downloaded(() => press('#save')), 'utf8'));

/** The shares of the picture that are snow and plants, and where the snow's middle is. */
async function scenery() {
  await untilStill(page);
  const picture = readPicture(await downloaded(() => press('#screenshot')));
  const { width, height } = picture;
  const shares = { snow: 0, plants: 0, snowX: 0, snowY: 0 };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [red, green, blue] = picture.rgb(x, y);
      if (green > red + 10 && green > blue - 10) shares.plants++;
      if (Math.min(red, green, blue) < 170) continue;
      shares.snow++;
      shares.snowX += x / width;
      shares.snowY += y / height;
    }
  }
  const { snow, plants, snowX, snowY } = shares;
  return { snow: snow / (width * height), plants: plants / (width * height), snowX: snowX / snow, snowY: snowY / snow };
}

test('`terrella view` shows a projected map flat, to be dug, exported, reloaded and walked on', async () => {
  await untilTitled('mountain.asc');
  const { snow, plants, snowX } = await scenery();
  expect([snow > 0.001, plants > 0.05, snowX]).toEqual([true, true, expect.closeTo(0.5, 1)]);

  await press('[aria-controls=sculpt-pane]');
  await page.mouse.click(WIDTH / 2, HEIGHT / 2);
  await press('#close-pane');
  const { terrain } = await saved();
  expect(terrain).toMatchObject({ src: 'mountain.asc', edits: [{ type: 'crater' }] });
  expect(Math.hypot(terrain.edits[0].x - 12_000, terrain.edits[0].z - 12_000)).toBeLessThan(6000);

  await press('#export');
  await page.selectOption('dialog[open] select', 'stl');
  expectSolid(await readMesh(await downloaded(() => press('dialog[open] .primary'))));

  await page.reload();
  await untilTitled('mountain.asc');
  expect(await page.textContent('#edits')).toBe('1');
  await press('#walk');
  await page.waitForSelector('#walk-pad');
  await untilStill(page);
  expect(await reading(page, 'altitude')).toBe(1.7);
  expect(await reading(page, 'south')).toBeLessThan(24_000);
  expect(complaints).toEqual([]);
});

test('several files make one terrain, by their own places or in the rows that are asked for', async () => {
  await drop(mountain('east.asc', 24, 25), mountain('west.asc', 0, 24), scratch.write('west.prj', 'PROJCS[]'));
  await untilTitled('east.asc');
  expect(await page.textContent('#stage-controls')).toContain('49 × 49 samples, 500 m apart');

  const tile = (name) =>
    scratch.write(
      name,
      pngFile({ width: 9, height: 7, depth: 8, type: 0 }, (x, y) => [x * y]),
    );
  await drop(tile('t10.png'), tile('t9.png'));
  await page.fill('[name=columns]', '1');
  await press('dialog[open] .primary');
  await untilTitled('t9.png');
  expect((await saved()).terrain.src).toEqual([['t9.png'], ['t10.png']]);
});

test('a file with no header is asked about, a broken one is named, and a scene finds its maps', async () => {
  const heights = Int16Array.from({ length: 64 * 32 }, (_, i) => 900 * Math.sin(((i % 64) * Math.PI) / 32) + (i >> 6));
  const globe = scratch.write('globe.raw', heights);
  await drop(globe);
  await page.fill('[name=scale]', '2');
  await press('dialog[open] .primary');
  await untilTitled('globe.raw');
  const layer = { type: 'heightmap', src: 'globe.raw', width: 64, height: 32, sample: 'int16le', scale: 2 };
  expect((await saved()).bodies[0].layers[0]).toEqual(layer);

  await drop(scratch.write('cut.tif', 'II*\0'));
  await page.getByText('cut.tif: the TIFF file is damaged or cut short').waitFor();
  expect(await page.textContent('#title')).toBe('globe.raw');

  await drop(
    globe,
    scratch.write('scene.json', { bodies: [{ name: 'Mine', layers: [{ ...layer, src: 'maps/Globe.raw' }] }] }),
  );
  await untilTitled('Mine');
  expect(complaints).toEqual([]);
});

describe.runIf(HAS_DATA)('dropping shows the mountains', () => {
  test('of fuji.png, with its one snowy summit in the north-east, and says how its colours were read', async () => {
    await drop(join(DATA, 'fuji.png'));
    await untilTitled('fuji.png');
    expect(await page.textContent('#note')).toContain('read as terrain-rgb');
    const { snow, plants, snowX, snowY } = await scenery();
    expect([snow > 0.0003, plants > 0.05, snowX > 0.52, snowY < 0.45]).toEqual([true, true, true, true]);
  });

  test('of elev_vinschgau.tif', async () => {
    await drop(join(DATA, 'elev_vinschgau.tif'));
    await untilTitled('elev_vinschgau.tif');
    expect(await page.textContent('#stage-controls')).toContain('252 × 194 samples, 250 m apart');
    const { snow, plants } = await scenery();
    expect([snow > 0.003, plants > 0.01]).toEqual([true, true]);
    expect(complaints).toEqual([]);
  });
});
