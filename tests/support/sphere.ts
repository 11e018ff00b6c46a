import { dot } from '../../src/math/vec3.js';
import { rayThrough } from './picture.js';

/** The distance along the view to a sphere round the centre, through a place in the picture. Infinity for a miss. */
export function depthOfSphere(input, radius, x, y) {
  const { position, forward } = input.camera;
  const ray = rayThrough(input, x - 0.5, y - 0.5);
  const ahead = -dot(position, ray);
  const half = Math.sqrt(ahead ** 2 - dot(position, position) + radius ** 2);
  const distance = ahead > half ? ahead - half : ahead + half;
  return distance > 0 ? distance * dot(ray, forward) : Infinity;
}
