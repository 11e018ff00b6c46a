import { mat3d, quatd, vec3d } from 'wgpu-matrix';
import type { Camera } from '../../math/camera.js';
import { clamp, mix, smoothstep } from '../../math/scalar.js';
import { cross, length, normalize, scale, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';

/** Seconds for the altitude to change by a factor of e, and the limits on a whole glide. */
const [SECONDS_PER_FOLD, SHORTEST, LONGEST] = [0.22, 1.5, 5];
/** Below this share of the radius, a glide goes straight up or down. */
const LOWEST_TURN = 0.03;

/** A glide that sets out for elsewhere, one that comes in from there, or one that starts and ends at rest. */
export type Leg = 'out' | 'in' | 'whole';

const turned = (vector: ReadonlyVec3, by: Float64Array): Vec3 => [...vec3d.transformQuat([...vector], by)] as Vec3;

function attitudeOf({ forward, up }: Camera): Float64Array {
  const right = normalize(cross(forward, up));
  const back = normalize(scale(forward, -1));
  return quatd.fromMat(mat3d.create(...right, ...cross(back, right), ...back));
}

/** A smooth move in one body's frame. The altitude changes by a steady factor, so every scale gets its share of the time. */
export class Glide {
  private elapsed = 0;
  private readonly seconds: number;
  private readonly logAltitudes: number[];
  private readonly arc: Float64Array;

  constructor(
    readonly body: Body,
    private readonly from: Camera,
    private readonly to: Camera,
    private readonly leg: Leg,
  ) {
    this.logAltitudes = [from, to].map(({ position }) =>
      Math.log(Math.max(0.1, length(position) - this.floorAt(normalize(position)))),
    );
    this.seconds = clamp(SECONDS_PER_FOLD * Math.abs(this.logAltitudes[1] - this.logAltitudes[0]), SHORTEST, LONGEST);
    this.arc = quatd.rotationTo(normalize(from.position), normalize(to.position));
  }

  /** From 0 to 1. */
  get progress(): number {
    return Math.min(1, this.elapsed / this.seconds);
  }

  get camera(): Camera {
    const { from, to, leg, progress, arc } = this;
    const eased = { out: progress * progress, in: progress * (2 - progress), whole: smoothstep(0, 1, progress) }[leg];
    const [start, end] = this.logAltitudes;
    const logAltitude = mix(start, end, eased);
    const [low, high] = [
      Math.max(Math.min(start, end), Math.log(LOWEST_TURN * this.body.radius)),
      Math.max(start, end),
    ];
    const aloft = smoothstep(low, high, logAltitude);
    const swung = quatd.slerp(quatd.identity(), arc, high - low < 1 ? eased : end > start ? aloft : 1 - aloft);
    const up = normalize(turned(normalize(from.position), swung));

    let attitude: Float64Array;
    if (leg === 'out') {
      // The goal stays in the middle of the picture while the camera goes round the body that it leaves.
      attitude = quatd.slerp(attitudeOf(from), attitudeOf(to), smoothstep(0, 0.6, progress));
    } else {
      // Carried along the arc, so that the body stays where it is in the picture.
      const last = quatd.multiply(quatd.conjugate(arc), attitudeOf(to));
      attitude = quatd.multiply(swung, quatd.slerp(attitudeOf(from), last, smoothstep(0.3, 1, progress)));
    }
    const position = scale(up, this.floorAt(up) + Math.exp(logAltitude));
    return { position, forward: turned([0, 0, -1], attitude), up: turned([0, 1, 0], attitude), fov: to.fov };
  }

  advance(seconds: number): void {
    this.elapsed += seconds;
  }

  private floorAt(up: ReadonlyVec3): number {
    const { radius, probe, ocean } = this.body;
    return radius + Math.max(probe.heightAt(up), ocean ? 0 : -Infinity);
  }
}
