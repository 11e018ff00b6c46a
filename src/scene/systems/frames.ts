import { scale } from '../../math/vec3.js';
import { HOME, starAt, systemAxes } from '../../orbit/galaxy/stars.js';
import type { Pose } from '../orrery.js';

export const LIGHT_YEAR = 9.4607304725808e15;

/** Where a system's frame is within the galaxy's, in metres. One without an address is where ours would be. */
export function poseInGalaxy(address: string | undefined): Pose {
  const star = address === undefined ? undefined : starAt(address);
  return { position: scale(star?.position ?? HOME, LIGHT_YEAR), axes: systemAxes(star) };
}
