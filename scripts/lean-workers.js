// A worker ships as one string, with all that it might import. This leaves out what no worker runs.

/** Shaders, the readers of files, and the growing of land for a tree's worker, which is sent the result. */
const UNUSED = /\.wgsl\?raw$|src\/raster\/(read|png|jpeg)\.ts$|src\/scene\/scene-text\.ts$/;
const GROWING = /^\.\/(grow\.js|worker\.js\?worker&inline)$/;
const NOTHING = '\0nothing';

/** @returns {import('vite').Plugin} */
export const leanWorkers = () => ({
  name: 'lean-workers',
  enforce: 'pre',
  resolveId: (source, importer) => (importer?.endsWith('grown/supply.ts') && GROWING.test(source) ? NOTHING : null),
  load: (id) => (id === NOTHING || UNUSED.test(id) ? "export default '';" : null),
});
