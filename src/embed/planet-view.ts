import type { Camera } from '../math/camera.js';
import { checkNumber } from '../math/check.js';
import { distance } from '../math/vec3.js';
import { checkInput, type FrameInput } from '../render/frame-input.js';
import { Planet } from '../render/planet.js';
import type { Body, Viewpoint } from '../scene/body.js';
import { flatteringSun, overview } from '../scene/default-view.js';
import type { LoadOptions } from '../scene/load.js';
import { adoptCanvas } from './canvas-style.js';
import { Controls } from './controls.js';
import { Flight } from './flight.js';
import { fit, openGraphics, type Graphics } from './graphics.js';

export interface ViewSettings extends Pick<FrameInput, 'sun' | 'time' | 'exposure' | 'shadows' | 'quality' | 'mode'> {
  /** How fast `time` runs. At 0, nothing is drawn while the camera is still. Default 1. */
  timeSpeed?: number;
}

export interface ShowOptions extends ViewSettings, LoadOptions {
  /** Where the camera starts. Default: with the whole body in view. */
  at?: Omit<Viewpoint, 'fov'>;
  /** Whether the mouse, fingers and keys move the camera. Default true. */
  controls?: boolean;
  /** Called before each frame, with the seconds since the last. */
  onFrame?: (view: PlanetView, deltaSeconds: number) => void;
  /** Called when the device is lost. The view then gets another by itself, and goes on as it was. */
  onDeviceLost?: (info: GPUDeviceLostInfo) => void;
  /** Called if the view has had to stop, as when there is no other device to be had. Default: `reportError`. */
  onError?: (error: unknown) => void;
  /** Aborting it destroys the view, even while it loads. The canvas is free for another at once. */
  signal?: AbortSignal;
}

/** After a pause or a slow frame, no more than this much time counts. */
const LONGEST_STEP_SECONDS = 0.25;
/** A move of this many times the altitude is a cut, which gets its detail at once. */
const JUMP_ALTITUDES = 10;
/** Nothing scattered shows from higher than this, so its code and shaders can wait. */
const SCATTER_METERS = 100_000;
/** New devices to ask for within a minute. A view whose own work loses each of them must stop. */
const MOST_ATTEMPTS = 3;

/** A fault in the page's own callback is the page's to see, and no reason to stop. */
function callPage(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    reportError(error);
  }
}

/** An upright canvas must be further off, for the body to fit its width. */
function wholeBody(body: Body, { clientWidth, clientHeight }: HTMLCanvasElement): Viewpoint {
  const { altitude, ...place } = overview(body);
  const stretch = clientWidth > 0 ? Math.max(1, clientHeight / clientWidth) : 1;
  return { ...place, altitude: stretch * (body.radius + altitude) - body.radius };
}

/** A planet that keeps itself drawn on a canvas. */
export class PlanetView {
  private readonly flight: Flight;
  private readonly controls?: Controls;
  private settings: ViewSettings;
  private planet?: Planet;
  /** What the canvas shows, so that it is not drawn again. */
  private shown = '';
  private hasJumped = true;
  private isOnScreen = true;
  private hasScatter = false;
  private isLost = false;
  private attempts: number[] = [];
  private lastFrame?: Promise<unknown>;

  private constructor(
    private readonly canvas: HTMLCanvasElement,
    private graphics: Graphics,
    readonly body: Body,
    private readonly options: ShowOptions,
    private readonly ending: AbortController,
  ) {
    const { at = wholeBody(body, canvas), controls = true } = options;
    this.flight = new Flight(body, at);
    this.settings = { sun: flatteringSun(at, body), quality: graphics.isSoftware ? 'low' : 'medium' };
    this.set(options);

    const { signal } = ending;
    signal.addEventListener('abort', adoptCanvas(canvas, controls));
    if (controls) this.controls = new Controls(canvas, this.flight, signal, canvas);
    const watcher = new IntersectionObserver((changes) => (this.isOnScreen = changes.at(-1)!.isIntersecting));
    watcher.observe(canvas);
    signal.addEventListener('abort', () => {
      watcher.disconnect();
      this.planet?.destroy();
    });
  }

  /** @internal Use `showPlanet`. The view ends with `ending`, and `ending` with the view. */
  static async start(
    canvas: HTMLCanvasElement,
    graphics: Graphics,
    body: Body,
    options: ShowOptions,
    ending: AbortController,
  ): Promise<PlanetView> {
    const view = new PlanetView(canvas, graphics, body, options, ending);
    await view.build();
    ending.signal.throwIfAborted();
    await view.draw(0);
    view.run().catch((error) => view.fail(error));
    return view;
  }

  /** Where the camera is now, in the body's frame. */
  get camera(): Camera {
    return this.flight.camera((position) => this.planet?.groundRadiusAt(position) ?? 0);
  }

  /** Whether the canvas shows all the detail that the camera needs. */
  get settled(): boolean {
    return !this.hasJumped && this.planet!.settled;
  }

  /** Puts the camera at a place. Call it from `onFrame` to fly a path. */
  moveTo(viewpoint: Omit<Viewpoint, 'fov'>): void {
    const { flight } = this;
    const [from, altitude] = [this.camera.position, Math.abs(flight.altitude)];
    flight.moveTo(viewpoint);
    const meters = distance(from, this.body.cameraAt(viewpoint).position);
    this.hasJumped ||= meters > JUMP_ALTITUDES * Math.max(10, Math.min(altitude, Math.abs(flight.altitude)));
  }

  /** Changes the settings that are given. Bad input throws and changes nothing. */
  set({ sun, time, exposure, shadows, quality, mode, timeSpeed }: ViewSettings): void {
    const given = Object.entries({ sun, time, exposure, shadows, quality, mode, timeSpeed });
    const settings = { ...this.settings, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
    checkNumber('timeSpeed', settings.timeSpeed ?? 1);
    checkInput({ ...settings, camera: this.camera, width: 1, height: 1 }, this.graphics.device.limits);
    this.settings = settings;
  }

  /** Stops the loop and the controls, and frees the device. The canvas can then show another planet. */
  destroy(): void {
    this.ending.abort();
  }

  private async build(): Promise<void> {
    const { device, planetOptions } = this.graphics;
    // Grass, rocks and trees are added once the camera comes down.
    const planet = await Planet.create(device, this.body, {
      ...planetOptions,
      scatterDetail: 0,
      progressive: true,
      onDeviceLost: (info) => {
        this.isLost = this.hasJumped = true;
        callPage(() => this.options.onDeviceLost?.(info));
      },
    });
    this.planet?.destroy();
    this.planet = planet;
    if (this.ending.signal.aborted) planet.destroy();
    this.hasScatter = this.isLost = false;
    this.lastFrame = undefined;
  }

  private async recover(): Promise<void> {
    const { signal } = this.ending;
    let cause: unknown;
    while (this.isLost && !signal.aborted) {
      const now = performance.now();
      this.attempts = [now, ...this.attempts.filter((time) => now - time < 60_000)];
      if (this.attempts.length > MOST_ATTEMPTS) throw new Error('the graphics device is lost for good', { cause });
      try {
        this.graphics = await openGraphics(this.canvas, signal);
        await this.build();
      } catch (error) {
        cause = error;
        // The browser may still be starting its graphics process again.
        await new Promise((resume) => setTimeout(resume, 1000));
      }
    }
  }

  private fail(error: unknown): void {
    if (this.ending.signal.aborted) return;
    this.destroy();
    (this.options.onError ?? reportError)(error);
  }

  private async run(): Promise<void> {
    const { signal } = this.ending;
    for (let last = performance.now(); !signal.aborted;) {
      const now = await new Promise<number>(requestAnimationFrame);
      const seconds = Math.min(Math.max(0, now - last) / 1000, LONGEST_STEP_SECONDS);
      last = now;
      if (signal.aborted || !this.isOnScreen) continue;
      if (this.isLost) {
        await this.recover();
        continue;
      }
      this.controls?.advance(seconds);
      callPage(() => this.options.onFrame?.(this, seconds));
      if (!signal.aborted) await this.draw(seconds);
    }
  }

  private async draw(deltaSeconds: number): Promise<void> {
    const { body, canvas, graphics } = this;
    const planet = this.planet!;
    if (canvas.clientWidth * canvas.clientHeight === 0) return;
    const { device, context, pixelError, isSoftware } = graphics;
    if (!this.hasScatter && this.flight.altitude < SCATTER_METERS) {
      this.hasScatter = true;
      const adding = planet.addScatter(graphics.planetOptions).then(() => (this.shown = ''));
      // A cut waits for them. A descent has time enough.
      if (this.hasJumped) await adding;
      else adding.catch((error) => this.fail(error));
      if (this.ending.signal.aborted || this.isLost) return;
    }
    const { settings } = this;
    if (body.ocean ?? body.atmosphere ?? body.clouds ?? body.gas)
      settings.time = (settings.time ?? 0) + deltaSeconds * (settings.timeSpeed ?? 1);
    const input = { ...settings, ...fit(canvas, graphics), camera: this.camera };
    const picture = JSON.stringify([input, body.surface.edits.changeCount]);
    if (picture === this.shown && this.settled) return;

    planet.update({ ...input, deltaSeconds, pixelError, teleport: this.hasJumped });
    [this.shown, this.hasJumped] = [picture, false];
    const encoder = device.createCommandEncoder();
    planet.render(encoder, { color: context.getCurrentTexture().createView() });
    device.queue.submit([encoder.finish()]);
    // Frames must not queue up faster than they are drawn, or the controls lag. A lost device may reject.
    const [before, thisFrame] = [this.lastFrame, device.queue.onSubmittedWorkDone().catch(() => {})];
    this.lastFrame = thisFrame;
    await (isSoftware ? thisFrame : (before ?? thisFrame));
  }
}
