import { checkChoice, checkNumber } from '../../math/check.js';
import type { Orrery } from '../../scene/orrery.js';
import { button, make } from '../dom.js';
import type { Place } from '../stage.js';

const DAY = 86_400;
const YEAR = 365.25 * DAY;
const RATES = new Map([
  [1, 'real time'],
  [60, '1 min/s'],
  [900, '15 min/s'],
  [3 * 3600, '3 h/s'],
  [DAY, '1 day/s'],
  [10 * DAY, '10 days/s'],
  [YEAR / 4, '3 months/s'],
]);
const SPEEDS = [...[...RATES.keys()].toReversed().map((rate) => -rate), ...RATES.keys()];
/** Pulls to work out before a link opens: some minutes' worth. */
const MOST_CATCHING_UP = 5e10;

export function duration(seconds: number): string {
  const units = Object.entries({ years: YEAR, days: DAY, h: 3600, min: 60 });
  const [unit, size] = units.find(([, span]) => Math.abs(seconds) >= 2 * span) ?? ['s', 1];
  return `${(seconds / size).toFixed(unit === 's' ? 0 : 1)} ${unit}`;
}

/** Waits for an orrery's worker to reach a time. */
export async function catchUp(orrery: Orrery, time: number, signal: AbortSignal): Promise<void> {
  const { simulation } = orrery;
  if (Math.abs(simulation.stepsTo(time)) * simulation.workPerStep > MOST_CATCHING_UP)
    throw new RangeError(`the time is ${duration(time)} from the start, which is too far to work out`);
  while (!orrery.advanceTo(time)) {
    await new Promise((resume) => setTimeout(resume, 10));
    signal.throwIfAborted();
  }
}

/** How fast a system's time runs, forward or backward, and the buttons that set that. */
export class Warp {
  speed: number;
  isPaused: boolean;
  private wanted?: number;
  private readonly label = make('output');
  private readonly pause = button('', () => this.set(this.speed, !this.isPaused));

  /** Software cannot afford to draw the same view again and again, so it starts paused. */
  constructor({ speed = 1, paused }: Place, isSoftware: boolean) {
    checkNumber('place.speed', speed as number);
    checkChoice('place.speed', speed, SPEEDS);
    [this.speed, this.isPaused] = [speed as number, isSoftware || paused === true];
    this.set(this.speed, this.isPaused);
  }

  controls(): HTMLElement[] {
    const step = (text: string, ariaLabel: string, by: number): HTMLElement =>
      Object.assign(
        button(text, () => this.set(SPEEDS[SPEEDS.indexOf(this.speed) + by] ?? this.speed, false)),
        { ariaLabel, title: ariaLabel },
      );
    return [step('«', 'Slower, and then backward', -1), this.pause, step('»', 'Faster', 1), this.label];
  }

  /** Time runs no faster than gravity can be worked out. */
  advance(orrery: Orrery, seconds: number): void {
    if (this.isPaused) return this.hold(orrery);
    const lead = (this.wanted ?? orrery.time) - orrery.time;
    if (Math.abs(lead) <= Math.abs(this.speed) / 2) this.wanted = orrery.time + lead + seconds * this.speed;
    orrery.advanceTo(this.wanted!);
  }

  hold(orrery: Orrery): void {
    orrery.advanceTo(orrery.time);
    this.wanted = undefined;
  }

  private set(speed: number, isPaused: boolean): void {
    [this.speed, this.isPaused, this.wanted] = [speed, isPaused, undefined];
    this.pause.textContent = isPaused ? '▶\uFE0E' : '❚❚';
    this.pause.ariaLabel = this.pause.title = isPaused ? 'Run' : 'Pause';
    this.label.textContent = isPaused ? 'paused' : `${speed < 0 ? 'back, ' : ''}${RATES.get(Math.abs(speed))}`;
  }
}
