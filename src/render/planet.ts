import { GroundMesh } from '../gpu/ground-mesh.js';
import { groundSettings, type GroundOptions } from '../gpu/ground-settings.js';
import { Resources } from '../gpu/resources.js';
import { View, type Camera } from '../math/camera.js';
import { checkChoice, checkDirection, checkInteger, checkNumber, checkVector } from '../math/check.js';
import { toDirection } from '../math/geography.js';
import { normalize, scale, type ReadonlyVec3 } from '../math/vec3.js';
import type { Body } from '../scene/body.js';
import { GroundTree } from '../surface/ground-tree.js';
import { CloudField } from './clouds/cloud-field.js';
import { CloudPass } from './clouds/cloud-pass.js';
import { QUALITIES, type Quality } from './clouds/quality.js';
import { DrawList, type PlanetStats } from './draw-list.js';
import { clearing, clearingDepth, FrameTargets } from './frame-targets.js';
import { FrameUniform, NEAR_METERS, RENDER_MODES, type FrameState, type RenderMode } from './frame.js';
import { GasField } from './gas/gas-field.js';
import { GroundPass } from './ground-pass.js';
import { LightPass } from './light-pass.js';
import { PresentPass } from './present-pass.js';
import { ScatterPass } from './scatter/scatter-pass.js';
import { ShadowPass } from './shadow-pass.js';

export interface PlanetOptions extends GroundOptions {
  /** The format of the colour view that `render` will be given. */
  colorFormat: GPUTextureFormat;
  /** The format of its depth view, if it is to get one. */
  depthFormat?: 'depth32float' | 'depth24plus';
  /** Smooths outlines with four samples a pixel. Default true. */
  antialias?: boolean;
  /** From 0 to 2: scales the distances to which grass, rocks and trees are drawn. 0 draws none. Default 1. */
  scatterDetail?: number;
  /** @internal False leaves flat midpoints unsealed, to show that the leak test can fail. */
  sealed?: boolean;
}

export interface FrameInput {
  camera: Camera;
  /** The size in pixels of the targets that `render` will be given. */
  width: number;
  height: number;
  /** The time since the last frame, which drives the morphs. Default 1/60. */
  deltaSeconds?: number;
  /** Brings in all the detail for this camera at once, with no morphs. For a first frame, a cut or a still. */
  teleport?: boolean;
  /** Leaves the mesh and the culling as they are, so that they can be looked at from elsewhere. */
  freeze?: boolean;
  /** How many pixels across missing detail may be. Default 2. */
  pixelError?: number;
  /** Further points in the body's frame, such as distant vehicles, under which the ground is kept detailed. */
  pointsOfInterest?: readonly ReadonlyVec3[];
  /** Toward the sun, in the body's frame. Default: overhead at 15° north, 40° east. */
  sun?: ReadonlyVec3;
  /** Seconds, which move the waves and the weather. Default 0. */
  time?: number;
  /** Multiplies the brightness. Default 1. */
  exposure?: number;
  /** Whether the ground casts shadows. Default true. */
  shadows?: boolean;
  /** How much work goes into the clouds and the air. Default `medium`. */
  quality?: Quality;
  /** Default `shaded`. */
  mode?: RenderMode;
}

/** Every pixel of both is overwritten. */
export interface RenderTargets {
  color: GPUTextureView;
  /** Gets the ground's reversed depth: `Planet.near` over the distance along the view, and 0 for the sky. */
  depth?: GPUTextureView;
}

interface Passes {
  ground: GroundPass;
  shadow: ShadowPass;
  light: LightPass;
  clouds?: CloudPass;
  present: PresentPass;
}

/** Ground under a giant's decks is never seen, so it may lack this many times the detail. */
const HIDDEN_COARSENESS = 16;
const DEFAULT_SUN = toDirection(15, 40);

/** Draws one body. The host owns the device, the targets and the encoder. */
export class Planet {
  /** The distance in metres of the near plane. There is no far plane. */
  static readonly near: number = NEAR_METERS;

  /** @internal */
  targets?: FrameTargets;
  /** @internal */
  scatter?: ScatterPass;
  private readonly drawList: DrawList;
  private state?: FrameState;
  private drawCalls = 0;
  private destroyed = false;

  private constructor(
    readonly body: Body,
    private readonly resources: Resources,
    /** @internal */
    readonly mesh: GroundMesh,
    private readonly frame: FrameUniform,
    private readonly passes: Passes,
    private readonly samples: number,
    private readonly writesDepth: boolean,
  ) {
    this.drawList = new DrawList(mesh.ground);
  }

  /** Allocates the planet's memory and compiles its shaders. */
  static async create(device: GPUDevice, body: Body, options: PlanetOptions): Promise<Planet> {
    if (!options?.colorFormat) throw new TypeError('options.colorFormat must be the format of the colour target');
    const tree = new GroundTree(body.surface, groundSettings(body.surface, device.limits, options));
    const samples = options.antialias === false ? 1 : 4;
    const resources = new Resources(device);
    try {
      const frame = new FrameUniform(resources, body);
      const field = body.clouds?.cover ? new CloudField(resources, body, body.clouds) : undefined;
      const source = body.gas ? new GasField(resources, body, body.gas) : field;
      const [mesh, light, present] = await Promise.all([
        GroundMesh.create(resources, tree, options.sealed),
        LightPass.create(resources, body, frame, samples, field),
        PresentPass.create(device, frame, samples, options),
      ]);
      const [ground, shadow, clouds] = await Promise.all([
        GroundPass.create(resources, mesh, frame, samples),
        ShadowPass.create(device, mesh, frame, samples, body),
        source && CloudPass.create(resources, source, light.air, frame, samples),
      ]);
      const planet = new Planet(
        body,
        resources,
        mesh,
        frame,
        { ground, shadow, light, clouds, present },
        samples,
        !!options.depthFormat,
      );
      planet.scatter = await ScatterPass.create(resources, body, mesh, frame, samples, options.scatterDetail);
      return planet;
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  /** Whether the mesh has all the detail that the last camera needs and the budget allows, and the clouds are sharp. */
  get settled(): boolean {
    return (
      this.mesh.ground.settled &&
      (this.scatter?.cells.settled ?? true) &&
      (this.passes.clouds?.isSettled(this.state) ?? true)
    );
  }

  /** Counts as of the last frame. It walks the tree, so ask only as often as you show them. */
  stats(): PlanetStats {
    return { ...this.drawList.stats(), generatedNodes: this.mesh.generated, drawCalls: this.drawCalls };
  }

  /** The distance from the body's centre that a camera must keep, over this point, to be clear of the ground both true and drawn. */
  groundRadiusAt(position: ReadonlyVec3): number {
    checkDirection('position', position);
    return this.body.radius + this.mesh.ground.ceilingAt(normalize(position));
  }

  /** Decides the next frame's splits, merges and culling, on the CPU. Bad input throws and changes nothing. */
  update(input: FrameInput): void {
    const { width, height, deltaSeconds = 1 / 60, pixelError = 2, pointsOfInterest = [] } = input;
    const { sun = DEFAULT_SUN, time = 0, exposure = 1, mode = 'shaded', shadows = true, quality = 'medium' } = input;
    const maxSide = this.resources.device.limits.maxTextureDimension2D;
    checkInteger('width', width, 1, maxSide);
    checkInteger('height', height, 1, maxSide);
    checkNumber('deltaSeconds', deltaSeconds, 0);
    checkNumber('pixelError', pixelError, 0.01);
    pointsOfInterest.forEach((point, i) => checkVector(`pointsOfInterest[${i}]`, point));
    checkDirection('sun', sun);
    checkNumber('time', time);
    checkNumber('exposure', exposure, 1e-6, 1e6);
    checkChoice('mode', mode, RENDER_MODES);
    checkChoice('quality', quality, QUALITIES);
    const view = new View(input.camera, width, height);

    const { ground } = this.mesh;
    if (!input.freeze || !this.state) {
      const isHidden = this.body.gas && mode === 'shaded';
      const focus = {
        view,
        pixelError: pixelError * (isHidden ? HIDDEN_COARSENESS : 1),
        points: pointsOfInterest.map((point) => scale(point, 1)),
        favorView: true,
      };
      if (input.teleport) ground.settle(focus);
      else ground.step(focus, deltaSeconds);
      this.drawList.cull(view);
    } else {
      ground.takeEdits();
    }
    this.scatter?.cells.update(view.position, deltaSeconds, !!input.teleport);
    const rootTexel = this.body.surface.levels.edge(ground.settings.halvings + ground.settings.tileDetail);
    const depthAtOneMeter = Math.log2(rootTexel * view.focalPixels);
    this.state = {
      view,
      sun: normalize(sun),
      time,
      exposure,
      mode,
      depthAtOneMeter,
      shadows,
      quality,
      teleport: !!input.teleport,
      highestGround: ground.geometry.highest,
    };
    ground.hooks.flush();
  }

  /** Records the frame. Submit the encoder before the next `render` of this planet, since they share buffers. */
  render(encoder: GPUCommandEncoder, { color, depth }: RenderTargets): void {
    const { state, passes } = this;
    if (this.destroyed) throw new Error('this planet has been destroyed');
    if (!state) throw new Error('call update before the first render');
    if (!!depth !== this.writesDepth)
      throw new Error('give a depth target if, and only if, the planet was created with depthFormat');
    const targets = this.targetsFor(state.view);
    this.frame.write(state);
    const isShaded = state.mode === 'shaded';
    const tiled = state.mode === 'coverage' ? [] : this.drawList.tiled.list();
    this.mesh.encode(encoder, this.drawList.leaves, tiled);
    // Only shadows and scattered objects ask where the drawn ground is.
    if (isShaded) this.mesh.drawnGround.write(state.view.position);
    passes.ground.writePlacements(state.view.position);
    const scatter = isShaded ? this.scatter : undefined;
    scatter?.encode(encoder, state.view);

    const pass = encoder.beginRenderPass({
      label: 'terrella ground',
      colorAttachments: [clearing(targets.view(targets.material)), clearing(targets.view(targets.shape))],
      depthStencilAttachment: clearingDepth(targets.view(targets.depth)),
    });
    passes.ground.draw(pass, state.view);
    scatter?.draw(pass);
    this.drawCalls = 1;
    pass.end();
    if (state.shadows) scatter?.castShadows(encoder, targets, state.view);
    passes.shadow.encode(encoder, targets, state.shadows && isShaded);
    if (isShaded) passes.clouds?.field.encode(encoder, state);
    passes.light.encode(encoder, targets);
    passes.clouds?.encode(encoder, targets, state, !this.mesh.ground.settled || this.mesh.generated > 0);
    passes.present.encode(encoder, targets, color, depth);
  }

  /** Frees the planet's GPU memory. The device and the body stay usable. */
  destroy(): void {
    this.destroyed = true;
    this.targets?.destroy();
    this.resources.destroy();
    this.mesh.ground.hooks.dropAll();
  }

  private targetsFor({ width, height }: View): FrameTargets {
    if (this.targets?.width !== width || this.targets.height !== height) {
      this.targets?.destroy();
      this.targets = new FrameTargets(this.resources.device, width, height, this.samples);
    }
    return this.targets;
  }
}
