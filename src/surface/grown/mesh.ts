import type { ReadonlyVec3 } from '../../math/vec3.js';
import { cosine, sine } from './curves.js';

/** Links to a node: one each way along its ring, and three to each ring beside it. */
export const LINKS = 8;

/** Nodes on the unit sphere, in rings from north to south. Each ring runs east from 180° west. */
export class Rings {
  readonly size: number;
  /** The first node of each ring, and then `size`. */
  readonly starts: Int32Array;
  /** The radius of each ring. */
  readonly radii: Float64Array;
  /** The distance between rings. */
  readonly spacing: number;
  /** `LINKS` neighbours for each node. Where one would lie beyond a pole, the node itself stands in. */
  readonly links: Int32Array;

  constructor(
    readonly rings: number,
    countAt: (radius: number) => number,
  ) {
    this.spacing = Math.PI / rings;
    this.radii = Float64Array.from({ length: rings }, (_, ring) => sine((ring + 0.5) * this.spacing));
    this.starts = new Int32Array(rings + 1);
    this.radii.forEach((radius, ring) => (this.starts[ring + 1] = this.starts[ring] + countAt(radius)));
    this.size = this.starts[rings];
    this.links = new Int32Array(LINKS * this.size);
    for (let ring = 0; ring < rings; ring++) {
      this.link(ring, ring, 0, [-1, 1]);
      this.link(ring, ring - 1, 2, [-1, 0, 1]);
      this.link(ring, ring + 1, 5, [-1, 0, 1]);
    }
  }

  count(ring: number): number {
    return this.starts[ring + 1] - this.starts[ring];
  }

  /** Values on other rings, interpolated at these nodes. */
  resample(from: Rings, values: ArrayLike<number>): Float32Array {
    const out = new Float32Array(this.size);
    for (let ring = 0; ring < this.rings; ring++) {
      const place = Math.max(0, ((ring + 0.5) * from.rings) / this.rings - 0.5);
      const above = Math.floor(place);
      this.addRing(ring, from, above, values, 1 - (place - above), out);
      if (place > above) this.addRing(ring, from, Math.min(above + 1, from.rings - 1), values, place - above, out);
    }
    return out;
  }

  /** Replaces each value by the mean of it and its neighbours, some times over. */
  blur(values: Float32Array, passes: number): Float32Array {
    const { links, size } = this;
    for (let pass = 0; pass < passes; pass++) {
      const before = values.slice();
      for (let node = 0; node < size; node++) {
        let sum = before[node];
        for (let at = LINKS * node; at < LINKS * (node + 1); at++) sum += before[links[at]];
        values[node] = sum / (LINKS + 1);
      }
    }
    return values;
  }

  private link(ring: number, other: number, firstSlot: number, steps: number[]): void {
    const { links, starts } = this;
    const exists = other >= 0 && other < this.rings;
    const [start, count] = [starts[ring], this.count(ring)];
    const [otherStart, otherCount] = exists ? [starts[other], this.count(other)] : [start, count];
    for (let i = 0; i < count; i++) {
      const nearest = (((i + 0.5) * otherCount) / count) | 0;
      for (let slot = 0; slot < steps.length; slot++) {
        const place = exists ? nearest + steps[slot] : i;
        const wrapped = place < 0 ? otherCount - 1 : place === otherCount ? 0 : place;
        links[LINKS * (start + i) + firstSlot + slot] = otherStart + wrapped;
      }
    }
  }

  private addRing(
    ring: number,
    from: Rings,
    source: number,
    values: ArrayLike<number>,
    weight: number,
    out: Float32Array,
  ): void {
    const [start, count] = [this.starts[ring], this.count(ring)];
    const [first, sources] = [from.starts[source], from.count(source)];
    const step = sources / count;
    for (let i = 0; i < count; i++) {
      const place = (i + 0.5) * step + 0.5;
      const next = place | 0;
      const west = values[first + (next === 0 ? sources - 1 : next - 1)];
      const east = values[first + (next === sources ? 0 : next)];
      out[start + i] += weight * (west + (east - west) * (place - next));
    }
  }
}

/** Rings with fewer nodes toward the poles, so that all nodes stand for about the same area. */
export class Mesh extends Rings {
  readonly x = new Float32Array(this.size);
  readonly y = new Float32Array(this.size);
  readonly z = new Float32Array(this.size);

  constructor(rings: number) {
    super(rings, (radius) => Math.floor(2 * rings * radius + 0.5));
    for (let ring = 0; ring < rings; ring++) {
      const [start, end, radius] = [this.starts[ring], this.starts[ring + 1], this.radii[ring]];
      const step = (2 * Math.PI) / (end - start);
      const [stepSine, stepCosine] = [sine(step), cosine(step)];
      let x = radius * sine(step / 2 - Math.PI);
      let z = radius * cosine(step / 2 - Math.PI);
      this.y.fill(cosine((ring + 0.5) * this.spacing), start, end);
      for (let node = start; node < end; node++) {
        this.x[node] = x;
        this.z[node] = z;
        const turned = x * stepCosine + z * stepSine;
        z = z * stepCosine - x * stepSine;
        x = turned;
      }
    }
  }

  /** Visits the nodes within a chord's length of a unit direction, with their distance as a share of that reach. */
  around([cx, cy, cz]: ReadonlyVec3, reach: number, visit: (node: number, share: number) => void): void {
    const { x, y, z, starts } = this;
    for (let ring = 0; ring < this.rings; ring++) {
      const dy = y[starts[ring]] - cy;
      if (Math.abs(dy) >= reach) continue;
      for (let node = starts[ring]; node < starts[ring + 1]; node++) {
        const dx = x[node] - cx;
        const dz = z[node] - cz;
        const squared = dx * dx + dy * dy + dz * dz;
        if (squared < reach * reach) visit(node, Math.sqrt(squared) / reach);
      }
    }
  }
}
