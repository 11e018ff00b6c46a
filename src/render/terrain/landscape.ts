import { Criteria } from '../../bintree/criteria.js';
import { LiveTree } from '../../bintree/live-tree.js';
import { Resources } from '../../gpu/resources.js';
import { View } from '../../math/camera.js';
import { checkNumber } from '../../math/check.js';
import { clamp } from '../../math/scalar.js';
import { loadBody } from '../../scene/load.js';
import { bearingOf, type Terrain } from '../../scene/terrain.js';
import type { PlanetStats } from '../draw-list.js';
import { checkInput, type CheckedInput, type FrameInput } from '../frame-input.js';
import { FrameUniform, NEAR_METERS } from '../frame.js';
import { LightPass } from '../light-pass.js';
import { Picture, samplesFor, type PictureOptions, type RenderTargets } from '../picture.js';
import { HeightPages } from './height-pages.js';
import { leafLimit, PATCH_DEPTH, PATCH_TRIANGLES, PatchMesh } from './patch-mesh.js';
import { TerrainPasses, type TerrainSources } from './terrain-passes.js';

export interface LandscapeOptions extends PictureOptions {
  /** The most triangles in the whole mesh, seen or not; fewer if the device cannot hold them. Default 2,500,000. */
  maxTriangles?: number;
  /** How long a split or merge takes to slide into place. Default 0.2. */
  morphSeconds?: number;
}

/** An afternoon sun, a little south of west and low enough to show the relief. */
export const AFTERNOON_SUN = { bearing: 250, elevation: 32 };
const DEFAULT_SUN = bearingOf(AFTERNOON_SUN.bearing, AFTERNOON_SUN.elevation);
/** The finest vertices are a cell over 2 to this apart, if float32 can count so finely across the tiles. */
const SUBCELL_BITS = 7;

/** The air is that of a globe whose pole is under the camera: Earth, or one so large that the terrain still looks flat. */
const globeRadiusFor = ({ size }: Terrain): number => clamp(30 * Math.max(...size), 6_371_000, 1e9);

function liveTreeFor({ ground }: Terrain, limits: GPUSupportedLimits, options: LandscapeOptions): LiveTree {
  const { maxTriangles = 2_500_000, morphSeconds = 0.2 } = options;
  const { side, columns, rows } = ground.errors.tiling;
  checkNumber('maxTriangles', maxTriangles, 2 * columns * rows * PATCH_TRIANGLES);
  checkNumber('morphSeconds', morphSeconds, 0.001);
  const bits = Math.min(SUBCELL_BITS, 22 - Math.ceil(Math.log2(side * Math.max(columns, rows))));
  return new LiveTree(new Criteria(ground.errors, ground.cell, PATCH_DEPTH), {
    maxLeaves: Math.min(Math.floor(maxTriangles / PATCH_TRIANGLES), leafLimit(limits)),
    maxDepth: 2 * (Math.log2(side) + bits) - PATCH_DEPTH,
    morphSeconds,
  });
}

/** Draws one terrain, as `Planet` draws a body. The camera, the sun and points of interest are in the terrain's frame. */
export class Landscape {
  /** The distance in metres of the near plane. There is no far plane. */
  static readonly near: number = NEAR_METERS;

  private input?: CheckedInput;
  private drawCalls = 0;

  private constructor(
    readonly terrain: Terrain,
    /** @internal */
    readonly live: LiveTree,
    /** @internal */
    readonly sources: TerrainSources,
    private readonly resources: Resources,
    private readonly picture: Picture,
    private readonly passes: TerrainPasses,
    private readonly light: LightPass,
  ) {}

  /** Allocates the landscape's memory, uploads the heights and compiles the shaders. */
  static async create(device: GPUDevice, terrain: Terrain, options: LandscapeOptions): Promise<Landscape> {
    const samples = samplesFor(options);
    const live = liveTreeFor(terrain, device.limits, options);
    const globe = await loadBody({ radius: globeRadiusFor(terrain), atmosphere: true });
    const resources = new Resources(device);
    try {
      const frame = new FrameUniform(resources, globe);
      const pages = await HeightPages.create(resources, terrain);
      const mesh = await PatchMesh.create(resources, pages, live.settings.maxLeaves);
      const sources = { device, frame, pages, mesh, samples };
      const [picture, passes, light] = await Promise.all([
        Picture.create(device, options),
        TerrainPasses.create(sources, terrain.colors),
        LightPass.create(resources, globe, frame, samples),
      ]);
      return new Landscape(terrain, live, sources, resources, picture, passes, light);
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  /** Whether the mesh has all the detail that the last camera needs and the budget allows. */
  get settled(): boolean {
    return this.live.settled;
  }

  /** Counts as of the last frame, without the slab's sides. A level is one split, which halves a triangle's area. */
  stats(): PlanetStats {
    const { tree } = this.live;
    const { mesh } = this.sources;
    const deepestLevel = PATCH_DEPTH + tree.leaves.list().reduce((most, leaf) => Math.max(most, tree.depths[leaf]), 0);
    return {
      triangles: mesh.count * PATCH_TRIANGLES,
      meshTriangles: tree.leaves.size * PATCH_TRIANGLES,
      nodes: 2 * tree.leaves.size - tree.rootCount,
      generatedNodes: mesh.generated,
      deepestLevel,
      smallestEdge: Math.min(...this.terrain.cell) * tree.tiling.side * 2 ** (-deepestLevel / 2),
      drawCalls: this.drawCalls,
    };
  }

  /** Decides the next frame's splits, merges and culling, on the CPU. Bad input throws and changes nothing. */
  update(input: FrameInput): void {
    const { live } = this;
    const { device, pages, mesh } = this.sources;
    const checked = checkInput({ ...input, sun: input.sun ?? DEFAULT_SUN }, device.limits);
    for (const area of pages.takeChanges()) {
      live.touch(area);
      mesh.invalidate();
    }
    if (!checked.freeze || !this.input) {
      const focus = { view: checked.view, pixelError: checked.pixelError, points: checked.pointsOfInterest };
      if (checked.teleport) live.settle(focus);
      else live.step(focus, checked.deltaSeconds);
      mesh.setLeaves(live, live.leavesIn(checked.view));
    }
    this.input = checked;
  }

  /** Records the frame. Submit the encoder before the next `render` of this landscape, since they share buffers. */
  render(encoder: GPUCommandEncoder, host: RenderTargets): void {
    const targets = this.picture.begin(this.input?.view, host);
    const input = this.input!;
    const isShaded = input.mode === 'shaded';
    this.writeUniforms(input);
    this.sources.mesh.encode(encoder);
    this.passes.encodeGround(encoder, targets, input.view, isShaded);
    this.drawCalls = 1;
    this.passes.encodeShadow(encoder, targets, isShaded && input.shadows);
    this.light.encode(encoder, targets);
    this.picture.present(encoder, this.sources.frame, host);
  }

  /** Frees the landscape's GPU memory. The device and the terrain stay usable. */
  destroy(): void {
    this.picture.destroy();
    this.resources.destroy();
  }

  private writeUniforms(input: CheckedInput): void {
    const { terrain } = this;
    const { position, forward, up, fov, width, height } = input.view;
    const radius = globeRadiusFor(terrain);
    // The air ends at the globe, so ground below sea level takes the globe down with it.
    const datum = Math.min(0, terrain.floor);
    // The plain curves away from under the camera, and the slab's sides must reach it.
    const furthest = Math.hypot(...[position[0], position[2]].map((at, axis) => Math.abs(at) + terrain.size[axis]));
    const foot = terrain.floor - (input.mode === 'shaded' ? Math.min(furthest ** 2 / radius, furthest) : 0);
    this.sources.pages.write(position, { datum, foot });
    const view = new View({ position: [0, radius + position[1] - datum, 0], forward, up, fov }, width, height);
    this.sources.frame.write({ ...input, view, depthAtOneMeter: 0, highestGround: terrain.ground.high - datum });
  }
}
