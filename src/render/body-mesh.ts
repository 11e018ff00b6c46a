import { refinedMesh, uniformMesh, uniformTriangles } from '../gpu/whole-mesh.js';
import { checkInteger } from '../math/check.js';
import type { LatLon } from '../math/geography.js';
import { mix } from '../math/scalar.js';
import type { Mesh } from '../mesh/mesh.js';
import { checkModelOptions, exaggerateGlobe, fitToPrinter, type ModelOptions } from '../mesh/model.js';
import type { Body } from '../scene/body.js';
import type { OceanSettings } from '../scene/schema.js';
import { linearColor } from '../surface/settings.js';
import { bandColors } from './gas/vertex-colors.js';

/** How finely a body is meshed. */
export interface BodyMeshOptions extends ModelOptions {
  /** Refines the mesh round this place, with its altitude in metres above the ground. Otherwise it is uniform. */
  at?: LatLon & { altitude: number };
  /** Halves every edge of the base mesh so many times. Not together with `at`. Default: as often as `triangles` allows. */
  level?: number;
  /** The most triangles. Default 500,000, or no cap with `level`. */
  triangles?: number;
}

const DEFAULT_TRIANGLES = 500_000;
/** Without a level, a larger cap gets no more than this: level 9 of the icosahedron, which fits the default limits. */
const MOST_UNASKED_TRIANGLES = 6_000_000;
/** Ground that no layer has shaped is at sea level but for rounding, and is drawn as deep water. */
const UNSHAPED_SHARE_OF_RADIUS = 1e-6;

/** @internal Checks the options, whose names in messages start with `prefix`, and gives a uniform mesh's level. */
export function uniformLevel({ surface }: Body, { level, triangles }: BodyMeshOptions, prefix = ''): number {
  const fewest = uniformTriangles(surface, 0);
  if (triangles !== undefined && !(triangles >= fewest))
    throw new RangeError(
      `${prefix}triangles must be at least ${fewest}, the faces of the base mesh, but is ${triangles}`,
    );
  if (level !== undefined) checkInteger(`${prefix}level`, level, 0, surface.levels.finest);
  const cap =
    level === undefined ? Math.min(triangles ?? DEFAULT_TRIANGLES, MOST_UNASKED_TRIANGLES) : (triangles ?? Infinity);
  let within = level ?? surface.levels.finest;
  while (uniformTriangles(surface, within) > cap) within--;
  return within;
}

/** Colours the sea's bed as it looks from straight above, where light crosses the water twice. */
function tintSea({ positions, colors }: Required<Mesh>, radius: number, ocean: OceanSettings): void {
  const depths = new Float64Array(positions.length / 3).map(
    (_, i) => radius - Math.sqrt(positions[3 * i] ** 2 + positions[3 * i + 1] ** 2 + positions[3 * i + 2] ** 2),
  );
  if (depths.every((depth) => Math.abs(depth) < UNSHAPED_SHARE_OF_RADIUS * radius)) depths.fill(Infinity);
  const water = linearColor(ocean.color);
  for (let at = 0; at < colors.length; at++) {
    const depth = depths[Math.floor(at / 3)];
    if (depth > 0) colors[at] = mix(water[at % 3], colors[at], Math.exp((-2 * depth) / ocean.clarity[at % 3]));
  }
}

/**
 * A whole body's ground, edits included, as one closed and welded mesh with the normals and colours that are drawn.
 * It is in metres in the body's frame. Under a sea it follows the bed, in the water's colour.
 */
export async function meshOfBody(
  device: GPUDevice,
  body: Body,
  options: BodyMeshOptions = {},
): Promise<Required<Mesh>> {
  const { at, triangles = DEFAULT_TRIANGLES, exaggeration = 1, print } = options;
  checkModelOptions(options);
  if (at && options.level !== undefined) throw new TypeError('at and level cannot be given together');
  const level = uniformLevel(body, options);
  const mesh = await (at
    ? refinedMesh(device, body.surface, body.cameraAt(at), triangles)
    : uniformMesh(device, body.surface, level));
  if (body.gas) mesh.colors = await bandColors(device, body, body.gas, mesh);
  else if (body.ocean) tintSea(mesh, body.radius, body.ocean);
  exaggerateGlobe(mesh, body.radius, exaggeration);
  if (print) fitToPrinter(mesh, print);
  return mesh;
}
