import { distance, normalize } from '../../math/vec3.js';
import type { BodyPainter } from '../body-painter.js';
import { clearing, type FrameTargets } from '../frame-targets.js';
import type { FrameState } from '../frame.js';
import type { Sighting } from './sightings.js';
import type { SpacePainter } from './space-painter.js';
import type { Speck } from './specks.js';
import type { Stroke } from './trails.js';

/** One body in view. It has either a painter or a speck. */
export interface Layer {
  sighting: Sighting;
  painter?: BodyPainter;
  speck?: Speck;
}

/** All that one frame of a system draws over its sky. */
export interface SystemFrame {
  state: FrameState;
  /** The furthest first. */
  layers: Layer[];
  strokes: Stroke[];
  sightings: Sighting[];
}

/** Whether a speck is a mere point with only stars behind it. It then goes among them, and daylight hides it as it does them. */
function isAmongStars({ sighting, speck }: Layer, behind: Layer[]): boolean {
  const isOver = ({ sighting: { center, body, distance: away }, painter }: Layer): boolean =>
    !!painter && distance(normalize(center), speck!.direction) < (body.rings?.outer ?? 1.1 * body.radius) / away;
  return !!speck && sighting.pixels < 1 && !behind.some(isOver);
}

/** Paints the bodies from far to near, each over a copy of what is behind it, and leaves the result in `targets.radiance`. */
export function paintLayers(
  encoder: GPUCommandEncoder,
  targets: FrameTargets,
  space: SpacePainter,
  frame: SystemFrame,
): void {
  const { specks } = space;
  const points = frame.layers.filter((layer, i) => isAmongStars(layer, frame.layers.slice(0, i)));
  const layers = frame.layers.filter((layer) => !points.includes(layer));
  space.frame.write(frame.state);
  specks.write(
    [...points, ...layers].flatMap(({ speck, sighting }) => {
      const { x, y, width, height } = sighting.region!;
      return speck ? [{ ...speck, bounds: [x, y, x + width, y + height] }] : [];
    }),
  );
  specks.encode(encoder, targets.view(targets.sky), 0, points.length);

  const backdrop = targets.view(targets.backdrop);
  encoder.beginRenderPass({ label: 'terrella backdrop', colorAttachments: [clearing(backdrop, 1)] }).end();
  const nearest = layers.findLast((layer) => layer.painter);
  let [drawn, waiting] = [points.length, 0];
  const drawWaiting = (target: GPUTextureView): void => {
    specks.encode(encoder, target, drawn, waiting);
    [drawn, waiting] = [drawn + waiting, 0];
  };
  for (const layer of layers) {
    if (!layer.painter) {
      waiting++;
      continue;
    }
    drawWaiting(backdrop);
    // The nearest covers the whole picture, which puts the sun and the stars behind everything.
    const region = (targets.region = layer === nearest ? undefined : layer.sighting.region);
    layer.painter.encode(encoder, targets);
    if (!region) continue;
    const origin = [region.x, region.y];
    const size = [region.width, region.height];
    encoder.copyTextureToTexture({ texture: targets.radiance, origin }, { texture: targets.backdrop, origin }, size);
  }
  drawWaiting(nearest ? targets.view(targets.radiance) : backdrop);
  if (!nearest) space.encodeVoid(encoder, targets);
  space.encodeTrails(encoder, targets, frame.strokes, frame.sightings);
}
