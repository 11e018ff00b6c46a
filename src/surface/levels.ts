import { clamp } from '../math/scalar.js';
import { edgeScale, type BaseMesh } from '../tree/base-mesh.js';

const FINEST_EDGE_METERS = 0.01;
/** So that a small body is still finely divided. */
const LEAST_FINEST_LEVEL = 14;
/** Ground tiles may be this many halvings finer than the finest mesh. */
export const MAX_TILE_DETAIL = 2;

/** The sizes of a body's levels. A level counts halvings of the base mesh's edges. */
export class Levels {
  /** The level of the true surface: the first whose edges are at most a centimetre long. */
  readonly finest: number;
  /** The deepest level that a layer is ever asked for. */
  readonly last: number;
  private readonly edges: number[];

  constructor(
    readonly radius: number,
    base: BaseMesh,
  ) {
    const baseEdge = radius * edgeScale(base);
    this.finest = Math.max(LEAST_FINEST_LEVEL, Math.ceil(Math.log2(baseEdge / FINEST_EDGE_METERS)));
    this.last = this.finest + MAX_TILE_DETAIL;
    this.edges = this.table((level) => baseEdge / 2 ** level);
  }

  /** No edge of this level is longer, in metres. */
  edge(level: number): number {
    return this.edges[level];
  }

  /** The first level whose edges are no longer than this, or else the last. */
  resolving(meters: number): number {
    return clamp(Math.ceil(Math.log2(this.edges[0] / meters)), 0, this.last);
  }

  /** Take this from a level to get the octave for `locate` whose cells are about so many of that level's edges wide. */
  octaveLag(edgesPerCell: number): number {
    return Math.round(Math.log2((edgesPerCell * this.edges[0]) / this.radius));
  }

  /** One value for each level, from 0 to `last`. */
  table(valueAt: (level: number) => number): number[] {
    return Array.from({ length: this.last + 1 }, (_, level) => valueAt(level));
  }
}
