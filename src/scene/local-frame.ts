import type { Camera } from '../math/camera.js';
import { checkNumber, checkVector } from '../math/check.js';
import { localAxes, type LatLon } from '../math/geography.js';
import { add, dot, length, normalize, scale, subtract, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import { collisionMesh, type CollisionMesh, type CollisionOptions } from '../surface/collision-mesh.js';
import type { Body } from './body.js';
import { intoAxes, outOfAxes } from './orrery.js';

export interface Place extends LatLon {
  /** Metres above the body's radius, which is sea level. Default: the height of the ground. */
  height?: number;
}

/** Enough for a slope of 45° some hundreds of kilometres from the origin. */
const HEIGHT_STEPS = 12;

/** A program's own world, standing at a place on a body: x is east, y is up and −z is north, in metres. */
export class LocalFrame {
  /** In the body's frame. */
  readonly origin: ReadonlyVec3;
  private readonly axes: [Vec3, Vec3, Vec3];

  constructor(
    readonly body: Body,
    { lat, lon, height = body.heightAt(lat, lon) }: Place,
  ) {
    checkNumber('height', height);
    const { east, north, up } = localAxes(lat, lon);
    this.origin = scale(up, body.radius + height);
    this.axes = [east, up, scale(north, -1)];
  }

  /** The position in the body's frame of a local point. */
  toBody(point: ReadonlyVec3): Vec3 {
    checkVector('point', point);
    return add(this.origin, this.directionToBody(point));
  }

  /** The local point at a position in the body's frame. */
  toLocal(position: ReadonlyVec3): Vec3 {
    checkVector('position', position);
    return this.directionToLocal(subtract(position, this.origin));
  }

  /** Turns a local direction or velocity into the body's axes. */
  directionToBody(vector: ReadonlyVec3): Vec3 {
    checkVector('vector', vector);
    return outOfAxes(this.axes, vector);
  }

  /** Turns a direction or velocity from the body's axes into the local ones. */
  directionToLocal(vector: ReadonlyVec3): Vec3 {
    checkVector('vector', vector);
    return intoAxes(this.axes, vector);
  }

  /** The y of the ground at an x and z near the origin. */
  heightAt(x: number, z: number): number {
    checkNumber('x', x);
    checkNumber('z', z);
    let y = 0;
    // The body's vertical leans away from y, so the place under the point moves a little with each guess.
    for (let step = 0; step < HEIGHT_STEPS; step++) {
      const position = this.toBody([x, y, z]);
      const up = normalize(position);
      const above = length(position) - this.body.radius - this.body.probe.heightAt(up);
      y -= above / dot(up, this.axes[1]);
      if (Math.abs(above) < 1e-6) break;
    }
    return y;
  }

  /** The ground round the place under a local point, with the mesh's origin and vertices in this frame. */
  collisionMesh(point: ReadonlyVec3, options: CollisionOptions): CollisionMesh {
    const mesh = collisionMesh(this.body.surface, this.body.probe, this.toBody(point), options);
    const { vertices } = mesh;
    for (let at = 0; at < vertices.length; at += 3)
      vertices.set(this.directionToLocal([vertices[at], vertices[at + 1], vertices[at + 2]]), at);
    return { ...mesh, origin: this.toLocal(mesh.origin) };
  }

  /**
   * The camera to give a planet, from one in this frame that looks along its own −z. `worldMatrix` is the inverse of the
   * view matrix, column by column. `fov` is vertical, in degrees.
   */
  camera(worldMatrix: ArrayLike<number>, fov: number): Camera {
    const { position, forward, up } = cameraFromMatrix(worldMatrix, fov);
    return {
      position: this.toBody(position),
      forward: this.directionToBody(forward),
      up: this.directionToBody(up),
      fov,
    };
  }
}

/** @internal */
export function cameraFromMatrix(matrix: ArrayLike<number>, fov: number): Camera {
  if (matrix?.length !== 16 || !Array.from(matrix).every(Number.isFinite))
    throw new RangeError("a camera's world matrix must be 16 finite numbers");
  const column = (i: number): Vec3 => [matrix[4 * i], matrix[4 * i + 1], matrix[4 * i + 2]];
  return { position: column(3), forward: scale(column(2), -1), up: column(1), fov };
}
