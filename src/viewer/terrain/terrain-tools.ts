import type { Terrain } from '../../scene/terrain.js';
import type { Ground } from '../ground.js';

/** An edit moves samples, so a smaller one would hardly show. */
const LEAST_RADIUS_CELLS = 2;

/** A flat terrain as the tools and export see it. */
export function groundOfTerrain(terrain: Terrain): Ground {
  return {
    edits: terrain.edits,
    tools: ['crater', 'raise', 'flatten'],
    canRefine: false,
    edit(type, origin, direction, radiusAt) {
      const hit = terrain.raycast(origin, direction);
      if (!hit) return;
      const [x, , z] = hit.position;
      const radius = Math.min(radiusAt(hit.distance), Math.max(...terrain.size) / 10);
      terrain.edits.add({ type, x, z, radius: Math.max(radius, LEAST_RADIUS_CELLS * Math.max(...terrain.cell)) });
    },
    async mesh(_device, { triangles, exaggeration, print }) {
      const { errorForTriangles, meshOfTerrain } = await import('../../scene/mesh-of-terrain.js');
      const maxError = errorForTriangles(terrain, triangles, print !== undefined);
      return meshOfTerrain(terrain, { maxError, exaggeration, print });
    },
  };
}
