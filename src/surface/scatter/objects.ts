import { checkChoice, checkNumber, checkVector } from '../../math/check.js';
import { distance, length, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import { boundsOf } from '../bounds.js';
import { newCorners } from '../point.js';
import type { Surface } from '../surface.js';
import { Cone, directionTo } from './cone.js';
import { ashore, SCATTER_KINDS, type Population } from './population.js';
import { ScatterSearch, type ScatteredObject } from './search.js';
import { SparseTree } from './sparse-tree.js';

/** One of the program's own objects. */
export interface AddedObject<Value = unknown> {
  readonly kind: 'added';
  readonly value: Value;
  /** In the body's frame. Change it with `move`. */
  readonly position: ReadonlyVec3;
}

export type BodyObject = ScatteredObject | AddedObject;

const KINDS = [...SCATTER_KINDS, 'added'] as const;
/** A query that would try more triangles than this is refused, since it would take seconds. */
const MAX_CANDIDATES = 500_000;
/** Added objects that are closer together than this are not worth telling apart. */
const SMALLEST_LEAF_METERS = 0.5;

const copy = (position: ReadonlyVec3): Vec3 => [position[0], position[1], position[2]];

/** What stands on a body: the objects of its `scatter` layers, and the program's own. */
export class BodyObjects {
  /** @internal */
  readonly populations: readonly Population[];
  private readonly search: ScatterSearch;
  private readonly added: SparseTree<AddedObject>;

  /** @internal */
  constructor(
    private readonly surface: Surface,
    hasSea: boolean,
  ) {
    const populations = surface.layers.flatMap((layer) => layer.populations ?? []);
    this.populations = hasSea ? populations.map(ashore) : populations;
    this.search = new ScatterSearch(surface);
    this.added = new SparseTree(surface.base, surface.levels.resolving(SMALLEST_LEAF_METERS));
  }

  /** The objects whose positions are within `meters` of a point in the body's frame, nearest first. Default: all kinds. */
  near<Kind extends BodyObject['kind'] = BodyObject['kind']>(
    position: ReadonlyVec3,
    meters: number,
    kinds?: readonly Kind[],
  ): (BodyObject & { kind: Kind })[] {
    checkVector('position', position);
    checkNumber('meters', meters, 0);
    const wanted: readonly BodyObject['kind'][] = kinds ?? KINDS;
    if (!Array.isArray(wanted)) throw new TypeError(`kinds must be a list of some of ${KINDS.join(', ')}`);
    wanted.forEach((kind, i) => checkChoice(`kinds[${i}]`, kind, KINDS));

    const cone = new Cone(position, meters);
    const isAloft = this.populations.length > 0 && this.isAloft(position, meters);
    const populations = this.populations.filter(({ kind }) => wanted.includes(kind) && !isAloft);
    const excess = this.search.candidates(cone, populations) / MAX_CANDIDATES;
    if (excess > 1) {
      const names = [...new Set(populations.map(({ kind }) => kind))].join(', ');
      const most = Number(((0.95 * meters) / Math.sqrt(excess)).toPrecision(2));
      const advice = cone.chord < 1 ? `at most about ${most}` : 'far less than the distance to the centre';
      throw new RangeError(
        `meters must be ${advice} to search for ${names}, but is ${meters}. Ask for less, or for fewer kinds.`,
      );
    }
    return [...this.search.within(cone, populations), ...(wanted.includes('added') ? this.added.around(cone) : [])]
      .map((object) => ({ object, away: distance(object.position, position) }))
      .filter(({ away }) => away <= meters)
      .toSorted((a, b) => a.away - b.away)
      .map(({ object }) => object as BodyObject & { kind: Kind });
  }

  /** Keeps a value at a point in the body's frame, on the ground or off it, for `near` to find. It is not drawn. */
  add<Value>(value: Value, position: ReadonlyVec3): AddedObject<Value> {
    checkVector('position', position);
    const object: AddedObject<Value> = { kind: 'added', value, position: copy(position) };
    this.added.set(object, directionTo(position));
    return object;
  }

  move(object: AddedObject, position: ReadonlyVec3): void {
    if (!this.added.has(object)) throw new RangeError('object must be one that add returned, and not yet removed');
    checkVector('position', position);
    Object.assign(object, { position: copy(position) });
    this.added.set(object, directionTo(position));
  }

  /** Returns whether the object was there. */
  remove(object: AddedObject): boolean {
    const wasThere = this.added.has(object);
    this.added.delete(object);
    return wasThere;
  }

  /** Whether all ground is more than `meters` below a point. */
  private isAloft(position: ReadonlyVec3, meters: number): boolean {
    const { surface } = this;
    const height = length(position) - meters - surface.radius;
    return surface.base.faces.every(
      (_, face) => height > boundsOf(surface, surface.rootCorners(face, newCorners()), 0).high,
    );
  }
}
