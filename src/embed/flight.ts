import type { Camera } from '../math/camera.js';
import { localAxes, swing, toLatLon } from '../math/geography.js';
import { clamp, mix, RADIANS_PER_DEGREE, smoothstep } from '../math/scalar.js';
import { addScaled, cross, dot, length, normalize, rotate, scale, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import type { Body, Viewpoint } from '../scene/body.js';

export const FOV_DEGREES = 60;
/** The wheel stops at eye level. The keys go lower. */
export const EYE_METERS = 1.7;
const CLEARANCE_METERS = 0.15;
const FURTHEST_RADII = 30;
/** Below about this altitude, moving sideways follows the ground. */
const FOLLOW_METERS = 60;

/** Where the viewer's camera is and how it moves. It never rolls, and every speed follows its altitude. */
export class Flight {
  /** Unit vectors: from the body's centre to the camera, and level toward where it faces. */
  up: Vec3 = [0, 0, 1];
  private ahead: Vec3 = [0, 1, 0];
  private distance = 0;
  private pitch = -90;

  constructor(
    private readonly body: Body,
    start: Viewpoint,
  ) {
    this.moveTo(start);
  }

  /** Jumps to a place. The field of view stays. */
  moveTo(viewpoint: Viewpoint): void {
    const { lat, lon, heading = 0, pitch = -90 } = viewpoint;
    this.distance = length(this.body.cameraAt(viewpoint).position);
    ({ up: this.up, north: this.ahead } = localAxes(lat, lon));
    this.pitch = pitch;
    this.turn(heading, 0);
  }

  /** What `moveTo` takes to come back here. */
  get viewpoint(): Required<Omit<Viewpoint, 'fov'>> {
    const { lat, lon } = toLatLon(this.up);
    const { east, north } = localAxes(lat, lon);
    const heading = Math.atan2(dot(this.ahead, east), dot(this.ahead, north)) / RADIANS_PER_DEGREE;
    return { lat, lon, altitude: this.distance - this.groundRadius(), heading, pitch: this.pitch };
  }

  /** Metres above the ground, or above the sea where that is what lies below. */
  get altitude(): number {
    const ground = this.groundRadius();
    const isOverSea = this.body.ocean && ground < this.body.radius && this.distance > this.body.radius;
    return this.distance - (isOverSea ? this.body.radius : ground);
  }

  /** `drawnRadius` gives the top of the mesh, which may stand above the true ground until it is refined. */
  camera(drawnRadius: (position: ReadonlyVec3) => number): Camera {
    return {
      position: scale(this.up, Math.max(this.distance, drawnRadius(this.up) + CLEARANCE_METERS)),
      forward: swing(this.ahead, this.up, this.pitch),
      up: swing(this.ahead, this.up, this.pitch + 90),
      fov: FOV_DEGREES,
    };
  }

  /** Pulls the ground along by shares of the picture's height. */
  drag(right: number, down: number): void {
    const reach = 2 * Math.tan((FOV_DEGREES / 2) * RADIANS_PER_DEGREE) * Math.min(this.altitude, 2 * this.body.radius);
    // The ground in view is further off than the ground below, the more level the camera is.
    const meters = reach / Math.max(0.25, -Math.sin(this.pitch * RADIANS_PER_DEGREE));
    this.slide(addScaled(scale(this.ahead, down * meters), cross(this.ahead, this.up), -right * meters));
  }

  turn(rightDegrees: number, upDegrees: number): void {
    this.ahead = rotate(this.ahead, this.up, -rightDegrees * RADIANS_PER_DEGREE);
    this.pitch = clamp(this.pitch + upDegrees, -90, 89);
  }

  /** Multiplies the altitude, and lifts the view toward the horizon on the way down. */
  zoom(factor: number): void {
    const { altitude } = this;
    const next = clamp(altitude * factor, Math.min(altitude, EYE_METERS), FURTHEST_RADII * this.body.radius);
    this.turn(0, this.naturalPitch(next) - this.naturalPitch(altitude));
    this.distance += next - altitude;
  }

  /** Flies along the view, to the right and straight up, each by a share of the altitude. */
  fly(forward: number, right: number, rise: number): void {
    const meters = Math.max(this.altitude, 2 * EYE_METERS);
    const along = scale(swing(this.ahead, this.up, this.pitch), forward * meters);
    const climb = dot(along, this.up);
    const level = addScaled(addScaled(along, this.up, -climb), cross(this.ahead, this.up), right * meters);
    this.distance = Math.min(this.distance + climb + rise * meters, FURTHEST_RADII * this.body.radius);
    this.slide(scale(level, this.body.radius / Math.max(this.distance, this.body.radius)));
  }

  /** Moves by metres over the ground or the sea, and ends at eye level. */
  walk(forward: number, right: number): void {
    this.slide(addScaled(scale(this.ahead, forward), cross(this.ahead, this.up), right));
    this.distance = Math.max(this.groundRadius(), this.body.ocean ? this.body.radius : 0) + EYE_METERS;
  }

  private groundRadius(): number {
    return this.body.radius + this.body.probe.heightAt(this.up);
  }

  private naturalPitch(altitude: number): number {
    return mix(-12, -90, smoothstep(-3.6, -0.7, Math.log10(altitude / this.body.radius)));
  }

  /** Moves by a level vector, in metres at the body's radius, and stays out of the ground. */
  private slide(step: ReadonlyVec3): void {
    const before = this.altitude;
    if (length(step) > 0) {
      const axis = normalize(cross(this.up, step));
      const angle = length(step) / this.body.radius;
      this.up = normalize(rotate(this.up, axis, angle));
      this.ahead = normalize(cross(this.up, cross(rotate(this.ahead, axis, angle), this.up)));
      this.distance += (before - this.altitude) / (1 + (before / FOLLOW_METERS) ** 2);
    }
    this.distance = Math.max(this.distance, this.groundRadius() + CLEARANCE_METERS);
  }
}
