import type { View } from '../math/camera.js';
import { FrameTargets } from './frame-targets.js';
import type { FrameUniform } from './frame.js';
import { checkOptions, checkTargets, type PictureOptions, type RenderTargets } from './host.js';
import { PresentPass } from './present-pass.js';

export type { PictureOptions, RenderTargets };

/** Checks the options, and gives the samples that a pixel of the ground has. */
export function samplesFor(options: PictureOptions): number {
  checkOptions(options);
  return options.antialias === false ? 1 : 4;
}

/** The textures that a frame is painted in, and their way to the host's. */
export class Picture {
  targets?: FrameTargets;
  private destroyed = false;

  private constructor(
    private readonly device: GPUDevice,
    private readonly options: PictureOptions,
    private readonly presenter: PresentPass,
  ) {}

  static async create(device: GPUDevice, options: PictureOptions): Promise<Picture> {
    const own = { ...options };
    return new Picture(device, own, await PresentPass.create(device, samplesFor(own), own));
  }

  /** Checks that a frame can be drawn, and gives the textures for it. `view` is that of the last update, if any. */
  begin(view: View | undefined, host: RenderTargets): FrameTargets {
    if (this.destroyed) throw new Error('this renderer has been destroyed');
    if (!view) throw new Error('call update before the first render');
    checkTargets(host, this.options);
    if (this.targets?.width !== view.width || this.targets.height !== view.height) {
      this.targets?.destroy();
      this.targets = new FrameTargets(this.device, view.width, view.height, samplesFor(this.options));
    }
    return this.targets;
  }

  /** `frame` is that of the body that was painted last. */
  present(encoder: GPUCommandEncoder, frame: FrameUniform, host: RenderTargets): void {
    this.presenter.encode(encoder, this.targets!, frame, host);
  }

  destroy(): void {
    this.destroyed = true;
    this.presenter.destroy();
    this.targets?.destroy();
  }
}
