import { add, addScaled, type Vec3 } from '../../math/vec3.js';
import type { Motion } from '../../orbit/kepler.js';
import type { BodyDefinition } from '../definition.js';

export type Weighed = BodyDefinition & { name: string; mass: number; radius: number };

/** A body and all that orbits it. */
export interface Family {
  body: Weighed;
  /** Each with the motion of its own barycentre, relative to `body`. */
  satellites: (Family & Motion)[];
}

export const massOfFamily = ({ body, satellites }: Family): number =>
  satellites.reduce((sum, satellite) => sum + massOfFamily(satellite), body.mass);

const AT_REST: Motion = { position: [0, 0, 0], velocity: [0, 0, 0] };

// Adding 0 turns −0 into 0, as JSON would.
const toPlaces = (vector: Vec3, places: number): Vec3 => vector.map((x) => Number(x.toFixed(places)) + 0) as Vec3;

/** A family's bodies, each before its satellites, placed so that their barycentre has this motion. */
export function assemble(family: Family, centre: Motion = AT_REST): BodyDefinition[] {
  const total = massOfFamily(family);
  const [position, velocity] = (['position', 'velocity'] as const).map((key) =>
    family.satellites.reduce((sum, one) => addScaled(sum, one[key], -massOfFamily(one) / total), centre[key]),
  );
  return [
    { ...family.body, position: toPlaces(position, 0), velocity: toPlaces(velocity, 6) },
    ...family.satellites.flatMap((one) =>
      assemble(one, { position: add(position, one.position), velocity: add(velocity, one.velocity) }),
    ),
  ];
}
