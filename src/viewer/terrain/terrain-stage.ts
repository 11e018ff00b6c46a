import * as v from 'valibot';
import { FOV_DEGREES } from '../../embed/flight.js';
import type { Camera } from '../../math/camera.js';
import { clamp } from '../../math/scalar.js';
import type { PlanetStats } from '../../render/draw-list.js';
import { AFTERNOON_SUN, Landscape } from '../../render/terrain/landscape.js';
import { bearingOf } from '../../scene/terrain.js';
import { validate } from '../../scene/validate.js';
import { between, finite } from '../../surface/settings.js';
import { make, row, slider } from '../dom.js';
import type { Ground } from '../ground.js';
import type { FrameSettings, OpenStage, Place, Stage, StageHost, World } from '../stage.js';
import { meters } from '../words.js';
import { TerrainFlight } from './terrain-flight.js';
import { groundOfTerrain } from './terrain-tools.js';

const SUN_ELEVATIONS = [-10, 90] as const;

const placeSchema = v.object({
  over: v.optional(
    v.object({
      x: finite,
      z: finite,
      altitude: finite,
      heading: v.optional(finite),
      pitch: v.optional(between(-90, 90)),
    }),
  ),
  sun: v.optional(v.object({ bearing: between(0, 360), elevation: between(...SUN_ELEVATIONS) }), AFTERNOON_SUN),
});
type TerrainPlace = v.InferOutput<typeof placeSchema>;

/** Shows a flat terrain, under a sun that the user places. */
class TerrainStage implements Stage {
  readonly world: World;
  readonly title: string;
  readonly ground: Ground;
  readonly steering: TerrainFlight;
  readonly legs: TerrainFlight;
  private sun: TerrainPlace['sun'];
  private isFirstFrame = true;

  constructor(
    { canvas, controls }: StageHost,
    private readonly landscape: Landscape,
    { over, sun }: TerrainPlace,
  ) {
    const { terrain } = landscape;
    const aspect = clamp(canvas.clientWidth / canvas.clientHeight || 1, 0.1, 10);
    [this.world, this.title, this.ground, this.sun] = [{ terrain }, terrain.name, groundOfTerrain(terrain), sun];
    this.steering = this.legs = new TerrainFlight(terrain, over ?? terrain.overview(aspect, FOV_DEGREES));
    const { columns, rows, cell, min, max } = terrain;
    controls.replaceChildren(
      make(
        'p',
        {},
        `${columns} × ${rows} samples, ${meters(cell[1])} apart, from ${meters(min)} to ${meters(max)} high.`,
      ),
      row(
        'Sun’s bearing',
        slider(0, 360, sun.bearing, (bearing) => (this.sun = { ...this.sun, bearing })),
      ),
      row(
        'Sun’s height',
        slider(...SUN_ELEVATIONS, sun.elevation, (elevation) => (this.sun = { ...this.sun, elevation })),
      ),
    );
  }

  get place(): Place {
    return { over: this.steering.viewpoint, sun: this.sun };
  }

  get settled(): boolean {
    return !this.isFirstFrame && this.landscape.settled;
  }

  get camera(): Camera {
    return this.steering.camera;
  }

  advance(): void {
    // Nothing on a terrain moves by itself.
  }

  draw(encoder: GPUCommandEncoder, color: GPUTextureView, settings: FrameSettings): void {
    const sun = bearingOf(this.sun.bearing, this.sun.elevation);
    this.landscape.update({ ...settings, camera: this.camera, sun, teleport: this.isFirstFrame });
    this.isFirstFrame = false;
    this.landscape.render(encoder, { color });
  }

  stats(): PlanetStats {
    return this.landscape.stats();
  }

  readings(): Record<string, string> {
    const { x, z, altitude } = this.steering.viewpoint;
    return { east: meters(x), south: meters(z), altitude: meters(altitude) };
  }

  destroy(): void {
    this.landscape.destroy();
  }
}

export const openTerrainStage: OpenStage = async (host, { terrain }, place) => {
  const checked = validate(placeSchema, place, 'place');
  const { device, planetOptions } = host.graphics;
  return new TerrainStage(host, await Landscape.create(device, terrain!, planetOptions), checked);
};
