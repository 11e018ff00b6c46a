import type { Plugin } from 'vite';

const NAMED_IMPORT = /^import (\{[^}]*\}) from ("\.[^"]*");/gm;

/**
 * For tests. Vitest reads an imported name through a getter at every use, which slows the source's hot loops. This binds
 * each name once, which is the same so long as no imports run in a circle and no export is reassigned.
 */
export function plainImports(): Plugin {
  return {
    name: 'plain-imports',
    enforce: 'post',
    transform(code, id) {
      if (!/\/src\/.*\.ts$/.test(id)) return null;
      let count = 0;
      const bind = (_: string, names: string, from: string): string =>
        `import * as $${++count} from ${from}; const ${names.replaceAll(' as ', ': ')} = $${count};`;
      // No line moves, so the source map still holds.
      return { code: code.replace(NAMED_IMPORT, bind), map: null };
    },
  };
}
