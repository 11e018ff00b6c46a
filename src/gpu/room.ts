import type { GroundSettings } from '../surface/ground-tree.js';
import { leafCapacity } from './ground-mesh.js';
import { patchTriangles } from './layouts.js';
import { PatchMemory } from './patch-memory.js';
import { Resources } from './resources.js';

/** Shading gives way first, since it takes most of the memory. */
function cheaper(settings: GroundSettings, roots: number): GroundSettings {
  if (settings.tileDetail > 0) return { ...settings, tileDetail: settings.tileDetail - 1 };
  if (settings.capacity === roots) throw new Error('the GPU is out of memory: it has no room for the coarsest ground');
  return { ...settings, capacity: roots + 4 * Math.floor((settings.capacity - roots) / 8) };
}

/** The memory for a pool of nodes, with less detail if the GPU refuses what the settings ask for. */
export async function allocatePool(
  device: GPUDevice,
  wanted: GroundSettings,
  roots: number,
  isShared = false,
): Promise<PatchMemory> {
  for (let settings = wanted; ; settings = cheaper(settings, roots)) {
    const resources = new Resources(device);
    // Nothing is awaited within the scope, so it cannot catch the host's errors.
    device.pushErrorScope('out-of-memory');
    const memory = new PatchMemory(resources, settings, isShared);
    const indexBytes = 12 * leafCapacity(settings.capacity, roots) * patchTriangles(2 ** settings.halvings);
    resources.free(resources.storage('room for indices', indexBytes));
    if (!(await device.popErrorScope())) return memory;
    memory.destroy();
  }
}
