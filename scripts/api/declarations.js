// Finds what a name in a .d.ts file stands for, through imports and re-exports.

import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseSync } from 'vite';

/** @import { ESTree } from 'vite' */
/**
 * @typedef {{ name: string, file: SourceFile, node: ESTree.Node, start: number }} Declaration
 *   `start` is that of the whole statement, which its doc comment comes before.
 * @typedef {() => Declaration[]} Lookup A name has several declarations if it is overloaded.
 */

/** @type {Map<string, SourceFile>} */
const files = new Map();

/** @type {(path: string) => SourceFile} */
export function sourceFile(path) {
  if (!files.has(path)) files.set(path, new SourceFile(path));
  return /** @type {SourceFile} */ (files.get(path));
}

/** @param {ESTree.ModuleExportName} node */
const nameOf = (node) => ('name' in node ? node.name : node.value);

export class SourceFile {
  /** @type {Map<string, Lookup>} */
  #scope = new Map();
  /** @type {Map<string, Lookup>} */
  #exports = new Map();

  /** @param {string} path */
  constructor(path) {
    this.path = path;
    this.text = readFileSync(path, 'utf8');
    const { program, comments, errors } = parseSync(path, this.text, { lang: 'dts' });
    if (errors.length > 0) throw new Error(`${path}: ${errors[0].message}`);
    this.comments = comments;
    this.statements = program.body;
    for (const statement of program.body) this.#note(statement);
  }

  /** Empty for a name from another package, or from the language. @param {string} name */
  lookUp(name) {
    return this.#scope.get(name)?.() ?? [];
  }

  /** @returns {Map<string, Lookup>} */
  exports() {
    const passedOn = this.statements.flatMap((statement) =>
      statement.type === 'ExportAllDeclaration' ? [...(this.imported(statement.source.value)?.exports() ?? [])] : [],
    );
    return new Map([...passedOn, ...this.#exports]);
  }

  /** @param {string} specifier */
  imported(specifier) {
    if (!specifier.startsWith('.')) return undefined;
    return sourceFile(resolve(dirname(this.path), specifier.replace(/\.js$/, '.d.ts')));
  }

  /** The text of the doc comment that ends just before a place. @param {number} start */
  docBefore(start) {
    const comment = this.comments.findLast(({ end }) => end <= start);
    if (!comment?.value.startsWith('*') || this.text.slice(comment.end, start).trim() !== '') return '';
    return comment.value.replaceAll(/^[ \t]*\* ?/gm, '').trim();
  }

  /** @type {(specifier: string, name: string) => Lookup} */
  from(specifier, name) {
    return () => this.imported(specifier)?.exports().get(name)?.() ?? [];
  }

  /** @param {ESTree.Node} statement */
  #note(statement) {
    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers) {
        if (specifier.type === 'ImportSpecifier')
          this.#scope.set(specifier.local.name, this.from(statement.source.value, nameOf(specifier.imported)));
      }
      return;
    }
    const isExport = statement.type === 'ExportNamedDeclaration';
    for (const { local, exported } of isExport ? statement.specifiers : []) {
      const source = isExport && statement.source;
      this.#exports.set(
        nameOf(exported),
        source ? this.from(source.value, nameOf(local)) : () => this.lookUp(nameOf(local)),
      );
    }
    const declared = isExport ? statement.declaration : statement;
    for (const node of declared?.type === 'VariableDeclaration' ? declared.declarations : [declared]) {
      if (!node || !('id' in node) || node.id?.type !== 'Identifier') continue;
      const { name } = node.id;
      const declarations = [...this.lookUp(name), { name, file: this, node, start: statement.start }];
      this.#scope.set(name, () => declarations);
      if (isExport) this.#exports.set(name, () => declarations);
    }
  }
}
