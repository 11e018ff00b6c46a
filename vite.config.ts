import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin, UserConfig } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const packages = Object.keys({
  ...manifest.dependencies,
  ...manifest.optionalDependencies,
  ...manifest.devDependencies,
});

/** Shaders ship as strings, which no minifier looks into. */
const leanShaders: Plugin = {
  name: 'lean-shaders',
  apply: 'build',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.wgsl?raw')) return null;
    const code = readFileSync(id.slice(0, -'?raw'.length), 'utf8');
    return `export default ${JSON.stringify(code.replaceAll(/\/\/.*/g, '').replaceAll(/^\s+/gm, ''))};`;
  },
};

/** Bundles our own modules and shaders, and leaves packages to whoever runs the result. */
function modules(entry: Record<string, string>, outDir: string): UserConfig {
  return {
    logLevel: 'warn',
    plugins: [leanShaders],
    build: {
      outDir,
      minify: false,
      target: 'es2022',
      lib: { entry, formats: ['es'] },
      rolldownOptions: { external: [/^node:/, ...packages], output: { chunkFileNames: '[name]-[hash].js' } },
    },
  };
}

const source = (name: string): string => fileURLToPath(new URL(`src/${name}`, import.meta.url));

const viewer: ViteUserConfig = {
  base: './',
  plugins: [leanShaders],
  // The examples import the package by name, as a user's program would.
  resolve: { alias: { 'terrella/core': source('core.ts'), terrella: source('index.ts') } },
  build: { outDir: 'dist/viewer' },
  test: {
    // The software adapter already takes every core.
    fileParallelism: false,
    projects: [
      { test: { name: 'cpu', include: ['tests/cpu/**/*.test.ts'], testTimeout: 60_000 } },
      { extends: true, test: { name: 'gpu', include: ['tests/gpu/**/*.test.ts'], testTimeout: 300_000 } },
      {
        test: { name: 'product', include: ['tests/product/**/*.test.ts'], testTimeout: 400_000, hookTimeout: 400_000 },
      },
    ],
  },
};

export default defineConfig(({ mode }) => {
  if (mode === 'library')
    return modules({ index: 'src/index.ts', core: 'src/core.ts', cli: 'src/cli/main.ts' }, 'dist');
  if (mode === 'bench') return modules({ run: 'bench/run.ts' }, 'build/bench');
  return viewer;
});
