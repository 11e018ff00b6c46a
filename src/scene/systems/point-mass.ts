import type { PointMass } from '../../orbit/simulation.js';
import type { Body } from '../body.js';

/** A loaded body as a `Simulation` takes it. */
export function pointMassOf({ name, radius, definition: { mass, position, velocity } }: Body): PointMass {
  return { name, radius, mass, position, velocity };
}
