import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openPage } from './browser.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const SUB_PATH = '/some/sub-path/';

/** Serves a folder from a sub-path, as a static host would. `fetched` gets the gzipped size of each file asked for. */
export async function serveFolder(folder) {
  const fetched = new Map();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(SUB_PATH.length);
    const path = join(folder, name);
    if (!pathname.startsWith(SUB_PATH) || !existsSync(path) || !statSync(path).isFile())
      return response.writeHead(404).end();
    const bytes = readFileSync(path);
    fetched.set(name, () => gzipSync(bytes).length);
    response.writeHead(200, { 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' }).end(bytes);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, fetched, close: () => server.close() };
}

/** In the page: holds animation frames back once the canvas has been drawn `allowed` times, which keeps a test cheap. */
function rationFrames() {
  const ration = (window.ration = { drawn: 0, allowed: 1 });
  const { getCurrentTexture } = GPUCanvasContext.prototype;
  let last;
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    const texture = getCurrentTexture.call(this);
    if (texture !== last) ration.drawn++;
    ration.device = this.getConfiguration().device;
    return (last = texture);
  };
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request(function wait(now) {
      if (ration.drawn < ration.allowed) callback(now);
      else request(wait);
    });
}

/** A page that draws only as many frames as `draw` asks for. That gives a screenshot, without the page's footer. */
export async function openRationed(browser, url, viewport = { width: 320, height: 180 }) {
  const { page, complaints } = await openPage(browser, url, { viewport, before: rationFrames });
  const failure = new Promise((_, fail) => page.on('pageerror', fail));
  failure.catch(() => {});
  let allowed = 0;
  async function draw(frames = 1) {
    allowed += frames;
    await page.evaluate((count) => (window.ration.allowed = count), allowed);
    await Promise.race([
      page.waitForFunction(() => window.ration.drawn >= window.ration.allowed, null, { polling: 100 }),
      failure,
    ]);
    await page.evaluate(() => window.ration.device.queue.onSubmittedWorkDone());
    return page.screenshot({ style: 'footer { visibility: hidden }' });
  }
  return { page, complaints, draw };
}

/** The share of a picture's pixels whose red, green and blue pass a check. */
export function shareOf({ width, height, rgb }, check) {
  const pixels = Array.from({ length: width * height }, (_, i) => rgb(i % width, i / width));
  return pixels.filter(check).length / pixels.length;
}
