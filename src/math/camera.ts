import { checkDirection, checkNumber, checkVector } from './check.js';
import { RADIANS_PER_DEGREE } from './scalar.js';
import { addScaled, cross, length, normalize, scale, type ReadonlyVec3, type Vec3 } from './vec3.js';

/** A perspective camera in a body's frame. Keep its position in double precision: a plain array does. */
export interface Camera {
  /** Metres from the body's centre. */
  position: ReadonlyVec3;
  forward: ReadonlyVec3;
  /** Need not be perpendicular to `forward`. */
  up: ReadonlyVec3;
  /** Vertical field of view in degrees. */
  fov: number;
}

/** A checked camera with a picture size, and what follows from them. */
export class View {
  readonly position: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
  readonly forward: Vec3;
  readonly fov: number;
  /** Tangents of half the field of view. */
  readonly tanX: number;
  readonly tanY: number;
  /** The size in pixels of one metre, one metre away. */
  readonly focalPixels: number;
  /** Outward unit normals of the frustum's four sides, which all pass through the camera. */
  readonly sides: Vec3[];

  constructor(
    camera: Camera,
    readonly width: number,
    readonly height: number,
  ) {
    checkVector('camera.position', camera.position);
    checkDirection('camera.forward', camera.forward);
    checkDirection('camera.up', camera.up);
    checkNumber('camera.fov', camera.fov, 0.0001, 179);
    this.position = [camera.position[0], camera.position[1], camera.position[2]];
    this.forward = normalize(camera.forward);
    const right = cross(this.forward, normalize(camera.up));
    if (length(right) < 1e-9) throw new RangeError('camera.up must not be parallel to camera.forward');
    this.right = normalize(right);
    this.up = cross(this.right, this.forward);
    this.fov = camera.fov;
    this.tanY = Math.tan((camera.fov * RADIANS_PER_DEGREE) / 2);
    this.tanX = (this.tanY * width) / height;
    this.focalPixels = height / 2 / this.tanY;
    this.sides = [1, -1].flatMap((sign) => [
      normalize(addScaled(scale(this.right, sign), this.forward, -this.tanX)),
      normalize(addScaled(scale(this.up, sign), this.forward, -this.tanY)),
    ]);
  }

  equals(other: View): boolean {
    const same = (a: Vec3, b: Vec3): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
    return (
      same(this.position, other.position) &&
      same(this.forward, other.forward) &&
      same(this.up, other.up) &&
      this.tanX === other.tanX &&
      this.tanY === other.tanY &&
      this.height === other.height
    );
  }
}
