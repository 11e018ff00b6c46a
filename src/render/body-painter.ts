import { GroundMesh } from '../gpu/ground-mesh.js';
import type { PatchMemory } from '../gpu/patch-memory.js';
import { Resources } from '../gpu/resources.js';
import { checkNumber } from '../math/check.js';
import type { Body } from '../scene/body.js';
import type { Focus, GroundTree } from '../surface/ground-tree.js';
import type { Company } from './company.js';
import { DrawList, type PlanetStats } from './draw-list.js';
import type { CheckedInput } from './frame-input.js';
import { clearing, clearingDepth, confine, type FrameTargets } from './frame-targets.js';
import { FrameUniform, type FrameState, type Setting } from './frame.js';
import { GroundPass } from './ground-pass.js';
import { LightPass } from './light-pass.js';
import type { ScatterPass } from './scatter/scatter-pass.js';
import { ShadowPass } from './shadow-pass.js';
import type { RingPass } from './sheets/ring-pass.js';
import { createSky, type SkyPasses } from './sky-passes.js';

export interface PainterOptions {
  samples: number;
  company: Company;
  scatterDetail?: number;
  sealed?: boolean;
  progressive?: boolean;
  memory: PatchMemory;
}

interface Passes extends SkyPasses {
  ground: GroundPass;
  shadow: ShadowPass;
  scatter?: ScatterPass;
  rings?: RingPass;
}

/** Ground under a giant's decks is never seen, so it may lack this many times the detail. */
const HIDDEN_COARSENESS = 16;

/** Its code is loaded only where there is something to draw. */
const createScatter: typeof ScatterPass.create = async (resources, body, mesh, frame, samples, detail = 1) => {
  checkNumber('scatterDetail', detail, 0, 2);
  if (detail === 0 || body.objects.populations.length === 0) return undefined;
  return (await import('./scatter/scatter-pass.js')).ScatterPass.create(resources, body, mesh, frame, samples, detail);
};

/** What a body's tree is refined for in a frame. */
export function focusFor(body: Body, { view, pixelError, pointsOfInterest, mode }: CheckedInput): Focus {
  const isHidden = body.gas && mode === 'shaded';
  return {
    view,
    pixelError: pixelError * (isHidden ? HIDDEN_COARSENESS : 1),
    points: pointsOfInterest,
    favorView: true,
  };
}

/** Paints one body, with all that is on and round it, over what lies behind. It is told how its tree has changed. */
export class BodyPainter {
  readonly drawList: DrawList;
  state?: FrameState;
  private drawCalls = 0;
  private awaitsSky = false;
  /** The next frame takes it up. */
  private lateSky?: SkyPasses;
  private failure?: unknown;
  private isDestroyed = false;

  private constructor(
    readonly body: Body,
    private readonly resources: Resources,
    readonly mesh: GroundMesh,
    readonly frame: FrameUniform,
    readonly passes: Passes,
  ) {
    this.drawList = new DrawList(mesh.ground);
  }

  static async create(device: GPUDevice, body: Body, tree: GroundTree, options: PainterOptions): Promise<BodyPainter> {
    const { samples } = options;
    const ringed = body.rings && (await import('./sheets/ring-pass.js'));
    const company = ringed?.withRings(options.company, body.rings!) ?? options.company;
    const resources = new Resources(device);
    try {
      const frame = new FrameUniform(resources, body);
      const wholeSky = (): Promise<SkyPasses> => createSky(resources, body, frame, samples, company);
      // A giant is nothing but its clouds.
      const isSkyLate = options.progressive && !body.gas && (body.atmosphere ?? body.clouds);
      const airless = { radius: body.radius, ocean: body.ocean };
      const [mesh, sky] = await Promise.all([
        GroundMesh.create(resources, tree, options.sealed, options.memory),
        isSkyLate
          ? LightPass.create(resources, airless, frame, samples, undefined, company).then((light) => ({ light }))
          : wholeSky(),
      ]);
      const [ground, shadow, scatter, rings] = await Promise.all([
        GroundPass.create(resources, mesh, frame, samples),
        ShadowPass.create(device, mesh, frame, samples, body),
        createScatter(resources, body, mesh, frame, samples, options.scatterDetail),
        ringed?.RingPass.create(resources, body, frame, samples),
      ]);
      const painter = new BodyPainter(body, resources, mesh, frame, { ground, shadow, ...sky, scatter, rings });
      if (isSkyLate) void painter.addSky(wholeSky());
      return painter;
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  /** For a painter that was created with a `scatterDetail` of 0. */
  async addScatter(samples: number, detail?: number): Promise<void> {
    const scatter = await createScatter(this.resources, this.body, this.mesh, this.frame, samples, detail);
    this.passes.scatter = scatter;
  }

  get settled(): boolean {
    const { scatter, clouds, rings } = this.passes;
    if (this.awaitsSky || (rings && !rings.settled)) return false;
    return this.mesh.ground.settled && (scatter?.cells.settled ?? true) && (clouds?.isSettled(this.state) ?? true);
  }

  stats(): PlanetStats {
    return { ...this.drawList.stats(), generatedNodes: this.mesh.generated, drawCalls: this.drawCalls };
  }

  /** Takes the frame's input, in the body's frame, once the tree has been refined for it. */
  update(input: CheckedInput, setting?: Setting): void {
    if (this.failure) throw this.failure;
    if (this.awaitsSky && this.lateSky) {
      Object.assign(this.passes, this.lateSky);
      this.awaitsSky = false;
    }
    const { view, deltaSeconds, teleport } = input;
    const { ground } = this.mesh;
    if (!input.freeze || !this.state) {
      this.drawList.cull(view);
      this.passes.rings?.update(view, deltaSeconds, teleport, input.pixelError);
    }
    this.passes.scatter?.cells.update(view.position, deltaSeconds, teleport);
    const depthAtOneMeter = ground.depthAtOneMeter(view);
    // A thinned mesh would lie in the shadow of the whole one.
    const isThinned = !!setting && !input.freeze && this.drawList.thin(view);
    const shadows = input.shadows && !isThinned;
    this.state = { ...input, shadows, depthAtOneMeter, highestGround: ground.geometry.highest, setting };
    ground.hooks.flush();
  }

  /** Leaves the body's light in `targets.radiance`. */
  encode(encoder: GPUCommandEncoder, targets: FrameTargets): void {
    const { passes, mesh, drawList } = this;
    const state = this.state!;
    this.frame.write(state);
    const isShaded = state.mode === 'shaded';
    mesh.encode(encoder, drawList.leaves, state.mode === 'coverage' ? [] : drawList.tiled.list(), drawList.size);
    // Only shadows and scattered objects ask where the drawn ground is.
    if (isShaded) mesh.drawnGround.write(state.view.position);
    passes.ground.writePlacements(state.view.position);
    const scatter = isShaded ? passes.scatter : undefined;
    scatter?.encode(encoder, state.view);

    const pass = encoder.beginRenderPass({
      label: 'terrella ground',
      colorAttachments: [clearing(targets.view(targets.material)), clearing(targets.view(targets.shape))],
      depthStencilAttachment: clearingDepth(targets.view(targets.depth)),
    });
    confine(pass, targets);
    passes.ground.draw(pass, state.view);
    scatter?.draw(pass);
    this.drawCalls = 1;
    pass.end();
    if (state.shadows) scatter?.castShadows(encoder, targets, state.view);
    passes.shadow.encode(encoder, targets, state.shadows && isShaded && !this.body.gas);
    if (isShaded) passes.clouds?.field.encode(encoder, state);
    // In a system, the backdrop already holds the bodies behind.
    if (passes.rings && !state.setting)
      encoder.beginRenderPass({ colorAttachments: [clearing(targets.view(targets.backdrop), 1)] }).end();
    passes.rings?.encodeBehind(encoder, targets, state);
    passes.light.encode(encoder, targets);
    passes.clouds?.encode(encoder, targets, state, !mesh.ground.settled || mesh.generated > 0);
    passes.rings?.encodeInFront(encoder, targets, state);
  }

  destroy(): void {
    this.isDestroyed = true;
    this.resources.destroy();
    this.mesh.ground.hooks.dropAll();
  }

  private async addSky(coming: Promise<SkyPasses>): Promise<void> {
    this.awaitsSky = true;
    try {
      this.lateSky = await coming;
    } catch (error) {
      this.failure = error;
    }
    if (this.isDestroyed) this.resources.destroy();
  }
}
