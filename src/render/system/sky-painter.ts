import { Resources } from '../../gpu/resources.js';
import { View } from '../../math/camera.js';
import type { Scene } from '../../scene/load.js';
import { moveCamera, SYSTEM_FRAME, type Pose } from '../../scene/orrery.js';
import type { CheckedInput } from '../frame-input.js';
import { clearing, type FrameTargets } from '../frame-targets.js';
import type { NebulaPass } from '../sheets/nebula-pass.js';
import type { NightSky } from './night-sky.js';

/** Fills `targets.sky` with the galaxy and a scene's nebulae. Each is left out until its shaders are compiled. */
export class SkyPainter {
  /** Resolves when nothing is left out any more. */
  loading: Promise<unknown> = Promise.resolve();
  /** The first error that loading met. */
  failure?: unknown;
  private readonly galaxyLoading: Promise<void>;
  private readonly galaxyResources: Resources;
  private galaxy?: NightSky;
  private nebulae?: { resources: Resources; pass?: NebulaPass };
  private scene!: Scene;
  /** In the system's frame. None in a mode that shows no sky. */
  private view?: View;
  private isWhole = false;
  private destroyed = false;

  constructor(
    private readonly device: GPUDevice,
    scene: Scene,
  ) {
    const resources = (this.galaxyResources = new Resources(device));
    this.galaxyLoading = import('./night-sky.js')
      .then(async ({ NightSky }) => {
        this.galaxy = await NightSky.create(resources);
        if (this.destroyed) resources.destroy();
      })
      .catch((error: unknown) => void (this.failure ??= error));
    this.show(scene);
  }

  get settled(): boolean {
    return !this.view || (this.isWhole && (this.nebulae?.pass?.settled ?? true));
  }

  show(scene: Scene): void {
    const isSame = scene.nebulae === this.scene?.nebulae;
    this.scene = scene;
    if (isSame && this.nebulae) return;
    this.nebulae?.resources.destroy();
    this.nebulae = undefined;
    this.loading = Promise.all([this.galaxyLoading, this.loadNebulae(scene)]);
  }

  /** `pose` is that of the input's frame. */
  update({ view, mode, deltaSeconds, teleport, pixelError }: CheckedInput, pose: Pose): void {
    this.view = mode === 'shaded' ? new View(moveCamera(view, pose, SYSTEM_FRAME), view.width, view.height) : undefined;
    this.isWhole = !!this.galaxy && (!this.nebulae || !!this.nebulae.pass);
    if (this.view) this.nebulae?.pass?.update(this.view, deltaSeconds, teleport, pixelError);
  }

  encode(encoder: GPUCommandEncoder, targets: FrameTargets): void {
    const { view, galaxy } = this;
    const target = targets.view(targets.sky);
    if (view && galaxy) galaxy.encode(encoder, target, view, this.scene.address);
    else encoder.beginRenderPass({ label: 'terrella sky', colorAttachments: [clearing(target)] }).end();
    if (view) this.nebulae?.pass?.encode(encoder, target, view);
  }

  destroy(): void {
    this.destroyed = true;
    this.galaxyResources.destroy();
    this.nebulae?.resources.destroy();
    this.nebulae = undefined;
  }

  private async loadNebulae({ nebulae }: Scene): Promise<void> {
    if (!nebulae?.length) return;
    const own: NonNullable<SkyPainter['nebulae']> = (this.nebulae = { resources: new Resources(this.device) });
    try {
      own.pass = await (await import('../sheets/nebula-pass.js')).NebulaPass.create(own.resources, nebulae);
    } catch (error) {
      if (own === this.nebulae) this.failure ??= error;
    }
    if (own !== this.nebulae) own.resources.destroy();
  }
}
