import { smoothstep } from '../../math/scalar.js';
import { cross, length, scale, subtract, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import type { Chance } from './chance.js';
import type { Mesh } from './mesh.js';
import { noiseField, type Spectrum } from './noise-field.js';

/** Plates are the cells of a weighted Voronoi diagram, seen through this warp, which bends every border. */
const WARP: Spectrum = { frequency: 1.25, octaves: 5, gain: 0.42 };
const WARP_REACH = 0.21;
/** The spread of the plates' weights, times their number. It makes some plates several times the size of others. */
const WEIGHT_SPREAD = 1.1;
const SCATTER_TRIES = 5;
const LEAST_SPEED = 0.6;
/** A border's effects fade over this distance beyond the place where it ends. */
const END_FADE = 0.06;

/** Where the nodes of a mesh are in the space of the diagram. */
export type Warp = [x: Float32Array, y: Float32Array, z: Float32Array];

export function warpOf(mesh: Mesh, chance: Chance): Warp {
  return [mesh.x, mesh.y, mesh.z].map((axis) =>
    noiseField(mesh, chance, WARP).map((push, node) => axis[node] + WARP_REACH * push),
  ) as Warp;
}

/** Called with two plates, the distance from their border into the first, and how far the border exists here (0 to 1). */
export type BorderVisitor = (a: number, b: number, distance: number, presence: number) => void;

/** Rigid plates, each turning about an axis of its own. `moveTo` chooses the place that the queries are about. */
export class Plates {
  readonly centers: Vec3[];
  /** Each plate's axis times its speed. */
  spins: Vec3[] = [];
  private readonly weights: number[];
  /** For each pair of plates, the distance between their centres. */
  private readonly spans: Float64Array;
  /** For each pair, the vector whose product with a place is the speed at which they close there. */
  private readonly closings: Float64Array;
  private readonly claims: Float64Array;
  private readonly nearby: Int32Array;
  private readonly place = new Float64Array(3);
  /** The plate at the chosen place. */
  owner = 0;

  constructor(
    readonly count: number,
    chance: Chance,
  ) {
    this.centers = chance.scatter(count, SCATTER_TRIES);
    this.weights = this.centers.map(() => (WEIGHT_SPREAD / count) * chance.between(-1, 1));
    this.spans = Float64Array.from(this.centers.flatMap((a) => this.centers.map((b) => length(subtract(a, b)))));
    this.closings = new Float64Array(3 * count * count);
    this.claims = new Float64Array(count);
    this.nearby = new Int32Array(count);
    this.setSpins(this.randomSpins(chance));
  }

  randomSpins(chance: Chance): Vec3[] {
    return this.centers.map(() => scale(chance.direction(), chance.between(LEAST_SPEED, 1)));
  }

  setSpins(spins: Vec3[]): void {
    const { centers, count } = this;
    this.spins = spins;
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) {
        if (a === b) continue;
        const towardB = scale(subtract(centers[b], centers[a]), 1 / this.spans[a * count + b]);
        this.closings.set(cross(towardB, subtract(spins[a], spins[b])), 3 * (a * count + b));
      }
    }
  }

  moveTo(warp: Warp, node: number): void {
    const { centers, claims, place, weights } = this;
    const x = warp[0][node];
    const y = warp[1][node];
    const z = warp[2][node];
    const toUnit = 1 / Math.sqrt(x * x + y * y + z * z);
    place[0] = x * toUnit;
    place[1] = y * toUnit;
    place[2] = z * toUnit;
    let owner = 0;
    for (let plate = 0; plate < claims.length; plate++) {
      const center = centers[plate];
      claims[plate] = (center[0] * x + center[1] * y + center[2] * z) * toUnit + weights[plate];
      if (claims[plate] > claims[owner]) owner = plate;
    }
    this.owner = owner;
  }

  /** The distance from the line between two plates, positive on the side of the first. */
  distance(a: number, b: number): number {
    return (this.claims[a] - this.claims[b]) / this.spans[a * this.count + b];
  }

  /** How fast two plates approach each other, up to 2. Negative where they part. */
  closing(a: number, b: number): number {
    const { closings, place } = this;
    const at = 3 * (a * this.count + b);
    return closings[at] * place[0] + closings[at + 1] * place[1] + closings[at + 2] * place[2];
  }

  velocity(plate: number, at: ReadonlyVec3): Vec3 {
    return cross(this.spins[plate], at);
  }

  /** Visits each border within reach. Whatever is summed over them is continuous, also where three plates meet. */
  borders(reach: number, visit: BorderVisitor): void {
    const { claims, nearby, owner, count, spans } = this;
    let found = 0;
    for (let plate = 0; plate < count; plate++) {
      if (claims[owner] - claims[plate] <= (reach + END_FADE) * spans[owner * count + plate]) nearby[found++] = plate;
    }
    for (let i = 1; i < found; i++) {
      for (let j = 0; j < i; j++) {
        const distance = this.distance(nearby[i], nearby[j]);
        if (Math.abs(distance) >= reach) continue;
        const beyond = this.beyondEnd(nearby[i], nearby[j], distance, found);
        if (beyond < END_FADE) visit(nearby[i], nearby[j], distance, 1 - smoothstep(-END_FADE / 2, END_FADE, beyond));
      }
    }
  }

  /** How deep within a third nearby plate the nearest point of the line between two plates lies. */
  private beyondEnd(a: number, b: number, distance: number, found: number): number {
    const { claims, nearby, count, spans } = this;
    const span = spans[a * count + b];
    let beyond = -END_FADE;
    for (let i = 0; i < found; i++) {
      const third = nearby[i];
      if (third === a || third === b) continue;
      const toA = spans[third * count + a];
      const toB = spans[third * count + b];
      // By the law of cosines: how much the third plate's lead grows on the way to the line.
      const gain = (distance * (toA * toA + span * span - toB * toB)) / (2 * span);
      beyond = Math.max(beyond, (2 * (claims[third] - claims[a] + gain)) / (toA + toB));
    }
    return beyond;
  }
}
