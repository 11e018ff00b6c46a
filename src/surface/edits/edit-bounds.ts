import type { Ball } from '../../math/ball-index.js';
import { mix } from '../../math/scalar.js';
import { distance } from '../../math/vec3.js';
import type { Bounds } from '../bounds.js';
import type { Levels } from '../levels.js';
import { editProfile, FADE_EDGES, PROFILE_LIMITS, type EditShape } from './edit-shape.js';

/** Small edits mark little of a triangle, so only this share of their error asks for a finer mesh. */
const USUAL_SHARE = 0.02;

/** Edits much smaller than the triangle seldom lie on each other, so they count for no more than their highest stack. */
export function widenBySmall(bounds: Bounds, edits: (EditShape & { stack: number })[]): void {
  let [sum, highestStack, flattens] = [0, 0, false];
  for (const { type, amount, stack } of edits) {
    if (type === 'flatten') {
      [bounds.low, bounds.high, flattens] = [Math.min(bounds.low, amount), Math.max(bounds.high, amount), true];
    } else {
      sum += Math.abs(amount);
      highestStack = Math.max(highestStack, stack);
    }
  }
  const moved = Math.min(sum, highestStack);
  const error = 2 * moved + (flattens ? bounds.high - bounds.low : 0);
  bounds.low -= moved;
  bounds.high += moved;
  bounds.error += error;
  bounds.unusual += (1 - USUAL_SHARE) * error;
}

/** A large edit is followed by its value in the middle of the triangle's ball, and by how fast that can change. */
export function widenByLarge(bounds: Bounds, edit: EditShape, ball: Ball, levels: Levels, level: number): void {
  const { type, amount, radius } = edit;
  const limits = PROFILE_LIMITS[type];
  const edge = levels.edge(level);
  const isWhole = radius >= FADE_EDGES[1] * edge;
  const perUnit = levels.radius / radius;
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
  } else {
    bounds.error += missed * Math.abs(amount);
  }
  [bounds.low, bounds.high] = [Math.min(...moved(bounds.low)), Math.max(...moved(bounds.high))];
}
