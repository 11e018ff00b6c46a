import { hash } from '../src/math/hash.js';
import { loadBody } from '../src/scene/load.js';
import { GENERATE_PLACE, generateWorkload } from './generate.js';
import type { Workload } from './measure.js';

const TYPES = ['crater', 'raise', 'flatten'] as const;

/** From −1 to 1. */
const random = (index: number): number => hash(index) / 2 ** 31;

/**
 * Bounds and generates nodes of the cheapest surface, where edits would show most. Half of the edits are all over the
 * globe, and half within a degree of the nodes but clear of them.
 */
export async function editedWorkload(device: GPUDevice, count: number): Promise<Workload> {
  const body = await loadBody({ layers: [{ type: 'midpoint' }] });
  for (let i = 0; i < count; i++) {
    const [north, east] = [random(2 * i + 1), random(2 * i + 2)];
    const place =
      i % 2 === 0
        ? { lat: 90 * north, lon: 180 * east }
        : { lat: GENERATE_PLACE.lat + north + 0.01 * Math.sign(north), lon: GENERATE_PLACE.lon + east };
    body.edits.add({ type: TYPES[i % 3], ...place });
  }
  return generateWorkload(device, body, 20, { withBounds: true });
}
