import { refinedMesh, uniformMesh, uniformTriangles } from '../gpu/whole-mesh.js';
import type { Surface } from '../surface/surface.js';
import { withDevice } from './device.js';
import { checkOutput, writeOutput } from './output.js';
import { encodePly } from './ply.js';
import { openBody } from './scene-argument.js';
import type { Place } from './values.js';

export interface ExportFlags {
  output: string;
  body?: string;
  at?: Place;
  level?: number;
  triangles?: number;
}

const DEFAULT_TRIANGLES = 500_000;

/** Without `--level`, a larger cap gets no more than this: level 9 of the icosahedron, which fits the default limits. */
const MOST_UNASKED_TRIANGLES = 6_000_000;

/** The finest level up to the one asked for that keeps within the cap. */
function levelWithin(surface: Surface, asked: number | undefined, cap: number): number {
  const { finest } = surface.levels;
  if (asked !== undefined && asked > finest)
    throw new Error(`--level must be at most ${finest} for this body, but is ${asked}`);
  let level = asked ?? finest;
  if (asked === undefined) cap = Math.min(cap, MOST_UNASKED_TRIANGLES);
  while (uniformTriangles(surface, level) > cap) level--;
  if (asked !== undefined && level < asked)
    console.error(`Level ${asked} has more than ${cap} triangles, so level ${level} is written.`);
  console.error(`Generating ${uniformTriangles(surface, level)} triangles at level ${level}.`);
  return level;
}

export async function exportMesh(scene: string, flags: ExportFlags): Promise<void> {
  const { output, at, level, triangles = level === undefined ? DEFAULT_TRIANGLES : Infinity } = flags;
  checkOutput(output, ['.ply']);
  const body = await openBody(scene, flags.body);
  const { surface } = body;
  if (triangles < uniformTriangles(surface, 0)) {
    throw new Error(
      `--triangles must be at least ${uniformTriangles(surface, 0)}, the faces of the base mesh, but is ${triangles}`,
    );
  }
  const mesh = await withDevice((device) =>
    at
      ? refinedMesh(device, surface, body.cameraAt(at), triangles)
      : uniformMesh(device, surface, levelWithin(surface, level, triangles)),
  );
  writeOutput(output, encodePly(mesh));
  console.error(`Wrote ${output}: ${mesh.positions.length / 3} vertices, ${mesh.indices.length / 3} triangles.`);
}
