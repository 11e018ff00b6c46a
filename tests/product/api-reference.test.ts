import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { referencePage } from '../../scripts/api/reference.js';
import { scratchFolder } from '../support/files.js';

const all = (page, pattern) => Array.from(page.matchAll(pattern), ([, found]) => found);

test('the built page has every export, no internal member, and no broken link', async () => {
  const page = readFileSync('dist/viewer/api.html', 'utf8');
  const ids = all(page, /<article id="([^"]+)"/g);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toEqual(expect.arrayContaining([...Object.keys(await import(resolve('dist/index.js'))), 'Body']));
  expect(all(page, /href="#([^"]+)"/g).filter((id) => !ids.includes(id))).toEqual([]);
  expect(page).toContain('Heights are measured from this sphere');
  expect(page).toMatch(/clarity: <a href="#Vec3">Vec3<\/a> = \[3, 14, 22\]/);
  expect(page).not.toMatch(/@internal|addNamed|private /);
});

test('the public declarations are those that were promised', async () => {
  const lines = all(readFileSync('dist/viewer/api.html', 'utf8'), /(<(h2|h3|pre|dt)>.*?<\/\2>)/gs)
    .map(
      (html) =>
        (html.startsWith('<h') ? '' : '  ') + html.replaceAll(/<i>.*?<\/i>|<.*?>/gs, '').replaceAll(/\s+/g, ' '),
    )
    .map((text) => text.replaceAll(/&#(\d+);/g, (_, code) => String.fromCharCode(code)));
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('../fixtures/api.txt');
});

test('it follows re-exports, keeps overloads and namesakes apart, and leaves text as text', () => {
  const { write } = scratchFolder();
  write('other.d.ts', 'export interface Size { wide: boolean }');
  write(
    'deep.d.ts',
    `interface Size { /** Less than <b>1</b> & \`x<y\`. $& */ meters: '<i>' }
    /** Takes one. */ export declare function grow(size: Size): void;
    /** Takes another. */ export declare function grow(size: import("./other.js").Size): void;
    export declare const unlisted: 1;`,
  );
  write('middle.d.ts', "export { grow as enlarge } from './deep.js';");
  const page = referencePage([['sample', write('entry.d.ts', "export * from './middle.js';")]]);
  expect(all(page, /<article id="([^"]+)"/g)).toEqual(['enlarge', 'Size', 'Size-2']);
  expect(page).toMatch(/href="#Size">.*Takes one.*href="#Size-2">.*Takes another/);
  expect(page).toContain('Less than &#60;b&#62;1&#60;/b&#62; &#38; <code>x&#60;y</code>. $&#38;');
  expect(page).toContain("'&#60;i&#62;'");
});
