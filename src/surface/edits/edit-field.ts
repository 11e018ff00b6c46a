import { BallIndex, type Ball } from '../../math/ball-index.js';
import { cross, distance, dot, normalize, subtract } from '../../math/vec3.js';
import { next } from '../../tree/triangle-tree.js';
import { ballAround } from '../ball-around.js';
import type { Bounds } from '../bounds.js';
import type { Levels } from '../levels.js';
import type { Corners, Point } from '../point.js';
import { widenByLarge, widenBySmall } from './edit-bounds.js';
import { applyEdit, FADE_EDGES, type EditShape } from './edit-shape.js';

interface Entry extends EditShape {
  readonly order: number;
  /** The sum of the sizes of this edit and the earlier ones that it overlaps. Edits move no place in it further. */
  readonly stack: number;
  /** The same for all earlier edits, wherever they are. */
  readonly total: number;
}

/** Counting a larger heap for every edit on it would take quadratic time, so there the total stands in. */
const MOST_COUNTED = 64;
/** A reader that falls further behind than this makes everything anew. */
const KEPT_CHANGES = 16_384;

/** False only if a ball on the unit sphere is clear of a triangle. */
export function touches({ center, reach }: Ball, corners: Readonly<Corners>): boolean {
  const around = ballAround(corners);
  return (
    distance(center, around.center) <= reach + around.reach &&
    corners.every(({ direction }, i) => {
      const inward = normalize(cross(direction, subtract(corners[next(i)].direction, direction)));
      return dot(inward, subtract(center, direction)) >= -reach;
    })
  );
}

const sizeOf = ({ type, amount }: EditShape): number => (type === 'flatten' ? 0 : Math.abs(amount));

/**
 * A surface's edits. They are laid over every level as it is shown and never handed on, so they apply in the order in
 * which they were made, change nothing beyond their reach, and leave the land exactly as it was when they are undone.
 */
export class EditField {
  /** How many times an edit has come or gone. A reader remembers how many changes it has seen. */
  changeCount = 0;
  /** The latest of those edits, oldest first. */
  private readonly changes: EditShape[] = [];
  private readonly entries: Entry[] = [];
  private readonly index = new BallIndex<Entry>();

  constructor(private readonly levels: Levels) {}

  /** Oldest first. */
  get list(): readonly EditShape[] {
    return this.entries;
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** Metres: all the craters and hills together move no place further. */
  get totalSize(): number {
    return this.entries.at(-1)?.total ?? 0;
  }

  push(shape: EditShape): void {
    const under = this.index.touching(shape.center, shape.reach, MOST_COUNTED);
    const total = this.totalSize + sizeOf(shape);
    const stack = under.length < MOST_COUNTED ? under.reduce((sum, edit) => sum + sizeOf(edit), sizeOf(shape)) : total;
    const entry = { ...shape, order: this.entries.length, stack, total };
    this.entries.push(entry);
    this.index.add(entry);
    this.noteChange(entry);
  }

  pop(): void {
    const entry = this.entries.pop()!;
    this.index.delete(entry);
    this.noteChange(entry);
  }

  /** The edits that have come or gone since `changeCount` was `seen`, or nothing if that is too long ago to tell. */
  changesSince(seen: number): EditShape[] | undefined {
    const from = this.changes.length - (this.changeCount - seen);
    return from < 0 ? undefined : this.changes.slice(from);
  }

  /** Whether an edit is large enough to be shown at a level. */
  shows({ radius }: EditShape, level: number): boolean {
    return radius > FADE_EDGES[0] * this.levels.edge(level);
  }

  /** The edits that a triangle may show at a level, oldest first. */
  within(corners: Readonly<Corners>, level: number): EditShape[] {
    return this.isEmpty ? [] : this.touching(ballAround(corners)).filter((edit) => this.shows(edit, level));
  }

  apply(p: Point): void {
    if (this.isEmpty) return;
    for (const edit of this.touching({ center: p.direction, reach: 0 }))
      applyEdit(p, edit, this.levels.radius, this.levels.edge(p.level));
  }

  /** Turns a triangle's bounds at a level into those of the edited ground. */
  widen(bounds: Bounds, corners: Readonly<Corners>, level: number): void {
    if (this.isEmpty) return;
    const ball = ballAround(corners);
    const small: Entry[] = [];
    for (const edit of this.touching(ball)) {
      if (edit.reach < ball.reach / 4) {
        small.push(edit);
        continue;
      }
      widenBySmall(bounds, small.splice(0));
      widenByLarge(bounds, edit, ball, this.levels, level);
    }
    widenBySmall(bounds, small);
  }

  private noteChange(edit: EditShape): void {
    this.changeCount++;
    if (this.changes.push(edit) >= 2 * KEPT_CHANGES) this.changes.splice(0, KEPT_CHANGES);
  }

  private touching({ center, reach }: Ball): Entry[] {
    return this.index.touching(center, reach).toSorted((a, b) => a.order - b.order);
  }
}
