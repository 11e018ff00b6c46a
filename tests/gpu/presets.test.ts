// The checks of a preset share one planet, since compiling its shaders takes most of their time.

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { drawStill, STILL_FORMAT } from '../../src/cli/still.js';
import { loadBody, Planet } from '../../src/index.js';
import { PRESET_NAMES } from '../../src/scene/presets.js';
import { device } from '../support/gpu.js';
import { expectClosedInFlight, expectTwinsAgree } from '../support/ground-checks.js';
import { highestOf, randomFlight } from '../support/random.js';

const OPTIONS = { colorFormat: STILL_FORMAT, antialias: false, patchSize: 8, tileDetail: 0, maxTriangles: 100_000 };

describe.each(PRESET_NAMES)('%s', (preset) => {
  let body, planet;
  beforeAll(async () => {
    // The sea and the sky play no part in the mesh.
    body = await loadBody({ preset, ocean: false, atmosphere: false, clouds: false, gas: false, rings: false });
    planet = await Planet.create(device, body, { ...OPTIONS, morphSeconds: 0.1, scatterDetail: 0 });
  }, 60_000);
  afterAll(() => planet.destroy());

  test('no pixel leaks, in flight and in mid-morph', async () => {
    let [leaks, frame] = [0, 0];
    for (const viewpoint of randomFlight(body, 9, 24)) {
      const altitude = Math.min(viewpoint.altitude, body.radius / 5);
      const camera = body.cameraAt({ ...viewpoint, altitude, pitch: -90, fov: 20 });
      // As a host must, keep clear of ground that is not yet refined.
      const lift = Math.max(1, (planet.groundRadiusAt(camera.position) + 1) / Math.hypot(...camera.position));
      const pixels = await drawStill(device, planet, {
        camera: { ...camera, position: camera.position.map((x) => x * lift) },
        width: 320,
        height: 180,
        mode: 'coverage',
        pixelError: 40,
        deltaSeconds: 0.1 / 6,
        teleport: frame++ === 0,
      });
      leaks += pixels.reduce((count, value) => count + (value !== 255), 0);
    }
    expect(leaks).toBe(0);
  });

  test('the mesh is closed throughout a flight', () => expectClosedInFlight(planet.mesh, body));

  test('the GPU agrees with the CPU at every level', () => expectTwinsAgree(planet.mesh, body, highestOf(body)));
});
