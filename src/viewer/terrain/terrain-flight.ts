import { EYE_METERS, FOV_DEGREES } from '../../embed/flight.js';
import type { Camera } from '../../math/camera.js';
import { clamp, mix, RADIANS_PER_DEGREE, smoothstep } from '../../math/scalar.js';
import { addScaled, cross, distance, rotate, scale, subtract, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import { bearingOf, type Terrain, type TerrainViewpoint } from '../../scene/terrain.js';
import type { Legs } from '../stage.js';

const UP: ReadonlyVec3 = [0, 1, 0];
const CLEARANCE_METERS = 0.4;
/** In lengths of the terrain from its middle: beyond the first, which no corner is, a drag goes round it. */
const [AFAR, FURTHEST] = [0.75, 8];
const ORBIT_DEGREES_PER_PICTURE = 150;
const ORBIT_PITCHES = [-89, -8] as const;

/** The view lifts toward the horizon on the way down. */
const naturalPitch = (altitude: number): number => mix(-8, -32, smoothstep(0.5, 2.8, Math.log10(altitude)));

/** The viewer's camera over a flat terrain. It steers as `Flight` does over a globe. */
export class TerrainFlight implements Legs {
  private position: Vec3;
  private heading: number;
  private pitch: number;
  private readonly middle: Vec3;
  private readonly length: number;

  constructor(
    private readonly terrain: Terrain,
    start: TerrainViewpoint,
  ) {
    const { size, min, max } = terrain;
    this.position = scale(terrain.cameraAt(start).position, 1);
    [this.heading, this.pitch] = [start.heading ?? 0, start.pitch ?? -90];
    this.middle = [size[0] / 2, (min + max) / 2, size[1] / 2];
    this.length = Math.max(...size, max - min, 10 * EYE_METERS);
  }

  get altitude(): number {
    const [x, y, z] = this.position;
    return Math.max(y - this.terrain.heightAt(x, z), CLEARANCE_METERS);
  }

  get viewpoint(): TerrainViewpoint {
    const { position, altitude, heading, pitch } = this;
    return { x: position[0], z: position[2], altitude, heading, pitch };
  }

  get camera(): Camera {
    return this.terrain.cameraAt({ ...this.viewpoint, fov: FOV_DEGREES });
  }

  drag(right: number, down: number): void {
    if (distance(this.position, this.middle) > AFAR * this.length)
      return this.orbit(right * ORBIT_DEGREES_PER_PICTURE, -down * ORBIT_DEGREES_PER_PICTURE);
    const reach = 2 * Math.tan((FOV_DEGREES / 2) * RADIANS_PER_DEGREE) * this.altitude;
    const meters = reach / Math.max(0.25, -Math.sin(this.pitch * RADIANS_PER_DEGREE));
    this.moveTo(this.stepped(down * meters, -right * meters));
  }

  turn(rightDegrees: number, upDegrees: number): void {
    this.heading = (this.heading + rightDegrees) % 360;
    this.pitch = clamp(this.pitch + upDegrees, -90, 89);
  }

  /** Closes in on the ground in the middle of the picture, since what is straight below may be off the terrain. */
  zoom(factor: number): void {
    const { altitude, position } = this;
    const target = this.terrain.raycast(position, this.camera.forward)?.position ?? this.nearestGround(position);
    const share = Math.max(factor, Math.min(1, EYE_METERS / altitude));
    this.moveTo(addScaled(target, subtract(position, target), share), Math.min(altitude, EYE_METERS));
    this.turn(0, naturalPitch(this.altitude) - naturalPitch(altitude));
  }

  fly(forward: number, right: number, rise: number): void {
    const meters = Math.max(this.altitude, 2 * EYE_METERS);
    const along = addScaled(this.stepped(0, right * meters), this.camera.forward, forward * meters);
    this.moveTo(addScaled(along, UP, rise * meters));
  }

  walk(forward: number, right: number): void {
    this.position = addScaled(this.nearestGround(this.stepped(forward, right)), UP, EYE_METERS);
  }

  private orbit(rightDegrees: number, upDegrees: number): void {
    const { pitch, middle } = this;
    const lift = clamp(pitch + upDegrees, Math.min(pitch, ORBIT_PITCHES[0]), Math.max(pitch, ORBIT_PITCHES[1])) - pitch;
    const right = cross(bearingOf(this.heading), UP);
    const tilted = rotate(subtract(this.position, middle), right, lift * RADIANS_PER_DEGREE);
    this.moveTo(addScaled(middle, rotate(tilted, UP, -rightDegrees * RADIANS_PER_DEGREE), 1));
    this.turn(rightDegrees, lift);
  }

  private stepped(forward: number, right: number): Vec3 {
    const ahead = bearingOf(this.heading);
    return addScaled(addScaled(this.position, ahead, forward), cross(ahead, UP), right);
  }

  private nearestGround([x, , z]: ReadonlyVec3): Vec3 {
    const { terrain } = this;
    return [clamp(x, 0, terrain.size[0]), terrain.heightAt(x, z), clamp(z, 0, terrain.size[1])];
  }

  /** Stays out of the ground, and within sight of it. */
  private moveTo(place: Vec3, leastAltitude: number = CLEARANCE_METERS): void {
    const away = distance(place, this.middle);
    if (away > FURTHEST * this.length && away > distance(this.position, this.middle)) return;
    const [x, y, z] = place;
    this.position = [x, Math.max(y, this.terrain.heightAt(x, z) + leastAltitude), z];
  }
}
