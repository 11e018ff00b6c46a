import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../math/check.js';
import { resolveFile } from '../scene/files.js';
import { openSubject, type Subject, type SubjectFlags } from './subject.js';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 4280;
const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.jpg': 'image/jpeg',
  '.wasm': 'application/wasm',
};

/** Everything that is served, by URL path. A request never becomes a file name, so it can reach nothing else. */
type Routes = Map<string, { path: string } | { text: string }>;

/** Tells the page what to open, and where to start. Only numbers go into the markup. */
function tagsFor(subject: Subject): string {
  const { scene, body, view: at, sun } = 'scene' in subject ? subject : ({} as Record<string, undefined>);
  const values = {
    scene: 'scene.json',
    body: scene?.bodies.indexOf(body!),
    at: JSON.stringify(at),
    sun: JSON.stringify(sun),
  };
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : `<meta name="terrella-${name}" content='${value}' />`))
    .join('');
}

function viewerRoutes(tags: string): Routes {
  const folder = fileURLToPath(new URL(/* @vite-ignore */ 'viewer', import.meta.url));
  const routes: Routes = new Map();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (statSync(join(folder, name)).isFile())
      routes.set(`/${name.replaceAll(sep, '/')}`, { path: join(folder, name) });
  }
  const page = readFileSync(join(folder, 'index.html'), 'utf8');
  return routes.set('/index.html', { text: page.replace('</head>', `${tags}</head>`) });
}

/** Adds the scene, and the local files that it names. */
function addScene(routes: Routes, { definition, url }: Subject): void {
  const sources =
    'terrain' in definition
      ? [definition.terrain.src].flat(2)
      : definition.bodies.flatMap((body) => body.layers ?? []).map((layer) => layer.src);
  for (const src of sources.filter((name) => typeof name === 'string')) {
    const file = resolveFile(src, url);
    if (file.protocol === 'file:') routes.set(`/files/${encodeURIComponent(src)}`, { path: fileURLToPath(file) });
  }
  routes.set('/scene.json', { text: JSON.stringify(definition) });
}

function serve(routes: Routes, request: IncomingMessage, response: ServerResponse): void {
  // Another site could point a name of its own at this address, and then read the files as its own.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/.test(request.headers.host ?? '')) {
    response.writeHead(403).end('Forbidden');
    return;
  }
  const name = request.url!.split('?')[0].replace(/\/$/, '/index.html');
  const route = routes.get(name);
  if (!route) {
    response.writeHead(404).end('Not found');
    return;
  }
  const type = name.startsWith('/files/') ? undefined : CONTENT_TYPES[extname(name)];
  response.setHeader('Content-Type', type ?? 'application/octet-stream').setHeader('Cache-Control', 'no-store');
  if ('text' in route) {
    response.end(route.text);
    return;
  }
  createReadStream(route.path)
    .on('error', () => (response.headersSent ? response.destroy() : response.writeHead(404).end('Not found')))
    .pipe(response);
}

function listen(routes: Routes, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer((request, response) => serve(routes, request, response));
    server.once('error', (cause: NodeJS.ErrnoException) => {
      const reason = cause.code === 'EADDRINUSE' ? 'it is in use' : messageOf(cause);
      reject(new Error(`cannot listen on port ${port}: ${reason}. Choose another with --port.`, { cause }));
    });
    server.listen(port, LOOPBACK, () => resolve((server.address() as AddressInfo).port));
  });
}

export async function view(argument: string, flags: SubjectFlags & { port?: number }): Promise<void> {
  // A faulty scene is better reported here than in the page.
  const subject = await openSubject(argument, flags);
  const routes = viewerRoutes(tagsFor(subject));
  addScene(routes, subject);
  const port = await (flags.port === undefined
    ? listen(routes, DEFAULT_PORT).catch(() => listen(routes, 0))
    : listen(routes, flags.port));
  console.log(`http://${LOOPBACK}:${port}/`);
  console.error('Open that in Chrome or Edge. Press Ctrl+C to stop.');
}
