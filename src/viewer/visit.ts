import { toLatLon } from '../math/geography.js';
import { RADIANS_PER_DEGREE } from '../math/scalar.js';
import { rotate } from '../math/vec3.js';
import { Planet } from '../render/planet.js';
import type { Body } from '../scene/body.js';
import { flatteringSun, overview } from '../scene/default-view.js';
import { Controls } from './controls.js';
import { Flight } from './flight.js';
import type { Graphics } from './graphics.js';
import { showMessage, type Panel } from './panel.js';
import { Tools } from './tools.js';

/** After a pause or a slow frame, no more than this much time counts. */
const LONGEST_STEP_SECONDS = 0.25;
const COUNT_INTERVAL_MILLISECONDS = 200;

/** Sizes the canvas to its place on the page, within the pixel budget. */
function fit(canvas: HTMLCanvasElement, { maxPixels, device }: Graphics): { width: number; height: number } {
  const { clientWidth, clientHeight } = canvas;
  const ratio = Math.min(
    devicePixelRatio,
    Math.sqrt(maxPixels / (clientWidth * clientHeight)),
    device.limits.maxTextureDimension2D / Math.max(clientWidth, clientHeight),
  );
  const [width, height] = [clientWidth, clientHeight].map((side) => Math.max(1, Math.floor(side * ratio)));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return { width, height };
}

/** Shows a body and lets the user fly round it, until the signal ends the visit. `scene` is what is saved with it. */
export async function visit(
  body: Body,
  scene: Body[],
  canvas: HTMLCanvasElement,
  graphics: Graphics,
  panel: Panel,
  signal: AbortSignal,
): Promise<void> {
  const { device, context, pixelError, isSoftware } = graphics;
  const planet = await Planet.create(device, body, graphics.planetOptions);
  const start = overview(body);
  const sun = flatteringSun(start);
  const flight = new Flight(body, start);
  const controls = new Controls(canvas, flight, signal);
  const tools = new Tools(canvas, body, scene, signal);
  let [lastTime, lastCount, lastPicture] = [performance.now(), -Infinity, ''];
  const isAnimated = !!(body.ocean ?? body.atmosphere ?? body.clouds ?? body.gas);
  let time = 0;
  let lastFrame: Promise<unknown> = Promise.resolve();

  try {
    for (let now = await nextFrame(); !signal.aborted; now = await nextFrame()) {
      const frameMilliseconds = Math.max(0, now - lastTime);
      const deltaSeconds = Math.min(frameMilliseconds / 1000, LONGEST_STEP_SECONDS);
      lastTime = now;
      controls.advance(deltaSeconds);
      if (isAnimated) time += deltaSeconds * panel.timeSpeed;
      const input = {
        ...fit(canvas, graphics),
        camera: flight.camera((position) => planet.groundRadiusAt(position)),
        sun: rotate(sun, [0, 1, 0], -panel.sunDegrees * RADIANS_PER_DEGREE),
        mode: panel.mode,
        freeze: panel.freeze,
        quality: panel.quality,
        time,
      };
      const picture = JSON.stringify([input, tools.changes]);
      if (picture === lastPicture && (planet.settled || input.freeze)) continue;

      planet.update({ ...input, deltaSeconds, pixelError, teleport: lastPicture === '' && !isSoftware });
      const encoder = device.createCommandEncoder();
      planet.render(encoder, { color: context.getCurrentTexture().createView() });
      device.queue.submit([encoder.finish()]);
      // Frames must not queue up faster than they are drawn, or the controls lag.
      const thisFrame = device.queue.onSubmittedWorkDone();
      await (isSoftware ? thisFrame : lastFrame);
      lastFrame = thisFrame;

      if (lastPicture === '' && !signal.aborted) showMessage();
      lastPicture = picture;
      tools.camera = input.camera;
      if (
        now - lastCount > COUNT_INTERVAL_MILLISECONDS ||
        (planet.settled && !(isAnimated && panel.timeSpeed > 0)) ||
        input.freeze
      ) {
        lastCount = now;
        panel.show({
          ...planet.stats(),
          ...toLatLon(flight.up),
          altitude: flight.altitude,
          frameMilliseconds,
          settled: planet.settled,
        });
      }
    }
  } finally {
    planet.destroy();
  }
}

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);
