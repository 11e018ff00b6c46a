import { reseed } from '../../math/hash.js';
import { dot, normalize, type Vec3 } from '../../math/vec3.js';

/** Each use of chance has its own stream, so that changing one setting leaves the rest of the world in place. */
const STREAMS = [
  'plates',
  'oldPlates',
  'crust',
  'terranes',
  'lowlands',
  'borders',
  'volcanoes',
  'impacts',
  'climate',
  'erosion',
  'traits',
] as const;

export type Stream = (typeof STREAMS)[number];

const HASH_VALUES = 0x1_0000_0000;

/** A seeded sequence of random values. */
export class Chance {
  private readonly seed: number;
  private drawn = 0;

  constructor(seed: number, stream: Stream) {
    this.seed = reseed(seed, STREAMS.indexOf(stream));
  }

  bits(): number {
    return reseed(this.seed, this.drawn++);
  }

  between(low: number, high: number): number {
    return low + ((high - low) * (this.bits() >>> 0)) / HASH_VALUES;
  }

  /** Evenly spread over the unit sphere. */
  direction(): Vec3 {
    for (;;) {
      const point: Vec3 = [this.between(-1, 1), this.between(-1, 1), this.between(-1, 1)];
      const squared = dot(point, point);
      if (squared < 1 && squared > 0) return normalize(point);
    }
  }

  /** Directions that keep apart: each is the loneliest of some tries. */
  scatter(count: number, tries: number): Vec3[] {
    const chosen: Vec3[] = [];
    while (chosen.length < count) {
      const candidates = Array.from({ length: tries }, () => this.direction());
      const crowding = candidates.map((one) => chosen.reduce((most, other) => Math.max(most, dot(one, other)), -1));
      chosen.push(candidates[crowding.indexOf(Math.min(...crowding))]);
    }
    return chosen;
  }
}
