import type { View } from '../../math/camera.js';
import { dot, type ReadonlyVec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';
import { boundsOf } from '../../surface/bounds.js';
import { newCorners } from '../../surface/point.js';
import { airTop } from '../air.js';
import type { Region } from '../frame-targets.js';

/** Filters read this far beyond an outline. */
const MARGIN_PIXELS = 3;

const reaches = new WeakMap<Body, number>();

/** The radius of a ball that holds a body's unedited ground, and its air, clouds and rings. */
export function reachOf(body: Body): number {
  if (!reaches.has(body)) {
    const { surface, atmosphere, clouds, gas, rings } = body;
    const peaks = surface.base.faces.map(
      (_, face) => boundsOf(surface, surface.rootCorners(face, newCorners()), 0).high,
    );
    const top = Math.max(0, ...peaks, atmosphere ? airTop(atmosphere) : 0, 2 * (clouds?.top ?? 0), gas?.top ?? 0);
    reaches.set(body, Math.max(body.radius + top, rings ? rings.outer + 10 * rings.thickness : 0));
  }
  return reaches.get(body)!;
}

/** The pixels that a ball may cover, given its centre as seen from the camera, or nothing if it is out of view. */
export function regionOf(view: View, center: ReadonlyVec3, radius: number): Region | undefined {
  const ahead = dot(center, view.forward);
  if (ahead < -radius || view.sides.some((side) => dot(side, center) > radius)) return undefined;
  if (ahead <= radius) return { x: 0, y: 0, width: view.width, height: view.height };
  // The two tangents in the plane of an axis and the line of sight.
  const span = (across: number, size: number): [number, number] => {
    const middle = Math.atan2(across, ahead);
    const half = Math.asin(radius / Math.hypot(across, ahead));
    const [from, to] = [middle - half, middle + half].map((angle) => size / 2 + view.focalPixels * Math.tan(angle));
    return [Math.max(0, Math.floor(from) - MARGIN_PIXELS), Math.min(size, Math.ceil(to) + MARGIN_PIXELS)];
  };
  const [left, right] = span(dot(center, view.right), view.width);
  const [top, bottom] = span(-dot(center, view.up), view.height);
  return right > left && bottom > top ? { x: left, y: top, width: right - left, height: bottom - top } : undefined;
}
