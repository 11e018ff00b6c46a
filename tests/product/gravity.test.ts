import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { Simulation } from '../../src/orbit/simulation.js';
import { generateSystem } from '../../src/scene/systems/generate.js';
import { launchBrowser, openPage } from '../support/browser.js';
import { terrella } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();

const saved = (text, name = 'scene.json') => scratch.write(name, text);

test('generate system prints a scene that simulate runs', () => {
  const { stdout } = terrella('generate', 'system', '--seed', '-7');
  expect(JSON.parse(stdout)).toEqual(generateSystem(-7));
  const { bodies, energyDrift } = JSON.parse(terrella('simulate', saved(stdout), '--duration', '1e6').stdout);
  expect(bodies.map(({ name }) => name)).toEqual(generateSystem(-7).bodies.map(({ name }) => name));
  expect(energyDrift).toBeLessThan(1e-6);
});

test.each([1234.5, -1234.5, 0])('simulate ends exactly at %d s, and reads no map', (duration) => {
  const speed = Math.sqrt((6.6743e-11 * 6e24) / 1e7);
  const earth = { mass: 6e24, layers: [{ type: 'heightmap', src: 'missing.png' }] };
  const scene = saved(JSON.stringify({ bodies: [earth, { position: [0, 0, 1e7], velocity: [speed, 0, 0] }] }));
  const { bodies } = JSON.parse(terrella('simulate', scene, '--duration', `${duration}`, '--step', '2').stdout);
  const [x, , z] = bodies[1].position;
  expect(Math.atan2(x, z)).toBeCloseTo((speed * duration) / 1e7, 5);
});

test.each([
  [['solar-system', '--duration', '1e15'], /shorter --duration, or a --step of at least/],
  [['moon', '--duration', '5', '--step', '-1'], /negative --duration/],
  [['moon'], /--duration/],
  [['nowhere.json', '--duration', '1'], /neither a file nor a preset/],
])('simulate %j is refused', (words, message) => {
  const { status, stdout, stderr } = terrella('simulate', ...words);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(message);
});

test('simulate names the file and the key that is wrong', () => {
  const { stderr } = terrella('simulate', saved('{ "bodies": [{ "mas": 1 }] }'), '--duration', '1');
  expect(stderr).toMatch(/scene\.json: bodies\[0\] has an unknown key "mas"/);
});

test('minified in a browser, a seed gives the same system and a worker the same orbits, even if it is forbidden', async () => {
  const sources = ['src/orbit/worker-simulation.ts', 'src/scene/systems/generate.ts'];
  const entry = saved(sources.map((path) => `export * from ${JSON.stringify(resolve(path))};`).join(''), 'entry.js');
  const lib = { entry, name: 'terrella', formats: ['iife'], fileName: () => 'page.js' };
  await build({ configFile: false, logLevel: 'error', build: { outDir: scratch.path('out'), lib } });
  const server = createServer(({ url }, response) => {
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    if (url === '/forbidden') response.setHeader('Content-Security-Policy', "worker-src 'none'");
    response.end(`<script>${readFileSync(scratch.path('out/page.js'))}</script>`);
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  onTestFinished(() => server.close());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());

  const here = new Simulation(generateSystem(5).bodies);
  here.advanceTo(1e7);
  const scenes = JSON.stringify(Array.from({ length: 200 }, (_, seed) => generateSystem(seed)));
  for (const path of ['allowed', 'forbidden']) {
    const { page } = await openPage(browser, `http://127.0.0.1:${server.address().port}/${path}`);
    const there = await page.evaluate(async () => {
      const systems = Array.from({ length: 200 }, (_, seed) => globalThis.terrella.generateSystem(seed));
      const simulation = new globalThis.terrella.WorkerSimulation(systems[5].bodies);
      simulation.advanceTo(1e7);
      await simulation.settled();
      return { scenes: JSON.stringify(systems), threaded: simulation.threaded, position: simulation.positionOf(3) };
    });
    expect(there).toEqual({ scenes, threaded: path === 'allowed', position: here.positionOf(3) });
  }
});
