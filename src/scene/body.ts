import type { Camera } from '../math/camera.js';
import { checkDirection, checkInteger, checkNumber, checkVector } from '../math/check.js';
import { localAxes, swing, toDirection, toLatLon, type LatLon } from '../math/geography.js';
import { addScaled, normalize, scale, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import { collisionMesh, type CollisionMesh, type CollisionOptions } from '../surface/collision-mesh.js';
import { normalWithin } from '../surface/normal.js';
import { Probe } from '../surface/probe.js';
import { raycast } from '../surface/raycast.js';
import { BodyObjects } from '../surface/scatter/objects.js';
import type { Surface } from '../surface/surface.js';
import type { BodyDefinition } from './definition.js';
import { Edits } from './edits.js';
import type { Surroundings } from './surroundings.js';

/** A place to look from. Angles are in degrees. */
export interface Viewpoint extends LatLon {
  /** Metres above the ground. */
  altitude: number;
  /** 0 is north and 90 east. Default 0. */
  heading?: number;
  /** 0 is level. Default −90, straight down. */
  pitch?: number;
  /** Vertical field of view. Default 60. */
  fov?: number;
}

export interface RayHit extends LatLon {
  /** Metres from the ray's origin. */
  distance: number;
  position: Vec3;
}

/** A planet, moon or asteroid: its shape and what surrounds it. It needs no GPU. */
export class Body {
  /** Metres. Heights are measured from this sphere, which is also sea level. */
  readonly radius: number;
  /** The level of the true surface, at which triangles are at most a centimetre across. */
  readonly finestLevel: number;
  readonly edits: Edits;
  /** The rings' settings, with `inner` and `outer` in metres from the centre. */
  readonly rings: Readonly<Surroundings['rings']>;
  /** What stands on the ground, and the program's own objects. */
  readonly objects: BodyObjects;
  /** @internal */
  readonly probe: Probe;
  /** @internal */
  readonly ocean: Surroundings['ocean'];
  /** @internal */
  readonly atmosphere: Surroundings['atmosphere'];
  /** @internal */
  readonly clouds: Surroundings['clouds'];
  /** @internal */
  readonly gas: Surroundings['gas'];
  /** @internal */
  readonly star: Surroundings['star'];
  /** @internal */
  readonly spin: Surroundings['spin'];

  /** @internal Use `loadBody` or `loadScene`. */
  constructor(
    readonly name: string,
    /** @internal */
    readonly surface: Surface,
    { ocean, atmosphere, clouds, gas, rings, star, spin }: Surroundings,
    /** @internal */
    readonly definition: BodyDefinition,
  ) {
    [this.ocean, this.atmosphere, this.clouds, this.gas] = [ocean, atmosphere, clouds, gas];
    [this.rings, this.star, this.spin] = [rings, star, spin];
    this.radius = surface.radius;
    this.finestLevel = surface.levels.finest;
    this.probe = new Probe(surface);
    this.objects = new BodyObjects(surface, !!ocean);
    this.edits = new Edits(surface, this.probe);
  }

  /** The definition that the body was loaded from, with its edits as they are now. */
  toJSON(): BodyDefinition {
    return { ...structuredClone(this.definition), ...(this.edits.length > 0 && { edits: this.edits.toJSON() }) };
  }

  /** The ground's height above `radius`, or its height as drawn at a coarser level. Quickest near the last query. */
  heightAt(lat: number, lon: number, level: number = this.finestLevel): number {
    checkInteger('level', level, 0, this.finestLevel);
    return this.probe.heightAt(toDirection(lat, lon), level);
  }

  /** The unit normal, in the body's frame, of the ground that `heightAt` gives. A coarser level is smoother. */
  normalAt(lat: number, lon: number, level: number = this.finestLevel): Vec3 {
    checkInteger('level', level, 0, this.finestLevel);
    const direction = toDirection(lat, lon);
    return normalWithin(this.surface, this.probe.triangleAt(direction, level), direction);
  }

  /** The ground's own triangles round the place under a position in the body's frame, for a physics engine. */
  collisionMesh(position: ReadonlyVec3, options: CollisionOptions): CollisionMesh {
    return collisionMesh(this.surface, this.probe, position, options);
  }

  /** Where a ray in the body's frame first meets the ground, or `null`. From under the ground, that is its origin. */
  raycast(origin: ReadonlyVec3, direction: ReadonlyVec3, maxDistance: number = Infinity): RayHit | null {
    checkVector('origin', origin);
    checkDirection('direction', direction);
    if (maxDistance !== Infinity) checkNumber('maxDistance', maxDistance, 0);
    const unit = normalize(direction);
    const distance = raycast(this.surface, origin, unit, maxDistance);
    if (distance === null) return null;
    const position = addScaled(origin, unit, distance);
    return { distance, position, ...toLatLon(position.some((x) => x !== 0) ? position : unit) };
  }

  /** A camera over a place on the ground. */
  cameraAt({ lat, lon, altitude, heading = 0, pitch = -90, fov = 60 }: Viewpoint): Camera {
    checkNumber('altitude', altitude);
    checkNumber('heading', heading);
    checkNumber('fov', fov);
    checkNumber('pitch', pitch, -90, 90);
    const { east, north, up } = localAxes(lat, lon);
    const ahead = swing(north, east, heading);
    return {
      position: scale(up, this.radius + this.heightAt(lat, lon) + altitude),
      forward: swing(ahead, up, pitch),
      up: swing(ahead, up, pitch + 90),
      fov,
    };
  }
}
