import { clamp } from '../../math/scalar.js';
import type { ReadonlyVec3 } from '../../math/vec3.js';
import { cosine, sine } from './curves.js';

/** Links to a node: one each way along its ring, and three to each ring beside it. */
export const LINKS = 8;
const NORTH_LINKS = 2;
const SOUTH_LINKS = 5;

/** Nodes on the unit sphere, in rings from north to south. Each ring runs east from 180° west. */
export class Rings {
  readonly size: number;
  /** The first node of each ring, and then `size`. */
  readonly starts: Int32Array;
  /** The radius of each ring. */
  readonly radii: Float64Array;
  /** The distance between rings. */
  readonly spacing: number;
  /** `LINKS` neighbours for each node given to `link`. Around a pole, its own ring stands in for the missing one. */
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
  }

  count(ring: number): number {
    return this.starts[ring + 1] - this.starts[ring];
  }

  nodesWhere(holds: (node: number) => boolean): Int32Array {
    const nodes = new Int32Array(this.size);
    let count = 0;
    for (let node = 0; node < this.size; node++) if (holds(node)) nodes[count++] = node;
    return nodes.subarray(0, count);
  }

  /** Values on other rings, interpolated at these nodes. */
  resample(from: Rings, values: Float32Array): Float32Array {
    const out = new Float32Array(this.size);
    const spare = new Float32Array(this.count(this.rings >> 1));
    const ringOf = (ring: number): Float32Array => values.subarray(from.starts[ring], from.starts[ring + 1]);
    for (let ring = 0; ring < this.rings; ring++) {
      const place = clamp(((ring + 0.5) * from.rings) / this.rings - 0.5, 0, from.rings - 1);
      const above = Math.floor(place);
      const target = out.subarray(this.starts[ring], this.starts[ring + 1]);
      stretch(ringOf(above), target);
      if (place === above) continue;
      stretch(ringOf(above + 1), spare.subarray(0, target.length));
      blendInto(target, spare, place - above);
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

  /** Finds the neighbours of some nodes, given in rising order. Leaving out the sea saves most of the time and memory. */
  link(nodes: Int32Array): void {
    const { links, starts } = this;
    for (let i = 0, ring = 0; i < nodes.length; i++) {
      const node = nodes[i];
      while (node >= starts[ring + 1]) ring++;
      const turn = (node - starts[ring] + 0.5) / this.count(ring);
      links[LINKS * node] = (node === starts[ring] ? starts[ring + 1] : node) - 1;
      links[LINKS * node + 1] = node + 1 === starts[ring + 1] ? starts[ring] : node + 1;
      this.linkThree(LINKS * node + NORTH_LINKS, Math.max(ring - 1, 0), turn);
      this.linkThree(LINKS * node + SOUTH_LINKS, Math.min(ring + 1, this.rings - 1), turn);
    }
  }

  private linkThree(at: number, ring: number, turn: number): void {
    const { links, starts } = this;
    const nearest = starts[ring] + ((turn * this.count(ring)) | 0);
    links[at] = (nearest === starts[ring] ? starts[ring + 1] : nearest) - 1;
    links[at + 1] = nearest;
    links[at + 2] = nearest + 1 === starts[ring + 1] ? starts[ring] : nearest + 1;
  }
}

/** Stretches one closed ring of values over another of any length. */
function stretch(from: Float32Array, to: Float32Array): void {
  const step = from.length / to.length;
  for (let i = 0; i < to.length; i++) {
    const place = (i + 0.5) * step + 0.5;
    const next = place | 0;
    const west = from[(next === 0 ? from.length : next) - 1];
    to[i] = west + (from[next === from.length ? 0 : next] - west) * (place - next);
  }
}

function blendInto(values: Float32Array, others: Float32Array, share: number): void {
  for (let i = 0; i < values.length; i++) values[i] += share * (others[i] - values[i]);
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

  distance(a: number, b: number): number {
    const dx = this.x[a] - this.x[b];
    const dy = this.y[a] - this.y[b];
    const dz = this.z[a] - this.z[b];
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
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
