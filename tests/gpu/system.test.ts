import { afterEach, expect, test } from 'vitest';
import { drawStill, STILL_FORMAT } from '../../src/cli/still.js';
import { readDrawnMesh } from '../../src/gpu/readback.js';
import { loadScene, Orrery, StarSystem } from '../../src/index.js';
import { add, cross, dot, length, normalize, scale, subtract } from '../../src/math/vec3.js';
import { device, encodeUnculled, readRadiance } from '../support/gpu.js';
import { CLOSED, topologyOf } from '../support/mesh.js';
import { channelThread, pause } from '../support/threads.js';

const AU = 1.496e11;
const SUN = { name: 'Sun', star: true, radius: 6.957e8, mass: 2e30 };
const ROUGH = [{ type: 'midpoint' }];
const SIZE = { width: 160, height: 90 };

const open = [];
afterEach(() => open.splice(0).forEach((system) => system.destroy()));

async function systemOf(bodies, options) {
  const orrery = new Orrery(await loadScene({ bodies }));
  const small = { colorFormat: STILL_FORMAT, antialias: false, patchSize: 8, maxTriangles: 100_000 };
  open.push(await StarSystem.create(device, orrery, { ...small, ...options }));
  return [open.at(-1), ...orrery.scene.bodies];
}

async function still(system, input) {
  await system.prepare({ ...SIZE, ...input });
  return drawStill(device, system, { ...SIZE, ...input });
}

const lookAt = (position, target, fov) => ({ position, forward: subtract(target, position), up: [0, 1, 0], fov });

function rayThrough({ forward, up, fov }, x, y) {
  const right = normalize(cross(forward, up));
  const perPixel = (2 * Math.tan((fov * Math.PI) / 360)) / SIZE.height;
  const aside = add(
    scale(right, x + 0.5 - SIZE.width / 2),
    scale(normalize(cross(right, forward)), SIZE.height / 2 - y - 0.5),
  );
  return normalize(add(normalize(forward), scale(aside, perPixel)));
}

/** The distance along a unit ray to a ball, or infinity. */
function hit(origin, ray, center, radius) {
  const toward = subtract(center, origin);
  const half = radius ** 2 - length(cross(toward, ray)) ** 2;
  return half > 0 && dot(toward, ray) > 0 ? dot(toward, ray) - Math.sqrt(half) : Infinity;
}

test('standing on a spinning planet that orbits 30 AU out, the ground is the same to the bit as on one at rest', async () => {
  const moving = { layers: ROUGH, position: [0, 0, 30 * AU], velocity: [5450, 0, 0], spin: { tilt: 23, period: 6e4 } };
  const [system, , planet] = await systemOf([SUN, moving]);
  const [resting, fixed] = await systemOf([{ layers: ROUGH }]);
  const camera = planet.cameraAt({ lat: 31, lon: 47, altitude: 0.4, pitch: -25 });
  const expected = await still(resting, { body: fixed, camera, mode: 'wireframe' });
  expect(new Set(expected).size).toBeGreaterThan(50);
  for (const time of [0, 1 / 60, 12_345.678, 4e8]) {
    system.orrery.advanceTo(time);
    expect(await still(system, { body: planet, camera, mode: 'wireframe' })).toEqual(expected);
  }
  // The same camera held in the system's frame is half a millimetre coarse, and that shows.
  expect(await still(system, { camera: system.orrery.convert(camera, planet), mode: 'wireframe' })).not.toEqual(
    expected,
  );
});

test('bodies hide each other as rays say, with one draw each and none for one under a pixel', async () => {
  const balls = [
    { radius: 6e6, position: [0, 0, 0], spin: { tilt: 40 } },
    { radius: 1e6, position: [2.5e6, 1e6, 1.5e7], spin: { tilt: 100, angle: 70 } },
    { radius: 3e7, position: [-3.5e7, 0, -9e7] },
    { radius: 1e3, position: [1e7, 0, 0] },
  ];
  const [system, first] = await systemOf(balls);
  const camera = lookAt([0, 0, 3e7], [0, 0, 0], 40);
  const pixels = await still(system, {
    body: first,
    camera: system.orrery.convert(camera, undefined, first),
    mode: 'normals',
  });
  expect(system.stats().drawCalls).toBe(3);
  const seen = [0, 0, 0];
  let wrong = 0;
  for (let at = 0; at < SIZE.width * SIZE.height; at++) {
    const ray = rayThrough(camera, at % SIZE.width, Math.floor(at / SIZE.width));
    const distances = balls.slice(0, 3).map(({ position, radius }) => hit(camera.position, ray, position, radius));
    const index = distances.indexOf(Math.min(...distances));
    let expected = [0, 0, 0];
    if (distances[index] < Infinity) {
      const place = { ...camera, position: add(camera.position, scale(ray, distances[index])) };
      const normal = normalize(system.orrery.convert(place, undefined, system.orrery.scene.bodies[index]).position);
      expected = normal.map((x) => 127.5 + 127.5 * x);
      seen[index]++;
    }
    if (expected.some((value, i) => Math.abs(value - pixels[4 * at + i]) > 25)) wrong++;
  }
  expect(Math.min(...seen)).toBeGreaterThan(150);
  // Only outlines, where facets are inside the ball.
  expect(wrong).toBeLessThan(25);
});

test('a body of a few pixels skips most of its vertices, and has no hole', async () => {
  const [system, body] = await systemOf([{ radius: 1e6, position: [0, 0, 0] }], {
    patchSize: 32,
    maxTriangles: 200_000,
  });
  const pixels = await still(system, { body, camera: lookAt([0, 0, 1e7], [0, 0, 0], 60), mode: 'coverage' });
  expect(system.stats().triangles).toBeLessThanOrEqual(system.stats().meshTriangles / 16);
  const radius = (SIZE.height / 2 / Math.tan(Math.PI / 6)) * Math.tan(Math.asin(0.1));
  const wrong = pixels.filter((value, at) => {
    const away = Math.hypot(((at >> 2) % SIZE.width) - 79.5, Math.floor(at / 4 / SIZE.width) - 44.5);
    return at % 4 === 0 && Math.abs(away - radius) > 0.2 && value !== (away < radius ? 255 : 0);
  });
  expect(wrong).toHaveLength(0);
});

test("a moon's shadow on its planet is as deep as the share of the sun that it hides", async () => {
  const [planet, moon] = [
    { radius: 6.4e6, position: [0, 0, -AU] },
    { radius: 1.74e6, position: [0, 0, 3.6e8 - AU] },
  ];
  const camera = lookAt([0, 0, 2e7], [0, 0, 0], 35);
  const [system, , body, shader] = await systemOf([SUN, planet, moon]);
  await still(system, { body, camera, shadows: false });
  const eclipsed = await readRadiance(system);
  system.orrery = new Orrery({ version: 1, bodies: system.orrery.scene.bodies.filter((other) => other !== shader) });
  await still(system, { body, camera, shadows: false });
  const clear = await readRadiance(system);

  const shares = [];
  for (let x = 80; x < 120; x += 3) {
    const ray = rayThrough(camera, x, 45);
    const place = add(
      add(camera.position, scale(ray, hit(camera.position, ray, [0, 0, 0], planet.radius))),
      planet.position,
    );
    let [all, free] = [0, 0];
    for (let u = -1; u <= 1; u += 0.02) {
      for (let v = -1; v <= 1; v += 0.02) {
        if (u * u + v * v > 1) continue;
        all++;
        if (
          hit(place, normalize(subtract([u * SUN.radius, v * SUN.radius, 0], place)), moon.position, moon.radius) ===
          Infinity
        )
          free++;
      }
    }
    const at = 4 * (45 * SIZE.width + x) + 1;
    expect(Math.abs(eclipsed[at] / clear[at] - free / all)).toBeLessThan(0.02);
    shares.push(free / all);
  }
  expect([Math.min(...shares), Math.max(...shares)]).toEqual([0, 1]);
});

test('a body under a pixel is a point of light in its place, which its planet can eclipse', async () => {
  const brightness = async (x) => {
    const moon = { radius: 1e5, position: [x, 0, -AU - 4e8] };
    const [system] = await systemOf([SUN, { position: [0, 0, -AU] }, moon]);
    await still(system, { camera: lookAt([x + 1e8, 0, -AU - 2e8], moon.position, 30) });
    expect(system.stats().drawCalls).toBe(0);
    return (await readRadiance(system))[4 * (45 * SIZE.width + 80) + 1];
  };
  const lit = await brightness(2e7);
  expect(lit).toBeGreaterThan(0.3);
  expect(await brightness(0)).toBeLessThan(lit / 5);
});

test.each([
  ['this thread', {}],
  ['another', { workers: true, startThread: channelThread }],
])(
  'two meshes in one small pool stay closed while the camera goes from one to the other, refined on %s',
  async (_, options) => {
    const pair = [
      { radius: 1e5, layers: ROUGH },
      { radius: 1e5, layers: ROUGH, base: 'cube', position: [0, 0, 4e5], spin: { angle: 33 } },
    ];
    const [system, ...bodies] = await systemOf(pair, { ...options, maxTriangles: 30_000, tileDetail: 0 });
    const inputAt = (z) => ({
      ...SIZE,
      pixelError: 0.5,
      deltaSeconds: 0.1,
      camera: { position: [4e4, 0, z], forward: [-1, 0, 0], up: [0, 1, 0], fov: 150 },
    });
    await system.prepare(inputAt(1.1e5));
    const meshes = bodies.map((body) => system.residents.byBody.get(body).painter.mesh);
    const lead = () => meshes[0].ground.tree.splitCount - meshes[1].ground.tree.splitCount;
    expect(lead()).toBeGreaterThan(30);
    for (let frame = 0; frame < 40; frame++) {
      await drawStill(device, system, inputAt(Math.min(1.1e5 + 1e4 * frame, 2.9e5)));
      await pause();
      if (frame % 8 !== 7) continue;
      for (const mesh of meshes) {
        encodeUnculled(mesh);
        expect(topologyOf(await readDrawnMesh(device, mesh))).toEqual(CLOSED);
      }
    }
    expect(lead()).toBeLessThan(-30);
  },
);
