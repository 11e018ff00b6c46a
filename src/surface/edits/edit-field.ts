import { BallIndex, type Ball } from '../../math/ball-index.js';
import { mix } from '../../math/scalar.js';
import { add, cross, distance, dot, normalize, subtract } from '../../math/vec3.js';
import { next } from '../../tree/triangle-tree.js';
import type { Bounds } from '../bounds.js';
import type { Levels } from '../levels.js';
import type { Corners, Point } from '../point.js';
import { applyEdit, editProfile, FADE_EDGES, PROFILE_LIMITS, type EditShape } from './edit-shape.js';

interface Entry extends EditShape {
  readonly order: number;
  /** The sum of the sizes of this edit and the earlier ones that it overlaps. Edits move no place in it further. */
  readonly stack: number;
}

/** A ball on the unit sphere that holds a triangle. */
export function ballAround([a, b, c]: Readonly<Corners>): Ball {
  const center = normalize(add(add(a.direction, b.direction), c.direction));
  return { center, reach: Math.max(...[a, b, c].map((p) => distance(p.direction, center))) };
}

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
  /** Every edit that has come or gone, oldest first. A reader remembers how many it has seen. */
  readonly changes: EditShape[] = [];
  private readonly entries: Entry[] = [];
  private readonly index = new BallIndex<Entry>();

  constructor(private readonly levels: Levels) {}

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  push(shape: EditShape): void {
    const stack = this.index.touching(shape.center, shape.reach).reduce((sum, e) => sum + sizeOf(e), sizeOf(shape));
    const entry = { ...shape, order: this.entries.length, stack };
    this.entries.push(entry);
    this.index.add(entry);
    this.changes.push(entry);
  }

  pop(): void {
    const entry = this.entries.pop()!;
    this.index.delete(entry);
    this.changes.push(entry);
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
    const edge = this.levels.edge(level);
    // Small edits seldom lie on each other, so together they count for no more than their highest stack.
    let [stacked, highestStack] = [0, 0];
    for (const edit of this.touching(ball)) {
      const { type, amount, radius } = edit;
      const limits = PROFILE_LIMITS[type];
      if (type !== 'flatten' && edit.reach < ball.reach / 4) {
        highestStack = Math.max(highestStack, edit.stack);
        const more = Math.min(Math.abs(amount), highestStack - stacked);
        stacked += more;
        bounds.low -= more;
        bounds.high += more;
        bounds.error += 2 * more;
        bounds.unusual += 1.8 * more;
        continue;
      }
      const isWhole = radius >= FADE_EDGES[1] * edge;
      const perUnit = this.levels.radius / radius;
      const [middle] = editProfile(type, Math.min(perUnit * distance(ball.center, edit.center), limits.extent));
      const spread = isWhole ? limits.slope * perUnit * ball.reach : Infinity;
      const shares = [Math.max(limits.low, middle - spread), Math.min(limits.high, middle + spread)];
      // Interpolation misses by at most a sixth of the curvature times the edge squared.
      const missed = Math.min(limits.high - limits.low, isWhole ? (limits.bend / 6) * (edge / radius) ** 2 : Infinity);
      const moved = (height: number): number[] =>
        shares.map((share) => (type === 'flatten' ? mix(height, amount, share) : height + share * amount));
      if (type === 'flatten') {
        // The fading of the ground's own slope bends it too.
        const twist = (bounds.high - bounds.low) * Math.min(1, shares[1] - shares[0], (limits.slope * edge) / radius);
        bounds.error += missed * Math.max(amount - bounds.low, bounds.high - amount) + twist;
        stacked = 0;
      } else {
        bounds.error += missed * Math.abs(amount);
      }
      [bounds.low, bounds.high] = [Math.min(...moved(bounds.low)), Math.max(...moved(bounds.high))];
    }
  }

  private touching({ center, reach }: Ball): Entry[] {
    return this.index.touching(center, reach).toSorted((a, b) => a.order - b.order);
  }
}
