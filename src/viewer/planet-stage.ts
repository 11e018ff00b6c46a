import { Flight } from '../embed/flight.js';
import type { Camera } from '../math/camera.js';
import { checkInteger } from '../math/check.js';
import { toDirection, toLatLon, type LatLon } from '../math/geography.js';
import type { PlanetStats } from '../render/draw-list.js';
import { Planet } from '../render/planet.js';
import type { Body, Viewpoint } from '../scene/body.js';
import { flatteringSun, overview } from '../scene/default-view.js';
import type { Scene } from '../scene/load.js';
import { Clock } from './clock.js';
import { choice, row, slider } from './dom.js';
import { complain, withProgress } from './notices.js';
import type { FrameSettings, Legs, OpenStage, Place, Stage, StageHost, World } from './stage.js';
import { carriedOver, fittedTo } from './views.js';
import { whereabouts } from './words.js';

const DEGREES_PER_HOUR = 15;
const wrapDegrees = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Shows one body of a scene at a time, under a sun that the user places. */
class PlanetStage implements Stage {
  steering: Flight;
  private sun: LatLon;
  private readonly clock: Clock;
  private isFirstFrame = true;
  private readonly hour = slider(0, 24, 12, (hour) => {
    this.sun = { ...this.sun, lon: wrapDegrees(this.steering.viewpoint.lon - (hour - 12) * DEGREES_PER_HOUR) };
  });

  constructor(
    private readonly host: StageHost,
    private scene: Scene,
    private planet: Planet,
    place: Place,
  ) {
    const start = place.at ?? fittedTo(host.canvas, this.body, overview(this.body));
    this.steering = new Flight(this.body, start);
    const { lat, lon } = (place.sun as LatLon | undefined) ?? toLatLon(flatteringSun(start, this.body));
    toDirection(lat, lon);
    this.sun = { lat, lon };
    this.clock = new Clock(place, host.graphics.isSoftware);
    this.offerControls();
  }

  get world(): World {
    return { scene: this.scene };
  }

  get body(): Body {
    return this.planet.body;
  }

  get place(): Place {
    const { time, speed } = this.clock;
    return { body: this.scene.bodies.indexOf(this.body), at: this.steering.viewpoint, sun: this.sun, time, speed };
  }

  get settled(): boolean {
    return !this.isFirstFrame && this.planet.settled;
  }

  get isTimeLapse(): boolean {
    return this.isAnimated && this.clock.speed > 1;
  }

  get camera(): Camera {
    // Before its first frame the mesh is a few facets, which would push the camera far up.
    return this.steering.camera((position) => (this.isFirstFrame ? 0 : this.planet.groundRadiusAt(position)));
  }

  get legs(): Legs | undefined {
    return this.body.gas ? undefined : this.steering;
  }

  advance(seconds: number): void {
    if (this.isAnimated) this.clock.time += seconds * this.clock.speed;
  }

  draw(encoder: GPUCommandEncoder, color: GPUTextureView, settings: FrameSettings): void {
    const sun = toDirection(this.sun.lat, this.sun.lon);
    this.planet.update({ ...settings, camera: this.camera, sun, time: this.clock.time, teleport: this.isFirstFrame });
    this.isFirstFrame = false;
    this.planet.render(encoder, { color });
  }

  stats(): PlanetStats {
    return this.planet.stats();
  }

  readings(): Record<string, string> {
    const { viewpoint, altitude } = this.steering;
    if (!this.hour.matches(':active'))
      this.hour.valueAsNumber = 12 + wrapDegrees(viewpoint.lon - this.sun.lon) / DEGREES_PER_HOUR;
    return whereabouts(viewpoint, altitude);
  }

  async replaceBody(old: Body, next: Body): Promise<void> {
    const planet = await this.planetOf(next);
    this.scene = { ...this.scene, bodies: this.scene.bodies.map((body) => (body === old ? next : body)) };
    if (this.body === old) this.swap(planet, carriedOver(this.steering, old, next));
    else planet.destroy();
  }

  destroy(): void {
    this.planet.destroy();
  }

  private get isAnimated(): boolean {
    const { ocean, atmosphere, clouds, gas } = this.body;
    return !!(ocean ?? atmosphere ?? clouds ?? gas);
  }

  private async planetOf(body: Body): Promise<Planet> {
    const { graphics, signal } = this.host;
    const planet = await Planet.create(graphics.device, body, graphics.planetOptions);
    if (signal.aborted) planet.destroy();
    signal.throwIfAborted();
    return planet;
  }

  /** The new planet's first frame brings in all its detail, so no frame is blank or coarse. */
  private swap(planet: Planet, viewpoint: Viewpoint): void {
    const hadOtherName = planet.body.name !== this.body.name;
    this.planet.destroy();
    [this.planet, this.steering, this.isFirstFrame] = [planet, new Flight(planet.body, viewpoint), true];
    if (hadOtherName) this.offerControls();
  }

  private async visit(index: number): Promise<void> {
    const planet = await withProgress('Making a planet…', () => this.planetOf(this.scene.bodies[index]));
    const start = fittedTo(this.host.canvas, planet.body, overview(planet.body));
    this.sun = toLatLon(flatteringSun(start, planet.body));
    this.swap(planet, start);
    this.host.changed();
  }

  private offerControls(): void {
    const { bodies } = this.scene;
    const names = bodies.map(({ name }, i): [number, string] => [i, name]);
    const list = choice(names, bodies.indexOf(this.body), (index) => this.visit(index).catch(complain));
    this.host.controls.replaceChildren(
      ...(bodies.length > 1 ? [row('Body', list)] : []),
      row('Time of day', this.hour),
      row(
        'Sun’s latitude',
        slider(-90, 90, this.sun.lat, (lat) => (this.sun = { ...this.sun, lat })),
      ),
      this.clock.control(),
    );
  }
}

export const openPlanetStage: OpenStage = async (host, world, place) => {
  const scene = world.scene!;
  const { body = 0 } = place;
  checkInteger('place.body', body, 0, scene.bodies.length - 1);
  const { device, planetOptions } = host.graphics;
  const planet = await Planet.create(device, scene.bodies[body], { ...planetOptions, progressive: host.isBlank });
  try {
    return new PlanetStage(host, scene, planet, place);
  } catch (error) {
    planet.destroy();
    throw error;
  }
};
