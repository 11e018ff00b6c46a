import type { GroundMesh } from '../gpu/ground-mesh.js';
import { groundSettings, type GroundOptions } from '../gpu/ground-settings.js';
import type { PatchMemory } from '../gpu/patch-memory.js';
import { allocatePool } from '../gpu/room.js';
import { checkDirection, checkNumber } from '../math/check.js';
import { normalize, type ReadonlyVec3 } from '../math/vec3.js';
import { Body } from '../scene/body.js';
import { GroundTree } from '../surface/ground-tree.js';
import { BodyPainter, focusFor } from './body-painter.js';
import { ALONE } from './company.js';
import { checkNotLost, watchDevice } from './device-loss.js';
import type { PlanetStats } from './draw-list.js';
import { checkInput, type FrameInput } from './frame-input.js';
import type { FrameTargets } from './frame-targets.js';
import { NEAR_METERS } from './frame.js';
import { Picture, samplesFor, type PictureOptions, type RenderTargets } from './picture.js';
import type { ScatterPass } from './scatter/scatter-pass.js';

export type { FrameInput, RenderTargets };

export interface PlanetOptions extends GroundOptions, PictureOptions {
  /** From 0 to 2: scales the distances to which grass, rocks and trees are drawn. 0 draws none. Default 1. */
  scatterDetail?: number;
  /** Lets `create` resolve before the air and the clouds have compiled. Frames lack them until then. Default false. */
  progressive?: boolean;
  /** Called if the device is lost before the planet is destroyed. Get another, and give it to `rebuild`. */
  onDeviceLost?: (info: GPUDeviceLostInfo) => void;
  /** @internal False leaves flat midpoints unsealed, to show that the leak test can fail. */
  sealed?: boolean;
}

/** Draws one body. The host owns the device, the targets and the encoder. */
export class Planet {
  /** The distance in metres of the near plane. There is no far plane. */
  static readonly near: number = NEAR_METERS;

  private device!: GPUDevice;
  private picture!: Picture;
  private painter!: BodyPainter;
  /** Frees what the planet has on its present device. */
  private release?: () => void;
  private isDestroyed = false;
  /** After a rebuild, the next frame must be as detailed as the last. */
  private isRebuilt = false;

  private constructor(
    readonly body: Body,
    private readonly options: PlanetOptions,
  ) {}

  /** Allocates the planet's memory and compiles its shaders. */
  static async create(device: GPUDevice, body: Body, options: PlanetOptions): Promise<Planet> {
    if (!(body instanceof Body)) throw new TypeError('body must be one that loadBody or loadScene gave');
    const planet = new Planet(body, { ...options });
    await planet.build(device);
    return planet;
  }

  /** Moves the planet to another device, as after a loss. Draw again once it resolves. If it fails, nothing changes. */
  async rebuild(device: GPUDevice): Promise<void> {
    await this.build(device);
    this.isRebuilt = true;
  }

  /** @internal */
  get mesh(): GroundMesh {
    return this.painter.mesh;
  }

  /** @internal */
  get targets(): FrameTargets | undefined {
    return this.picture.targets;
  }

  /** @internal */
  get scatter(): ScatterPass | undefined {
    return this.painter.passes.scatter;
  }

  /** @internal Brings grass, rocks and trees to a planet that was created with a `scatterDetail` of 0. */
  addScatter(options: PlanetOptions): Promise<void> {
    return this.painter.addScatter(samplesFor(options), options.scatterDetail);
  }

  /** Whether the mesh has all the detail that the last camera needs and the budget allows, and the clouds are sharp. */
  get settled(): boolean {
    return this.painter.settled;
  }

  /** Counts as of the last frame. It walks the tree, so ask only as often as you show them. */
  stats(): PlanetStats {
    return this.painter.stats();
  }

  /** The distance from the body's centre that a camera must keep, over this point, to be clear of the ground both true and drawn. */
  groundRadiusAt(position: ReadonlyVec3): number {
    checkDirection('position', position);
    return this.body.radius + this.mesh.ground.ceilingAt(normalize(position));
  }

  /** Decides the next frame's splits, merges and culling, on the CPU. Bad input throws and changes nothing. */
  update(input: FrameInput): void {
    this.checkAlive();
    const checked = checkInput(input, this.device.limits);
    checked.teleport ||= this.isRebuilt;
    this.isRebuilt = false;
    const { ground } = this.mesh;
    if (checked.freeze && this.painter.state) ground.takeEdits();
    else if (checked.teleport) ground.settle(focusFor(this.body, checked));
    else ground.step(focusFor(this.body, checked), checked.deltaSeconds);
    this.painter.update(checked);
  }

  /** Records the frame. Submit the encoder before the next `render` of this planet, since they share buffers. */
  render(encoder: GPUCommandEncoder, host: RenderTargets): void {
    const { picture, painter } = this;
    painter.encode(encoder, picture.begin(painter.state?.view, host));
    picture.present(encoder, painter.frame, host);
  }

  /** Frees the planet's GPU memory. The device and the body stay usable. */
  destroy(): void {
    if (!this.isDestroyed) this.release?.();
    this.isDestroyed = true;
  }

  private checkAlive(): void {
    if (this.isDestroyed) throw new Error('this planet has been destroyed');
  }

  private async build(device: GPUDevice): Promise<void> {
    const { body, options } = this;
    if (!device?.queue) throw new TypeError('device must be a GPUDevice');
    const samples = samplesFor(options);
    checkNumber('scatterDetail', options.scatterDetail ?? 1, 0, 2);
    const wanted = groundSettings(body.surface, device.limits, options);
    const parts: { destroy(): void }[] = [];
    const free = (): void => parts.forEach((part) => part.destroy());
    let picture: Picture, memory: PatchMemory, painter: BodyPainter;
    try {
      parts.push((picture = await Picture.create(device, options)));
      parts.push((memory = await allocatePool(device, wanted, body.surface.base.faces.length)));
      const tree = new GroundTree(body.surface, memory.settings);
      const painterOptions = { ...options, samples, memory, company: ALONE };
      parts.push((painter = await BodyPainter.create(device, body, tree, painterOptions)));
      await checkNotLost(device);
      this.checkAlive();
    } catch (error) {
      free();
      throw error;
    }
    this.release?.();
    [this.device, this.picture, this.painter] = [device, picture, painter];
    const stopWatching = watchDevice(device, options.onDeviceLost);
    this.release = () => {
      stopWatching();
      free();
    };
  }
}
