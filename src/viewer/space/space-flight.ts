import { Flight } from '../../embed/flight.js';
import { clamp, smoothstep } from '../../math/scalar.js';
import type { Body, Viewpoint } from '../../scene/body.js';
import { LIGHT_YEAR } from '../../scene/systems/frames.js';

/** Beyond this many radii, a plain flight's moves are no longer handy. */
const FAR_RADII = 20;
const FURTHEST_METERS = 250_000 * LIGHT_YEAR;
/** The wheel is this many times as strong between the stars, where there are many powers of ten to cross. */
const FAR_ZOOM = 2.5;

/** A flight that reaches from a body's ground to beyond the galaxy. It turns with the body only while it is near. */
export class SpaceFlight extends Flight {
  constructor(
    readonly center: Body,
    start: Viewpoint,
  ) {
    super(center, start);
  }

  override zoom(factor: number): void {
    const { radius, star } = this.center;
    const { viewpoint } = this;
    const radii = viewpoint.altitude / radius;
    if (!star && radii * Math.max(1, factor) < FAR_RADII) return super.zoom(factor);
    const strength = 1 + (FAR_ZOOM - 1) * smoothstep(1.3, 5, Math.log10(radii));
    const nearest = Math.min(viewpoint.altitude, radius / 2);
    this.moveTo({ ...viewpoint, altitude: clamp(viewpoint.altitude * factor ** strength, nearest, FURTHEST_METERS) });
  }

  override fly(forward: number, right: number, rise: number): void {
    if (!this.center.star && this.altitude < FAR_RADII * this.center.radius) return super.fly(forward, right, rise);
    this.drag(-right / 2, 0);
    this.zoom(Math.exp(rise - forward));
  }

  /** Lets the body turn under a camera that is far from it. */
  passTime(seconds: number): void {
    const { spin, radius } = this.center;
    const { viewpoint } = this;
    const freedom = smoothstep(0.3, 1, viewpoint.altitude / radius);
    if (!spin || seconds === 0 || freedom === 0) return;
    const lon = (viewpoint.lon - freedom * 360 * ((seconds / spin.period) % 1) + 900) % 360;
    // The ground below changes, but the camera must not bob with it.
    const ground = (at: number): number => this.center.heightAt(viewpoint.lat, at);
    this.moveTo({
      ...viewpoint,
      lon: lon - 180,
      altitude: viewpoint.altitude + ground(viewpoint.lon) - ground(lon - 180),
    });
  }
}
