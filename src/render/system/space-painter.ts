import screenCode from '../../../shaders/render/screen.wgsl?raw';
import spaceCode from '../../../shaders/render/space.wgsl?raw';
import skyCode from '../../../shaders/render/system/sky.wgsl?raw';
import speckCode from '../../../shaders/render/system/speck.wgsl?raw';
import trailCode from '../../../shaders/render/system/trail.wgsl?raw';
import voidCode from '../../../shaders/render/system/void.wgsl?raw';
import { Bindings, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { scale } from '../../math/vec3.js';
import { ALONE, type Company } from '../company.js';
import { clearing, RADIANCE_FORMAT, type FrameTargets } from '../frame-targets.js';
import { FRAME_WGSL, FrameUniform } from '../frame.js';
import { screenPipeline } from '../screen.js';
import { withShade } from '../shade.js';
import { QuadPass } from './quad-pass.js';
import type { Sighting } from './sightings.js';
import type { Stroke } from './trails.js';

export const IN_SYSTEM: Company = withShade({ ...ALONE, starsWgsl: skyCode });

const SPECK = new Struct('Speck', {
  // The pixels at its top left and bottom right.
  bounds: 'vec4f',
  direction: 'vec3f',
  size: 'f32',
  sun: 'vec3f',
  glows: 'f32',
  light: 'vec3f',
  point: 'vec3f',
});
const STROKE = new Struct('Stroke', { start: 'vec4f', end: 'vec4f', color: 'vec3f' });
// Four bodies: the direction of each and the sine of its angular radius, and one over its distance.
const HIDERS = new Struct('Hiders', { directions: 'mat4x4f', nearness: 'vec4f' });

/** Paints what is between the bodies with meshes: the others, the trails, and empty space. */
export class SpacePainter {
  private readonly hiderData = new StructArray(HIDERS);

  private constructor(
    private readonly device: GPUDevice,
    /** In the axes of the camera's frame. */
    readonly frame: FrameUniform,
    readonly specks: QuadPass<keyof typeof SPECK.fields>,
    private readonly trails: QuadPass<keyof typeof STROKE.fields>,
    private readonly hiders: GPUBuffer,
    private readonly voidBindings: Bindings,
    private readonly voidPipeline: GPURenderPipeline,
  ) {}

  static async create(resources: Resources): Promise<SpacePainter> {
    const { device } = resources;
    const frame = new FrameUniform(resources, { radius: 1, atmosphere: undefined });
    const hiders = resources.uniform('trail hiders', HIDERS.size);
    const bindings = new Bindings(device, 'void', GPUShaderStage.FRAGMENT, [UNIFORM, { texture: {} }, { texture: {} }]);
    const trailShader = { label: 'trails', code: HIDERS.wgsl + trailCode, entry: 'coverStroke', record: STROKE };
    const [specks, trails, voidPipeline] = await Promise.all([
      QuadPass.create(resources, frame, { label: 'specks', code: speckCode, entry: 'coverSpeck', record: SPECK }),
      QuadPass.create(resources, frame, { ...trailShader, uniforms: [hiders] }),
      screenPipeline(
        device,
        'void',
        FRAME_WGSL + screenCode + skyCode + spaceCode + voidCode,
        [bindings],
        RADIANCE_FORMAT,
      ),
    ]);
    return new SpacePainter(device, frame, specks, trails, hiders, bindings, voidPipeline);
  }

  /** Fills `targets.radiance` with the sun, the stars and the backdrop. */
  encodeVoid(encoder: GPUCommandEncoder, targets: FrameTargets): void {
    const colorAttachments = [clearing(targets.view(targets.radiance))];
    const pass = encoder.beginRenderPass({ label: 'terrella void', colorAttachments });
    const bind = (): GPUBindGroup => this.voidBindings.bind([this.frame.buffer, targets.backdrop, targets.sky]);
    pass.setPipeline(this.voidPipeline);
    pass.setBindGroup(0, targets.groupFor(this, bind));
    pass.draw(3);
    pass.end();
  }

  encodeTrails(encoder: GPUCommandEncoder, targets: FrameTargets, strokes: Stroke[], sightings: Sighting[]): void {
    if (strokes.length === 0) return;
    const largest = sightings.filter(({ region }) => region).toSorted((a, b) => b.pixels - a.pixels);
    const slots = [0, 1, 2, 3].map((i) => largest.at(i));
    this.hiderData.set(0, {
      directions: slots.flatMap((s) =>
        s ? [...scale(s.center, 1 / s.distance), s.body.radius / s.distance] : [0, 0, 0, 0],
      ),
      nearness: slots.map((s) => (s ? 1 / s.distance : 0)),
    });
    this.device.queue.writeBuffer(this.hiders, 0, this.hiderData.bytes);
    this.trails.write(strokes);
    this.trails.encode(encoder, targets.view(targets.radiance), 0, strokes.length);
  }
}
