import { loadBody } from 'terrella';
import { ThreePlanet } from 'terrella/three';
import * as THREE from 'three/webgpu';
import { createStage } from '../three/stage.js';
import { Ball, RADIUS, STEP_SECONDS } from './ball.js';

const { renderer, scene, camera, sun } = createStage();

// Scattered rocks are no part of the collision mesh, so none are drawn.
const body = await loadBody({ preset: 'moon' });
const planet = await ThreePlanet.create(renderer, body, { origin: { lat: 0, lon: -30 }, scatterDetail: 0 });
planet.receiveShadow = true;
const frame = planet.frame!;
const toSun = frame.directionToBody([-0.85, 0.42, 0.3]);
const ball = new Ball(frame);

const model = new THREE.Group();
for (const [i, color] of ['#f2641e', '#f4f0e8', '#f2641e', '#f4f0e8', '#f2641e', '#f4f0e8'].entries()) {
  const slice = new THREE.SphereGeometry(RADIUS, 8, 32, (i * Math.PI) / 3, Math.PI / 3).rotateZ(1.2);
  model.add(
    Object.assign(new THREE.Mesh(slice, new THREE.MeshStandardMaterial({ color, roughness: 0.5 })), {
      castShadow: true,
    }),
  );
}
scene.add(planet, model, new THREE.HemisphereLight('#000', '#fff', 0.6));

const button = document.querySelector('button')!;
button.addEventListener('click', () => {
  ball.isBraking = !ball.isBraking;
  button.textContent = ball.isBraking ? 'Roll' : 'Brake';
});
addEventListener(
  'keydown',
  ({ key }) => (ball.heading += key === 'ArrowRight' ? 0.06 : key === 'ArrowLeft' ? -0.06 : 0),
);

let clock = 0;
renderer.setAnimationLoop((now) => {
  for (clock = Math.max(clock, now - 250); clock < now; clock += 1000 * STEP_SECONDS) ball.step();
  model.position.fromArray(ball.position);
  model.quaternion.copy(ball.rigid.rotation());
  document.querySelector('output')!.value = `${ball.travelled.toFixed(0)} m`;

  const { x, y, z } = model.position;
  const [eyeX, eyeZ] = [x - 5 * Math.sin(ball.heading), z + 5 * Math.cos(ball.heading)];
  camera.position.set(eyeX, Math.max(y + 1.4, frame.heightAt(eyeX, eyeZ) + 1), eyeZ);
  camera.lookAt(x, y + 0.7, z);
  planet.update(camera, { sun: toSun });
  sun.target.position.copy(model.position);
  sun.position.copy(model.position).addScaledVector(planet.sunDirection, 20);
  renderer.render(scene, camera);
});
