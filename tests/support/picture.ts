import { addScaled, cross, normalize } from '../../src/math/vec3.js';

/** The unit ray through the middle of a pixel. */
export function rayThrough({ camera, width, height }, x, y) {
  const perPixel = (2 * Math.tan((camera.fov * Math.PI) / 360)) / height;
  const across = addScaled(camera.forward, cross(camera.forward, camera.up), (x + 0.5 - width / 2) * perPixel);
  return normalize(addScaled(across, camera.up, (height / 2 - y - 0.5) * perPixel));
}

export const rgbAt = (pixels, width, x, y) => [...pixels.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
