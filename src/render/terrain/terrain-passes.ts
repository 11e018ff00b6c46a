import meshColorCode from '../../../shaders/render/mesh-color.wgsl?raw';
import screenCode from '../../../shaders/render/screen.wgsl?raw';
import grainCode from '../../../shaders/render/terrain/grain.wgsl?raw';
import groundCode from '../../../shaders/render/terrain/ground.wgsl?raw';
import materialsCode from '../../../shaders/render/terrain/materials.wgsl?raw';
import plainCode from '../../../shaders/render/terrain/plain.wgsl?raw';
import shadowCode from '../../../shaders/render/terrain/shadow.wgsl?raw';
import { Bindings, compile, constants, pipelineLayout, READ, UNIFORM } from '../../gpu/pipelines.js';
import { Struct, type FieldType } from '../../gpu/struct.js';
import type { View } from '../../math/camera.js';
import { MOISTURE, type TerrainColors } from '../../scene/terrain-colors.js';
import {
  clearing,
  clearingDepth,
  DEPTH_FORMAT,
  depthSlot,
  MATERIAL_FORMAT,
  SHADOW_FORMAT,
  SHAPE_FORMAT,
  targetTypes,
  type FrameTargets,
} from '../frame-targets.js';
import { FRAME_WGSL, guardViewport, type FrameUniform } from '../frame.js';
import { screenPipeline } from '../screen.js';
import type { HeightPages } from './height-pages.js';
import { PATCH_WGSL, type PatchMesh } from './patch-mesh.js';

/** The `color` layer's shader, with its settings as the constant `PALETTE` and one entry in each of its tables. */
function paletteWgsl({ layer: { shader }, variation, hasBeach }: TerrainColors): string {
  const tables = Object.keys(shader.tables!);
  const fields: [name: string, type: FieldType, value: unknown][] = [];
  for (const [name, value] of Object.entries(shader.floats!))
    fields.push([name, Array.isArray(value) ? 'vec3f' : 'f32', value]);
  for (const [name, value] of Object.entries(shader.integers!)) fields.push([name, 'u32', value]);
  for (const [index, name] of tables.entries()) fields.push([name, 'u32', index]);
  return (
    new Struct(shader.struct, Object.fromEntries(fields.map(([name, type]) => [name, type]))).wgsl +
    `const PALETTE = ${shader.struct}(${fields.map(([, type, value]) => `${type}(${value})`)});\n` +
    constants({ ...MOISTURE, TABLE_COUNT: tables.length, VARIATION: variation, BEACH_SHARE: Number(hasBeach) }) +
    shader.code
  );
}

export interface TerrainSources {
  device: GPUDevice;
  frame: FrameUniform;
  pages: HeightPages;
  mesh: PatchMesh;
  samples: number;
}

/** Fills the targets that the light pass reads: the ground's material, shape and depth, and its shadows. */
export class TerrainPasses {
  private readonly group: GPUBindGroup;

  private constructor(
    private readonly sources: TerrainSources,
    private readonly pipelines: Record<'ground' | 'plain' | 'shadow', GPURenderPipeline>,
    bindings: Bindings,
    private readonly shadowBindings: Bindings,
  ) {
    this.group = bindings.bind([sources.frame.buffer, sources.mesh.leaves, sources.mesh.vertices]);
  }

  static async create(sources: TerrainSources, colors: TerrainColors): Promise<TerrainPasses> {
    const { device, pages, samples } = sources;
    const bindings = new Bindings(device, 'terrain', GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT, [
      UNIFORM,
      READ,
      READ,
    ]);
    const shadowBindings = new Bindings(device, 'terrain shadow', GPUShaderStage.FRAGMENT, [
      UNIFORM,
      depthSlot(samples),
    ]);
    const common = FRAME_WGSL + pages.wgsl;
    const solid = async (label: string, code: string, cullMode: GPUCullMode): Promise<GPURenderPipeline> => {
      const module = await compile(device, label, common + code);
      return device.createRenderPipelineAsync({
        label: `terrella ${label}`,
        layout: pipelineLayout(device, [bindings, pages.bindings]),
        multisample: { count: samples },
        depthStencil: { format: DEPTH_FORMAT, depthCompare: 'greater', depthWriteEnabled: true },
        primitive: { cullMode },
        vertex: { module },
        fragment: { module, targets: ([MATERIAL_FORMAT, SHAPE_FORMAT] as const).map((format) => ({ format })) },
      });
    };
    const shadowSource = common + targetTypes(samples) + screenCode + shadowCode;
    const [ground, plain, shadow] = await Promise.all([
      solid(
        'terrain',
        PATCH_WGSL + paletteWgsl(colors) + meshColorCode + grainCode + materialsCode + groundCode,
        'back',
      ),
      solid('plain', screenCode + plainCode, 'none'),
      screenPipeline(device, 'terrain shadow', shadowSource, [shadowBindings, pages.bindings], SHADOW_FORMAT),
    ]);
    return new TerrainPasses(sources, { ground, plain, shadow }, bindings, shadowBindings);
  }

  encodeGround(encoder: GPUCommandEncoder, targets: FrameTargets, view: View, withPlain: boolean): void {
    const { device, pages, mesh } = this.sources;
    const pass = encoder.beginRenderPass({
      label: 'terrella terrain',
      colorAttachments: [targets.material, targets.shape].map((texture) => clearing(targets.view(texture))),
      depthStencilAttachment: clearingDepth(targets.view(targets.depth)),
    });
    guardViewport(pass, device, view);
    pass.setBindGroup(0, this.group);
    pass.setBindGroup(1, pages.group);
    pass.setPipeline(this.pipelines.ground);
    pass.setIndexBuffer(mesh.indices, 'uint32');
    pass.drawIndexedIndirect(mesh.drawArguments, 0);
    if (withPlain) {
      pass.setPipeline(this.pipelines.plain);
      pass.draw(3);
    }
    pass.end();
  }

  /** Without `casts`, everything is left in the sun. */
  encodeShadow(encoder: GPUCommandEncoder, targets: FrameTargets, casts: boolean): void {
    const sunlit = { ...clearing(targets.view(targets.shadow)), clearValue: [1, 0, 0, 0] };
    const pass = encoder.beginRenderPass({ label: 'terrella terrain shadow', colorAttachments: [sunlit] });
    if (casts) {
      const bind = (): GPUBindGroup => this.shadowBindings.bind([this.sources.frame.buffer, targets.depth]);
      pass.setPipeline(this.pipelines.shadow);
      pass.setBindGroup(0, targets.groupFor(this, bind));
      pass.setBindGroup(1, this.sources.pages.group);
      pass.draw(3);
    }
    pass.end();
  }
}
