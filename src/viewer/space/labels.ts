import type { View } from '../../math/camera.js';
import { cross, dot, length, type ReadonlyVec3 } from '../../math/vec3.js';
import { button } from '../dom.js';

/** Something that can be flown to. */
export interface Landmark {
  /** Tells it from the others from one frame to the next. */
  key: object;
  text: string;
  /** From the camera, and its radius, in any one unit. */
  center: ReadonlyVec3;
  radius: number;
  isChosen?: boolean;
  go(): void;
}

/** CSS pixels: the room that a label needs, and how near a click must be to a point of light. */
const [LABEL_WIDTH, LABEL_HEIGHT, CLICK_REACH] = [64, 20, 14];
/** A body this large in the picture, as a share of its height, needs no label. */
const OBVIOUS = 0.2;

interface Placed {
  landmark: Landmark;
  x: number;
  y: number;
  pixels: number;
}

const hides = (near: Landmark, far: Landmark): boolean =>
  near !== far &&
  length(near.center) < length(far.center) &&
  dot(near.center, far.center) > 0 &&
  length(cross(near.center, far.center)) < near.radius * length(far.center);

/** Names over the picture, each a button that flies there. */
export class Labels {
  private readonly buttons = new Map<object, HTMLButtonElement>();
  private placed: Placed[] = [];

  constructor(private readonly parent: HTMLElement) {}

  /** The view is in CSS pixels. Where two would overlap, the earlier landmark wins. */
  show(landmarks: Landmark[], view: View): void {
    this.placed = [];
    for (const landmark of landmarks) {
      const perMeter = view.focalPixels / dot(landmark.center, view.forward);
      const x = view.width / 2 + perMeter * dot(landmark.center, view.right);
      const y = view.height / 2 - perMeter * dot(landmark.center, view.up);
      const pixels = perMeter * landmark.radius;
      const isInView = perMeter > 0 && x > 0 && x < view.width && y > 0 && y < view.height;
      if (!isInView || pixels > OBVIOUS * view.height || landmarks.some((other) => hides(other, landmark))) continue;
      const isCrowded = (other: Placed): boolean =>
        Math.abs(other.x - x) < LABEL_WIDTH && Math.abs(other.y + other.pixels - y - pixels) < LABEL_HEIGHT;
      if (!this.placed.some(isCrowded)) this.placed.push({ landmark, x, y, pixels });
    }
    for (const [key, label] of this.buttons) {
      if (this.placed.some(({ landmark }) => landmark.key === key)) continue;
      label.remove();
      this.buttons.delete(key);
    }
    for (const { landmark, x, y, pixels } of this.placed) {
      const { key, text, isChosen } = landmark;
      if (!this.buttons.has(key))
        this.buttons.set(
          key,
          this.parent.appendChild(button(text, landmark.go, isChosen ? 'landmark chosen' : 'landmark')),
        );
      this.buttons.get(key)!.style.translate = `calc(${x.toFixed(1)}px - 50%) ${(y + pixels).toFixed(1)}px`;
    }
  }

  /** The labelled landmark under a click. */
  at(x: number, y: number): Landmark | undefined {
    return this.placed.find((one) => Math.hypot(one.x - x, one.y - y) < Math.max(one.pixels, CLICK_REACH))?.landmark;
  }
}
