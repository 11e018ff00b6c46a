import { starAt } from '../../orbit/galaxy/stars.js';
import type { SceneDefinition } from '../definition.js';
import { systemOf } from './generate.js';

/** The system of the galaxy's star with this address, which is its first body. Throws if there is none. */
export function systemAt(address: string): SceneDefinition {
  const star = starAt(address);
  return { version: 1, address: star.address, ...systemOf(star) };
}
