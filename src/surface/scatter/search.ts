import { scale, type Vec3 } from '../../math/vec3.js';
import { newCorners, type Corners } from '../point.js';
import { Probe } from '../probe.js';
import type { Surface } from '../surface.js';
import type { Cone } from './cone.js';
import type { Population, ScatterKind } from './population.js';
import { candidateIn, directionOf, stands } from './rule.js';

/** A tuft of grass, a rock or a tree. */
export interface ScatteredObject {
  readonly kind: ScatterKind;
  /** The same on every visit, and unique on its body. */
  readonly id: string;
  /** Its foot, on the true ground, in the body's frame. */
  readonly position: Vec3;
  /** Metres: the height of a plant, or the width of a rock. */
  readonly size: number;
}

/** Applies the rule on the CPU. It keeps nothing, so answers never depend on earlier queries. */
export class ScatterSearch {
  private readonly triangles: Corners[];
  private readonly probe: Probe;

  constructor(private readonly surface: Surface) {
    this.triangles = Array.from({ length: surface.levels.last + 1 }, newCorners);
    this.probe = new Probe(surface);
  }

  /** About how many triangles `within` would have to try. */
  candidates(cone: Cone, populations: readonly Population[]): number {
    const shareOfSphere = cone.chord ** 2 / 4;
    return populations.reduce((sum, { level }) => sum + shareOfSphere * this.surface.base.faces.length * 4 ** level, 0);
  }

  /** Every object of these populations that stands in a cone. */
  within(cone: Cone, populations: readonly Population[]): ScatteredObject[] {
    if (populations.length === 0) return [];
    const { surface, triangles, probe } = this;
    const deepest = Math.max(...populations.map(({ level }) => level));
    const found: ScatteredObject[] = [];

    const visit = (level: number, path: string): void => {
      const corners = triangles[level];
      if (!cone.mayMeet(corners[0].direction, corners[1].direction, corners[2].direction)) return;
      for (const population of populations) {
        if (population.level !== level) continue;
        const candidate = candidateIn(corners, population);
        const direction = directionOf(corners, candidate);
        if (!cone.holds(direction) || !stands(surface, corners, candidate, population)) continue;
        found.push({
          kind: population.kind,
          id: `${(population.seed >>> 0).toString(36)}.${path}`,
          position: scale(direction, surface.radius + probe.heightAt(direction)),
          size: candidate.size,
        });
      }
      if (level === deepest) return;
      for (let child = 0; child < 4; child++) {
        surface.childCorners(corners, child, triangles[level + 1]);
        visit(level + 1, path + child);
      }
    };

    for (let face = 0; face < surface.base.faces.length; face++) {
      const [a, b, c] = surface.base.faces[face].map((vertex) => surface.base.vertices[vertex]);
      if (!cone.mayMeet(a, b, c)) continue;
      surface.rootCorners(face, triangles[0]);
      visit(0, `${face}.`);
    }
    return found;
  }
}
