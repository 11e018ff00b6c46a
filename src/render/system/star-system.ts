import { poolSettings, type GroundOptions } from '../../gpu/ground-settings.js';
import type { PatchMemory } from '../../gpu/patch-memory.js';
import { Resources } from '../../gpu/resources.js';
import { allocatePool } from '../../gpu/room.js';
import { View } from '../../math/camera.js';
import { checkDirection } from '../../math/check.js';
import { add, normalize, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';
import { BERTH_SIZE, BERTHS, Forest, type Claim } from '../../scene/forest/forest.js';
import { webThreads, type StartThread } from '../../scene/forest/tree-threads.js';
import { intoAxes, moveCamera, outOfAxes, type Orrery, type Pose } from '../../scene/orrery.js';
import { BodyPainter, focusFor } from '../body-painter.js';
import type { PlanetStats } from '../draw-list.js';
import { checkInput, type CheckedInput, type FrameInput } from '../frame-input.js';
import type { FrameTargets } from '../frame-targets.js';
import { Picture, samplesFor, type PictureOptions, type RenderTargets } from '../picture.js';
import { paintLayers, type Layer, type SystemFrame } from './layers.js';
import { Lighting } from './lighting.js';
import { RESOLVED_PIXELS, Residents } from './residents.js';
import { sightBodies, type Sighting } from './sightings.js';
import { SkyPainter } from './sky-painter.js';
import { IN_SYSTEM, SpacePainter } from './space-painter.js';
import { speckOf } from './specks.js';
import { trailStrokes } from './trails.js';

/** The budgets are for all the bodies together. */
export interface StarSystemOptions extends Omit<GroundOptions, 'minDepth'>, PictureOptions {
  /** From 0 to 2: scales the distances to which grass, rocks and trees are drawn. 0 draws none. Default 1. */
  scatterDetail?: number;
  /** Refines the trees in web workers, where there are any. Detail then comes a frame or two after `update`. */
  workers?: boolean;
  /** @internal Takes the place of web workers. */
  startThread?: StartThread;
}

export interface SystemInput extends Omit<FrameInput, 'sun' | 'time'> {
  /** The body in whose turning frame `camera`, `sun` and `pointsOfInterest` are. Default: the system's own frame. */
  body?: Body;
  /** Toward a sun that takes the place of the stars. A scene with no star always has one. */
  sun?: ReadonlyVec3;
  /** Whether orbits are drawn. Default false. */
  trails?: boolean;
}

/** A body in a frame, with the frame's input as it is in the body's own axes. */
interface Visit {
  sighting: Sighting;
  input: CheckedInput;
  turn(vector: ReadonlyVec3): Vec3;
}

/** A body out of view keeps this share of its claim on the pool, so that turning round shows no bare facets. */
const UNSEEN_WEIGHT = 0.25;

/** Draws all the bodies of a scene, at the time that its orrery has reached. It is used as a `Planet` is. */
export class StarSystem {
  /** @internal */
  readonly residents: Residents;
  private frame?: SystemFrame;
  private isWhole = false;
  private destroyed = false;

  private constructor(
    private shown: Orrery,
    private readonly resources: Resources,
    private readonly memory: PatchMemory,
    private readonly picture: Picture,
    private readonly space: SpacePainter,
    private readonly sky: SkyPainter,
    /** @internal */
    readonly forest: Forest,
    makePainter: ConstructorParameters<typeof Residents>[1],
  ) {
    this.residents = new Residents(forest, makePainter);
  }

  /** Allocates the pool. A body's shaders are compiled when it first comes near; until then it is a smooth ball. */
  static async create(device: GPUDevice, orrery: Orrery, options: StarSystemOptions): Promise<StarSystem> {
    const samples = samplesFor(options);
    const roots = BERTHS * BERTH_SIZE;
    const memory = await allocatePool(device, poolSettings(roots, device.limits, options), roots, true);
    const resources = new Resources(device);
    try {
      const [picture, space, startThread] = await Promise.all([
        Picture.create(device, options),
        SpacePainter.create(resources),
        options.workers ? (options.startThread ?? webThreads()) : undefined,
      ]);
      const forest = new Forest(
        memory.settings,
        startThread,
        Math.max(1, (globalThis.navigator?.hardwareConcurrency ?? 0) - 2),
      );
      const { scatterDetail } = options;
      const shared = { samples, scatterDetail, company: IN_SYSTEM, memory };
      const sky = new SkyPainter(device, orrery.scene);
      return new StarSystem(orrery, resources, memory, picture, space, sky, forest, (body, ground) =>
        BodyPainter.create(device, body, ground, shared),
      );
    } catch (error) {
      resources.destroy();
      memory.destroy();
      throw error;
    }
  }

  /** Set it to draw another system with the same pool. Bodies that both have keep their meshes. */
  get orrery(): Orrery {
    return this.shown;
  }

  set orrery(orrery: Orrery) {
    this.residents.keepOnly(orrery.scene.bodies);
    this.sky.show(orrery.scene);
    this.shown = orrery;
    this.frame = undefined;
  }

  /** @internal */
  get targets(): FrameTargets | undefined {
    return this.picture.targets;
  }

  /** Whether every body in view has its shaders and all the detail that the last camera needs and the budget allows. */
  get settled(): boolean {
    return this.isWhole && this.sky.settled && this.painters.every((painter) => painter.settled);
  }

  /** Counts as of the last frame, over the bodies that were drawn with meshes. Levels and edges are the nearest one's. */
  stats(): PlanetStats {
    const all = this.painters.map((painter) => painter.stats());
    const sum = (key: keyof PlanetStats): number => all.reduce((total, stats) => total + stats[key], 0);
    return {
      triangles: sum('triangles'),
      meshTriangles: sum('meshTriangles'),
      nodes: sum('nodes'),
      generatedNodes: sum('generatedNodes'),
      deepestLevel: all.at(-1)?.deepestLevel ?? 0,
      smallestEdge: all.at(-1)?.smallestEdge ?? 0,
      drawCalls: sum('drawCalls'),
    };
  }

  /** As `Planet.groundRadiusAt`, for a position in a body's frame. */
  groundRadiusAt(body: Body, position: ReadonlyVec3): number {
    checkDirection('position', position);
    const [ground, up] = [this.residents.byBody.get(body)?.ground, normalize(position)];
    return body.radius + (ground ? ground.ceilingAt(up) : body.probe.heightAt(up));
  }

  /** @internal Whether the last frame drew a body with a mesh. */
  shows(body: Body): boolean {
    return this.painters.some((painter) => painter.body === body);
  }

  /** @internal Compiles a body's shaders before it takes the place of another, so that no frame lacks both. */
  async warm(body: Body, replaced: Body): Promise<void> {
    if (!body.star && this.shows(replaced)) await this.residents.warm(body, replaced);
  }

  /** Waits until all that this input shows is compiled and refined, so that the next frame is whole. For a cut or a still. */
  async prepare(input: SystemInput): Promise<void> {
    const isWaiting = (): boolean => !this.isWhole || this.painters.some(({ mesh }) => !mesh.ground.settled);
    this.update({ ...input, teleport: true });
    await Promise.all([this.sky.loading, ...[...this.residents.byBody.values()].map(({ loading }) => loading)]);
    for (this.update({ ...input, teleport: true }); isWaiting(); this.update({ ...input, teleport: true }))
      await new Promise((resume) => setTimeout(resume, 5));
  }

  /** Decides the next frame, on the CPU. Bad input throws and changes nothing. */
  update(given: SystemInput): void {
    const { shown: orrery, residents, forest } = this;
    if (this.destroyed) throw new Error('this renderer has been destroyed');
    const input = checkInput({ ...given, time: orrery.time }, this.resources.device.limits);
    const pose = orrery.poseOf(given.body);
    if (residents.failure ?? this.sky.failure) throw residents.failure ?? this.sky.failure;
    const sightings = sightBodies(orrery, pose, input.view);
    const lighting = new Lighting(sightings, given.sun && input.sun, intoAxes(pose.axes, input.sun));
    const isFrozen = input.freeze && !!this.frame;
    if (!isFrozen) residents.admit(sightings);

    const visits = sightings
      .filter(({ body }) => residents.byBody.has(body))
      .map((s) => this.visit(s, input, pose, lighting));
    if (isFrozen) for (const { ground } of residents.byBody.values()) ground.takeEdits();
    else
      forest.refine(
        visits.map((visit) => this.claimOf(visit)),
        input.teleport ? Infinity : input.deltaSeconds,
      );

    const inView = visits.filter(({ sighting }) => sighting.region && sighting.reachPixels >= RESOLVED_PIXELS);
    const painterOf = ({ sighting }: Visit): BodyPainter | undefined => {
      const { painter, ground } = residents.byBody.get(sighting.body)!;
      return forest.isStarting(ground) ? undefined : painter;
    };
    const painted = inView.filter(painterOf);
    this.isWhole = painted.length === inView.length;
    for (const visit of painted)
      painterOf(visit)!.update(visit.input, lighting.settingOf(visit.sighting, visit.turn, visit === painted.at(-1)));

    const isShaded = input.mode === 'shaded';
    const layers = sightings.flatMap((sighting): Layer[] => {
      const visit = painted.find((candidate) => candidate.sighting === sighting);
      if (visit) return [{ sighting, painter: painterOf(visit)! }];
      const isSpeck = isShaded && sighting.region && sighting !== lighting.sun.star;
      return isSpeck ? [{ sighting, speck: speckOf(sighting, lighting, sightings) }] : [];
    });
    const setting = lighting.settingOf(undefined, (vector) => [...vector], true);
    const strokes = given.trails && isShaded ? trailStrokes(orrery, sightings, pose, input.view) : [];
    this.sky.update(input, pose);
    this.frame = { state: { ...input, depthAtOneMeter: 0, highestGround: 0, setting }, layers, strokes, sightings };
  }

  /** Records the frame. Submit the encoder before the next `render`, since they share buffers. */
  render(encoder: GPUCommandEncoder, host: RenderTargets): void {
    const { picture, space, frame } = this;
    const targets = picture.begin(frame?.state.view, host);
    this.sky.encode(encoder, targets);
    paintLayers(encoder, targets, space, frame!);
    picture.present(encoder, this.painters.at(-1)?.frame ?? space.frame, host);
  }

  /** Frees the GPU memory and ends the trees' workers. The device and the orrery stay usable. */
  destroy(): void {
    this.destroyed = true;
    this.picture.destroy();
    this.residents.keepOnly([]);
    this.forest.destroy();
    this.sky.destroy();
    this.resources.destroy();
    this.memory.destroy();
  }

  /** Those of the last frame, the nearest last. */
  private get painters(): BodyPainter[] {
    return this.frame?.layers.flatMap(({ painter }) => painter ?? []) ?? [];
  }

  private visit(sighting: Sighting, input: CheckedInput, from: Pose, lighting: Lighting): Visit {
    const to = this.shown.poseOf(sighting.body);
    // In its own frame, the camera must not take up the rounding of a turn there and back.
    const isOwn = to.position.every(
      (x, i) => x === from.position[i] && to.axes[i].every((y, j) => y === from.axes[i][j]),
    );
    const turn = (vector: ReadonlyVec3): Vec3 =>
      isOwn ? [...vector] : intoAxes(to.axes, outOfAxes(from.axes, vector));
    const { view } = input;
    const sun = turn(lighting.at(sighting.center).direction);
    if (isOwn) return { sighting, turn, input: { ...input, sun } };
    const own = new View(moveCamera(view, from, to), view.width, view.height);
    const origin = moveCamera({ ...view, position: [0, 0, 0] }, from, to).position;
    const pointsOfInterest = input.pointsOfInterest.map((point) => add(origin, turn(point)));
    return { sighting, turn, input: { ...input, view: own, sun, pointsOfInterest } };
  }

  private claimOf({ sighting: { body, pixels, reachPixels, region }, input }: Visit): Claim {
    const { width, height } = input.view;
    const covered = Math.min(Math.PI * pixels * pixels, width * height) * (region ? 1 : UNSEEN_WEIGHT);
    const { ground } = this.residents.byBody.get(body)!;
    // A giant's ground is hidden, and needs next to nothing.
    const weight = reachPixels < RESOLVED_PIXELS ? 0 : covered / (body.gas && input.mode === 'shaded' ? 64 : 1);
    return { ground, focus: focusFor(body, input), weight };
  }
}
