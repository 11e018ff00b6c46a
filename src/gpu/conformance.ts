import { View } from '../math/camera.js';
import { checkNumber } from '../math/check.js';
import { toDirection, type LatLon } from '../math/geography.js';
import type { Body } from '../scene/body.js';
import { GroundTree } from '../surface/ground-tree.js';
import { GroundMesh } from './ground-mesh.js';
import { groundSettings } from './ground-settings.js';
import { Resources } from './resources.js';
import { measureTwins, type TwinErrors } from './twins.js';

export interface ConformanceOptions {
  /** Where to compare. Default: a pole and two ordinary places. */
  places?: readonly LatLon[];
  /** How far apart the twins' vertices may be, as a share of a triangle's edge. Default 0.001. */
  tolerance?: number;
}

/** The greatest differences that were found. */
export type Conformance = TwinErrors;

const PLACES = [
  { lat: 90, lon: 0 },
  { lat: 31, lon: -107 },
  { lat: -12, lon: 64 },
];
const PATCH_SIZE = 16;
const NORMAL_TOLERANCE = 0.01;
const COLOR_TOLERANCE = 0.02;
const BOUNDS_TOLERANCE = 0.001;

function faultOf({ position, normal, color, outOfBounds }: TwinErrors, tolerance: number): string | undefined {
  // Written so that a NaN fails.
  if (!(position <= tolerance)) return `the WGSL and TypeScript heights differ by ${position} of an edge`;
  if (!(normal <= NORMAL_TOLERANCE)) return `the WGSL and TypeScript normals differ by ${normal} radians`;
  if (!(color <= COLOR_TOLERANCE)) return `the WGSL and TypeScript colours differ by ${color}`;
  if (!(outOfBounds <= BOUNDS_TOLERANCE)) return `a height lies ${outOfBounds} edges outside what reach allows`;
  return undefined;
}

/**
 * Generates a patch at every depth over some places, and holds each vertex and texel against the TypeScript twins and
 * their bounds. It throws at the coarsest fault, and says where that is.
 */
export async function checkConformance(
  device: GPUDevice,
  body: Body,
  { places = PLACES, tolerance = 0.001 }: ConformanceOptions = {},
): Promise<Conformance> {
  checkNumber('tolerance', tolerance, 0);
  const options = { patchSize: PATCH_SIZE, tileDetail: 1, maxTriangles: 1500 * PATCH_SIZE ** 2 };
  const ground = new GroundTree(body.surface, groundSettings(body.surface, device.limits, options));
  const resources = new Resources(device);
  const worst: Conformance = { position: 0, normal: 0, color: 0, outOfBounds: 0 };
  try {
    const mesh = await GroundMesh.create(resources, ground);
    for (const { lat, lon } of places) {
      // A tiny picture from the very ground asks for the finest node there, and for little else.
      const view = new View(body.cameraAt({ lat, lon, altitude: 0 }), 2, 2);
      ground.settle({ view, pixelError: 0.1, points: [], favorView: true });
      const nodes: number[] = [];
      for (let node = ground.leafAt(toDirection(lat, lon)); node >= 0; node = ground.tree.parent[node])
        nodes.unshift(node);
      mesh.generateOnly(nodes);

      for (const node of nodes) {
        const errors = await measureTwins(device, mesh, [node]);
        const fault = faultOf(errors, tolerance);
        const level = ground.tree.depth[node] + ground.settings.halvings;
        if (fault) throw new Error(`${body.name} does not conform at level ${level} over ${lat}, ${lon}: ${fault}`);
        for (const key of Object.keys(worst) as (keyof Conformance)[]) worst[key] = Math.max(worst[key], errors[key]);
      }
    }
    return worst;
  } finally {
    resources.destroy();
  }
}
