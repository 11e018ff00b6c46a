import { checkChoice } from '../math/check.js';
import { choice, row } from './dom.js';
import type { Place } from './stage.js';

const SPEEDS: [number, string][] = [
  [0, 'Stopped'],
  [1, 'Real time'],
  [60, 'A minute a second'],
  [3600, 'An hour a second'],
];

/** The time that moves waves and weather, and the control of its speed. */
export class Clock {
  time: number;
  speed: number;

  /** Software cannot afford to draw the same view again just to move the waves. */
  constructor({ time = 0, speed = 1 }: Place, isSoftware: boolean) {
    checkChoice(
      'place.speed',
      speed,
      SPEEDS.map(([value]) => value),
    );
    [this.time, this.speed] = [time, isSoftware ? 0 : (speed as number)];
  }

  control(): HTMLElement {
    return row(
      'Weather',
      choice(SPEEDS, this.speed, (speed) => (this.speed = speed)),
    );
  }
}
