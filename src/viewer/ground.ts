import type { ReadonlyVec3 } from '../math/vec3.js';
import type { Mesh } from '../mesh/mesh.js';
import type { ModelOptions } from '../mesh/model.js';
import type { Body } from '../scene/body.js';
import { toLatLon } from '../math/geography.js';
import { length } from '../math/vec3.js';
import type { Edit } from '../scene/edits.js';

export interface ExportSettings extends ModelOptions {
  triangles: number;
  /** A position round which the mesh is finer. */
  near?: ReadonlyVec3;
}

/** What the tools and export work on. */
export interface Ground {
  readonly edits: { readonly length: number; undo(): unknown; redo(): unknown };
  readonly tools: readonly Edit['type'][];
  /** Whether a mesh can be finer round the camera. */
  readonly canRefine: boolean;
  /** Makes an edit where a ray meets the ground, if it does. `radiusAt` takes the distance. */
  edit(type: Edit['type'], origin: ReadonlyVec3, direction: ReadonlyVec3, radiusAt: (meters: number) => number): void;
  mesh(device: GPUDevice, settings: ExportSettings): Promise<Mesh>;
}

export function groundOf(body: Body): Ground {
  return {
    edits: body.edits,
    tools: body.gas ? [] : ['crater', 'raise', 'flatten'],
    canRefine: true,
    edit(type, origin, direction, radiusAt) {
      const hit = body.raycast(origin, direction);
      if (hit)
        body.edits.add({
          type,
          lat: hit.lat,
          lon: hit.lon,
          radius: Math.min(radiusAt(hit.distance), body.radius / 10),
        });
    },
    async mesh(device, { near, ...settings }) {
      const { meshOfBody } = await import('../render/body-mesh.js');
      if (!near) return meshOfBody(device, body, settings);
      const { lat, lon } = toLatLon(near);
      const altitude = length(near) - body.radius - body.heightAt(lat, lon);
      return meshOfBody(device, body, { ...settings, at: { lat, lon, altitude } });
    },
  };
}
