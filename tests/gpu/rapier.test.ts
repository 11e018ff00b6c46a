import { Triangle, Vector3 } from 'three/webgpu';
import { expect, test } from 'vitest';
import { Ball, RADIUS } from '../../examples/rapier/ball.js';
import { drawStill } from '../../src/cli/still.js';
import { readDrawnMesh } from '../../src/gpu/readback.js';
import { loadBody, LocalFrame } from '../../src/index.js';
import { subtract } from '../../src/math/vec3.js';
import { createPlanet, device } from '../support/gpu.js';
import { vertexAt } from '../support/mesh.js';

test("the example's ball rolls 1 km, and rests within 2 cm of the drawn ground", async () => {
  const body = await loadBody({ preset: 'moon' });
  const frame = new LocalFrame(body, { lat: 0, lon: -30 });
  const ball = new Ball(frame);
  const fromStart = () => Math.hypot(ball.position[0], ball.position[2]);
  for (let step = 0; step < 60_000 && fromStart() < 1000; step++) ball.step();
  ball.isBraking = true;
  for (let step = 0; step < 6000 && !ball.rigid.isSleeping(); step++) ball.step();
  expect(fromStart()).toBeGreaterThan(1000);
  expect(ball.speed).toBeLessThan(1e-3);

  const [x, y, z] = ball.position;
  const camera = frame.camera([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y + 1.4, z + 5, 1], 50);
  const planet = await createPlanet(body, { scatterDetail: 0, tileDetail: 2, maxTriangles: 2_500_000 });
  // The mesh of a picture 540 pixels high.
  await drawStill(device, planet, { camera, width: 96, height: 54, pixelError: 0.2, mode: 'coverage', teleport: true });
  const { positions, indices } = await readDrawnMesh(device, planet.mesh);
  const center = frame.toBody(ball.position);
  const [middle, nearest] = [new Vector3(), new Vector3()];
  const corner = (at) => new Vector3(...subtract(vertexAt(positions, indices[at]), center));
  let gap = Infinity;
  for (let at = 0; at < indices.length; at += 3) {
    if (Math.abs(positions[3 * indices[at]] - center[0]) > 2) continue;
    const triangle = new Triangle(corner(at), corner(at + 1), corner(at + 2));
    if (triangle.getArea() > 0) gap = Math.min(gap, triangle.closestPointToPoint(middle, nearest).length() - RADIUS);
  }
  expect(Math.abs(gap)).toBeLessThan(0.02);
});
