import { FOV_DEGREES } from '../../embed/flight.js';
import type { Camera } from '../../math/camera.js';
import { localAxes, toLatLon } from '../../math/geography.js';
import { RADIANS_PER_DEGREE } from '../../math/scalar.js';
import { add, addScaled, cross, dot, length, normalize, scale, subtract, type ReadonlyVec3 } from '../../math/vec3.js';
import type { Axes } from '../../orbit/spin.js';
import type { Body, Viewpoint } from '../../scene/body.js';
import { moveCamera, outOfAxes, SYSTEM_FRAME, type Orrery, type Pose } from '../../scene/orrery.js';
import { LIGHT_YEAR, poseInGalaxy } from '../../scene/systems/frames.js';
import { Glide } from './glide.js';
import { SpaceFlight } from './space-flight.js';

/** A body, and the system that it is in. */
export interface Port {
  orrery: Orrery;
  body: Body;
}

/** Where the galaxy is seen whole from, in light-years from its centre, in its axes. */
const MAP_PLACE: ReadonlyVec3 = [0, 78_000, 52_000];

/** Where a body's frame is within the galaxy's. */
export function galacticPose({ orrery, body }: Port): Pose {
  const [system, own] = [poseInGalaxy(orrery.scene.address), orrery.poseOf(body)];
  return {
    position: add(system.position, outOfAxes(system.axes, own.position)),
    axes: own.axes.map((axis) => outOfAxes(system.axes, axis)) as Axes,
  };
}

/** The view of the whole galaxy. It may roll a little, since a flight keeps its body below. */
export function mapView(port: Port): Viewpoint {
  const from: Camera = {
    position: scale(MAP_PLACE, LIGHT_YEAR),
    forward: scale(MAP_PLACE, -1),
    up: [0, 1, 0],
    fov: FOV_DEGREES,
  };
  const { position, forward } = moveCamera(from, SYSTEM_FRAME, galacticPose(port));
  const { lat, lon } = toLatLon(position);
  const { east, north, up } = localAxes(lat, lon);
  const heading = Math.atan2(dot(forward, east), dot(forward, north)) / RADIANS_PER_DEGREE;
  const pitch = Math.asin(Math.max(-1, dot(normalize(forward), up))) / RADIANS_PER_DEGREE;
  return { lat, lon, altitude: length(position), heading, pitch };
}

/** Where the camera is among the bodies and stars, and its trips between them. */
export class Voyage {
  /** That of the goal, during a trip. */
  flight: SpaceFlight;
  /** The legs that are left, each with the system that it is in. */
  private legs: { glide: Glide; orrery: Orrery }[] = [];

  constructor(
    public goal: Port,
    start: Viewpoint,
  ) {
    this.flight = new SpaceFlight(goal.body, start);
  }

  /** Whose frame the camera is in now. */
  get port(): Port {
    const [leg] = this.legs;
    return leg ? { orrery: leg.orrery, body: leg.glide.body } : this.goal;
  }

  /** Changes all through a trip, and is absent at rest. */
  get progress(): number | undefined {
    return this.legs.length > 0 ? this.legs[0].glide.progress - this.legs.length : undefined;
  }

  /** `drawnRadius` is as for a flight. */
  camera(drawnRadius: (position: ReadonlyVec3) => number): Camera {
    if (this.legs.length === 0) return this.flight.camera(drawnRadius);
    const { camera } = this.legs[0].glide;
    const lift = (drawnRadius(camera.position) + 0.15) / length(camera.position);
    return { ...camera, position: scale(camera.position, Math.max(1, lift)) };
  }

  /** Sets out from where the camera is. Time must stand still until the trip ends. */
  travel(goal: Port, viewpoint: Viewpoint): void {
    const { port } = this;
    const start = this.camera(() => 0);
    this.arrive(goal, viewpoint);
    const end = this.flight.camera(() => 0);
    if (goal.body === port.body) {
      this.legs = [{ glide: new Glide(goal.body, start, end, 'whole'), orrery: goal.orrery }];
      return;
    }
    const [from, to] = [port, goal].map((one) =>
      port.orrery === goal.orrery ? one.orrery.poseOf(one.body) : galacticPose(one),
    );
    const target = moveCamera({ ...start, position: [0, 0, 0] }, to, from).position;
    const toward = subtract(target, start.position);
    const forward = length(toward) > 0 ? normalize(toward) : start.forward;
    const up = length(cross(forward, start.up)) > 0.01 ? start.up : start.forward;
    // From further off than the two are apart, there is nothing to leave: the camera only turns.
    const position = length(start.position) > length(target) ? start.position : addScaled(start.position, toward, 0.5);
    const middle = { position, forward, up, fov: start.fov };
    this.legs = [
      { glide: new Glide(port.body, start, middle, 'out'), orrery: port.orrery },
      { glide: new Glide(goal.body, moveCamera(middle, from, to), end, 'in'), orrery: goal.orrery },
    ];
  }

  /** Is there at once. */
  arrive(goal: Port, viewpoint: Viewpoint): void {
    [this.goal, this.flight, this.legs] = [goal, new SpaceFlight(goal.body, viewpoint), []];
  }

  advance(seconds: number): void {
    this.legs.at(0)?.glide.advance(seconds);
    if (this.legs.at(0)?.glide.progress === 1) this.legs.shift();
  }
}
