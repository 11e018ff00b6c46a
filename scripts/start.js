// Serves the viewer from the source, and opens it in a browser that has WebGPU.

import { spawn } from 'node:child_process';
import { findBrowsers } from '../src/cli/browsers.js';

await import('./setup.js');
const { createServer } = await import('vite');

const portFlag = process.argv.indexOf('--port');
const server = await createServer({
  server: { host: '127.0.0.1', port: portFlag > 0 ? Number(process.argv[portFlag + 1]) : undefined },
});
await server.listen();
const url = server.resolvedUrls?.local[0] ?? '';
console.log(`Terrella is at ${url}`);

const [browser] = findBrowsers();
const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
if (browser && hasScreen && !process.env.CI) {
  spawn(browser, [url], { detached: true, stdio: 'ignore' })
    .on('error', () => console.log('Open that in Chrome or Edge.'))
    .unref();
} else {
  console.log('Open that in Chrome or Edge.');
}
