import { uniformTriangles } from '../gpu/whole-mesh.js';
import { meshOfBody, uniformLevel, type BodyMeshOptions } from '../render/body-mesh.js';
import { withDevice } from './device.js';
import { checkMeshOutput, writeMesh, type MeshFlags } from './mesh-file.js';
import { openBody } from './scene-argument.js';

export interface ExportFlags extends BodyMeshOptions, MeshFlags {
  body?: string;
}

export async function exportMesh(scene: string, flags: ExportFlags): Promise<void> {
  checkMeshOutput(flags);
  const body = await openBody(scene, flags.body);
  const level = uniformLevel(body, flags, '--');
  if (level < (flags.level ?? 0))
    console.error(`Level ${flags.level} has more than ${flags.triangles} triangles, so level ${level} is written.`);
  console.error(
    flags.at
      ? `Refining the mesh round ${flags.at.lat}, ${flags.at.lon}.`
      : `Generating ${uniformTriangles(body.surface, level)} triangles at level ${level}.`,
  );
  await writeMesh(await withDevice((device) => meshOfBody(device, body, flags)), flags);
}
