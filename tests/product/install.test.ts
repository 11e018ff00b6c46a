import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { readPicture, serve } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { openRationed, serveFolder, shareOf } from '../support/site.js';
import { snippets } from '../support/snippets.js';

const scratch = scratchFolder();
const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, encoding: 'utf8', stdio: 'pipe' });
const tool = (name) => resolve('node_modules/.bin', name);

/** A repository of the working tree as it is now, with nothing built or installed. */
function freshRepository(name) {
  const folder = scratch.path(name);
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((path) => path && existsSync(path))) cpSync(file, join(folder, file));
  run(folder, 'git', 'init', '--quiet');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '-m', 'Copy');
  return folder;
}

function pack() {
  const folder = freshRepository('to-pack');
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  run(folder, 'npm', 'pack');
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

function install(name, ...words) {
  const folder = scratch.path(name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', '--prefix', folder, '--prefer-offline', '--no-audit', ...words);
  return folder;
}

let tarball, app, browser;
beforeAll(async () => {
  tarball = pack();
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  app = install('app', tarball, ...['three', '@types/three'].map((name) => `${name}@${devDependencies[name]}`));
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** Builds a snippet as a Vite app of its own, with no configuration, and draws its first frame in Chromium. */
async function drawSnippet({ name, code }) {
  const root = join(app, name);
  mkdirSync(root);
  writeFileSync(join(root, 'main.ts'), code);
  writeFileSync(
    join(root, 'index.html'),
    `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0"><canvas width="96" height="48"></canvas>
    <script type="module" src="./main.ts"></script>`,
  );
  run(root, tool('vite'), 'build', '--base', './');
  const site = await serveFolder(join(root, 'dist'));
  const { page, complaints, draw } = await openRationed(browser, `${site.url}index.html`, { width: 96, height: 48 });
  try {
    const picture = readPicture(await draw());
    expect(complaints).toEqual([]);
    return { picture, bytes: [...site.fetched.values()].reduce((sum, gzipped) => sum + gzipped(), 0) };
  } finally {
    await page.close();
    site.close();
  }
}

test.each([
  ['tarball', 'terran', () => app],
  ['git', 'moon', () => install('from-git', `git+file://${freshRepository('repository')}`)],
])('installed in an empty folder from %s, the commands and the library work', async (_, preset, installed) => {
  const folder = installed();
  run(folder, 'npx', 'terrella', 'render', preset, '-o', 'planet.png', '--size', '160x90');
  const picture = readPicture(join(folder, 'planet.png'));
  expect(picture.grey(80, 45)).toBeGreaterThan(picture.grey(2, 2) + 30);

  const url = await serve('npx', ['terrella', 'view', '--port', '0'], { cwd: folder });
  const script = /src="\.\/(.*?\.js)"/.exec(await (await fetch(url)).text())[1];
  expect((await fetch(url + script)).status).toBe(200);

  const program = `import { loadBody } from 'terrella/core'; console.log((await loadBody({ radius: 5 })).radius);`;
  expect(run(folder, 'node', '--input-type=module', '-e', program)).toMatch('5');
});

test('publint and attw find no fault in the tarball', () => {
  expect(run('.', tool('publint'), 'run', tarball, '--strict')).toMatch('All good');
  expect(run('.', tool('attw'), tarball, '--profile', 'esm-only')).not.toMatch('❌');
});

test('the Node example runs with neither webgpu nor three installed, and agrees with the command line', () => {
  const server = install('server', '--omit=optional', tarball);
  expect(['webgpu', 'three'].filter((name) => existsSync(join(server, 'node_modules', name)))).toEqual([]);
  cpSync('examples/node/heights.js', join(server, 'heights.js'));
  const height = run(server, 'npx', 'terrella', 'height', 'moon', '0,-30').trim();
  const printed = run(server, 'node', 'heights.js');
  expect(printed).toContain(`0, -30: height ${height} m`);
  expect(printed).toMatch(/the ground is \d+\.\d m along the view/);
});

test("the manual's snippets and the package's own declarations compile under strict TypeScript", () => {
  const folder = join(app, 'typed');
  cpSync('examples/custom-layer', folder, { recursive: true });
  for (const { name, language, code } of snippets)
    if (language === 'ts') writeFileSync(join(folder, `${name}.ts`), `${code}export {};`);
  writeFileSync(
    join(folder, 'given.d.ts'),
    `declare const body: import('terrella').Body;
    declare const device: GPUDevice;
    declare module '*?raw' { const text: string; export default text; }`,
  );
  const files = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  const flags = '--noEmit --strict --target es2022 --module esnext --moduleResolution bundler'.split(' ');
  const complaints = (tsc, ...more) => spawnSync(tsc, [...flags, ...more], { cwd: folder, encoding: 'utf8' }).stdout;
  expect(complaints(tool('tsc'), ...files)).toBe('');
  // TypeScript 5, which attw brings, knows no WebGPU of its own.
  const older = createRequire(resolve('node_modules/@arethetypeswrong/core/package.json')).resolve(
    'typescript/bin/tsc',
  );
  expect(complaints(older, '--skipLibCheck', 'embedding-2.ts')).toBe('');
});

const [fiveLines, ...otherPages] = snippets.filter(({ needsPage }) => needsPage);

test("the README's first snippet draws a blue planet, and all that it fetches is at most 100 kB gzipped", async () => {
  expect(fiveLines.code).toContain("showPlanet(canvas, { preset: 'terran' })");
  const { picture, bytes } = await drawSnippet(fiveLines);
  expect(shareOf(picture, ([red, , blue]) => blue > red + 20)).toBeGreaterThan(0.03);
  expect(picture.grey(2, 24)).toBeLessThan(30);
  console.info(`The five-line planet costs ${bytes} bytes gzipped.`);
  expect(bytes).toBeLessThanOrEqual(100_000);
});

test.each(otherPages)('$name draws lit ground under a black sky', async (snippet) => {
  const { picture } = await drawSnippet(snippet);
  expect(shareOf(picture, ([red, , blue]) => red > 40 && red < 240 && red >= blue)).toBeGreaterThan(0.08);
  expect(shareOf(picture, (rgb) => Math.max(...rgb) < 5)).toBeGreaterThan(0.1);
});
