// Checks that hold for the mesh of any body.

import { expect } from 'vitest';
import { toDirection } from '../../src/core.js';
import { readDrawnMesh, readWeldedMesh } from '../../src/gpu/readback.js';
import { measureTwins } from '../../src/gpu/twins.js';
import { focusOn } from './focus.js';
import { device, encodeUnculled } from './gpu.js';
import { CLOSED, topologyOf } from './mesh.js';
import { randomFlight } from './random.js';

export async function expectClosedInFlight(mesh, body) {
  const { patchSize } = mesh.pool;
  const { tree, morph } = mesh.ground;
  let [frame, inMidMorph] = [0, 0];
  for (const viewpoint of randomFlight(body, patchSize, 80)) {
    const focus = focusOn(body, viewpoint, 2 * patchSize);
    if (frame % 40 === 20) mesh.ground.settle(focus);
    else mesh.ground.step(focus, 1 / 40);
    encodeUnculled(mesh);
    if (frame++ % (patchSize === 64 ? 22 : 4) !== 2) continue;
    if (tree.leaves.list().some((leaf) => morph[leaf] > 0 && morph[leaf] < 1)) inMidMorph++;
    expect(topologyOf(await readDrawnMesh(device, mesh)), `frame ${frame}`).toEqual(CLOSED);
  }
  expect(inMidMorph).toBeGreaterThan(0);
  expect(topologyOf(await readWeldedMesh(device, mesh))).toEqual(CLOSED);
}

/** Generates every node from the root down to the finest over a place, and returns them. */
export function descend(mesh, body, place) {
  const { ground } = mesh;
  ground.settle(focusOn(body, { ...place, altitude: 0.001 }, 2, { pixelError: 0.1 }));
  const nodes = [];
  for (let node = ground.leafAt(toDirection(place.lat, place.lon)); node >= 0; node = ground.tree.parent[node])
    nodes.push(node);
  expect(ground.tree.depth[nodes[0]] + ground.settings.halvings).toBe(body.finestLevel);
  mesh.generateOnly(nodes);
  return nodes;
}

/** It leaves the mesh unfit to draw. */
export async function expectTwinsAgree(mesh, body, place, edges = 1e-3) {
  const errors = await measureTwins(device, mesh, descend(mesh, body, place));
  expect(errors.position).toBeLessThan(edges);
  expect(errors.outOfBounds).toBeLessThan(1e-3);
  expect(errors.normal).toBeLessThan(0.01);
  expect(errors.color).toBeLessThan(0.02);
}
