// What the commands that write a mesh have in common.

import { extname } from 'node:path';
import type { Command } from 'commander';
import { encodeMesh, MESH_FORMATS, type MeshFormat } from '../mesh/encode.js';
import type { Mesh } from '../mesh/mesh.js';
import { MOST_EXAGGERATION, PRINT_SIZES, type ModelOptions } from '../mesh/model.js';
import { toSinglePrecision } from '../mesh/single-precision.js';
import { checkOutput, megabytes, writeOutput } from './output.js';
import { parseNumber } from './values.js';

export interface MeshFlags extends ModelOptions {
  output: string;
}

const EXTENSIONS = MESH_FORMATS.map((format) => `.${format}`);

export const withMeshFlags = (command: Command): Command =>
  command
    .requiredOption('-o, --output <file>', `the file to write: ${EXTENSIONS.join(', ')}`)
    .option('--exaggeration <factor>', 'multiply every height (default: 1)', parseNumber(0, MOST_EXAGGERATION))
    .option(
      '--print <mm>',
      'make a solid for a 3D printer: this many millimetres long, with Z up',
      parseNumber(...PRINT_SIZES),
    );

export const checkMeshOutput = ({ output }: MeshFlags): void => checkOutput(output, EXTENSIONS);

export async function writeMesh(mesh: Mesh, { output, print }: MeshFlags): Promise<void> {
  const format = extname(output).slice(1).toLowerCase() as MeshFormat;
  console.error(`Writing ${mesh.positions.length / 3} vertices and ${mesh.indices.length / 3} triangles.`);
  const bytes = await writeOutput(output, encodeMesh(mesh, format));
  console.error(`Wrote ${output}: ${megabytes(bytes)}.`);
  if (format !== 'stl' || print) return;
  const { origin } = toSinglePrecision(mesh);
  if (origin.some((x) => x !== 0))
    console.error(`To keep its smallest triangles, it is measured from the point ${origin.join(', ')}.`);
  console.error('It is in metres, with Y up. For a slicer, add --print and a size in millimetres.');
}
