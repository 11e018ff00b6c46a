import type { Steering } from '../../embed/controls.js';
import { fit } from '../../embed/graphics.js';
import { View, type Camera } from '../../math/camera.js';
import { checkInteger } from '../../math/check.js';
import type { GalaxyStar } from '../../orbit/galaxy/stars.js';
import type { PlanetStats } from '../../render/draw-list.js';
import { StarSystem, type SystemInput } from '../../render/system/star-system.js';
import type { Body, Viewpoint } from '../../scene/body.js';
import type { Scene } from '../../scene/load.js';
import { Orrery } from '../../scene/orrery.js';
import { daysideView, landingView } from '../../scene/system-views.js';
import { button, choice, make, row, toggle } from '../dom.js';
import { complain, withProgress } from '../notices.js';
import type { FrameSettings, Legs, OpenStage, Place, Stage, StageHost, World } from '../stage.js';
import { carriedOver, fittedTo } from '../views.js';
import { Atlas } from './atlas.js';
import { Labels } from './labels.js';
import { bodyLandmarks, starAtPixel, starLandmark } from './landmarks.js';
import { readingsOf } from './readings.js';
// oxlint-disable-next-line import/no-unassigned-import
import './space.css';
import { mapView, Voyage, type Port } from './voyage.js';
import { catchUp, Warp } from './warp.js';

const HANDS_OFF: Steering = { drag() {}, turn() {}, zoom() {}, fly() {} };

const mainStar = ({ bodies }: Scene): Body => bodies.find(({ star }) => star) ?? bodies[0];

/** Shows a star system and the galaxy round it, and flies between their bodies and stars. */
class SpaceStage implements Stage {
  private readonly voyage: Voyage;
  private readonly warp: Warp;
  private readonly labels: Labels;
  private readonly land = button('Land', () => this.go(this.body, landingView));
  private trails: boolean;
  private chosenStar?: GalaxyStar;
  /** The time that the flight has allowed for. */
  private flownTime: number;
  private isCut = true;
  /** Counts the goals asked for, so that a star that loads late does not take over. */
  private requests = 0;

  constructor(
    private readonly host: StageHost,
    private readonly atlas: Atlas,
    private readonly system: StarSystem,
    place: Place,
  ) {
    const { orrery } = system;
    const { body: index = orrery.scene.bodies.indexOf(mainStar(orrery.scene)) } = place;
    checkInteger('place.body', index, 0, orrery.scene.bodies.length - 1);
    const port = { orrery, body: orrery.scene.bodies[index] };
    const usual = place.map ? mapView(port) : fittedTo(host.canvas, port.body, daysideView(orrery, port.body));
    this.voyage = new Voyage(port, place.at ?? usual);
    this.warp = new Warp(place, host.graphics.isSoftware);
    this.trails = place.trails !== false;
    this.flownTime = orrery.time;
    this.labels = new Labels(host.overlay);
    const planets = button('System', () => this.go(mainStar(this.orrery.scene)));
    const galaxy = button('Galaxy', () => this.travel(this.voyage.goal, mapView(this.voyage.goal)));
    const rows = [[this.land, planets, galaxy], this.warp.controls()].map((parts) => make('div', {}, ...parts));
    host.overlay.append(make('div', { id: 'helm' }, ...rows));
    this.offerControls();
  }

  get world(): World {
    return this.atlas.worldOf(this.orrery.scene);
  }

  get body(): Body {
    return this.voyage.goal.body;
  }

  get place(): Place {
    const { orrery, voyage, warp, trails } = this;
    const body = orrery.scene.bodies.indexOf(this.body);
    const [speed, paused] = [warp.speed, warp.isPaused];
    return { body, at: voyage.flight.viewpoint, time: orrery.time, speed, paused, trails, trip: voyage.progress };
  }

  get settled(): boolean {
    return !this.isCut && !this.isTravelling && this.system.settled;
  }

  get isTimeLapse(): boolean {
    return !this.warp.isPaused && Math.abs(this.warp.speed) > 1;
  }

  get camera(): Camera {
    const { port, goal } = this.voyage;
    return port.body === goal.body ? this.portCamera : this.voyage.flight.camera(() => 0);
  }

  get steering(): Steering {
    return this.isTravelling ? HANDS_OFF : this.voyage.flight;
  }

  get legs(): Legs | undefined {
    return (this.body.gas ?? this.body.star ?? this.isTravelling) ? undefined : this.voyage.flight;
  }

  /** Waits until the first frame can be whole. */
  async prepare(): Promise<void> {
    await this.system.prepare(this.inputFor({ ...fit(this.host.canvas, this.host.graphics), pixelError: 8 }));
  }

  advance(seconds: number): void {
    const { voyage, orrery, system } = this;
    if (this.isTravelling) this.warp.hold(orrery);
    else this.warp.advance(orrery, seconds);
    voyage.flight.passTime(orrery.time - this.flownTime);
    this.flownTime = orrery.time;
    voyage.advance(seconds);
    if (system.orrery === voyage.port.orrery) return;
    system.orrery.destroy();
    system.orrery = voyage.port.orrery;
  }

  draw(encoder: GPUCommandEncoder, color: GPUTextureView, settings: FrameSettings): void {
    this.system.update({ ...this.inputFor(settings), teleport: this.isCut });
    this.isCut = false;
    this.system.render(encoder, { color });
    const [{ port }, view, star] = [this.voyage, this.pageView, this.chosenStar];
    const chosen = star ? [starLandmark(port, view, star, () => this.goToStar(star).catch(complain))] : [];
    const isLeaving = port.orrery !== this.orrery;
    this.labels.show(isLeaving ? [] : [...chosen, ...bodyLandmarks(port, view, (body) => this.go(body))], view);
  }

  stats(): PlanetStats {
    return this.system.stats();
  }

  readings(): Record<string, string> {
    return readingsOf(this.voyage.port, this.portCamera, this.isTravelling ? undefined : this.voyage.flight);
  }

  click(x: number, y: number): void {
    const landmark = this.labels.at(x, y);
    if (landmark) return landmark.go();
    this.chosenStar = starAtPixel(this.voyage.port, this.pageView, x, y);
    this.host.redraw();
  }

  async replaceBody(old: Body, next: Body): Promise<void> {
    const { orrery: before, voyage, system, host } = this;
    const bodies = before.scene.bodies.map((body) => (body === old ? next : body));
    const orrery = new Orrery({ ...before.scene, bodies }, { worker: true });
    try {
      await system.warm(next, old);
      await catchUp(orrery, before.time, host.signal);
    } catch (error) {
      orrery.destroy();
      throw error;
    }
    if (this.orrery !== before) return orrery.destroy();
    const { flight } = voyage;
    if (this.body === old) voyage.arrive({ orrery, body: next }, carriedOver(flight, old, next));
    else voyage.arrive({ orrery, body: this.body }, flight.viewpoint);
    [this.flownTime, this.isCut] = [orrery.time, true];
    this.advance(0);
    this.offerControls();
  }

  destroy(): void {
    this.orrery.destroy();
    this.system.orrery.destroy();
    this.system.destroy();
  }

  private get orrery(): Orrery {
    return this.voyage.goal.orrery;
  }

  private get isTravelling(): boolean {
    return this.voyage.progress !== undefined;
  }

  private get portCamera(): Camera {
    const { body } = this.voyage.port;
    // A mesh that is still coarse would push the camera far up.
    const isCoarse = this.isCut || !this.system.shows(body);
    return this.voyage.camera((position) => (isCoarse ? 0 : this.system.groundRadiusAt(body, position)));
  }

  /** In CSS pixels. */
  private get pageView(): View {
    const { clientWidth, clientHeight } = this.host.canvas;
    return new View(this.portCamera, clientWidth || 1, clientHeight || 1);
  }

  private inputFor(settings: Omit<SystemInput, 'camera'>): SystemInput {
    return { ...settings, body: this.voyage.port.body, camera: this.portCamera, trails: this.trails };
  }

  private go(body: Body, viewOf = daysideView): void {
    const view = viewOf(this.orrery, body);
    this.travel({ orrery: this.orrery, body }, viewOf === daysideView ? fittedTo(this.host.canvas, body, view) : view);
  }

  private async goToStar({ name, address }: GalaxyStar): Promise<void> {
    const request = ++this.requests;
    const scene = await withProgress(`Charting ${name}…`, (onProgress) => this.atlas.sceneAt(address, { onProgress }));
    if (request !== this.requests || this.host.signal.aborted) return;
    this.atlas.leave(this.orrery.scene);
    const [orrery, body] = [new Orrery(scene, { worker: true }), mainStar(scene)];
    this.travel({ orrery, body }, fittedTo(this.host.canvas, body, daysideView(orrery, body)));
  }

  private travel(goal: Port, viewpoint: Viewpoint): void {
    const { port, goal: given } = this.voyage;
    this.requests++;
    this.warp.hold(this.orrery);
    if (![goal.orrery, port.orrery].includes(given.orrery)) given.orrery.destroy();
    this.voyage.travel(goal, viewpoint);
    [this.chosenStar, this.flownTime] = [undefined, goal.orrery.time];
    this.offerControls();
    this.host.changed();
  }

  private offerControls(): void {
    const { bodies } = this.orrery.scene;
    const isMoon = (body: Body): boolean => !(this.orrery.primaryOf(body)?.star ?? !this.orrery.primaryOf(body));
    const names = bodies.map((body, i): [number, string] => [i, `${isMoon(body) ? '· ' : ''}${body.name}`]);
    const list = choice(names, bodies.indexOf(this.body), (index) => this.go(bodies[index]));
    const trails = toggle(this.trails, (isOn) => (this.trails = isOn));
    this.land.disabled = !!this.body.star;
    this.host.controls.replaceChildren(row('Fly to', list), row('Orbit trails', trails));
  }
}

export const openSpaceStage: OpenStage = async (host, world, place) => {
  const atlas = new Atlas();
  const orrery = new Orrery(await atlas.open(world), { worker: true });
  let system: StarSystem | undefined;
  try {
    await catchUp(orrery, place.time ?? 0, host.signal);
    system = await StarSystem.create(host.graphics.device, orrery, { ...host.graphics.planetOptions, workers: true });
    const stage = new SpaceStage(host, atlas, system, place);
    await stage.prepare();
    return stage;
  } catch (error) {
    orrery.destroy();
    system?.destroy();
    throw error;
  }
};
