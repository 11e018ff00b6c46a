import bandsCode from '../../../shaders/render/gas/bands.wgsl?raw';
import decksCode from '../../../shaders/render/gas/decks.wgsl?raw';
import { Bindings, SAMPLER, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { toDirection } from '../../math/geography.js';
import { reseed, signedByte } from '../../math/hash.js';
import { rotate, type ReadonlyVec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';
import { MAX_STORMS, type GasLayer } from '../../scene/gas-settings.js';
import { linearColor } from '../../surface/settings.js';
import { BILLOW_WGSL, billowSampler, billowTexture } from '../clouds/billows.js';
import type { CloudSource } from '../clouds/cloud-source.js';
import type { FrameState } from '../frame.js';

const GAS = new Struct('Gas', {
  // Each column is a storm's centre and its radius in radians, negative for one that turns clockwise.
  storms0: 'mat4x4f',
  storms1: 'mat4x4f',
  storms2: 'mat4x4f',
  // The camera's place in each scale's tile of drifting noise, and that scale's tiles to a metre.
  eastTiles: 'mat4x4f',
  westTiles: 'mat4x4f',
  zoneColor: 'vec3f',
  belts: 'f32',
  beltColor: 'vec3f',
  turbulence: 'f32',
  stormColor: 'vec3f',
  top: 'f32',
  polarColor: 'vec3f',
  seed: 'u32',
  // The cosine and sine of how far the zones have flowed east.
  drift: 'vec2f',
  stormCount: 'u32',
});

/** The sides of the noise's tiles, in depths of the decks. The first only bends the others, so that they do not repeat. */
const TILE_DEPTHS = [23, 6.1, 0.83, 0.107];
const GREAT_STORM = { lat: -21, lon: 20, radians: 0.15 };
const NORTH: ReadonlyVec3 = [0, 1, 0];

/** A giant's bands and cloud decks, for the cloud pass to draw. */
export class GasField implements CloudSource {
  readonly wgsl: string = GAS.wgsl + BILLOW_WGSL + bandsCode + decksCode;
  readonly bindings: Bindings;
  readonly group: GPUBindGroup;
  private readonly uniform: GPUBuffer;
  private readonly data = new StructArray(GAS);

  constructor(
    private readonly resources: Resources,
    readonly body: Body,
    readonly layer: GasLayer,
  ) {
    const { device } = resources;
    this.uniform = resources.uniform('gas', GAS.size);
    this.bindings = new Bindings(device, 'gas', GPUShaderStage.FRAGMENT, [
      UNIFORM,
      SAMPLER,
      { texture: { viewDimension: '3d' } },
    ]);
    this.group = this.bindings.bind([this.uniform, billowSampler(device), billowTexture(resources)]);
    const { belts, turbulence, top, seed, storms } = layer;
    this.data.set(0, { belts, turbulence, top, seed, stormCount: storms });
    for (const name of ['zoneColor', 'beltColor', 'stormColor', 'polarColor'] as const)
      this.data.set(0, { [name]: linearColor(layer[name]) });
  }

  encode(_encoder: GPUCommandEncoder, { view, time }: FrameState): void {
    const drift = ((time * this.layer.wind) / this.body.radius) % (20 * Math.PI);
    const storms = Array.from({ length: MAX_STORMS }, (_, index) => this.storm(index, drift)).flat();
    this.data.set(0, {
      storms0: storms.slice(0, 16),
      storms1: storms.slice(16, 32),
      storms2: storms.slice(32),
      eastTiles: this.tiles(rotate(view.position, NORTH, -drift)),
      westTiles: this.tiles(rotate(view.position, NORTH, drift)),
      drift: [Math.cos(drift), Math.sin(drift)],
    });
    this.resources.device.queue.writeBuffer(this.uniform, 0, this.data.bytes);
  }

  /** The camera's place is wrapped here, in double precision. */
  private tiles(camera: ReadonlyVec3): number[] {
    return TILE_DEPTHS.flatMap((depths) => {
      const meters = depths * this.layer.top;
      return [...camera.map((along) => (along / meters) % 1), 1 / meters];
    });
  }

  /** Storms roll between the bands, at whole tenths of their speed so that the drift can wrap. */
  private storm(index: number, drift: number): number[] {
    const bits = reseed(this.layer.seed, index);
    const [north, east, size, pace] = [0, 1, 2, 3].map((byte) => signedByte(bits, byte));
    const { lat, lon, radians } =
      index === 0
        ? GREAT_STORM
        : { lat: Math.sign(north) * 14 + 42 * north, lon: 180 * east, radians: 0.04 + 0.017 * size };
    const center = rotate(toDirection(lat, lon), NORTH, (drift * Math.round(4 * pace)) / 10);
    return [...center, radians * Math.sign(-lat)];
  }
}
