import { FOV_DEGREES } from './flight.js';

/** One notch of a wheel is about 100 pixels, and changes the altitude by a third. */
const ZOOM_PER_PIXEL = 0.004;
const PIXELS_PER_DELTA = [1, 33, 600];
const ZOOM_EASE_SECONDS = 0.12;
/** Altitudes a second. */
const FLY_SPEED = 0.8;
const SHIFT_SPEED = 4;
const TURN_DEGREES_PER_SECOND = 60;

/** Whether a key is meant for a field or a dialog. */
export const isTyping = ({ target }: KeyboardEvent): boolean =>
  target instanceof Element &&
  target.matches('dialog *, select, input:not([type=range], [type=checkbox], [type=radio])');

/** What the controls move. */
export interface Steering {
  /** Pulls the ground along by shares of the picture's height. */
  drag(right: number, down: number): void;
  turn(rightDegrees: number, upDegrees: number): void;
  /** Multiplies the altitude. */
  zoom(factor: number): void;
  /** Each is a share of the altitude. */
  fly(forward: number, right: number, rise: number): void;
}

/** Turns the mouse, fingers and keys into moves. */
export class Controls {
  private readonly pointers = new Map<number, { x: number; y: number }>();
  private readonly keys = new Set<string>();
  /** The logarithm of the zoom that is still to be eased in. */
  private pendingZoom = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly flight: Steering,
    signal: AbortSignal,
    /** Where keys are heard. A canvas that shares its page hears them only while it has the focus. */
    keyboard: GlobalEventHandlers = window,
  ) {
    const options = { signal, passive: false };
    canvas.addEventListener('pointerdown', (event) => this.press(event), options);
    canvas.addEventListener('pointermove', (event) => this.move(event), options);
    canvas.addEventListener('pointerup', (event) => this.pointers.delete(event.pointerId), options);
    canvas.addEventListener('pointercancel', (event) => this.pointers.delete(event.pointerId), options);
    canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
    canvas.addEventListener('wheel', (event) => this.wheel(event), options);
    keyboard.addEventListener('keydown', (event) => this.keyDown(event), options);
    keyboard.addEventListener('keyup', (event) => this.keys.delete(event.code), { signal, capture: true });
    keyboard.addEventListener('blur', () => this.keys.clear(), options);
  }

  /** Applies held keys and the rest of the zoom. */
  advance(seconds: number): void {
    const { keys, flight } = this;
    if (this.pendingZoom !== 0) {
      const zoom =
        this.pendingZoom * (Math.abs(this.pendingZoom) < 0.002 ? 1 : 1 - Math.exp(-seconds / ZOOM_EASE_SECONDS));
      flight.zoom(Math.exp(zoom));
      this.pendingZoom -= zoom;
    }
    if (keys.size === 0) return;
    const axis = (plus: string, minus: string): number => Number(keys.has(plus)) - Number(keys.has(minus));
    const step = Math.min(
      0.5,
      seconds * FLY_SPEED * (keys.has('ShiftLeft') || keys.has('ShiftRight') ? SHIFT_SPEED : 1),
    );
    flight.fly(step * axis('KeyW', 'KeyS'), step * axis('KeyD', 'KeyA'), step * axis('KeyE', 'KeyQ'));
    // Arrows belong to a slider or list while it has the focus.
    const turn =
      document.activeElement === document.body || document.activeElement === this.canvas
        ? seconds * TURN_DEGREES_PER_SECOND
        : 0;
    flight.turn(turn * axis('ArrowRight', 'ArrowLeft'), turn * axis('ArrowUp', 'ArrowDown'));
  }

  private keyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || isTyping(event)) return;
    this.keys.add(event.code);
    // They would scroll the page too.
    if (event.target === this.canvas && event.code.startsWith('Arrow')) event.preventDefault();
  }

  private press(event: PointerEvent): void {
    this.canvas.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  }

  private move(event: PointerEvent): void {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const now = { x: event.clientX, y: event.clientY };
    const [right, down] = [(now.x - last.x) / this.canvas.clientHeight, (now.y - last.y) / this.canvas.clientHeight];
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    this.pointers.set(event.pointerId, now);
    if (other) {
      const gap = ({ x, y }: typeof now): number => Math.max(10, Math.hypot(x - other.x, y - other.y));
      this.pendingZoom += 2 * Math.log(gap(last) / gap(now));
      // Each finger gives half, so that the two of a pinch cancel.
      this.flight.turn((-right * FOV_DEGREES) / 2, (down * FOV_DEGREES) / 2);
    } else if (event.buttons === 1 && !event.shiftKey) {
      this.flight.drag(right, down);
    } else {
      this.flight.turn(-right * FOV_DEGREES, down * FOV_DEGREES);
    }
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    // A pinch on a trackpad comes as small wheel steps with Ctrl held.
    this.pendingZoom += event.deltaY * PIXELS_PER_DELTA[event.deltaMode] * ZOOM_PER_PIXEL * (event.ctrlKey ? 4 : 1);
  }
}
