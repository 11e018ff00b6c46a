import type { Body } from '../../scene/body.js';
import { BERTHS, type Forest } from '../../scene/forest/forest.js';
import type { GroundTree } from '../../surface/ground-tree.js';
import type { BodyPainter } from '../body-painter.js';
import type { Sighting } from './sightings.js';

/** A body gets a mesh once its radius, with its rings, is this many pixels. */
export const RESOLVED_PIXELS = 3;

/** A body that has a tree in the pool. */
export interface Resident {
  ground: GroundTree;
  /** Once its shaders are compiled. */
  painter?: BodyPainter;
  loading: Promise<void>;
}

/** Which bodies have trees and painters. One keeps them until its place is needed, so that going back is quick. */
export class Residents {
  readonly byBody = new Map<Body, Resident>();
  /** The first error that compiling met. */
  failure?: unknown;

  constructor(
    private readonly forest: Forest,
    private readonly makePainter: (body: Body, ground: GroundTree) => Promise<BodyPainter>,
  ) {}

  /** Starts on the bodies that look largest, those in view first. */
  admit(sightings: Sighting[]): void {
    const rank = ({ reachPixels, region }: Sighting): number => reachPixels * (region ? 1 : 0.25);
    const ranked = sightings.filter(({ body }) => !body.star).toSorted((a, b) => rank(b) - rank(a));
    for (const sighting of ranked.slice(0, BERTHS)) {
      if (rank(sighting) < RESOLVED_PIXELS || this.byBody.has(sighting.body)) continue;
      if (!this.forest.hasRoom) {
        const least = ranked.findLast(({ body }) => this.byBody.has(body));
        // Two of a size must not keep taking each other's place.
        if (!least || (rank(least) >= RESOLVED_PIXELS && 2 * rank(least) > rank(sighting))) return;
        this.evict(least.body);
      }
      this.start(sighting.body);
    }
  }

  /** Starts on a body that is not in the scene yet. It is refined on this thread, so that its first frame can be whole. */
  async warm(body: Body, spared: Body): Promise<void> {
    if (!this.forest.hasRoom) this.evict([...this.byBody.keys()].find((other) => other !== spared)!);
    const resident = this.start(body, false);
    const before = this.failure;
    await resident.loading;
    if (this.failure === before) return;
    // The scene as it stands can still be drawn.
    const { failure } = this;
    this.failure = before;
    this.evict(body);
    throw failure;
  }

  /** Drops all but these. */
  keepOnly(bodies: readonly Body[]): void {
    for (const body of this.byBody.keys()) if (!bodies.includes(body)) this.evict(body);
  }

  private start(body: Body, mayUseThread = true): Resident {
    const ground = this.forest.plant(body, mayUseThread);
    const resident: Resident = {
      ground,
      loading: this.makePainter(body, ground).then(
        (painter) => {
          if (this.byBody.get(body) === resident) resident.painter = painter;
          else painter.destroy();
        },
        (error: unknown) => {
          if (this.byBody.get(body) === resident) this.failure ??= error;
        },
      ),
    };
    this.byBody.set(body, resident);
    return resident;
  }

  private evict(body: Body): void {
    const { ground, painter } = this.byBody.get(body)!;
    this.byBody.delete(body);
    this.forest.fell(ground);
    painter?.destroy();
  }
}
