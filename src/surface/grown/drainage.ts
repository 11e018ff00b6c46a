import { hash } from '../../math/hash.js';
import { HeightQueue } from './height-queue.js';
import { LINKS, type Rings } from './mesh.js';

/** Every step down a river falls at least this many metres. */
const LEAST_FALL = 0.02;
/** A deeper cut, one cell wide, would look like a crack. Toward the poles, where cells narrow, it is less. */
const DEEPEST_CUT = 120;

/** How much a fall counts along a slanting link. At 1/√2, slanting valleys outgrow the others and show as hatching. */
const SLANT = 0.6;
const LINK_WEIGHTS = [1, 1, SLANT, 1, SLANT, SLANT, 1, SLANT];
/** Each link's slope counts for up to this share more or less, so that rivers follow no line of the mesh. */
const WHIM = 0.8;
const WHIM_PER_HASH = WHIM / 0x8000_0000;
const [UNSEEN, DRAINED, QUEUED] = [0, 1, 2];

/** Which way water leaves each node of the land. */
export interface Drainage {
  /** The land's nodes, each after the node that it drains to. */
  order: Int32Array;
  receiver: Int32Array;
}

/** 1 for the nodes where rivers end: the sea and lakes. */
export function outletsOf(height: Float32Array, lake: Float32Array): Uint8Array {
  const outlets = new Uint8Array(height.length);
  for (let node = 0; node < height.length; node++) outlets[node] = Number(height[node] <= 0 || lake[node] === 1);
  return outlets;
}

/**
 * Spreads inland from the outlets, always from the lowest node reached so far. So water leaves a hollow by its lowest
 * pass, and crosses it along its lowest ground.
 */
export function routeWater({ links, size }: Rings, height: Float32Array, outlets: Uint8Array): Drainage {
  const state = outlets.slice();
  const receiver = new Int32Array(size);
  const order = new Int32Array(size);
  const queue = new HeightQueue(size);
  for (let node = 0; node < size; node++) {
    if (outlets[node]) continue;
    for (let at = LINKS * node; at < LINKS * (node + 1) && state[node] === UNSEEN; at++) {
      if (!outlets[links[at]]) continue;
      state[node] = QUEUED;
      receiver[node] = links[at];
      queue.push(node, height[node]);
    }
  }
  let count = 0;
  while (queue.size > 0) {
    const node = queue.pop();
    order[count++] = node;
    let steepest = 0;
    for (let at = LINKS * node; at < LINKS * (node + 1); at++) {
      const next = links[at];
      if (state[next] === UNSEEN) {
        state[next] = QUEUED;
        receiver[next] = node;
        queue.push(next, height[next]);
      } else if (state[next] === DRAINED) {
        const slope = (height[node] - height[next]) * LINK_WEIGHTS[at % LINKS] * (1 + WHIM_PER_HASH * hash(at));
        if (slope <= steepest) continue;
        steepest = slope;
        receiver[node] = next;
      }
    }
    state[node] = DRAINED;
  }
  return { order: order.subarray(0, count), receiver };
}

/** Makes all land run downhill to an outlet: cuts through what dams a valley, but not below `floor`, and fills the rest. */
export function openValleys(rings: Rings, height: Float32Array, outlets: Uint8Array, floor: number): void {
  const { order, receiver } = routeWater(rings, height, outlets);
  const deepest = new Float32Array(rings.size);
  rings.radii.forEach((radius, ring) => {
    for (let node = rings.starts[ring]; node < rings.starts[ring + 1]; node++) {
      deepest[node] = Math.max(floor, height[node] - DEEPEST_CUT * radius);
    }
  });
  for (let i = order.length - 1; i >= 0; i--) {
    const below = receiver[order[i]];
    const wanted = Math.max(height[order[i]] - LEAST_FALL, deepest[below]);
    if (!outlets[below]) height[below] = Math.min(height[below], wanted);
  }
  for (let i = 0; i < order.length; i++) {
    height[order[i]] = Math.max(height[order[i]], height[receiver[order[i]]] + LEAST_FALL);
  }
}
