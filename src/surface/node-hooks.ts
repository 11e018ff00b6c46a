import { scale } from '../math/vec3.js';
import type { GroundNode, Layer } from './layer.js';
import type { Corners } from './point.js';

/** Tells layers of a tree's nodes. Calls wait for `flush`, so that a hook that throws cannot leave the tree half changed. */
export class NodeHooks {
  private readonly layers: Layer[];
  private readonly live = new Map<number, GroundNode>();
  private readonly waiting: (() => void)[] = [];

  constructor(layers: readonly Layer[]) {
    this.layers = layers.filter((layer) => layer.nodeBuilt || layer.nodeDropped);
  }

  noteBuilt(number: number, [a, b, c]: Corners): void {
    if (this.layers.length === 0) return;
    const node: GroundNode = {
      depth: a.level,
      corners: [scale(a.direction, 1), scale(b.direction, 1), scale(c.direction, 1)],
    };
    this.live.set(number, node);
    for (const layer of this.layers) this.waiting.push(() => layer.nodeBuilt?.(node));
  }

  noteDropped(number: number): void {
    const node = this.live.get(number);
    if (!node) return;
    this.live.delete(number);
    for (const layer of this.layers) this.waiting.push(() => layer.nodeDropped?.(node));
  }

  /** If a hook throws, the calls after it wait for the next flush. */
  flush(): void {
    let made = 0;
    try {
      while (made < this.waiting.length) this.waiting[made++]();
    } finally {
      this.waiting.splice(0, made);
    }
  }

  dropAll(): void {
    for (const number of [...this.live.keys()].toReversed()) this.noteDropped(number);
    this.flush();
  }
}
