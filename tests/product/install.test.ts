import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readPicture, serve } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, encoding: 'utf8', stdio: 'pipe' });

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

function packed() {
  const folder = freshRepository('to-pack');
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  run(folder, 'npm', 'pack');
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

test.each([
  ['tarball', packed],
  ['git', () => `git+file://${freshRepository('repository')}`],
])('installed in an empty folder from %s, the commands and the library work', async (name, source) => {
  const app = scratch.path(`app-${name}`);
  mkdirSync(app);
  run(app, 'npm', 'install', '--prefix', app, '--prefer-offline', source());

  run(app, 'npx', 'terrella', 'render', 'terran', '-o', 'planet.png', '--size', '160x90');
  const picture = readPicture(join(app, 'planet.png'));
  expect(picture.grey(80, 45)).toBeGreaterThan(picture.grey(2, 2) + 30);

  const url = await serve('npx', ['terrella', 'view', '--port', '0'], { cwd: app });
  const script = /src="\.\/(.*?\.js)"/.exec(await (await fetch(url)).text())[1];
  expect((await fetch(url + script)).status).toBe(200);

  const program = `import { loadBody } from 'terrella/core'; console.log((await loadBody({ radius: 5 })).radius);`;
  expect(run(app, 'node', '--input-type=module', '-e', program)).toMatch('5');

  // The README's own example must compile against the published types.
  const example = /```ts\n(.*?)```/s.exec(readFileSync('README.md', 'utf8'))[1];
  writeFileSync(join(app, 'example.mts'), example);
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2022 example.mts'.split(' ');
  expect(run(app, resolve('node_modules/.bin/tsc'), ...flags)).toBe('');
});
