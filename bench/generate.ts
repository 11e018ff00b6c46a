import { GroundMesh } from '../src/gpu/ground-mesh.js';
import { groundSettings } from '../src/gpu/ground-settings.js';
import { latticePoints } from '../src/gpu/layouts.js';
import { Resources } from '../src/gpu/resources.js';
import { measureTwins } from '../src/gpu/twins.js';
import { View } from '../src/math/camera.js';
import type { Body } from '../src/scene/body.js';
import { boundsOf } from '../src/surface/bounds.js';
import { GroundTree } from '../src/surface/ground-tree.js';
import { newCorners } from '../src/surface/point.js';
import type { Workload } from './measure.js';

/** A round generates at least this many, so that it lasts about as long as one of the peer's. */
const NODES_PER_ROUND = 8000;
export const GENERATE_PLACE = { lat: 20, lon: 30 };

/** Holds some of these generated nodes against the CPU. */
export async function checkNodes(device: GPUDevice, mesh: GroundMesh, nodes: number[]): Promise<void> {
  const { position, normal } = await measureTwins(device, mesh, nodes);
  if (!(position < 1e-3 && normal < 1e-2))
    throw new Error(`the benchmark's vertices are wrong, by ${position} of an edge and ${normal} radians`);
}

/** Generates nodes of one depth over and over, from the node list on. The work is counted in vertices with normals. */
export async function generateWorkload(
  device: GPUDevice,
  body: Body,
  depth: number,
  { withBounds = false } = {},
): Promise<Workload> {
  const settings = groundSettings(body.surface, device.limits, { tileDetail: 0, maxDepth: depth, maxTriangles: 10e6 });
  const ground = new GroundTree(body.surface, settings);
  const view = new View(body.cameraAt({ ...GENERATE_PLACE, altitude: 1 }), 2000, 2000);
  ground.settle({ view, pixelError: 1, points: [], favorView: false });
  const nodes = ground.tree.leaves.list().filter((leaf) => ground.tree.depth[leaf] === depth);
  const resources = new Resources(device);
  const mesh = await GroundMesh.create(resources, ground);
  const corners = newCorners();
  return {
    async run() {
      let count = 0;
      for (; count < NODES_PER_ROUND; count += nodes.length) {
        for (const node of withBounds ? nodes : [])
          boundsOf(body.surface, ground.corners(node, corners), depth + settings.halvings);
        mesh.generateOnly(nodes);
      }
      await device.queue.onSubmittedWorkDone();
      return count * latticePoints(mesh.pool.patchSize);
    },
    async finish() {
      await checkNodes(device, mesh, [nodes[0], nodes[nodes.length >> 1], nodes[nodes.length - 1]]);
      resources.destroy();
    },
  };
}
