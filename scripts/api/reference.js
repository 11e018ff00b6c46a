// Turns the declarations that a package's entry points export into one page.

import { readFileSync } from 'node:fs';
import { sourceFile } from './declarations.js';

/** @import { ESTree } from 'vite' */
/** @import { Declaration, SourceFile } from './declarations.js' */
/** @typedef {{ id: string, name: string, declarations: Declaration[] }} Item */

/** @type {Record<string, string>} */
const KINDS = {
  TSDeclareFunction: 'function',
  ClassDeclaration: 'class',
  VariableDeclarator: 'const',
  TSInterfaceDeclaration: 'interface',
  TSTypeAliasDeclaration: 'type',
  TSEnumDeclaration: 'enum',
};
const WORDS =
  /\b(readonly|static|get|set|extends|implements|typeof|keyof|new|const|type|interface|class|function)\b(?=[ (])(?!\()/g;
/** A comment, a string, a member's or parameter's own name, or a name that may stand for a declaration. */
const TOKENS = /(\/\*[^]*?\*\/)|(?:import\("([^"]+)"\)\.)(\w+)|("[^"]*"|'[^']*')|(\.\w+|\w+\??[:(])|(\w+)|[^]/g;

/** @param {string} text */
const escape = (text) => text.replaceAll(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** @param {Item} item */
const kindOf = ({ declarations: [{ node }] }) => KINDS[node.type] ?? 'type';

class Reference {
  /** @type {Map<Declaration, Item>} */
  items = new Map();

  /** Gives a declaration a place on the page, unless it has one. @type {(name: string, found: Declaration[]) => Item} */
  itemFor(name, declarations) {
    const namesakes = [...this.items.values()].filter((item) => item.name === name).length;
    const item = this.items.get(declarations[0]) ?? {
      id: name + (namesakes ? `-${namesakes + 1}` : ''),
      name,
      declarations,
    };
    this.items.set(declarations[0], item);
    return item;
  }

  /** @type {(file: SourceFile, text: string) => string} */
  code(file, text) {
    return text.replaceAll(TOKENS, (token, comment, from, imported, string, label, word) => {
      if (comment) return `<i>${escape(comment)}</i>`;
      if (string) return `<q>${escape(string)}</q>`;
      if (label || !(word ?? imported)) return escape(token);
      const name = word ?? imported;
      const found = from ? file.from(from, name)() : file.lookUp(name);
      if (found.length === 0) return `${name} `.replace(WORDS, '<b>$1</b>').trimEnd();
      return `<a href="#${this.itemFor(found[0].name, found).id}">${name}</a>`;
    });
  }

  /** Paragraphs, with `code` in backticks and blocks of it in fences. @param {string} doc */
  prose(doc) {
    const paragraph = (/** @type {string} */ text) =>
      `<p>${escape(text).replaceAll(/`([^`]+)`/g, (_, code) => {
        const item = [...this.items.values()].find(({ name }) => name === code);
        return item ? `<a href="#${item.id}"><code>${code}</code></a>` : `<code>${code}</code>`;
      })}</p>`;
    return doc
      .split(/^```\w*$/m)
      .flatMap((part, i) =>
        i % 2 === 1
          ? `<pre>${escape(part.trim())}</pre>`
          : part
              .split(/\n\s*\n/)
              .filter((text) => text.trim())
              .map(paragraph),
      )
      .join('');
  }

  /** @type {(file: SourceFile, members: ESTree.Node[], rewrite?: (text: string) => string) => string} */
  members(file, members, rewrite = String) {
    const rows = members
      .filter((member) => !('accessibility' in member && member.accessibility === 'private'))
      .filter((member) => !('key' in member && member.key.type === 'PrivateIdentifier'))
      .map((member) => {
        const text = rewrite(file.text.slice(member.start, member.end)).replace(/;$/, '').replaceAll(/^ {4}/gm, '');
        return `<dt><code>${this.code(file, text)}</code></dt><dd>${this.prose(file.docBefore(member.start))}</dd>`;
      });
    return rows.length > 0 ? `<dl>${rows.join('')}</dl>` : '';
  }

  /** Settings are inferred from a schema, whose own type is not fit to read. Its keys and their comments are. @param {Declaration} declaration */
  settings({ file, node }) {
    const name = /= v\.Infer\w+<typeof (\w+)>/.exec(file.text.slice(node.start, node.end))?.[1];
    const [schema] = name ? file.lookUp(name) : [];
    if (schema?.node.type !== 'VariableDeclarator') return undefined;
    const type = schema.node.id.typeAnnotation?.typeAnnotation;
    const entries = type?.type === 'TSTypeReference' ? type.typeArguments?.params[0] : undefined;
    if (entries?.type !== 'TSTypeLiteral') return undefined;
    return this.members(schema.file, entries.members, (text) => {
      const itemType = /Schema<((?:import\(.*?\)\.)?[\w" |-]+|\[.*?\])[,>]/.exec(text)?.[1] ?? 'unknown';
      const keys = Array.from(text.matchAll(/readonly (\w+):/g), ([, key]) => `${key}: ${itemType}`).slice(1);
      const valueType =
        (keys.length > 0 ? `{ ${keys.join('; ')} }` : itemType) + (text.includes('ArraySchema') ? '[]' : '');
      const fallback = /OptionalSchema<.*>, (?:readonly )?(.*)>;$/s.exec(text)?.[1] ?? 'undefined';
      return `${/(\w+):/.exec(text)?.[1]}: ${valueType}${fallback === 'undefined' ? '' : ` = ${fallback}`}`;
    });
  }

  /** @param {Declaration} declaration */
  declaration(declaration) {
    const { file, node, start } = declaration;
    const doc = this.prose(file.docBefore(start));
    const settings = this.settings(declaration);
    if (settings) return doc + settings;
    const body = node.type === 'ClassDeclaration' || node.type === 'TSInterfaceDeclaration' ? node.body : undefined;
    const head = file.text.slice(node.start, body?.start ?? node.end).replaceAll(/^declare |[;\s]+$/g, '');
    const code = this.code(file, node.type === 'VariableDeclarator' ? `const ${head}` : head);
    // A bare name would only repeat the heading.
    const signature = /^\w+ \w+$/.test(head) ? '' : `<pre>${code}</pre>`;
    return signature + doc + this.members(file, body?.body ?? []);
  }

  /** @param {Item} item */
  article(item) {
    const parts = item.declarations.map((declaration) => this.declaration(declaration)).join('');
    const heading = `<h3><a href="#${item.id}">${item.name}</a> <small>${kindOf(item)}</small></h3>`;
    return `<article id="${item.id}">${heading}${parts}</article>`;
  }
}

/** @param {Item[]} items */
function sorted(items) {
  const rank = (/** @type {Item} */ item) => Math.min(Object.values(KINDS).indexOf(kindOf(item)), 3);
  return items.toSorted((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'en'));
}

/** The page for entry points, given as their names and .d.ts files. @param {[name: string, path: string][]} entries */
export function referencePage(entries) {
  const reference = new Reference();
  const exported = entries.map(([title, path]) => {
    const names = [...sourceFile(path).exports()].filter(([, lookUp]) => lookUp().length > 0);
    return { title, items: names.map(([name, lookUp]) => reference.itemFor(name, lookUp())) };
  });
  const sections = exported.map(({ title, items }) => {
    // An entry point that hands on all of another says so, and leaves those names to it.
    const included = exported.filter(
      (other) => other.items.length < items.length && other.items.every((item) => items.includes(item)),
    );
    const note = included.map((other) => `It also exports all of \`${other.title}\`.`).join(' ');
    return {
      title,
      note,
      items: sorted(items.filter((item) => !included.some((other) => other.items.includes(item)))),
    };
  });
  // Writing an article finds further types, which this loop then reaches too.
  const articles = new Map();
  for (const item of reference.items.values()) articles.set(item, reference.article(item));
  sections.push({
    title: 'Other types',
    note: 'These appear in the declarations above, and cannot be imported by name.',
    items: sorted([...articles.keys()].filter((item) => !exported.some(({ items }) => items.includes(item)))),
  });

  const [contents, text] = [[''], ['']];
  for (const { title, note, items } of sections.filter((section) => section.items.length > 0)) {
    const links = items.map(({ id, name }) => `<a href="#${id}">${name}</a>`);
    contents.push(`<h2>${escape(title)}</h2><div>${links.join('')}</div>`);
    text.push(`<section><h2>${escape(title)}</h2>${reference.prose(note)}`);
    for (const item of items) {
      text.push(articles.get(item) ?? `<p>Also <a href="#${item.id}">${item.name}</a>.</p>`);
      articles.delete(item);
    }
    text.push('</section>');
  }
  return readFileSync(new URL('page.html', import.meta.url), 'utf8').replaceAll(
    /<!-- (contents|text) -->/g,
    (_, part) => (part === 'text' ? text : contents).join('\n'),
  );
}
