import type { GroundMesh } from '../../gpu/ground-mesh.js';
import type { Resources } from '../../gpu/resources.js';
import type { View } from '../../math/camera.js';
import { checkNumber } from '../../math/check.js';
import type { Body } from '../../scene/body.js';
import { clearing, type FrameTargets } from '../frame-targets.js';
import { guardBand, type FrameUniform } from '../frame.js';
import { CellCache } from './cells.js';
import { Painter } from './painter.js';
import { Placer } from './placer.js';
import { planScatter, type Plan } from './plan.js';
import { Selector } from './selector.js';

/** Places, selects and draws a body's grass, rocks and trees. */
export class ScatterPass {
  readonly cells: CellCache;
  readonly placer: Placer;
  readonly selector: Selector;
  readonly painter: Painter;

  private constructor(
    private readonly resources: Resources,
    body: Body,
    readonly plan: Plan,
  ) {
    this.cells = new CellCache(body.surface, plan.populations, plan.cells);
    this.placer = new Placer(resources, plan, body.surface);
    this.selector = new Selector(resources, plan);
    this.painter = new Painter(resources, plan);
  }

  /** Gives nothing if there is nothing to draw. */
  static async create(
    resources: Resources,
    body: Body,
    mesh: GroundMesh,
    frame: FrameUniform,
    samples: number,
    detail = 1,
  ): Promise<ScatterPass | undefined> {
    checkNumber('scatterDetail', detail, 0, 2);
    const { populations } = body.objects;
    if (detail === 0 || populations.length === 0) return undefined;
    const pass = new ScatterPass(resources, body, planScatter(body.surface, populations, detail));
    await Promise.all([
      pass.placer.compile(mesh),
      pass.selector.compile(mesh, frame, pass.placer, pass.painter.drawArguments),
      pass.painter.compile(frame, samples),
    ]);
    return pass;
  }

  /** Records the work that `draw` needs. Call it after `cells.update`, and once the drawn ground is written for the view. */
  encode(encoder: GPUCommandEncoder, view: View): void {
    const { held, fresh } = this.cells;
    if (held.size === 0) return;
    this.painter.empty(encoder);
    const pass = encoder.beginComputePass({ label: 'terrella scatter' });
    if (fresh.size > 0) this.placer.encode(pass, [...fresh]);
    fresh.clear();
    this.selector.encode(pass, held, view);
    pass.end();
  }

  /** Draws in the ground's pass, with the viewport that the ground has set. */
  draw(pass: GPURenderPassEncoder): void {
    if (this.cells.held.size > 0) this.painter.drawSurfaces(pass, this.selector.instances);
  }

  /** Fills `targets.objectShadow`. Call it once the ground's pass has ended. */
  castShadows(encoder: GPUCommandEncoder, targets: FrameTargets, view: View): void {
    const colorAttachments = [clearing(targets.view(targets.objectShadow))];
    const pass = encoder.beginRenderPass({ label: 'terrella scatter shadows', colorAttachments });
    const guard = guardBand(this.resources.device, view);
    pass.setViewport(-guard / 2, -guard / 2, view.width / 2 + guard, view.height / 2 + guard, 0, 1);
    if (this.cells.held.size > 0) this.painter.drawShadows(pass, this.selector.instances, targets);
    pass.end();
  }
}
