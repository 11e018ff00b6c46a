/** Shares of the picture's full width and height. Each change costs new targets, so there are few. */
const SCALES = [1, 0.85, 0.7, 0.6, 0.5, 0.42, 0.35];
/** So many slow frames in a row lower the resolution. One alone may be a shader, a pause or a hidden tab. */
const SLOW_FRAMES = 3;
const QUICK_FRAMES = 30;
/** A step up must be expected to leave this share of the budget in use, at most, or it would soon be taken back. */
const HEADROOM = 0.8;

/** Picks the resolution of a moving picture so that its frames stay within a budget. */
export class Resolution {
  private step: number;
  private slow: number[] = [];
  private quick = 0;

  constructor(
    private readonly budgetMilliseconds: number,
    firstScale = 1,
  ) {
    this.step = SCALES.findIndex((scale) => scale <= Math.max(firstScale, SCALES.at(-1)!));
  }

  get scale(): number {
    return SCALES[this.step];
  }

  /** Takes the cost of a frame that was drawn at `scale`. */
  record(milliseconds: number): void {
    // At worst, all of the cost goes with the number of pixels.
    const costAt = (scale: number, cost: number): number => cost * (scale / this.scale) ** 2;
    const hasRoom = this.step > 0 && costAt(SCALES[this.step - 1], milliseconds) < HEADROOM * this.budgetMilliseconds;
    this.quick = hasRoom ? this.quick + 1 : 0;
    this.slow = milliseconds > this.budgetMilliseconds ? [...this.slow, milliseconds] : [];
    if (this.quick >= QUICK_FRAMES) this.moveTo(this.step - 1);
    if (this.slow.length < SLOW_FRAMES) return;
    const fitting = SCALES.findIndex((scale) => costAt(scale, Math.min(...this.slow)) <= this.budgetMilliseconds);
    this.moveTo(fitting < 0 ? SCALES.length - 1 : fitting);
  }

  private moveTo(step: number): void {
    [this.step, this.slow, this.quick] = [step, [], 0];
  }
}
