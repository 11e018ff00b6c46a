import {
  Matrix4,
  NoToneMapping,
  Object3D,
  Vector2,
  Vector3,
  type PerspectiveCamera,
  type WebGPURenderer,
} from 'three/webgpu';
import { toDirection } from '../math/geography.js';
import type { ReadonlyVec3 } from '../math/vec3.js';
import type { FrameInput } from '../render/frame-input.js';
import { Planet, type PlanetOptions } from '../render/planet.js';
import type { Body } from '../scene/body.js';
import { flatteringSun } from '../scene/default-view.js';
import { cameraFromMatrix, LocalFrame, type Place } from '../scene/local-frame.js';
import { Screen, SCREEN_FORMAT } from './three-screen.js';

export interface ThreePlanetOptions extends Omit<
  PlanetOptions,
  'colorFormat' | 'output' | 'depthFormat' | 'depthMode' | 'sampleCount'
> {
  /** The place on the body where the object's origin lies, with y up and −z north. Default: the body's centre and axes. */
  origin?: Place;
}

export type ThreeFrameInput = Omit<FrameInput, 'camera' | 'width' | 'height'>;

const ONE_PIXEL = new Vector2(1, 1);
const size = new Vector2();
const cameraMatrix = new Matrix4();

async function deviceOf(renderer: WebGPURenderer): Promise<GPUDevice> {
  if (!renderer?.isWebGPURenderer) throw new TypeError("ThreePlanet needs a WebGPURenderer from 'three/webgpu'");
  await renderer.init();
  // The one thing taken from three's insides.
  const { device } = renderer.backend as { device?: GPUDevice };
  if (device) return device;
  throw new Error(
    'Terrella needs WebGPU, but three.js has fallen back to WebGL. Use a current Chrome or Edge, over HTTPS or from localhost.',
  );
}

/** A planet as an object of a three.js scene. Add it to the scene, and call `update` before each `render`. */
export class ThreePlanet extends Object3D {
  readonly body: Body;
  /** The frame at `origin`. Assign another to move the origin. Without one, the object's frame is the body's. */
  frame?: LocalFrame;
  /** The unit vector toward the sun in three's world, as of the last `update`. */
  readonly sunDirection: Vector3 = new Vector3();
  private lastUpdate?: number;
  private screen: Screen;

  private constructor(
    private renderer: WebGPURenderer,
    private device: GPUDevice,
    private readonly planet: Planet,
    frame: LocalFrame | undefined,
    private sun: ReadonlyVec3,
  ) {
    super();
    this.body = planet.body;
    this.name = this.body.name;
    this.frame = frame;
    this.screen = this.addScreen();
    this.pointAtSun();
  }

  /** Initialises the renderer if need be, and makes a planet on its device. */
  static async create(renderer: WebGPURenderer, body: Body, options: ThreePlanetOptions = {}): Promise<ThreePlanet> {
    const { origin, ...rest } = options;
    const device = await deviceOf(renderer);
    const frame = origin && new LocalFrame(body, origin);
    const planet = await Planet.create(device, body, {
      ...rest,
      colorFormat: SCREEN_FORMAT,
      output: 'linear',
      depthInAlpha: true,
    });
    return new ThreePlanet(renderer, device, planet, frame, origin ? flatteringSun(origin) : toDirection(15, 40));
  }

  /** Moves the planet to another renderer, which three needs after a device is lost. It keeps its place in the scene. */
  async rebuild(renderer: WebGPURenderer): Promise<void> {
    const device = await deviceOf(renderer);
    await this.planet.rebuild(device);
    [this.renderer, this.device] = [renderer, device];
    this.screen.dispose();
    this.screen = this.addScreen();
  }

  /** Whether the mesh has all the detail that the last camera needs. */
  get settled(): boolean {
    return this.planet.settled;
  }

  /** Draws the planet as a camera sees it. `sun` is in the body's frame, and stays until another is given. */
  update(camera: PerspectiveCamera, input: ThreeFrameInput = {}): void {
    const { renderer, device, planet, screen, frame } = this;
    if (!camera?.isPerspectiveCamera) throw new TypeError('ThreePlanet needs a PerspectiveCamera');
    camera.updateWorldMatrix(true, false);
    this.updateWorldMatrix(true, false);
    const { elements } = cameraMatrix.copy(this.matrixWorld).invert().multiply(camera.matrixWorld);
    const fov = camera.getEffectiveFOV();
    const { x: width, y: height } = renderer.getDrawingBufferSize(size).max(ONE_PIXEL);
    const now = performance.now() / 1000;
    const {
      sun = this.sun,
      teleport = this.lastUpdate === undefined,
      deltaSeconds = now - (this.lastUpdate ?? now),
    } = input;
    planet.update({
      ...input,
      sun,
      teleport,
      deltaSeconds,
      width,
      height,
      camera: frame ? frame.camera(elements, fov) : cameraFromMatrix(elements, fov),
    });
    [this.sun, this.lastUpdate] = [[...sun], now];
    this.pointAtSun();

    const encoder = device.createCommandEncoder();
    // The picture must be tone-mapped once: by three if it maps the rest of the scene, and otherwise here.
    planet.render(encoder, {
      color: screen.viewFor(width, height),
      toneMapped: renderer.toneMapping === NoToneMapping,
    });
    device.queue.submit([encoder.finish()]);
    screen.camera = camera;
    screen.unitsPerMeter.value = this.matrixWorld.getMaxScaleOnAxis();
    screen.shadows.visible = this.receiveShadow && renderer.shadowMap.enabled;
  }

  /** Takes the planet out of its scene, and frees its GPU memory. */
  dispose(): void {
    super.dispose();
    this.removeFromParent();
    this.screen.dispose();
    this.planet.destroy();
  }

  private addScreen(): Screen {
    const screen = new Screen(this.renderer, this.device, this.body.atmosphere ? 0.8 : 0.97);
    this.add(screen.picture, screen.shadows);
    return screen;
  }

  private pointAtSun(): void {
    this.sunDirection
      .fromArray(this.frame?.directionToLocal(this.sun) ?? this.sun)
      .transformDirection(this.matrixWorld);
  }
}
