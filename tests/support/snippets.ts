import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** Every block of TypeScript or JavaScript in the manual. Each is a module, which may take `body` and `device` as given. */
export const snippets = pages.flatMap((page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^```(ts|js)\r?\n(.*?)^```/gms), ([, language, code], i) => ({
    name: `${basename(page, '.md')}-${i + 1}`,
    language,
    code,
    needsPage: code.includes('document.'),
  })),
);
