import { reseed } from '../math/hash.js';
import type { BaseMesh } from '../tree/base-mesh.js';
import { CHILD_CORNERS } from '../tree/triangle-tree.js';
import { EditField } from './edits/edit-field.js';
import type { Layer, Stage } from './layer.js';
import type { Levels } from './levels.js';
import type { Corners, Point } from './point.js';

/** One call of a stage. */
export interface Step {
  /** Index into `Surface.layers`. */
  layer: number;
  stage: Stage;
  /** The stage's place among those of all layers. */
  order: number;
  /** How many levels beyond the point's own the stage is asked for. */
  ahead: number;
}

/** The reflectance of ground that no layer paints. */
export const BARE_COLOR = 0.25;

/** A body's shape and colour: its layers, and the rule that takes a vertex from one level to the next. */
export class Surface {
  readonly radius: number;
  /** For each level, the steps whose work is handed on. */
  readonly carried: Step[][];
  /** For each level, the previews of finer levels' work. */
  readonly shown: Step[][];
  readonly edits: EditField;

  constructor(
    readonly base: BaseMesh,
    readonly levels: Levels,
    private readonly seed: number,
    readonly layers: readonly Layer[],
  ) {
    this.radius = levels.radius;
    this.edits = new EditField(levels);
    const allStages = layers.flatMap(({ stages = [] }, layer) => stages.map((stage) => ({ layer, stage })));
    const stepsAt = (level: number, ahead: number): Step[] =>
      allStages
        .map(({ layer, stage }, order) => ({ layer, stage, order, ahead }))
        .filter(
          ({ stage: { from, to, preview = 0 } }) => level + ahead >= from && level + ahead <= to && ahead <= preview,
        );
    const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
    this.carried = range(levels.last + 1).map((level) => stepsAt(level, 0));
    this.shown = range(levels.last + 1).map((level) =>
      range(levels.last - level).flatMap((i) => stepsAt(level, i + 1)),
    );
  }

  rootCorners(face: number, out: Corners): Corners {
    this.base.faces[face].forEach((vertex, corner) => {
      const p = out[corner];
      p.direction.set(this.base.vertices[vertex]);
      p.slope.fill(0);
      p.height = p.steepness = p.shade = p.level = p.edge = 0;
      p.roughness = 1;
      p.moisture = 0.5;
      p.seed = reseed(this.seed, vertex);
      run(this.carried[0], p);
    });
    return out;
  }

  /** The point one level finer halfway between two points, or at one if both are the same. */
  halve(a: Point, b: Point, out: Point): Point {
    if (a === b) out.copy(a);
    else out.between(a, b, this.radius);
    run(this.carried[++out.level], out);
    return out;
  }

  childCorners(parent: Corners, child: number, out: Corners): Corners {
    for (let corner = 0; corner < 3; corner++) {
      const ends = CHILD_CORNERS[child][corner];
      this.halve(parent[ends[0]], parent[ends[1]], out[corner]);
    }
    return out;
  }

  /** A point as it is drawn at its level. */
  show(p: Point, out: Point): Point {
    run(this.shown[p.level], out.copy(p));
    this.edits.apply(out);
    return out;
  }

  /** Colours a point that `show` gave. */
  paint(p: Point): Point {
    p.color.fill(BARE_COLOR);
    p.glow = p.grass = p.forest = 0;
    for (const layer of this.layers) layer.paint?.apply(p);
    return p;
  }
}

function run(steps: Step[], p: Point): void {
  for (let i = 0; i < steps.length; i++) steps[i].stage.apply(p, p.level + steps[i].ahead);
}
