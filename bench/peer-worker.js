// Builds terrain chunks with CosmosJourneyer's generator, on request. Plain JavaScript, so that a worker can load it.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';

const RESOLUTION = 64;
const DIAMETER = 2 * 6_371_000;
const DEPTH = 20;

// The package expects a bundler to link its WebAssembly.
const folder = dirname(createRequire(import.meta.url).resolve('terrain-generation/terrain_generation_bg.js'));
const glue = await import(pathToFileURL(join(folder, 'terrain_generation_bg.js')).href);
const wasm = readFileSync(join(folder, 'terrain_generation_bg.wasm'));
const { instance } = await WebAssembly.instantiate(wasm, { './terrain_generation_bg.js': glue });
glue['__wbg_set_wasm'](instance.exports);

const positions = new Float32Array(3 * RESOLUTION ** 2);
const normals = new Float32Array(3 * RESOLUTION ** 2);
const indices = new Uint16Array(6 * (RESOLUTION - 1) ** 2);
const noInstances = new Float32Array(0);

/** @param {number} chunk @returns {number} The vertices built. */
function build(chunk) {
  const settings = Object.assign(new glue.TerrainSettings(), {
    continents_frequency: 1,
    continents_fragmentation: 0.65,
    continent_base_height: 5000,
    mountains_frequency: 60,
    max_mountain_height: 10_000,
    bumps_frequency: 30,
    max_bump_height: 1500,
  });
  const x = (chunk * DIAMETER) / 2 ** DEPTH;
  const data = new glue.BuildData(
    DIAMETER,
    DEPTH,
    glue.Direction.Forward,
    x,
    1e6,
    -DIAMETER / 2,
    7,
    RESOLUTION,
    settings,
  );
  normals.fill(0);
  glue.build_chunk_vertex_data(data, positions, indices, normals, noInstances, noInstances, 0).free();
  data.free();
  if (!(Math.abs(Math.hypot(...normals.subarray(-3)) - 1) < 1e-3)) throw new Error('the peer made no normals');
  return RESOLUTION ** 2;
}

parentPort?.on('message', (/** @type {number} */ chunks) => {
  let vertices = 0;
  for (let chunk = 0; chunk < chunks; chunk++) vertices += build(chunk);
  parentPort?.postMessage(vertices, []);
});
