import { Controls, type Steering } from '../embed/controls.js';
import { EYE_METERS, FOV_DEGREES } from '../embed/flight.js';
import { element } from './dom.js';
import type { Legs } from './stage.js';
import type { Viewer } from './viewer.js';

/** The keys give 0.8 of this a second, and four times that with Shift. */
const STRIDE_METERS = 3;
const METERS_PER_ZOOM = 5;
const PAD_METERS_PER_SECOND = 3;
/** The natural logarithm of the factor by which the altitude falls in a second, on the way down to walk. */
const LANDING_RATE = 5;

const onFoot = (legs: Legs): Steering => ({
  drag: (right, down) => legs.turn(-right * FOV_DEGREES, down * FOV_DEGREES),
  turn: (right, up) => legs.turn(right, up),
  zoom: (factor) => legs.walk(-METERS_PER_ZOOM * Math.log(factor), 0),
  fly: (forward, right) => legs.walk(STRIDE_METERS * forward, STRIDE_METERS * right),
});

/** Hands the mouse, fingers and keys to the stage, for flying or for walking. */
export function offerSteering(viewer: Viewer): void {
  const [switcher, pad] = [element<HTMLButtonElement>('walk'), element('walk-pad')];
  let state: 'flying' | 'landing' | 'walking' = 'flying';
  let isPadHeld = false;

  function enter(next: typeof state): void {
    state = next;
    switcher.ariaPressed = String(state !== 'flying');
    pad.hidden = state !== 'walking';
    isPadHeld = false;
  }

  function target(): Steering | undefined {
    const { legs, steering } = viewer.stage ?? {};
    return state === 'walking' && legs ? onFoot(legs) : steering;
  }

  const controls = new Controls(
    viewer.canvas,
    {
      drag: (...by) => target()?.drag(...by),
      turn: (...by) => target()?.turn(...by),
      zoom: (factor) => target()?.zoom(factor),
      fly: (...by) => (by.some((step) => step !== 0) ? target()?.fly(...by) : undefined),
    },
    new AbortController().signal,
  );

  switcher.addEventListener('click', () => enter(state === 'flying' ? 'landing' : 'flying'));
  pad.addEventListener('pointerdown', () => (isPadHeld = true));
  for (const name of ['pointerup', 'pointerleave', 'pointercancel'])
    pad.addEventListener(name, () => (isPadHeld = false));
  pad.addEventListener('contextmenu', (event) => event.preventDefault());
  viewer.on('open', () => enter('flying'));
  // An edit may have moved the ground under the feet.
  viewer.on('change', () => state === 'walking' && viewer.stage?.legs?.walk(0, 0));
  viewer.on('tick', (seconds) => {
    controls.advance(seconds);
    const { legs } = viewer.stage!;
    switcher.disabled = !legs;
    if (!legs && state !== 'flying') enter('flying');
    if (!legs) return;
    if (isPadHeld) legs.walk(PAD_METERS_PER_SECOND * seconds, 0);
    if (state !== 'landing') return;
    legs.zoom(Math.exp(-LANDING_RATE * seconds));
    if (legs.altitude > 1.01 * EYE_METERS) return;
    legs.walk(0, 0);
    enter('walking');
  });
}
