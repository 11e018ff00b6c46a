import { openGraphics } from '../embed/graphics.js';
import type { Body } from '../scene/body.js';
import type { LoadOptions } from '../scene/load.js';
import { element, make } from './dom.js';
import { Frames } from './frames.js';
import { groundOf, type Ground } from './ground.js';
import { clearComplaint, note, showFailure, showMessage, withProgress } from './notices.js';
import { Revisions } from './revisions.js';
import { Shelf } from './shelf.js';
import { loadWorld, sceneFileOf, type Snapshot, type ViewSettings } from './snapshot.js';
import type { Place, Stage, World } from './stage.js';
import { stageFor } from './stages.js';

/** After a pause or a slow frame, no more than this much time counts. */
const LONGEST_STEP_SECONDS = 0.25;
/** A device that is lost more often than this in a minute is being lost by what we draw. */
const MOST_LOSSES = 3;

export interface Opening {
  place?: Place;
  shelf?: Shelf;
  view?: Partial<ViewSettings>;
}

interface Events {
  /** The world, the current body or its edits are not what they were. */
  change: [];
  /** The definition that the user asks for has changed, or been found faulty. */
  draft: [];
  /** Another world has been opened. */
  open: [];
  /** Comes before each animation frame. */
  tick: [seconds: number];
  drawn: [];
}

/** The shell: it keeps one stage drawn, and swaps it for another with no blank frame between. */
export class Viewer {
  stage?: Stage;
  shelf = new Shelf();
  readonly settings: ViewSettings;
  readonly revisions = new Revisions(this, () => this.emit('draft'));
  /** Whether the user has changed the world since it was opened or saved. */
  isUnsaved = false;
  private ending = new AbortController();
  /** Counts the worlds asked for, so that only the last is shown. */
  private requests = 0;
  private recovery: Promise<void> = Promise.resolve();
  /** Whether the stage is past drawing. It is kept, so that it can be saved. */
  private isHalted = false;
  private losses: number[] = [];
  private readonly listeners: { [Name in keyof Events]: ((...words: Events[Name]) => void)[] } = {
    change: [],
    draft: [],
    open: [],
    tick: [],
    drawn: [],
  };

  constructor(
    readonly canvas: HTMLCanvasElement,
    public frames: Frames,
  ) {
    const quality = frames.graphics.isSoftware ? 'low' : 'medium';
    this.settings = { mode: 'shaded', quality, freeze: false, exposure: 1, shadows: true };
    this.watchDevice();
    this.run();
  }

  get ground(): Ground | undefined {
    const { ground, body } = this.stage ?? {};
    return ground ?? (body && !body.star ? groundOf(body) : undefined);
  }

  get title(): string {
    return this.stage?.title ?? this.stage?.body?.name ?? 'Terrella';
  }

  get snapshot(): Snapshot {
    const { world, place } = this.stage!;
    const { freeze: _, ...view } = this.settings;
    const what = world.address === undefined ? { scene: sceneFileOf(world) } : { address: world.address };
    return { ...what, base: this.shelf.base, place, view };
  }

  on<Name extends keyof Events>(name: Name, listener: (...words: Events[Name]) => void): void {
    this.listeners[name].push(listener);
  }

  /** Shows another world, unless a later one has been asked for. If it throws, the one before stays. */
  async open(
    load: (options: LoadOptions) => Promise<World>,
    { place = {}, shelf = new Shelf(), view }: Opening = {},
  ): Promise<boolean> {
    const request = ++this.requests;
    const isWanted = (): boolean => request === this.requests;
    let left: (() => void) | undefined;
    await withProgress('Making a world…', async (onProgress) => {
      const world = await load(shelf.options(onProgress));
      await this.mount(world, place, isWanted, () => (left = this.wayBack()));
    });
    if (!isWanted()) return false;
    Object.assign(this.settings, { freeze: false }, view);
    [this.shelf, this.isUnsaved] = [shelf, false];
    clearComplaint();
    left?.();
    this.emit('open');
    this.changed();
    return true;
  }

  restore(snapshot: Snapshot, files?: Map<string, File>): Promise<boolean> {
    const { place, view, base } = snapshot;
    return this.open((options) => loadWorld(snapshot, options), { place, view, shelf: new Shelf(files, base) });
  }

  /** Does nothing if the scene no longer has the old body. */
  async replaceBody(old: Body, next: Body): Promise<void> {
    await this.recovery;
    const { stage } = this;
    if (!stage?.world.scene?.bodies.includes(old)) return;
    try {
      await stage.replaceBody?.(old, next);
    } catch (error) {
      await this.recovery;
      if (stage === this.stage) throw error;
      return this.replaceBody(old, next);
    }
  }

  /** To be called after the user has changed the world. */
  edited(): void {
    this.isUnsaved = true;
    this.changed();
  }

  private changed(): void {
    this.frames.redraw();
    this.emit('change');
  }

  private emit<Name extends keyof Events>(name: Name, ...words: Events[Name]): void {
    for (const listener of this.listeners[name]) listener(...words);
  }

  /** If there is unsaved work, a function that offers to return to it. */
  private wayBack(): (() => void) | undefined {
    if (!this.stage || !this.isUnsaved) return undefined;
    const {
      stage: { world, place },
      shelf,
      title,
    } = this;
    const run = (): unknown => this.open(async () => world, { place, shelf }).then(() => this.edited(), showFailure);
    return () => note(`Your changes to ${title} were not saved.`, { label: 'Go back', run });
  }

  private async mount(world: World, place: Place, isWanted: () => boolean, beforeSwap?: () => void): Promise<void> {
    const openStage = await stageFor(world);
    const { canvas, frames } = this;
    if (!isWanted()) return;
    const ending = new AbortController();
    const [overlay, controls] = [make('div'), make('div')];
    const callbacks = { changed: () => this.changed(), redraw: () => this.frames.redraw() };
    const isBlank = !this.stage || this.isHalted;
    const host = { graphics: frames.graphics, canvas, overlay, controls, signal: ending.signal, isBlank, ...callbacks };
    const stage = await openStage(host, world, place).catch((error) => {
      ending.abort();
      if (frames === this.frames) throw error;
    });
    if (!stage || frames !== this.frames || !isWanted()) {
      ending.abort();
      stage?.destroy();
      // It may have been made on a device that has since been lost.
      return this.mount(world, place, isWanted, beforeSwap);
    }
    beforeSwap?.();
    this.halt();
    [this.stage, this.ending, this.isHalted] = [stage, ending, false];
    element('overlay').replaceChildren(overlay);
    element('stage-controls').replaceChildren(controls);
    showMessage();
  }

  private halt(): void {
    if (this.isHalted) return;
    this.isHalted = true;
    this.ending.abort();
    this.stage?.destroy();
  }

  private watchDevice(): void {
    this.frames.graphics.device.lost.then(({ message }) => {
      const now = performance.now();
      this.losses = [...this.losses.filter((time) => now - time < 60_000), now];
      this.frames.end();
      if (this.losses.length <= MOST_LOSSES) return this.recover(true);
      this.halt();
      showMessage('The graphics device keeps being lost', message, {
        label: 'Try again',
        run: () => this.recover(true),
      });
    });
  }

  /** Opens the same world at the same place again. */
  private recover(needsDevice: boolean): void {
    const { stage } = this;
    const [world, place] = [stage?.world, stage?.place];
    this.halt();
    showMessage();
    let hasDevice = !needsDevice;
    this.recovery = withProgress('Restarting the graphics…', async () => {
      if (!hasDevice) {
        this.frames = new Frames(this.canvas, await openGraphics(this.canvas));
        hasDevice = true;
        this.watchDevice();
      }
      if (world) await this.mount(world, place!, () => this.stage === stage);
      this.changed();
    }).catch((error) => showFailure(error, { label: 'Try again', run: () => this.recover(!hasDevice) }));
  }

  private async run(): Promise<never> {
    for (let last = performance.now(); ;) {
      const now = await new Promise<number>(requestAnimationFrame);
      const seconds = Math.min(Math.max(0, now - last) / 1000, LONGEST_STEP_SECONDS);
      last = now;
      const { stage } = this;
      if (!stage || this.isHalted) continue;
      try {
        this.emit('tick', seconds);
        stage.advance(seconds);
        if ((await this.frames.draw(stage, this.settings, seconds)) && stage === this.stage && !this.isHalted)
          this.emit('drawn');
      } catch (error) {
        this.halt();
        showFailure(error, { label: 'Try again', run: () => this.recover(false) });
      }
    }
  }
}
