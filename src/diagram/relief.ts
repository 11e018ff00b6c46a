// A flat tree laid over hills and seen at a slant, where midpoints rise and cracks can open.

import { clamp, mix, saturate } from '../math/scalar.js';
import { cross, dot, normalize, rotate, subtract, type ReadonlyVec3, type Vec3 } from '../math/vec3.js';
import type { Look } from './board.js';
import { endsOf, type Midpoint, type Model } from './model.js';
import { counted, polygon, shape, type Point } from './svg.js';

const UNIT = 200;
/** The view is turned by this many radians, and looks down at this many. */
const [TURN, DIP] = [0.3, 0.72];
const FLOOR = -0.16;
const SUN = normalize([-0.55, -0.25, 0.8]);
const SLIDE_MILLISECONDS = 350;
/** x, y, width and height. */
// prettier-ignore
const HILLS = [[-0.15, 0.62, 0.45, 0.5], [0.5, 0.15, 0.3, 0.26], [-0.42, -0.2, 0.26, 0.18], [0.15, -0.45, 0.3, -0.12]];

const groundAt = ([x, y]: ReadonlyVec3): number =>
  HILLS.reduce(
    (sum, [hx, hy, width, height]) => sum + height * Math.exp(-((x - hx) ** 2 + (y - hy) ** 2) / width ** 2),
    0,
  );

const keyOf = ([x, y]: ReadonlyVec3): string => `${Math.round(1e4 * x)} ${Math.round(1e4 * y)}`;

function slanted(point: ReadonlyVec3): Point {
  const [x, y] = rotate(rotate(point, [0, 0, 1], TURN), [1, 0, 0], DIP - Math.PI / 2);
  return [UNIT * x, -UNIT * y];
}

/** `staysFlat` says whether a midpoint that only one side has waits on its edge. */
export function reliefLook(model: Model, staysFlat: () => boolean): Look {
  let midpoints: Midpoint[] = [];
  /** How far each midpoint has slid from its edge to the ground, and the height that gives it. */
  let slides = new Map<string, { share: number; height: number }>();
  let movedAt: number | undefined;

  const raised = (at: ReadonlyVec3): Vec3 => [at[0], at[1], slides.get(keyOf(at))?.height ?? groundAt(at)];
  const project = (corner: ReadonlyVec3): Point => slanted(raised(corner));
  const oneSided = (): Midpoint[] => midpoints.filter(({ isOneSided }) => isOneSided);

  return {
    project,
    prepare() {
      const now = performance.now();
      const isInstant = midpoints.length === 0 || matchMedia('(prefers-reduced-motion)').matches;
      const step = isInstant ? 1 : (now - (movedAt ?? now)) / SLIDE_MILLISECONDS;
      const before = slides;
      // Both sides of an edge list its midpoint.
      midpoints = [...new Map(model.midpoints().map((midpoint) => [keyOf(midpoint.at), midpoint])).values()];
      [slides, movedAt] = [new Map(), undefined];
      for (const { at, ends, isOneSided } of midpoints) {
        const goal = isOneSided && staysFlat() ? 0 : 1;
        const was = before.get(keyOf(at))?.share ?? 0;
        const share = clamp(goal, was - step, was + step);
        if (share !== goal) movedAt = now;
        slides.set(keyOf(at), {
          share,
          height: mix((raised(ends[0])[2] + raised(ends[1])[2]) / 2, groundAt(at), share),
        });
      }
      return movedAt !== undefined;
    },
    fill({ corners }) {
      const [a, b, c] = corners.map(raised);
      const light = saturate(dot(normalize(cross(subtract(b, a), subtract(c, a))), SUN));
      return `hsl(${150 - (200 * (a[2] + b[2] + c[2])) / 3} 24% ${10 + 36 * light ** 2}%)`;
    },
    // Walls under every edge that faces the viewer join into the sides of a slab.
    underlay() {
      const edges = model.leaves().flatMap((leaf) => [0, 1, 2].map((edge) => endsOf(leaf, edge)));
      const walls = edges
        .map(([a, b]) => [project(a), project(b), slanted([b[0], b[1], FLOOR]), slanted([a[0], a[1], FLOOR])])
        .filter(([a, b]) => a[0] < b[0]);
      return shape('path', { class: 'slab', d: walls.map((wall) => `M${wall.join(' ')}z`).join('') });
    },
    overlay: () => [
      ...oneSided()
        .filter(({ at }) => slides.get(keyOf(at))!.share > 0)
        .map(({ at, ends }) => polygon([ends[0], at, ends[1]].map(project), { class: 'crack' })),
      ...midpoints.map(({ at, isOneSided }) => {
        const [cx, cy] = project(at);
        const isFlat = isOneSided && staysFlat();
        return shape('circle', { cx, cy, r: isFlat ? 4 : 2.4, class: isFlat ? 'flat' : 'displaced' });
      }),
    ],
    caption() {
      const flat = staysFlat() ? oneSided().length : 0;
      const cracks = oneSided().length - flat;
      const state = `${counted(midpoints.length - flat, 'midpoint')} displaced${flat > 0 ? `, ${flat} flat` : ''}`;
      return `${state}. ${cracks > 0 ? counted(cracks, 'crack') : 'No cracks'}.`;
    },
  };
}
