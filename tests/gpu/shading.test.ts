import { describe, expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody } from '../../src/core.js';
import { localAxes, swing } from '../../src/math/geography.js';
import { addScaled, normalize } from '../../src/math/vec3.js';
import { createPlanet, device } from '../support/gpu.js';
import { mean, rayThrough, rgbAt } from '../support/picture.js';

const HERE = { lat: 12, lon: 34 };
const { east, north, up } = localAxes(HERE.lat, HERE.lon);
const sunAt = (elevation) => swing(swing(north, east, 100), up, elevation);
const painted = await loadBody({
  layers: [
    { type: 'midpoint', largest: 0.5 },
    { type: 'color', beach: false },
  ],
});
const step = (a, b) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]);

describe('shading is continuous', () => {
  /** Without blending, every leaf is shaded from its own tile alone, from the moment that it exists. */
  async function planetFor(blends, patchSize = 8) {
    const planet = await createPlanet(painted, { patchSize, tileDetail: 1 });
    const { ownership, tree } = planet.mesh.ground;
    if (!blends) ownership.cornerDepth = (leaf) => tree.depth[leaf];
    return planet;
  }

  /** The mean step in colour across borders, over that between the pixels just beside them. */
  async function borderSteps(planet) {
    const { ground } = planet.mesh;
    const steps = { node: [[], []], level: [[], []] };
    for (const heading of [0, 120, 240]) {
      // Texels several pixels wide, so that a seam would have nothing to hide behind.
      const camera = painted.cameraAt({ ...HERE, altitude: 3, pitch: -45, heading });
      const input = { camera, width: 200, height: 200, sun: sunAt(40), pixelError: 8, teleport: true, shadows: false };
      const pixels = await drawStill(device, planet, input);
      for (let x = 0; x < 200; x += 2) {
        const leaves = Array.from({ length: 200 }, (_, y) => {
          const ray = rayThrough(input, x, y);
          const drop = -(ray[0] * up[0] + ray[1] * up[1] + ray[2] * up[2]);
          return ground.leafAt(normalize(addScaled(camera.position, ray, 3 / drop)));
        });
        const stepAt = (y) => step(rgbAt(pixels, 200, x, y), rgbAt(pixels, 200, x, y + 1));
        for (let y = 3; y < 195; y++) {
          if (leaves[y] === leaves[y + 1]) continue;
          const [across, beside] =
            steps[ground.tree.depth[leaves[y]] === ground.tree.depth[leaves[y + 1]] ? 'node' : 'level'];
          across.push(stepAt(y));
          beside.push(stepAt(y - 3), stepAt(y + 3));
        }
      }
    }
    expect(steps.level[0].length).toBeGreaterThan(300);
    return { node: mean(steps.node[0]) / mean(steps.node[1]), level: mean(steps.level[0]) / mean(steps.level[1]) };
  }

  test('across the borders of nodes and levels', async () => {
    const [blended, unblended] = [await borderSteps(await planetFor(true)), await borderSteps(await planetFor(false))];
    // The means are of a few hundred steps, so chance alone moves them by some per cent.
    expect(blended.node).toBeLessThan(1.1);
    expect(blended.level).toBeLessThan(1.1);
    expect(unblended.level).toBeGreaterThan(1.1);
  });

  /** The most that a frame with a split changed, over the most that any other did. */
  async function splitChange(planet) {
    const changes = [[], []];
    let last;
    for (let frame = 0; frame < 150; frame++) {
      const camera = painted.cameraAt({ ...HERE, altitude: 6 * 0.998 ** frame, pitch: -50 });
      const input = {
        camera,
        width: 150,
        height: 150,
        sun: sunAt(40),
        pixelError: 3,
        deltaSeconds: 0.03,
        teleport: frame === 0,
      };
      const nodes = planet.stats().nodes;
      const pixels = await drawStill(device, planet, input);
      if (last)
        changes[Number(planet.stats().nodes > nodes)].push(mean(pixels.map((value, i) => Math.abs(value - last[i]))));
      last = pixels;
    }
    expect(Math.min(changes[0].length, changes[1].length)).toBeGreaterThan(8);
    return Math.max(...changes[1]) / Math.max(...changes[0]);
  }

  test('through the splits of a slow descent', async () => {
    const [blended, unblended] = [
      await splitChange(await planetFor(true, 4)),
      await splitChange(await planetFor(false, 4)),
    ];
    expect(blended).toBeLessThan(1.05);
    expect(unblended).toBeGreaterThan(1.05);
  });
});

test.each([
  ['mountains', 12, { layers: [{ type: 'midpoint', amplitude: 0.12, largest: 3000, smallest: 100 }] }],
  ['a crater', 20, { layers: [{ type: 'crater', ...HERE, radius: 2500 }] }],
  ['a crater', 3, { layers: [{ type: 'crater', ...HERE, radius: 1200 }] }],
])('%s, with the sun %i° high, shade what a ray to the sun says', async (_name, elevation, definition) => {
  const body = await loadBody(definition);
  const planet = await createPlanet(body, { patchSize: 16 });
  const input = {
    camera: body.cameraAt({ ...HERE, altitude: 5000 }),
    width: 240,
    height: 240,
    sun: sunAt(elevation),
    pixelError: 1,
  };
  const lit = await drawStill(device, planet, { ...input, teleport: true, shadows: false });
  const shaded = await drawStill(device, planet, input);
  let [agreed, inShade, count] = [0, 0, 0];
  for (let y = 3; y < 240; y += 11) {
    for (let x = 3; x < 240; x += 11) {
      const [before, after] = [rgbAt(lit, 240, x, y)[1], rgbAt(shaded, 240, x, y)[1]];
      // Ground that faces away from the sun is dark either way.
      if (before < 40) continue;
      const { position } = body.raycast(input.camera.position, rayThrough(input, x, y));
      const isHidden = body.raycast(addScaled(position, up, 1), input.sun, 50_000) !== null;
      count++;
      inShade += Number(isHidden);
      agreed += Number(isHidden === after < 0.75 * before);
    }
  }
  expect(inShade / count).toBeGreaterThan(0.1);
  expect(agreed / count).toBeGreaterThan(0.93);
});
