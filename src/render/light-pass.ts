import daylightCode from '../../shaders/render/daylight.wgsl?raw';
import lightCode from '../../shaders/render/light.wgsl?raw';
import screenCode from '../../shaders/render/screen.wgsl?raw';
import seaCode from '../../shaders/render/sea.wgsl?raw';
import spaceCode from '../../shaders/render/space.wgsl?raw';
import { Bindings, constants, UNIFORM } from '../gpu/pipelines.js';
import type { Resources } from '../gpu/resources.js';
import { Struct, StructArray } from '../gpu/struct.js';
import { linearColor } from '../surface/settings.js';
import { AIR_WGSL, Air } from './air.js';
import { cloudShadowWgsl, type CloudField } from './clouds/cloud-field.js';
import { ALONE, type Company } from './company.js';
import { depthSlot, clearing, confine, RADIANCE_FORMAT, targetTypes, type FrameTargets } from './frame-targets.js';
import { FRAME_WGSL, type FrameUniform, type Globe } from './frame.js';
import { screenPipeline } from './screen.js';

const SEA = new Struct('Sea', { color: 'vec3f', waves: 'f32', clarity: 'vec3f' });

/** Lights the ground, and adds the sea, the air and space. */
export class LightPass {
  private constructor(
    readonly air: Air,
    private readonly clouds: CloudField | undefined,
    private readonly pipeline: GPURenderPipeline,
    private readonly bind: (targets: FrameTargets) => GPUBindGroup,
  ) {}

  static async create(
    resources: Resources,
    body: Globe,
    frame: FrameUniform,
    samples: number,
    clouds?: CloudField,
    company: Company = ALONE,
  ): Promise<LightPass> {
    const { device } = resources;
    const air = new Air(resources, body.radius, body.atmosphere);
    const sea = resources.uniform('sea', SEA.size);
    if (body.ocean) {
      device.queue.writeBuffer(
        sea,
        0,
        new StructArray(SEA).set(0, { ...body.ocean, color: linearColor(body.ocean.color) }).bytes,
      );
    }
    const multisampled = samples > 1;
    const color = { texture: { sampleType: 'unfilterable-float', multisampled } } as const;
    const depth = depthSlot(samples);
    const shadow = { texture: { sampleType: 'unfilterable-float' } } as const;
    const bindings = new Bindings(device, 'light', GPUShaderStage.FRAGMENT, [
      UNIFORM,
      UNIFORM,
      color,
      color,
      depth,
      shadow,
      { texture: {} },
      { texture: {} },
    ]);
    const code = [
      constants({ HAS_AIR: !!body.atmosphere, HAS_SEA: !!body.ocean, HAS_BACKDROP: company.hasBackdrop }),
      targetTypes(samples),
      FRAME_WGSL,
      AIR_WGSL,
      SEA.wgsl,
      screenCode,
      daylightCode,
      company.shadeWgsl,
      cloudShadowWgsl(clouds),
      seaCode,
      company.starsWgsl,
      spaceCode,
      lightCode,
    ].join('\n');
    const [pipeline] = await Promise.all([
      screenPipeline(
        device,
        'light',
        code,
        [bindings, air.bindings, ...(clouds ? [clouds.bindings] : [])],
        RADIANCE_FORMAT,
      ),
      air.compile(),
    ]);
    return new LightPass(air, clouds, pipeline, (targets) =>
      bindings.bind([
        frame.buffer,
        sea,
        targets.material,
        targets.shape,
        targets.depth,
        targets.shadow,
        // Any texture will do for one that is never read.
        company.hasBackdrop ? targets.backdrop : targets.objectShadow,
        company.starsWgsl === ALONE.starsWgsl ? targets.objectShadow : targets.sky,
      ]),
    );
  }

  encode(encoder: GPUCommandEncoder, targets: FrameTargets): void {
    this.air.encode(encoder);
    const pass = encoder.beginRenderPass({
      label: 'terrella light',
      colorAttachments: [clearing(targets.view(targets.radiance))],
    });
    confine(pass, targets);
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(
      0,
      targets.groupFor(this, () => this.bind(targets)),
    );
    pass.setBindGroup(1, this.air.group);
    if (this.clouds) pass.setBindGroup(2, this.clouds.group);
    pass.draw(3);
    pass.end();
  }
}
