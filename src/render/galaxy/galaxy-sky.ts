import glowCode from '../../../shaders/render/galaxy/glow.wgsl?raw';
import skyCode from '../../../shaders/render/galaxy/sky.wgsl?raw';
import { Bindings, compile, READ, SAMPLER, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { StructArray } from '../../gpu/struct.js';
import type { View } from '../../math/camera.js';
import { mix } from '../../math/scalar.js';
import { distance, length, scale, type ReadonlyVec3 } from '../../math/vec3.js';
import { remoteness } from '../../orbit/galaxy/sight.js';
import { HOME } from '../../orbit/galaxy/stars.js';
import { createDiscMap, VOLUME } from './disc-map.js';
import { beginDrawing, FORMAT, GALAXY_WGSL, galaxyPipeline, PANORAMA_SIZE, SIGHT, SPOT } from './layouts.js';
import { Panorama, PANORAMA_LEEWAY } from './panorama.js';
import { MAX_STARS, StarList } from './star-list.js';

/** The most pixels of glow that are drawn for a still picture. A moving one gets a quarter as many as it would still. */
const MOST_GLOW_PIXELS = 1920 * 1080;

const ADD: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one' };

type Pipelines = Record<'glowInView' | 'glowAllRound' | 'fromView' | 'fromPanorama' | 'shadeStar', GPURenderPipeline>;

/** A texture of glow, and the bindings that show it. */
interface Kept {
  texture: GPUTexture;
  view: GPUTextureView;
  group: GPUBindGroup;
}

/** The night sky is faint, and more so where the bulge would flood it. The map is bright. */
function exposureAt(position: ReadonlyVec3): number {
  const inside = 0.046 / (1 + (11_000 / (length(position) + 3000)) ** 2);
  // Edge on, the disc's light is piled up.
  const outside = Math.min(1, 0.25 + (1.6 * Math.abs(position[1])) / (length(position) + 1));
  return inside * (outside / inside) ** remoteness(position);
}

/** Draws the galaxy from anywhere: the night sky of a system, and the map. */
export class GalaxySky {
  private readonly stars = new StarList();
  private readonly panorama = new Panorama();
  private readonly sightData = new StructArray(SIGHT);
  private readonly kept: { panorama?: Kept; still?: Kept; moving?: Kept } = {};
  private last?: View;
  /** The view that the still glow is of. */
  private stillView?: View;
  private spotCount = 0;

  private constructor(
    private readonly resources: Resources,
    private readonly pipelines: Pipelines,
    private readonly sight: GPUBuffer,
    private readonly spots: GPUBuffer,
    private readonly glowGroup: GPUBindGroup,
    private readonly bindSky: (glow: GPUTexture, wraps: boolean) => GPUBindGroup,
  ) {}

  static async create(resources: Resources): Promise<GalaxySky> {
    const { device } = resources;
    const { VERTEX, FRAGMENT } = GPUShaderStage;
    const [clamping, repeating] = (['clamp-to-edge', 'repeat'] as const).map((mode) =>
      device.createSampler({
        magFilter: 'linear',
        minFilter: 'linear',
        mipmapFilter: 'linear',
        addressModeU: mode,
        addressModeV: mode,
        addressModeW: mode,
      }),
    );
    const glow = new Bindings(device, 'galaxy glow', FRAGMENT, [UNIFORM, { texture: {} }, VOLUME, SAMPLER]);
    const sky = new Bindings(device, 'galaxy sky', VERTEX | FRAGMENT, [UNIFORM, { texture: {} }, SAMPLER, READ]);
    const glowModule = await compile(device, 'galaxy glow', GALAXY_WGSL + glowCode);
    const skyModule = await compile(device, 'galaxy sky', GALAXY_WGSL + skyCode);
    const [{ map, noise }, glowInView, glowAllRound, fromView, fromPanorama, shadeStar] = await Promise.all([
      createDiscMap(resources, repeating),
      galaxyPipeline(device, glowModule, glow, 'glowInView'),
      galaxyPipeline(device, glowModule, glow, 'glowAllRound'),
      galaxyPipeline(device, skyModule, sky, 'fromView'),
      galaxyPipeline(device, skyModule, sky, 'fromPanorama'),
      galaxyPipeline(device, skyModule, sky, 'shadeStar', { vertex: 'placeStar', blend: { color: ADD, alpha: ADD } }),
    ]);
    const sight = resources.uniform('galaxy sight', SIGHT.size);
    const spots = resources.storage('galaxy stars', SPOT.size * MAX_STARS);
    return new GalaxySky(
      resources,
      { glowInView, glowAllRound, fromView, fromPanorama, shadeStar },
      sight,
      spots,
      glow.bind([sight, map, noise, repeating]),
      (texture, wraps) => sky.bind([sight, texture, wraps ? repeating : clamping, spots]),
    );
  }

  /**
   * Fills an `rgba16float` target of the view's size with linear light. The view is in the galaxy's axes, and its
   * position in light-years. Submit the encoder before calling this again, since what it draws is kept.
   */
  encode(encoder: GPUCommandEncoder, target: GPUTextureView, view: View): void {
    const { last, pipelines } = this;
    const changed = !!last && !view.equals(last);
    this.last = view;
    if (changed || !last) this.placeStars(view);
    const turnsInPlace = changed && distance(view.position, last.position) === 0 && remoteness(view.position) === 0;
    const inSystem = Math.min(this.stars.nearest, distance(view.position, HOME)) < PANORAMA_LEEWAY;
    const allRound = inSystem || turnsInPlace || this.panorama.isFrom(view.position);
    const { group } = allRound ? this.glowAllRound(encoder, view) : this.glowInView(encoder, view, changed);

    const pass = beginDrawing(encoder, target, allRound ? pipelines.fromPanorama : pipelines.fromView, group);
    pass.draw(3);
    pass.setPipeline(pipelines.shadeStar);
    if (this.spotCount > 0) pass.draw(3 * this.spotCount);
    pass.end();
  }

  private placeStars(view: View): void {
    this.stars.moveTo(view.position);
    this.spotCount = this.stars.project(view);
    this.resources.device.queue.writeBuffer(this.spots, 0, this.stars.spots.buffer, 0, SPOT.size * this.spotCount);
  }

  private writeSight(view: View, glowHeight: number): void {
    const { position, forward, width, height } = view;
    this.sightData.set(0, {
      position,
      forward,
      right: scale(view.right, view.tanX),
      up: scale(view.up, view.tanY),
      size: [width, height],
      pixelAngle: (2 * view.tanY) / glowHeight,
      exposure: exposureAt(position),
      dust: mix(0.22, 1.3, remoteness(position)),
      evening: mix(0.3, 0, remoteness(position)),
    });
    this.resources.device.queue.writeBuffer(this.sight, 0, this.sightData.bytes);
  }

  private glowAllRound(encoder: GPUCommandEncoder, view: View): Kept {
    const kept = this.keep('panorama', ...PANORAMA_SIZE);
    this.writeSight(view, view.height);
    const tiles = this.panorama.take(view);
    if (tiles.length === 0) return kept;
    const pass = beginDrawing(encoder, kept.view, this.pipelines.glowAllRound, this.glowGroup, 'load');
    for (const tile of tiles) {
      pass.setScissorRect(...tile);
      pass.draw(3);
    }
    pass.end();
    return kept;
  }

  private glowInView(encoder: GPUCommandEncoder, view: View, moving: boolean): Kept {
    const share = Math.min(1, Math.sqrt(MOST_GLOW_PIXELS / (view.width * view.height))) / (moving ? 2 : 1);
    const kept = this.keep(moving ? 'moving' : 'still', Math.ceil(share * view.width), Math.ceil(share * view.height));
    this.writeSight(view, kept.texture.height);
    if (!moving && this.stillView?.equals(view)) return kept;
    if (!moving) this.stillView = view;
    const pass = beginDrawing(encoder, kept.view, this.pipelines.glowInView, this.glowGroup);
    pass.draw(3);
    pass.end();
    return kept;
  }

  private keep(name: keyof GalaxySky['kept'], width: number, height: number): Kept {
    const old = this.kept[name];
    if (old?.texture.width === width && old.texture.height === height) return old;
    if (old) this.resources.free(old.texture);
    const texture = this.resources.texture(`galaxy ${name}`, {
      size: [width, height],
      format: FORMAT,
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    });
    return (this.kept[name] = {
      texture,
      view: texture.createView(),
      group: this.bindSky(texture, name === 'panorama'),
    });
  }
}
