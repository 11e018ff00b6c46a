import { readFileSync } from 'node:fs';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { launchBrowser, openPage, reading, untilStill } from '../support/browser.js';
import { readPicture, serveViewer, terrella } from '../support/cli.js';
import { mapLayer, scratchFolder } from '../support/files.js';
import { linkOf, snapshotOf } from '../support/link.js';
import {
  copiedLink,
  difference,
  downloaded,
  drag,
  openPane,
  restingPicture,
  savedScene,
  SMALL_DESKTOP,
  spyOnDevices,
} from '../support/viewer.js';

const MARKUP = '<img src=x onerror="window.hasRun=true"><b>rock</b>';
const ROCK = { name: MARKUP, radius: 1e5, layers: [{ type: 'midpoint', largest: 5e4 }] };
/** The most by which two pictures of one view may differ. Two small edits make ten times as much. */
const SAME = 0.02;
const scratch = scratchFolder();
const url = await serveViewer(scratch.write('rock.json', { bodies: [ROCK, { name: `${MARKUP} 2` }] }));
const browser = await launchBrowser();
afterAll(() => browser.close());

/** In the page: while `greys` is a list, adds the canvas's middle in each frame. */
function spyOnFrames() {
  const probe = new OffscreenCanvas(5, 5).getContext('2d', { willReadFrequently: true });
  const { getCurrentTexture } = GPUCanvasContext.prototype;
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    // A canvas can be read only until its frame is shown.
    queueMicrotask(() => {
      if (!window.greys) return;
      probe.clearRect(0, 0, 5, 5);
      probe.drawImage(this.canvas, 0, 0, 5, 5);
      window.greys.push(probe.getImageData(2, 2, 1, 1).data[1]);
    });
    window.drawnWidth = this.canvas.width;
    return getCurrentTexture.call(this);
  };
  // Resizing clears a canvas.
  setInterval(
    () => window.greys && document.querySelector('canvas').width !== window.drawnWidth && window.greys.push(0),
  );
}

describe('on a desktop', async () => {
  // The tests follow one visit, since each new page has to compile its shaders again.
  const { page, complaints } = await openPage(browser, url, { ...SMALL_DESKTOP, before: [spyOnDevices, spyOnFrames] });
  const expectNoComplaints = () => expect(complaints.splice(0)).toEqual([]);
  afterEach(expectNoComplaints);
  afterAll(() => page.close());
  const setting = (path) => page.locator(`[data-path="${path}"] [type=text]`);
  const press = (id) => page.click(`[id="edit-${id}"]`);
  const place = () => page.textContent('#readings');
  const linkedScene = async () => snapshotOf(await copiedLink(page)).scene;
  const scripts = () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));

  async function type(path, text) {
    await setting(path).fill(text);
    await setting(path).press('Enter');
  }

  /** Does something that must leave the scene, the camera and the picture as they are. */
  async function expectSameAfter(act) {
    const [picture, camera] = [await restingPicture(page), await place()];

    const before = await linkedScene();
    await act();
    expect(difference(picture, await restingPicture(page))).toBeLessThan(SAME);
    expect([await place(), await linkedScene()]).toEqual([camera, before]);
  }

  test('the editor loads when it is opened, and names stay text', async () => {
    await untilStill(page);
    expect((await scripts()).join()).not.toMatch(/editor|export/);
    await openPane(page, 'edit');
    expect(await setting('name').inputValue()).toBe(MARKUP);
    expect((await scripts()).join()).toMatch(/editor/);
    expect([await page.textContent('#title'), await page.title()]).toEqual([MARKUP, `${MARKUP} · Terrella`]);
    expect(await page.getByLabel('Body').locator('option').allTextContents()).toEqual([MARKUP, `${MARKUP} 2`]);
    expect(await page.locator('img[src=x]').count()).toBe(0);
  });

  test('a setting and the seed change the picture with no blank frame, and are undone', async () => {
    const first = await restingPicture(page);
    await page.evaluate(() => void (window.greys = []));
    await press('layers.0');
    await type('layers.0.amplitude', '0.2');
    const rough = await restingPicture(page);
    expect(difference(first, rough)).toBeGreaterThan(1);
    await page.click('#seed');
    expect(difference(rough, await restingPicture(page))).toBeGreaterThan(1);
    expect(await setting('seed').inputValue()).not.toBe('0');
    await page.keyboard.press('Control+z');
    await page.click('#undo');
    expect(difference(first, await restingPicture(page))).toBeLessThan(SAME);
    expect(await setting('layers.0.amplitude').inputValue()).toBe('0.07');
    const greys = await page.evaluate(() => [window.greys, (window.greys = undefined)][0]);
    expect(greys.length).toBeGreaterThan(2);
    expect(Math.min(...greys)).toBeGreaterThan(10);
  });

  test('a faulty setting is explained, and the picture stays', async () => {
    const before = await restingPicture(page);
    await type('layers.0.amplitude', '7');
    await page.locator('#edit-problem').getByText('layers[0].amplitude must be a number from 0').waitFor();
    expect(difference(before, await restingPicture(page))).toBe(0);
    await press('layers.0.amplitude-reset');
    await page.locator('#edit-problem').waitFor({ state: 'hidden' });
  });

  test('layers are added, moved and removed, and a slider moves by key', async () => {
    await page.selectOption('[aria-label="Add a layer"]', 'midpoint');
    await page.locator('[data-path="layers.1.amplitude"] [type=range]').press('Home');
    await press('layers.1-up');
    await untilStill(page);
    expect((await savedScene(page)).bodies[0].layers).toEqual([{ type: 'midpoint', amplitude: 0 }, ...ROCK.layers]);
    await openPane(page, 'edit');
    await press('layers.0-remove');
    await untilStill(page);
    expect((await savedScene(page)).bodies[0].layers).toEqual(ROCK.layers);
  });

  test('a click blasts the ground, in one history with the settings', async () => {
    const before = await restingPicture(page);
    await openPane(page, 'sculpt');
    await page.mouse.click(480, 270);
    await openPane(page, 'edit');
    await type('name', 'Blasted');
    await openPane(page, 'sculpt');
    await page.check('[value=raise]');
    await page.mouse.click(380, 270);
    await drag(page, [400, 100], [400, 120], 'right');
    await drag(page, [400, 120], [400, 100], 'right');
    const states = [];
    for (const way of ['undo', 'undo', 'undo', 'redo', 'redo', 'redo']) {
      await page.click(`#${way}`);
      await page.locator('#progress').waitFor({ state: 'hidden' });
      states.push(`${await page.textContent('#edits')} ${(await page.textContent('#title')) === 'Blasted'}`);
    }
    expect(states).toEqual(['1 true', '1 false', '0 false', '1 false', '1 true', '2 true']);
    expect(difference(before, await restingPicture(page))).toBeGreaterThan(10 * SAME);
  });

  test('a reload keeps work that was not saved', async () => {
    await drag(page, [400, 300], [430, 280]);
    await page.mouse.wheel(0, -100);
    await openPane(page, 'view');
    await page.getByLabel('Time of day').fill('10');
    await page.getByLabel('Exposure').fill('0.5');
    await expectSameAfter(() => page.reload());
    expect([await page.textContent('#title'), await page.textContent('#edits')]).toEqual(['Blasted', '2']);
  });

  test('after the device is lost in flight, the same scene is seen from the same place', async () => {
    await expectSameAfter(async () => {
      await page.mouse.move(400, 100);
      await page.mouse.down({ button: 'right' });
      await page.mouse.move(400, 160);
      await page.evaluate(() => window.devices[0].destroy());
      await page.waitForFunction(() => window.devices.length === 2);
      await page.locator('#progress').waitFor({ state: 'hidden' });
      // The picture is only the same if the turn made before the loss was kept.
      await page.mouse.move(400, 100);
      await page.mouse.up({ button: 'right' });
    });
  });

  test('a link brings back the scene, the camera and the picture', async () => {
    await expectSameAfter(async () => {
      const link = await copiedLink(page);
      await page.goto(url + readFileSync('tests/fixtures/version-1/link.txt', 'utf8'));
      await page.getByText('Your changes to Blasted were not saved.').waitFor();
      await untilStill(page);
      expect(await page.textContent('header')).toMatch(/Île Ñ.*10\.500° N.*19\.250° E.*40 km/s);
      await page.goto(link);
      await page.getByRole('heading', { name: 'Blasted' }).waitFor();
    });
  });

  test('a saved scene opens as the same picture, and has the same heights on the command line', async () => {
    const scene = await savedScene(page);
    const path = scratch.write('saved.json', scene);
    const { lat, lon, depth } = scene.bodies[0].edits[0];
    const heightIn = (file) => Number(terrella('height', file, `${lat},${lon}`).stdout);
    expect(heightIn(scratch.path('rock.json')) - heightIn(path)).toBeCloseTo(depth, 0);
    // A file holds no camera, so both start from the usual one.
    const view = { exposure: 1 };
    await page.goto(url + linkOf({ scene: await linkedScene(), view }));
    await expect.poll(() => reading(page, 'altitude'), { timeout: 60_000 }).toBe(125_000);
    await expectSameAfter(async () => {
      await page.click('#seed');
      await untilStill(page);
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#open')]);
      await chooser.setFiles(path);
      await page.getByText('were not saved').waitFor();
    });
  });

  test('the screenshot is the picture, and the exported mesh is a whole file', async () => {
    const picture = await restingPicture(page);
    expect(difference(picture, readPicture(await downloaded(page, '#screenshot')))).toBeLessThan(SAME);
    await page.click('#export');
    await page.getByLabel('Format').selectOption('stl');
    await page.getByLabel('Triangles').selectOption('25000');
    const stl = await downloaded(page, 'dialog .primary');
    expect(stl.readUInt32LE(80)).toBeGreaterThan(5000);
    expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
  });

  test('each view shows something else, and a frozen mesh stays while the keys fly', async () => {
    await openPane(page, 'view');
    const colors = new Set();
    for (const mode of ['levels', 'normals', 'coverage']) {
      await page.getByLabel('Show').selectOption(mode);
      colors.add(`${(await restingPicture(page)).rgb(125, 60)}`);
    }
    expect(colors.size).toBe(3);
    await page.getByLabel('Freeze mesh').check();
    const nodes = await reading(page, 'nodes');
    await page.keyboard.down('Shift');
    await page.keyboard.down('q');
    await expect.poll(() => reading(page, 'altitude'), { timeout: 60_000 }).toBeLessThan(20_000);
    await page.keyboard.up('q');
    await page.keyboard.up('Shift');
    await untilStill(page, 'frozen');
    expect(await reading(page, 'nodes')).toBe(nodes);
  });

  test('a bad link is explained in plain text, runs nothing, and leaves the scene', async () => {
    const bodyLink = (body) => linkOf({ scene: { bodies: [body] } });
    const cases = [
      [bodyLink({ layers: [{ type: MARKUP }] }), `"${MARKUP}", which is unknown`],
      [bodyLink({ [MARKUP]: 1 }), `unknown key "${MARKUP}"`],
      [bodyLink(ROCK).slice(0, -9), 'cut off or damaged'],
      [linkOf({ scene: ' '.repeat(17e6) }), 'unpacks to more than the limit'],
    ];
    for (const [hash, message] of cases) {
      await page.goto(url + hash);
      await page.locator('#note').getByText(message).waitFor();
    }
    const src = `javascript:window.hasRun=true//${MARKUP}`;
    await page.goto(url + bodyLink({ layers: [{ type: 'colormap', src }] }));
    expect(await page.textContent('dialog.question b')).toBe(src);
    await page.keyboard.press('Escape');
    expect([await page.evaluate(() => window.hasRun), await page.textContent('#title')]).toEqual([
      undefined,
      'Blasted',
    ]);
    // The server is asked for the file before the user is.
    expect(complaints.splice(0)).toEqual([expect.stringContaining('404')]);
  });

  test('a link that names a file asks for it once, and a reload keeps it', async () => {
    const layer = mapLayer(scratch, 'a map.raw', 8, 4, () => 100);
    await page.goto(
      url + linkOf({ scene: { bodies: [{ name: 'Map', radius: 1e5, layers: [{ ...layer, src: 'a map.raw' }] }] } }),
    );
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('dialog .primary')]);
    await chooser.setFiles(layer.src);
    await page.getByRole('heading', { name: 'Map' }).waitFor();
    await untilStill(page);
    await page.reload();
    await page.getByRole('heading', { name: 'Map' }).waitFor();
    expect(complaints.splice(0)).toEqual([expect.stringContaining('404')]);
  });

  test('every world has its thumbnail, and every link in the help leads to a page', async () => {
    await openPane(page, 'worlds');
    const widths = await page.$$eval('#worlds img', (all) =>
      Promise.all(all.map((image) => image.decode().then(() => image.naturalWidth))),
    );
    expect(widths).toEqual(Array(10).fill(216));
    await page.keyboard.press('?');
    const links = await page.$$eval('#help[open] a', (all) => all.map(({ href }) => href));
    expect(links.length).toBeGreaterThan(2);
    for (const link of links) expect((await fetch(link)).status, link).toBe(200);
  });
});

test('on a phone, a pinch descends, Walk lands, and the panes fit', async () => {
  const phone = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 0.3, hasTouch: true, isMobile: true };
  const { page, complaints } = await openPage(browser, url, phone);
  await untilStill(page);
  for (const name of ['worlds', 'edit', 'sculpt', 'view', 'file']) {
    await page.tap(`[aria-controls=${name}-pane]`);
    await page.locator(`#${name}-pane :is(button, input):visible`).first().waitFor();
    expect(await page.$eval(`#${name}-pane`, (pane) => pane.scrollWidth), name).toBeLessThanOrEqual(360);
  }
  await page.tap('#close-pane');
  const altitude = await reading(page, 'altitude');
  const session = await page.context().newCDPSession(page);
  const touch = (type, gaps, y = 320) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: gaps.map((gap) => ({ x: 180 + gap, y })) });
  await touch('touchStart', [-40, 40]);
  await touch('touchMove', [-80, 80]);
  await touch('touchEnd', []);
  await untilStill(page);
  expect((await reading(page, 'altitude')) / altitude).toBeCloseTo(0.25, 1);

  await page.tap('#walk');
  const pad = await (await page.waitForSelector('#walk-pad')).boundingBox();
  await touch('touchStart', [0], pad.y + pad.height / 2);
  await expect.poll(() => reading(page, 'latitude'), { timeout: 120_000 }).toBeGreaterThan(0);
  expect(await reading(page, 'altitude')).toBe(1.7);
  expect(complaints).toEqual([]);
  await page.close();
});

test('without WebGPU, or with a faulty scene, the page says why', async () => {
  const bare = await openPage(browser, url, { before: () => delete Navigator.prototype.gpu });
  await bare.page.getByText('This browser has no WebGPU').waitFor();
  expect(await bare.page.textContent('#message')).toContain('Chrome or Edge');
  const faulty = await openPage(browser, `${url}?scene=absent.json`);
  await faulty.page.getByText('absent.json: the server answered 404').waitFor();
});
