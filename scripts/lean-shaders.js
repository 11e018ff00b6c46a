// Shaders ship as strings, which no minifier looks into. This one drops comments and spaces, and shortens names.

import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Custom layers never meet these shaders, so their names are no promise. */
const PRIVATE_SHADERS = join(ROOT, 'shaders', 'render') + sep;
const TOKEN = /0x[\da-f.]+(?:p[+-]?\d+)?[iufh]?|\d+\.?\d*(?:e[+-]?\d+)?[iufh]?|\w+|[-+*/%&|^<>=!]+|\S/gi;
const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
/** No keyword or built-in name is one letter, or has a capital or a digit as the second of two. */
const LOCAL_NAMES = [...LETTERS, ...LETTERS.map((letter) => `${letter}9`)];
const SHARED_NAMES = LETTERS.flatMap((first) => LETTERS.slice(26).map((second) => first + second));

/** @type {(code: string) => string[]} */
const tokensOf = (code) => code.replaceAll(/\/\/.*|\/\*[^]*?\*\//g, ' ').match(TOKEN) ?? [];

/**
 * Whether a token names a variable, function or type, and not a member or an attribute's own word.
 * @type {(tokens: string[], at: number) => boolean}
 */
const isName = (tokens, at) =>
  /^[a-z]/i.test(tokens[at]) &&
  !['.', '@'].includes(tokens[at - 1]) &&
  !(tokens[at - 3] === '@' && ['builtin', 'interpolate'].includes(tokens[at - 2]));

/**
 * Shortens the names of parameters and local variables, in place.
 * @param {string[]} tokens
 */
function shortenLocals(tokens) {
  const source = [...tokens];
  /** @type {Map<string, string>[]} */
  const scopes = [];
  /** @type {string[]} */
  let unused = [];
  /** @type {[string, string][]} A declaration's own statement still sees what it hides. */
  const pending = [];
  // A function's or a loop's header shares the scope of its body.
  let isInHeader = false;
  const declare = () => pending.splice(0).forEach(([name, short]) => scopes.at(-1)?.set(name, short));

  source.forEach((token, at) => {
    if (token === 'fn') {
      const end = source.indexOf('fn', at + 1);
      const text = source.slice(at, end < 0 ? undefined : end);
      const declared = text.filter((_, i) => ['let', 'var'].includes(text[i - 1]) || text[i + 1] === ':');
      unused = LOCAL_NAMES.filter(
        (name) => !text.some((word, i) => word === name && isName(text, i)) || declared.includes(name),
      );
    }
    if (token === 'fn' || token === 'for') {
      scopes.push(new Map());
      isInHeader = true;
    } else if (scopes.length === 0) return;
    else if (token === '{') {
      if (!isInHeader) scopes.push(new Map());
      isInHeader = false;
      declare();
    } else if (token === '}') scopes.pop();
    else if (token === ';') declare();
    else if (isName(source, at)) {
      const isParameter = isInHeader && source[at + 1] === ':';
      if (isParameter || ['let', 'var', 'const'].includes(source[at - 1])) {
        tokens[at] = unused.shift() ?? `${token}_`;
        pending.push([token, tokens[at]]);
      } else tokens[at] = scopes.findLast((scope) => scope.has(token))?.get(token) ?? token;
    }
  });
}

/**
 * Short names for what the private shaders declare, unless any other file of the source has the same word.
 * @returns {Map<string, string>}
 */
function sharedNames() {
  const files = ['shaders', 'src'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(wgsl|ts|js)$/.test(name))
      .map((name) => join(ROOT, folder, name)),
  );
  /** @type {(isPrivate: boolean) => string} */
  const textOf = (isPrivate) =>
    files
      .filter((file) => file.startsWith(PRIVATE_SHADERS) === isPrivate)
      .toSorted()
      .map((file) => readFileSync(file, 'utf8'))
      .join('\n');
  const elsewhere = new Set(
    textOf(false)
      .replaceAll(/^\s*(\/\/|\/?\*).*/gm, '')
      .match(/\w+/g),
  );
  const text = tokensOf(textOf(true)).join(' ');
  // Entry points follow an attribute, and the TypeScript may piece their names together.
  const declarations = text.matchAll(/(?<!\) |@ \w+ )\b(?:fn|const|struct) (\w+)|\) var (?:< [^>]+ > )?(\w+)/g);
  const names = new Set([...declarations].map((match) => match[1] ?? match[2]).filter((name) => !elsewhere.has(name)));
  const words = new Set(text.split(' '));
  const unused = SHARED_NAMES.filter((name) => !elsewhere.has(name) && !words.has(name));
  return new Map([...names].slice(0, unused.length).map((name, i) => [name, unused[i]]));
}

/**
 * The same shader in fewer bytes. Names at module scope stay, but for those in `renamed`.
 * @param {string} code
 * @param {Map<string, string>} renamed
 */
export function minifyWgsl(code, renamed = new Map()) {
  const tokens = tokensOf(code);
  shortenLocals(tokens);
  let text = '';
  for (const [at, token] of tokens.entries()) {
    if (token === ',' && /^[)}]/.test(tokens[at + 1])) continue;
    const short = renamed.get(token) ?? token.replace(/^0(\.\d*[1-9])/, '$1').replace(/^(\d+\.)0$/, '$1');
    // Two words, or two operators, would run together.
    if (/\w\w|[-+&|<>/][-+&|<>=*/]/.test(text.slice(-1) + short[0])) text += ' ';
    text += short;
  }
  return `${text}\n`;
}

/** @returns {import('vite').Plugin} */
export function leanShaders() {
  /** @type {Map<string, string> | undefined} */
  let renamed;
  return {
    name: 'lean-shaders',
    apply: 'build',
    enforce: 'pre',
    load(id) {
      if (!id.endsWith('.wgsl?raw')) return null;
      const file = join(id.slice(0, -'?raw'.length));
      const names = file.startsWith(PRIVATE_SHADERS) ? (renamed ??= sharedNames()) : undefined;
      return `export default ${JSON.stringify(minifyWgsl(readFileSync(file, 'utf8'), names))};`;
    },
  };
}
