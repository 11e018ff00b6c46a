import { fit, type Graphics } from '../embed/graphics.js';
import { Resolution } from './resolution.js';
import type { ViewSettings } from './snapshot.js';
import type { Stage } from './stage.js';

/** The camera counts as resting after this long. */
const REST_MILLISECONDS = 300;
const HARDWARE = { budgetMilliseconds: 22, firstScale: 1, maxPixels: 3840 * 2160, coarsening: 1 };
const SOFTWARE = { budgetMilliseconds: 250, firstScale: 0.5, maxPixels: 960 * 540, coarsening: 2 };
/** Down to this scale the mesh is that of the full picture, so that sharpening changes no shape. */
const SAME_MESH_SCALE = 0.5;
/** A screenshot waits so many frames for the detail, at most. */
const CAPTURE_FRAMES = 60;

/** Draws a stage on the canvas when it has changed: quickly while it moves, and sharply once it rests. */
export class Frames {
  /** What the last frame took. */
  milliseconds = 0;
  /** Whether the canvas shows the stage with all its detail, at full resolution. */
  isFinal = false;
  private readonly limits: typeof HARDWARE;
  private readonly resolution: Resolution;
  private shown = { view: '', time: 0, size: '' };
  private movedAt = 0;
  private isSharp = false;
  private lastFrame: Promise<unknown> = Promise.resolve();
  private lastDoneAt = 0;
  private captures: { deliver: BlobCallback; framesLeft: number }[] = [];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    readonly graphics: Graphics,
  ) {
    this.limits = graphics.isSoftware ? SOFTWARE : HARDWARE;
    this.resolution = new Resolution(this.limits.budgetMilliseconds, this.limits.firstScale);
  }

  redraw(): void {
    this.shown.view = '';
    this.isFinal = false;
    this.canvas.ariaBusy = 'true';
  }

  /** The next whole picture, as a PNG. */
  capture(): Promise<Blob | null> {
    return new Promise((deliver) => this.captures.push({ deliver, framesLeft: CAPTURE_FRAMES }));
  }

  /** Gives up on the screenshots that are waiting. */
  end(): void {
    for (const { deliver } of this.captures.splice(0)) deliver(null);
  }

  /** Returns whether a frame was needed. */
  async draw(stage: Stage, settings: ViewSettings, deltaSeconds: number): Promise<boolean> {
    const { canvas, graphics, limits, shown } = this;
    if (canvas.clientWidth === 0 || canvas.clientHeight === 0) return false;
    const startedAt = performance.now();
    const { time = 0, ...place } = stage.place;
    const view = JSON.stringify([place, settings, canvas.clientWidth, canvas.clientHeight]);
    const isComplete = (): boolean => stage.settled || settings.freeze;
    // Software refines at the lower resolution, since it takes many frames.
    if (view !== shown.view || stage.isTimeLapse) [this.movedAt, this.isSharp] = [startedAt, false];
    else if (startedAt - this.movedAt > REST_MILLISECONDS) this.isSharp ||= isComplete() || !graphics.isSoftware;

    const scale = this.isSharp || this.captures.length > 0 ? 1 : this.resolution.scale;
    const size = fit(canvas, { ...graphics, maxPixels: limits.maxPixels }, scale);
    this.shown = { view, time, size: JSON.stringify(size) };
    const isSame = JSON.stringify(shown) === JSON.stringify(this.shown);
    if (isSame && isComplete() && this.captures.length === 0) return false;

    const { device, context } = graphics;
    const pixelError = graphics.pixelError * limits.coarsening * Math.max(scale, SAME_MESH_SCALE);
    const encoder = device.createCommandEncoder();
    stage.draw(encoder, context.getCurrentTexture().createView(), { ...settings, ...size, pixelError, deltaSeconds });
    device.queue.submit([encoder.finish()]);
    this.isFinal = scale === 1 && isComplete();
    if (!this.isFinal || graphics.isSoftware) canvas.ariaBusy = 'true';
    this.captures = this.captures.filter((capture) => {
      const isDue = this.isFinal || --capture.framesLeft <= 0;
      if (isDue) canvas.toBlob(capture.deliver);
      return !isDue;
    });

    // Frames must not queue up faster than they are drawn, or the controls lag.
    const before = this.lastFrame;
    this.lastFrame = this.time(startedAt, scale);
    await (graphics.isSoftware ? this.lastFrame : before);
    canvas.ariaBusy = String(!this.isFinal);
    return true;
  }

  /** Measures the work, and not the gap between frames, which the display's rate would hide. */
  private async time(startedAt: number, scale: number): Promise<void> {
    // A lost device is dealt with elsewhere.
    await this.graphics.device.queue.onSubmittedWorkDone().catch(() => {});
    const doneAt = performance.now();
    this.milliseconds = doneAt - Math.max(startedAt, this.lastDoneAt);
    this.lastDoneAt = doneAt;
    if (scale === this.resolution.scale) this.resolution.record(this.milliseconds);
  }
}
