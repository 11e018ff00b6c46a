import { View } from '../../src/math/camera.js';

/** What a tree is refined for, from a viewpoint and a picture's height in pixels. */
export function focusOn(body, viewpoint, pixels = 100, more = {}) {
  return {
    view: new View(body.cameraAt(viewpoint), Math.round(1.5 * pixels), pixels),
    pixelError: 2,
    points: [],
    favorView: true,
    ...more,
  };
}
