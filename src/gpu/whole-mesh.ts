import { View, type Camera } from '../math/camera.js';
import { clamp } from '../math/scalar.js';
import type { Mesh } from '../mesh/mesh.js';
import { GroundTree } from '../surface/ground-tree.js';
import type { Surface } from '../surface/surface.js';
import { GroundMesh, leafCapacity } from './ground-mesh.js';
import { groundSettings, type GroundOptions } from './ground-settings.js';
import { latticePoints } from './layouts.js';
import { compactMesh, readDrawnMesh, readShading, readWeldedMesh, type WeldedMesh } from './readback.js';
import { Resources } from './resources.js';

const LARGEST_HALVINGS = 5;
/** A mesh needs about this many leaves to grade from a planet down to a pace. */
const LEAVES_TO_GRADE = 4000;
/** Asks for far more detail than any budget holds, so that the budget alone decides. */
const PICTURE_SIDE = 8192;
const FROM_AFAR: Camera = { position: [0, 0, 1e12], forward: [0, 0, -1], up: [0, 1, 0], fov: 60 };

async function build(
  device: GPUDevice,
  surface: Surface,
  options: GroundOptions,
  camera: Camera,
  read: (mesh: GroundMesh) => Promise<WeldedMesh>,
): Promise<Required<Mesh>> {
  const settings = groundSettings(surface, device.limits, { ...options, tileDetail: 0, tileBytes: 2 ** 30 });
  const roots = surface.base.faces.length;
  const leaves = leafCapacity(settings.capacity, roots);
  if (leaves < roots * 4 ** settings.minDepth) {
    throw new RangeError(
      `that is ${options.maxTriangles} triangles, but this device holds at most ${leaves * 4 ** settings.halvings}`,
    );
  }
  const ground = new GroundTree(surface, settings);
  ground.settle({ view: new View(camera, PICTURE_SIDE, PICTURE_SIDE), pixelError: 1, points: [], favorView: false });
  const resources = new Resources(device);
  try {
    const mesh = await GroundMesh.create(resources, ground);
    const encoder = device.createCommandEncoder();
    mesh.encode(encoder, ground.tree.leaves.list());
    device.queue.submit([encoder.finish()]);
    const { positions, indices, sources } = await read(mesh);
    return { positions, indices, ...(await readShading(device, mesh, sources)) };
  } finally {
    resources.destroy();
  }
}

/** Level 0 has no patches of its own, so it is read from the corners of level 1's. */
async function readCorners(device: GPUDevice, mesh: GroundMesh): Promise<WeldedMesh> {
  const { positions, owners } = await readDrawnMesh(device, mesh);
  const corners = [0, latticePoints(1), latticePoints(2) - 1];
  const indices = [...mesh.ground.tree.leaves.list()].flatMap((leaf) =>
    corners.map((corner) => owners[leaf * latticePoints(2) + corner]),
  );
  return compactMesh({ positions, indices: Uint32Array.from(indices) });
}

export const uniformTriangles = (surface: Surface, level: number): number => surface.base.faces.length * 4 ** level;

/** The whole body as one closed mesh, with every vertex of a level. */
export function uniformMesh(device: GPUDevice, surface: Surface, level: number): Promise<Required<Mesh>> {
  const halvings = clamp(level, 1, LARGEST_HALVINGS);
  const depth = Math.max(0, level - halvings);
  const options = {
    patchSize: 2 ** halvings,
    minDepth: depth,
    maxDepth: depth,
    maxTriangles: uniformTriangles(surface, depth + halvings),
  };
  return build(device, surface, options, FROM_AFAR, (mesh) =>
    level === 0 ? readCorners(device, mesh) : readWeldedMesh(device, mesh),
  );
}

/** The whole body as one closed mesh of at most `maxTriangles`, finest near a camera. */
export function refinedMesh(
  device: GPUDevice,
  surface: Surface,
  camera: Camera,
  maxTriangles: number,
): Promise<Required<Mesh>> {
  if (maxTriangles < uniformTriangles(surface, 1)) return uniformMesh(device, surface, 0);
  const halvings = clamp(Math.floor(Math.log2(maxTriangles / LEAVES_TO_GRADE) / 2), 1, LARGEST_HALVINGS);
  return build(device, surface, { patchSize: 2 ** halvings, maxTriangles }, camera, (mesh) =>
    readWeldedMesh(device, mesh),
  );
}
