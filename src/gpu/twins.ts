import { saturate } from '../math/scalar.js';
import { addScaled, distance, normalize, scale, type Vec3 } from '../math/vec3.js';
import { boundsOf } from '../surface/bounds.js';
import { newCorners, Point, type Corners } from '../surface/point.js';
import type { Surface } from '../surface/surface.js';
import type { GroundMesh } from './ground-mesh.js';
import { latticePoints } from './layouts.js';
import { readBuffer } from './readback.js';

/** The greatest differences between what the GPU generated and what the TypeScript twins give. */
export interface TwinErrors {
  /** As a share of a triangle's edge. */
  position: number;
  /** Radians. A tile stores normals to about 0.001. */
  normal: number;
  /** Of the root of the reflectance, from 0 to 1. A tile stores it to 0.002. */
  color: number;
  /** How far a GPU height lies outside its node's bounds, as a share of a triangle's edge. */
  outOfBounds: number;
}

/** A node's points after some halvings, in the order in which the GPU stores them, before previews. */
export function latticeOf(surface: Surface, corners: Corners, halvings: number): Point[] {
  let points: Point[] = corners;
  const at = (row: number, column: number): Point => points[(row * (row + 1)) / 2 + column];
  for (let size = 2; size <= 2 ** halvings; size *= 2) {
    const finer: Point[] = [];
    for (let row = 0; row <= size; row++) {
      for (let column = 0; column <= row; column++) {
        finer.push(surface.halve(at(row >> 1, column >> 1), at((row + 1) >> 1, (column + 1) >> 1), new Point()));
      }
    }
    points = finer;
  }
  return points;
}

/** The twin of `unpackTexel`. */
function unpackTexel(first: number, second: number): { normal: Vec3; tone: Vec3 } {
  const [x, y] = [first & 4095, (first >>> 12) & 4095].map((bits) => bits / 2047 - 1);
  const z = 1 - Math.abs(x) - Math.abs(y);
  const fold = (value: number): number => value - Math.sign(value) * Math.max(-z, 0);
  return {
    normal: normalize([fold(x), fold(y), z]),
    tone: [0, 8, 16].map((shift) => ((second >>> shift) & 255) / 255) as Vec3,
  };
}

/** Reads back some generated nodes, and holds each vertex and texel against the CPU's. */
export async function measureTwins(device: GPUDevice, mesh: GroundMesh, nodes: Iterable<number>): Promise<TwinErrors> {
  const { ground, pool } = mesh;
  const { surface, settings } = ground;
  const errors: TwinErrors = { position: 0, normal: 0, color: 0, outOfBounds: 0 };
  // Written so that a NaN stays.
  const note = (key: keyof TwinErrors, error: number): void => void (errors[key] = Math.max(errors[key], error));
  const shown = new Point();
  const tileBytes = 4 * latticePoints(pool.patchSize << settings.tileDetail);
  const patchBytes = 16 * latticePoints(pool.patchSize);

  for (const node of nodes) {
    const corners = ground.corners(node, newCorners());
    const edge = (distance(corners[0].direction, corners[1].direction) * surface.radius) / pool.patchSize;
    const bounds = boundsOf(surface, corners, corners[0].level + settings.halvings);
    const origin = [...pool.origins.subarray(3 * node, 3 * node + 3)] as Vec3;
    const vertices = new Float32Array(await readBuffer(device, pool.vertices, patchBytes, node * patchBytes));
    latticeOf(surface, corners, settings.halvings).forEach((p, i) => {
      const position = addScaled(origin, [vertices[4 * i], vertices[4 * i + 1], vertices[4 * i + 2]], 1);
      const height = Math.hypot(...position) - surface.radius;
      note('position', distance(position, scale(p.direction, surface.radius + surface.show(p, shown).height)) / edge);
      note('outOfBounds', Math.max(bounds.low - height, height - bounds.high) / edge);
    });

    const [shapes, colors] = await Promise.all(
      pool.tiles.map(async (buffer) => new Uint32Array(await readBuffer(device, buffer, tileBytes, node * tileBytes))),
    );
    latticeOf(surface, corners, settings.halvings + settings.tileDetail).forEach((carried, i) => {
      const texel = unpackTexel(shapes[i], colors[i]);
      const p = surface.paint(surface.show(carried, shown));
      note(
        'normal',
        distance(
          texel.normal,
          normalize(addScaled(p.direction, p.slope, -surface.radius / (surface.radius + p.height))),
        ),
      );
      p.color.forEach((channel, c) => note('color', Math.abs(texel.tone[c] - Math.sqrt(saturate(channel)))));
    });
  }
  return errors;
}
