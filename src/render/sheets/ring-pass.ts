import meshColorCode from '../../../shaders/render/mesh-color.wgsl?raw';
import shapeCode from '../../../shaders/render/sheets/ring-shape.wgsl?raw';
import ringCode from '../../../shaders/render/sheets/ring.wgsl?raw';
import { Bindings, compile, pipelineLayout, READ } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import type { View } from '../../math/camera.js';
import type { Body } from '../../scene/body.js';
import type { Rings } from '../../scene/ring-settings.js';
import { ringSheet } from '../../surface/sheets/ring-sheet.js';
import { SheetTree } from '../../surface/sheets/sheet-tree.js';
import type { Company } from '../company.js';
import { confine, loading, OVER, RADIANCE_FORMAT, type FrameTargets } from '../frame-targets.js';
import { guardViewport, type FrameState, type FrameUniform, type RenderMode } from '../frame.js';
import { withShade } from '../shade.js';
import { RingRocks } from './ring-rocks.js';
import { ringShadowWgsl } from './ring-shadow.js';
import { RingUniform } from './ring-uniform.js';
import { sheetMaker, SheetMesh, sheetWgsl } from './sheet-mesh.js';

/** What the shaders of a body with rings must allow for. */
export const withRings = (company: Company, rings: Rings): Company => withShade(company, ringShadowWgsl(rings));

type Style = 'Ring' | 'Diagram';
/** For what lies before the body, and beyond it. */
type Pair = [inFront: GPURenderPipeline, behind: GPURenderPipeline];

const STYLES: Partial<Record<RenderMode, Style>> = { shaded: 'Ring', wireframe: 'Diagram', levels: 'Diagram' };

/** Draws a body's rings in two parts, with the body to be painted between them. */
export class RingPass {
  private constructor(
    private readonly device: GPUDevice,
    private readonly rings: Rings,
    readonly mesh: SheetMesh,
    readonly rocks: RingRocks | undefined,
    private readonly uniform: RingUniform,
    private readonly group: GPUBindGroup,
    private readonly pipelines: Record<Style, Pair>,
  ) {}

  /** The body must have rings. */
  static async create(resources: Resources, body: Body, frame: FrameUniform, samples: number): Promise<RingPass> {
    const { device } = resources;
    const rings = body.rings!;
    const sheet = ringSheet(rings);
    const uniform = new RingUniform(resources, body, rings, frame);
    const bindings = new Bindings(device, 'ring mesh', GPUShaderStage.VERTEX, [READ, READ, READ, READ, READ]);
    const module = await compile(device, 'ring', uniform.wgsl + sheetWgsl(sheet.patchSize) + meshColorCode + ringCode);
    const pipeline = (style: Style, IS_BEHIND: number): Promise<GPURenderPipeline> =>
      device.createRenderPipelineAsync({
        label: 'terrella rings',
        layout: pipelineLayout(device, [uniform.bindings, bindings]),
        vertex: { module, entryPoint: `place${style}` },
        fragment: {
          module,
          entryPoint: `shade${style}`,
          constants: { IS_BEHIND },
          targets: [{ format: RADIANCE_FORMAT, blend: OVER }],
        },
      });
    const pair = (style: Style): Promise<Pair> => Promise.all([pipeline(style, 0), pipeline(style, 1)]);
    const [maker, rocks, Ring, Diagram] = await Promise.all([
      sheetMaker(device, sheet.patchSize, shapeCode),
      rings.rocks ? new RingRocks(resources, uniform, frame, samples).compile() : undefined,
      pair('Ring'),
      pair('Diagram'),
    ]);
    const mesh = new SheetMesh(resources, maker, new SheetTree(sheet));
    const group = bindings.bind([mesh.origins, mesh.vertices, mesh.indices, mesh.leaves, mesh.patches]);
    return new RingPass(device, rings, mesh, rocks, uniform, group, { Ring, Diagram });
  }

  get settled(): boolean {
    return this.mesh.source.settled;
  }

  /** The view is in the body's frame. */
  update(view: View, deltaSeconds: number, teleport: boolean, pixelError: number): void {
    this.mesh.source.update(view, deltaSeconds, teleport, pixelError);
  }

  /** Adds to `targets.backdrop` what lies beyond the body and its air. It comes first in a frame. */
  encodeBehind(encoder: GPUCommandEncoder, targets: FrameTargets, state: FrameState): void {
    if (!STYLES[state.mode]) return;
    this.uniform.write(state.view.position);
    this.mesh.encode(encoder, state.view.position);
    this.draw(encoder, targets, state, true);
  }

  /** Adds the rest to `targets.radiance`, with the rocks. */
  encodeInFront(encoder: GPUCommandEncoder, targets: FrameTargets, state: FrameState): void {
    if (STYLES[state.mode]) this.draw(encoder, targets, state, false);
    const [x, y, z] = state.view.position;
    const { inner, outer, thickness } = this.rings;
    const radius = Math.hypot(x, z);
    const away = Math.max(Math.abs(y), inner - radius, radius - outer) - 2 * thickness;
    if (state.mode === 'shaded' && away < this.uniform.rockRange) this.rocks?.encode(encoder, targets, state.view);
    else this.rocks?.release();
  }

  private draw(encoder: GPUCommandEncoder, targets: FrameTargets, { mode, view }: FrameState, isBehind: boolean): void {
    if (this.mesh.source.visible.length === 0) return;
    const style = STYLES[mode]!;
    const pass = encoder.beginRenderPass({
      label: 'terrella rings',
      colorAttachments: [loading(targets.view(isBehind ? targets.backdrop : targets.radiance))],
    });
    confine(pass, targets);
    guardViewport(pass, this.device, view);
    pass.setPipeline(this.pipelines[style][Number(isBehind)]);
    pass.setBindGroup(0, this.uniform.group);
    pass.setBindGroup(1, this.group);
    if (style === 'Ring') this.mesh.draw(pass);
    else pass.drawIndirect(this.mesh.drawArguments, 0);
    pass.end();
  }
}
