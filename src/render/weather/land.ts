import type { Resources } from '../../gpu/resources.js';
import { normalize, type Vec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';

export const LAND_SIDE = 48;
/** The ground is taken at the level whose edges are at most this share of the radius, about a texel. */
const EDGE_SHARE = 0.045;

/** Twin of `cubeDirection` in cube.wgsl, for a texel of a cube whose outer texels lie on its edges. */
function cubeDirection(face: number, column: number, row: number): Vec3 {
  const [s, t] = [column, row].map((at) => (2 * at) / (LAND_SIDE - 1) - 1);
  const sign = face % 2 === 0 ? 1 : -1;
  return normalize(face < 2 ? [sign, -t, -sign * s] : face < 4 ? [s, sign, sign * t] : [sign * s, -t, sign]);
}

/** The ground as the weather feels it: a cube of its height as a share of `top`, and of where there is sea. */
export function landTexture(resources: Resources, body: Body, top: number): GPUTexture {
  const level = body.surface.levels.resolving(EDGE_SHARE * body.radius);
  const texels = new Uint8ClampedArray(2 * 6 * LAND_SIDE * LAND_SIDE);
  // In blocks, since the probe is quickest near its last query.
  const BLOCK = 4;
  for (let face = 0; face < 6; face++) {
    for (let i = 0; i < LAND_SIDE * LAND_SIDE; i++) {
      const column = Math.floor(i / BLOCK) % LAND_SIDE;
      const row = BLOCK * Math.floor(i / (BLOCK * LAND_SIDE)) + (i % BLOCK);
      const height = body.probe.heightAt(cubeDirection(face, column, row), level);
      texels.set(
        [(255 * height) / top, body.ocean && height <= 0 ? 255 : 0],
        2 * ((face * LAND_SIDE + row) * LAND_SIDE + column),
      );
    }
  }
  const size = [LAND_SIDE, LAND_SIDE, 6];
  const texture = resources.texture('weather land', { size, format: 'rg8unorm', usage: GPUTextureUsage.COPY_DST });
  resources.device.queue.writeTexture(
    { texture },
    texels,
    { bytesPerRow: 2 * LAND_SIDE, rowsPerImage: LAND_SIDE },
    size,
  );
  return texture;
}
