// What the viewer's shell asks of whatever it shows: a planet, a flat terrain or a star system.

import type { Steering } from '../embed/controls.js';
import type { Graphics } from '../embed/graphics.js';
import type { Camera } from '../math/camera.js';
import type { PlanetStats } from '../render/draw-list.js';
import type { FrameInput } from '../render/frame-input.js';
import type { Body, Viewpoint } from '../scene/body.js';
import type { Scene } from '../scene/load.js';
import type { Terrain } from '../scene/terrain.js';
import type { Ground } from './ground.js';

/** What a stage is opened from. It holds nothing of the GPU, so it outlives a lost device. */
export interface World {
  /** What Save saves. */
  scene?: Scene;
  /** In place of a scene. */
  terrain?: Terrain;
  /** A place in the galaxy. If there is one, a link or a reload holds it and not the scene. */
  address?: string;
}

/** Where and when the camera is, as plain JSON. A stage adds its own keys, and checks them: they may come from a link. */
export interface Place {
  /** An index into the scene's bodies. */
  body?: number;
  at?: Viewpoint;
  time?: number;
  [key: string]: unknown;
}

/** What the shell lends to a stage. */
export interface StageHost {
  graphics: Graphics;
  canvas: HTMLCanvasElement;
  /** Whether the canvas shows nothing while the stage opens, so that an early picture beats a whole one. */
  isBlank: boolean;
  /** Covers the canvas, for labels. Only its buttons take the pointer. */
  overlay: HTMLElement;
  /** The top of the View pane, for the stage's own controls. `dom.ts` makes them. */
  controls: HTMLElement;
  /** Ends with the stage. */
  signal: AbortSignal;
  /** Call it when `world` or `body` has changed. */
  changed(): void;
  /** Call it when the picture has changed and `place` has not. */
  redraw(): void;
}

/** The shell's share of a frame's input. */
export type FrameSettings = Required<
  Pick<
    FrameInput,
    'width' | 'height' | 'deltaSeconds' | 'pixelError' | 'mode' | 'quality' | 'freeze' | 'exposure' | 'shadows'
  >
>;

/** What walking needs. `Flight` has it. */
export interface Legs extends Steering {
  readonly altitude: number;
  walk(forwardMeters: number, rightMeters: number): void;
}

export interface Stage {
  /** As it is now. */
  readonly world: World;
  /** The body that the editor, the tools and export work on. */
  readonly body?: Body;
  /** Takes the place of the body's ground, for the tools and export. */
  readonly ground?: Ground;
  /** Heads the page. Default: the body's name. */
  readonly title?: string;
  /** A frame is drawn when this changes, and until `settled`. */
  readonly place: Place;
  readonly settled: boolean;
  /** Whether time runs so fast that the frame rate matters more than sharpness, even with the camera at rest. */
  readonly isTimeLapse?: boolean;
  /** In the frame of the body or ground. */
  readonly camera: Camera;
  /** Takes the drags, the wheel and the keys. */
  readonly steering: Steering;
  /** Absent where there is nothing to stand on. */
  readonly legs?: Legs;

  /** Lets time pass. Called for every animation frame, drawn or not. */
  advance(seconds: number): void;
  draw(encoder: GPUCommandEncoder, color: GPUTextureView, settings: FrameSettings): void;
  stats(): PlanetStats;
  /** Words under the title, by name, such as `{ altitude: '2 km' }`. Called a few times a second while frames are drawn. */
  readings(): Record<string, string>;
  /** A click that no tool took, in CSS pixels from the canvas's top left. */
  click?(x: number, y: number): void;
  /** Puts an edited body in the place of one of the scene's. Until it resolves, or if it throws, the old one is drawn. */
  replaceBody?(old: Body, next: Body): Promise<void>;
  destroy(): void;
}

/** The stage before it is drawn until this resolves, so it should resolve when its first frame can be whole. */
export type OpenStage = (host: StageHost, world: World, place: Place) => Promise<Stage>;
