import { availableParallelism, cpus } from 'node:os';
import { createDevice } from '../src/cli/device.js';
import { loadBody } from '../src/scene/load.js';
import { editedWorkload } from './edits.js';
import { generateWorkload } from './generate.js';
import { compare, type Spread } from './measure.js';
import { passShares } from './passes.js';
import { peerWorkload } from './peer.js';

const device = await createDevice();
const threads = availableParallelism();
const ratios: Record<string, number> = {};
const show = ({ median, least, most }: Spread, unit = 1): string =>
  `${(median / unit).toFixed(2)} (${(least / unit).toFixed(2)} to ${(most / unit).toFixed(2)})`;

console.log(`${device.adapterInfo.description || device.adapterInfo.vendor}; ${threads} threads of ${cpus()[0].model}`);

const midpointOnly = await loadBody({ layers: [{ type: 'midpoint' }] });
const generate = await compare(await generateWorkload(device, midpointOnly, 20), peerWorkload(threads));
console.log(`generateVsPeer ${show(generate.ratio)}`);
console.log(
  `  million vertices a second: Terrella ${show(generate.first, 1e6)}, terrain-generation ${show(generate.second, 1e6)}`,
);
ratios.generateVsPeer = generate.ratio.median;

// Rates, so the one without edits comes first to give a ratio of times.
const edits = await compare(await editedWorkload(device, 0), await editedWorkload(device, 10_000));
console.log(`editCost ${show(edits.ratio)}`);
ratios.editCost = edits.ratio.median;

const terran = await loadBody({ preset: 'terran' });
for (const [name, altitude, pitch] of [
  ['orbit', 7e6, -90],
  ['the ground', 2, 0],
] as const) {
  const shares = Object.entries(await passShares(device, terran, { lat: 12, lon: 64, altitude, pitch }));
  console.log(
    `passes from ${name}: ${shares.map(([pass, share]) => `${pass} ${(100 * share).toFixed(0)}%`).join(', ')}`,
  );
}

if (process.argv.includes('--json')) console.log(JSON.stringify(ratios));
device.destroy();
