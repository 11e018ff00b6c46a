import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { UserConfig } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { leanShaders } from './scripts/lean-shaders.js';
import { leanWorkers } from './scripts/lean-workers.js';
import { plainImports } from './scripts/plain-imports.js';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
const packages = Object.keys({
  ...manifest.dependencies,
  ...manifest.optionalDependencies,
  ...manifest.devDependencies,
});

/** Bundles our own modules and shaders, and leaves packages to whoever runs the result. */
function modules(entry: Record<string, string>, outDir: string): UserConfig {
  return {
    logLevel: 'warn',
    publicDir: false,
    plugins: [leanShaders()],
    // A worker ships as a string too.
    worker: { plugins: () => [leanWorkers()], rolldownOptions: { output: { minify: true } } },
    build: {
      outDir,
      minify: false,
      target: 'es2022',
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        external: [/^node:/, /^three\//, ...packages],
        output: {
          chunkFileNames: '[name].js',
          // The engine folds constants into hot code only if they stay constants.
          topLevelVar: false,
          // What every planet loads stays in two files, which compress better than a dozen.
          codeSplitting: {
            groups: [
              { name: 'load', test: /src.scene.load\.ts/, priority: 1 },
              { name: 'planet', test: /src.render.planet\.ts/ },
            ],
          },
        },
      },
    },
  };
}

const source = (name: string): string => fileURLToPath(new URL(`src/${name}`, import.meta.url));

const examplePages = readdirSync(new URL('examples', import.meta.url), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.html'))
  .map((name) => `examples/${name}`);

/** The longest tests go first, so that no core stands idle at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ project }: TestSpecification): number => ['product', 'gpu', 'cpu'].indexOf(project.name);
    // oxlint-disable-next-line unicorn/no-array-sort -- This is no array's method.
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

const viewer: ViteUserConfig = {
  base: './',
  plugins: [leanShaders()],
  worker: { plugins: () => [leanWorkers()] },
  // The examples import the package by name, as a user's program would.
  resolve: {
    alias: {
      'terrella/core': source('core.ts'),
      'terrella/export': source('export.ts'),
      'terrella/three': source('three.ts'),
      terrella: source('index.ts'),
    },
  },
  build: {
    outDir: 'dist/viewer',
    // The examples bring three.js and Rapier.
    chunkSizeWarningLimit: 5000,
    rolldownOptions: { input: ['index.html', 'diagram.html', 'bench/index.html', ...examplePages] },
  },
  test: {
    // The software adapter draws on every core, but compiles on one.
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    projects: [
      { plugins: [plainImports()], test: { name: 'cpu', include: ['tests/cpu/**/*.test.ts'], testTimeout: 60_000 } },
      {
        extends: true,
        plugins: [plainImports()],
        test: { name: 'gpu', include: ['tests/gpu/**/*.test.ts'], testTimeout: 300_000 },
      },
      {
        test: { name: 'product', include: ['tests/product/**/*.test.ts'], testTimeout: 400_000, hookTimeout: 400_000 },
      },
    ],
  },
};

export default defineConfig(({ mode }) => {
  if (mode === 'library')
    return modules(
      {
        index: 'src/index.ts',
        core: 'src/core.ts',
        three: 'src/three.ts',
        export: 'src/export.ts',
        cli: 'src/cli/main.ts',
      },
      'dist',
    );
  if (mode === 'bench') return modules({ run: 'bench/run.ts', 'tree-worker': 'bench/tree-worker.ts' }, 'build/bench');
  return viewer;
});
