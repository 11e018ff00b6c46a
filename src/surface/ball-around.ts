import type { Ball } from '../math/ball-index.js';
import { add, distance, normalize } from '../math/vec3.js';
import type { Corners } from './point.js';

/** A ball on the unit sphere that holds a triangle. */
export function ballAround([a, b, c]: Readonly<Corners>): Ball {
  const center = normalize(add(add(a.direction, b.direction), c.direction));
  return { center, reach: Math.max(...[a, b, c].map((p) => distance(p.direction, center))) };
}
