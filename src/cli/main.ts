#!/usr/bin/env node
import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { PATCH_SIZES } from '../gpu/ground-settings.js';
import { checkChoice, messageOf } from '../math/check.js';
import type { LatLon } from '../math/geography.js';
import { QUALITIES } from '../render/clouds/quality.js';
import { RENDER_MODES } from '../render/frame.js';
import { exportMesh } from './export.js';
import { printSystem } from './generate.js';
import { height } from './height.js';
import { info } from './info.js';
import { addMapFlags } from './map-flags.js';
import { withMeshFlags } from './mesh-file.js';
import { render } from './render.js';
import { addTerrainCommand } from './terrain.js';
import { SCENE_NAMES } from './scene-argument.js';
import { simulate } from './simulate.js';
import { parseAnyPlace, parseInteger, parseLatLon, parseLook, parseNumber, parsePlace, parseSize } from './values.js';
import { view } from './view.js';

const SCENE = `a scene file, or one of the presets ${SCENE_NAMES.join(', ')}`;
const SUBJECT = `a height map, ${SCENE}`;

const program = new Command('terrella').description('Planets from orbit to centimetres.').version(version);

const command = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .option('--body <name>', 'which body of the scene (default: the first that is not a star)');

/** A command that also takes a height map. */
const showing = (name: string, description: string): Command =>
  addMapFlags(command(name, description))
    .option('--flat', 'show a height map as flat terrain, even if it has a place on the globe')
    .option('--cell <metres>', "the size of a flat terrain's cells (default: the file's)", parseNumber(1e-6, 1e9));

showing('view', 'serve the viewer on this machine and print its URL')
  .argument('[scene]', SUBJECT, 'terran')
  .option('--port <n>', 'the port (default: 4280, or any that is free)', parseInteger(0, 65535))
  .action(view);

showing('render', 'draw a picture')
  .argument('<scene>', SUBJECT)
  .requiredOption('-o, --output <file>', 'the PNG file to write')
  .option(
    '--at <lat,lon,altitude>',
    'where the camera is, in metres above the ground; on flat terrain x,z,altitude',
    parseAnyPlace,
  )
  .option('--look <heading,pitch>', 'heading 0 is north; pitch -90, the default, is straight down', parseLook)
  .option('--fov <degrees>', 'vertical field of view (default: 60)', parseNumber(0.0001, 179))
  .option('--sun <lat,lon>', 'where the sun is overhead; on flat terrain elevation,bearing', parseLatLon)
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
  .option('--trails', 'draw the orbits of a star system')
  .option('--json', 'print counts as JSON')
  .action(render);

command('height', "print the ground's height in metres above the radius")
  .argument('<scene>', SCENE)
  .argument('<lat,lon...>', 'places, in degrees', (text: string, earlier: LatLon[] = []) => [
    ...earlier,
    parseLatLon(text),
  ])
  .action(height);

withMeshFlags(command('export', 'write the whole body as one closed mesh'))
  .argument('<scene>', SCENE)
  .option('--at <lat,lon,altitude>', 'refine the mesh round this place', parsePlace)
  .addOption(
    new Option('--level <n>', 'halve every edge of the base mesh this many times')
      .argParser(parseInteger(0, 40))
      .conflicts('at'),
  )
  .option('--triangles <n>', 'the most triangles (default: 500000, or no cap with --level)', parseInteger(1, 2 ** 31))
  .action(exportMesh);

addMapFlags(program.command('info'))
  .description("print a height map's size, range of heights and count of voids, as JSON")
  .argument('<heightmap>', 'a PNG, GeoTIFF, SRTM .hgt, ESRI ASCII or raw file, which may be gzipped')
  .action(info);
addTerrainCommand(program);
program
  .command('simulate')
  .description('run gravity, and print where the bodies end')
  .argument('<scene>', SCENE)
  .requiredOption('--duration <seconds>', 'how long to run; negative runs backward', parseNumber())
  .option('--step <seconds>', 'the longest step (default: under 1/512 of the quickest orbit)', parseNumber())
  .action(simulate);

program
  .command('generate')
  .description('print a scene made from a seed')
  .command('system')
  .description('a star with planets, moons and rings')
  .option('--seed <n>', 'a whole number (default: any)', parseInteger(-(2 ** 31), 2 ** 32 - 1))
  .action(printSystem);

// The parser takes "-70.4,187.6" for an option. A leading space, which numbers ignore, tells it otherwise.
const words = process.argv.slice(2).map((word) => (/^-[\d.][\d.eE+-]*,/.test(word) ? ` ${word}` : word));

try {
  await program.parseAsync(words, { from: 'user' });
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 1;
}
