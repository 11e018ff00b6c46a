import { ANCHOR_BITS } from '../../gpu/layouts.js';
import { add, distance, length, normalize, scale, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import { boundsOf } from '../../surface/bounds.js';
import { newCorners, type Corners } from '../../surface/point.js';
import { directionTo } from '../../surface/scatter/cone.js';
import { CELL_HALVINGS, type Population } from '../../surface/scatter/population.js';
import type { Surface } from '../../surface/surface.js';

/** A cell is placed a little before its objects can be seen, and kept a little longer, in ranges of its population. */
const PLACE_RANGES = 1.03;
export const KEEP_RANGES = 1.1;
const CELLS_PER_FRAME = 64;
const GROW_SECONDS = 0.4;
const NO_SLOT = -1;

/** A triangle in the tree of one population. Those at the bottom are the cells. */
export class Cell {
  /** In whole units of 2 to the minus `ANCHOR_BITS`. */
  readonly anchor: Vec3;
  /** The anchor as a direction, and the greatest chord from it to a corner. */
  readonly direction: Vec3;
  readonly spread: number;
  readonly baseHeight: number;
  /** The middle of a ball that holds all its ground. */
  readonly origin: Vec3;
  readonly radius: number;
  /** Whether all its ground is too high or too low for the population. */
  readonly isBarren: boolean;
  children: Cell[] = [];
  slot = NO_SLOT;
  /** From 0 to 1. */
  growth = 0;
  /** From the camera to its nearest ground, in ranges of its population. */
  away = 0;
  /** Limits on its ground's distance from the body's centre. */
  private readonly lowest: number;
  private readonly highest: number;

  constructor(
    surface: Surface,
    readonly corners: Corners,
    readonly population: Population,
  ) {
    const [a, b, c] = corners.map((p) => p.direction);
    const { low, high } = boundsOf(surface, corners, population.level);
    const middle = normalize(add(add(a, b), c));
    this.anchor = middle.map((x) => Math.round(x * 2 ** ANCHOR_BITS)) as Vec3;
    this.direction = scale(this.anchor, 2 ** -ANCHOR_BITS);
    this.spread = Math.max(...[a, b, c].map((corner) => distance(corner, this.direction)));
    this.baseHeight = Math.fround((low + high) / 2);
    this.origin = scale(this.direction, surface.radius + this.baseHeight);
    this.lowest = Math.max(0, surface.radius + low);
    this.highest = surface.radius + high;
    this.radius = Math.hypot(this.spread * this.highest, (high - low) / 2);
    this.isBarren = high < population.minHeight || low > population.maxHeight;
  }

  /**
   * None of its ground is nearer to the point `far` metres along a unit direction. The ball would not do: where bounds
   * on the height are loose, it reaches far to the sides too.
   */
  metersFrom(toPoint: ReadonlyVec3, far: number): number {
    const { direction } = this;
    const x = toPoint[0] - direction[0];
    const y = toPoint[1] - direction[1];
    const z = toPoint[2] - direction[2];
    const aside = Math.max(0, Math.sqrt(x * x + y * y + z * z) - this.spread);
    const above = Math.max(0, far - this.highest, this.lowest - far);
    return Math.sqrt(above * above + far * this.lowest * aside * aside);
  }
}

/** Decides which cells the GPU holds: those within range of the camera. */
export class CellCache {
  /** The cells that have a slot. */
  readonly held = new Set<Cell>();
  /** Those of them that have yet to be placed. The reader clears it. */
  readonly fresh = new Set<Cell>();
  /** Whether it will stay as it is until the camera moves. */
  settled = false;
  private readonly roots: Cell[];
  private readonly freeSlots: number[];
  private camera: ReadonlyVec3 = [NaN, NaN, NaN];
  /** Whether the cells that come next replace dropped ones, and so must all be there at once. */
  private isRestoring = false;
  private seenChanges: number;

  constructor(
    private readonly surface: Surface,
    populations: readonly Population[],
    private readonly capacity: number,
  ) {
    const faces = surface.base.faces.map((_, face) => surface.rootCorners(face, newCorners()));
    this.roots = populations.flatMap((population) => faces.map((corners) => new Cell(surface, corners, population)));
    this.seenChanges = surface.edits.changeCount;
    this.freeSlots = Array.from({ length: capacity }, (_, i) => capacity - 1 - i);
  }

  /** One frame's work or, with `teleport`, all of it. */
  update(camera: ReadonlyVec3, seconds: number, teleport: boolean): void {
    const { edits, radius } = this.surface;
    for (const { center, reach } of edits.changesSince(this.seenChanges) ?? [{ center: [0, 1, 0] as const, reach: 2 }])
      this.drop(center, reach * radius);
    this.seenChanges = edits.changeCount;
    if (this.settled && distance(camera, this.camera) === 0) return;
    this.camera = camera;
    const atOnce = teleport || this.isRestoring;
    this.isRestoring = false;

    const inRange: Cell[] = [];
    for (const root of this.roots) this.gather(root, directionTo(camera), length(camera), inRange);
    if (inRange.length > this.capacity) {
      inRange.sort(nearestFirst);
      for (const cell of inRange.splice(this.capacity)) this.release(cell);
    }
    const missing = inRange.filter((cell) => cell.slot === NO_SLOT && cell.away <= PLACE_RANGES);
    for (const cell of missing.toSorted(nearestFirst).slice(0, atOnce ? Infinity : CELLS_PER_FRAME)) {
      cell.slot = this.freeSlots.pop()!;
      cell.growth = 0;
      this.held.add(cell);
      this.fresh.add(cell);
    }
    this.settled = atOnce || missing.length <= CELLS_PER_FRAME;
    for (const cell of this.held) {
      cell.growth = atOnce || cell.away > 1 ? 1 : Math.min(1, cell.growth + seconds / GROW_SECONDS);
      this.settled &&= cell.growth === 1;
    }
  }

  /** Forgets the cells within some metres of a unit direction, because the ground there has changed. */
  drop(direction: ReadonlyVec3, meters: number): void {
    const renewed = (cell: Cell): Cell => {
      if ((distance(direction, cell.direction) - cell.spread) * this.surface.radius > meters) return cell;
      // Made anew, since its bounds may have changed too.
      const replacement = new Cell(this.surface, cell.corners, cell.population);
      replacement.children = cell.children.splice(0).map(renewed);
      this.isRestoring ||= cell.slot !== NO_SLOT;
      this.release(cell);
      return replacement;
    };
    this.roots.forEach((root, i) => (this.roots[i] = renewed(root)));
    this.settled = false;
  }

  private gather(cell: Cell, toCamera: ReadonlyVec3, far: number, inRange: Cell[]): void {
    const { population, corners } = cell;
    cell.away = cell.metersFrom(toCamera, far) / population.range;
    if (cell.isBarren || cell.away > KEEP_RANGES) return this.release(cell);
    if (corners[0].level + CELL_HALVINGS === population.level) {
      inRange.push(cell);
      return;
    }
    for (let child = cell.children.length; child < 4; child++) {
      cell.children.push(new Cell(this.surface, this.surface.childCorners(corners, child, newCorners()), population));
    }
    for (let child = 0; child < 4; child++) this.gather(cell.children[child], toCamera, far, inRange);
  }

  private release(cell: Cell): void {
    while (cell.children.length > 0) this.release(cell.children.pop()!);
    if (cell.slot === NO_SLOT) return;
    this.freeSlots.push(cell.slot);
    cell.slot = NO_SLOT;
    this.held.delete(cell);
    this.fresh.delete(cell);
  }
}

const nearestFirst = (a: Cell, b: Cell): number => a.away - b.away;
