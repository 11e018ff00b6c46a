#!/usr/bin/env node
import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { PATCH_SIZES } from '../gpu/ground-settings.js';
import { checkChoice, messageOf } from '../math/check.js';
import type { LatLon } from '../math/geography.js';
import { QUALITIES } from '../render/clouds/quality.js';
import { RENDER_MODES } from '../render/frame.js';
import { PRESET_NAMES } from '../scene/presets.js';
import { exportMesh } from './export.js';
import { height } from './height.js';
import { render } from './render.js';
import { parseInteger, parseLatLon, parseLook, parseNumber, parsePlace, parseSize } from './values.js';
import { view } from './view.js';

const SCENE = `a scene file, or one of the presets ${PRESET_NAMES.join(', ')}`;

const program = new Command('terrella').description('Planets from orbit to centimetres.').version(version);

const command = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .option('--body <name>', 'which body of the scene (default: the first)');

command('view', 'serve the viewer on this machine and print its URL')
  .argument('[scene]', SCENE, 'terran')
  .option('--port <n>', 'the port (default: 4280, or any that is free)', parseInteger(0, 65535))
  .action(view);

command('render', 'draw a picture')
  .argument('<scene>', SCENE)
  .requiredOption('-o, --output <file>', 'the PNG file to write')
  .option('--at <lat,lon,altitude>', 'where the camera is, with its altitude in metres above the ground', parsePlace)
  .option('--look <heading,pitch>', 'heading 0 is north; pitch -90, the default, is straight down', parseLook)
  .option('--fov <degrees>', 'vertical field of view (default: 60)', parseNumber(0.0001, 179))
  .option('--sun <lat,lon>', 'where the sun is overhead (default: afternoon under the camera)', parseLatLon)
  .option('--time <seconds>', 'the moment to draw (default: 0)', parseNumber())
  .addOption(new Option('--size <WxH>', 'size in pixels').argParser(parseSize).default([960, 540], '960x540'))
  .addOption(new Option('--mode <mode>', 'what to show').choices(RENDER_MODES).default('shaded'))
  .addOption(
    new Option('--quality <level>', 'how much work goes into clouds and air').choices(QUALITIES).default('medium'),
  )
  .option(
    '--patch-size <n>',
    `one of ${PATCH_SIZES.join(', ')} (default: 32)`,
    parseNumber(2, 64, (name, n) => checkChoice(name, n, PATCH_SIZES)),
  )
  .option('--json', 'print counts as JSON')
  .action(render);

command('height', "print the ground's height in metres above the radius")
  .argument('<scene>', SCENE)
  .argument('<lat,lon...>', 'places, in degrees', (text: string, earlier: LatLon[] = []) => [
    ...earlier,
    parseLatLon(text),
  ])
  .action(height);

command('export', 'write the whole body as one closed mesh')
  .argument('<scene>', SCENE)
  .requiredOption('-o, --output <file>', 'the PLY file to write')
  .option('--at <lat,lon,altitude>', 'refine the mesh round this place', parsePlace)
  .addOption(
    new Option('--level <n>', 'halve every edge of the base mesh this many times')
      .argParser(parseInteger(0, 40))
      .conflicts('at'),
  )
  .option('--triangles <n>', 'the most triangles (default: 500000, or no cap with --level)', parseInteger(1, 2 ** 31))
  .action(exportMesh);

// The parser takes "-70.4,187.6" for an option. A leading space, which numbers ignore, tells it otherwise.
const words = process.argv.slice(2).map((word) => (/^-[\d.][\d.eE+-]*,/.test(word) ? ` ${word}` : word));

try {
  await program.parseAsync(words, { from: 'user' });
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 1;
}
