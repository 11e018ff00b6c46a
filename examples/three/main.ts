import { loadBody } from 'terrella';
import { ThreePlanet } from 'terrella/three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import * as THREE from 'three/webgpu';
import { createStage } from './stage.js';

const { renderer, scene, camera, sun } = createStage();

// three's origin lies on a beach, with y up.
const body = await loadBody({ preset: 'terran' });
const planet = await ThreePlanet.create(renderer, body, { origin: { lat: 3.19986, lon: 157.00004 } });
planet.receiveShadow = true;
const toSun = planet.frame!.directionToBody([-0.55, 0.5, -0.65]);
scene.add(planet, new THREE.HemisphereLight('#a8c8ff', '#c8a868', 0.9));

// Its middle is at the origin, so the ground hides half of it.
const cube = new THREE.Mesh(new THREE.BoxGeometry(2, 2, 2), new THREE.MeshStandardMaterial({ color: '#d8202c' }));
cube.rotation.set(0.35, 0.5, 0.2);
cube.castShadow = true;
scene.add(cube);

camera.position.set(-6, 1.8, 3.5);
const controls = new OrbitControls(camera, renderer.domElement);
controls.maxDistance = 1500;

renderer.setAnimationLoop((now) => {
  camera.position.y = Math.max(camera.position.y, planet.frame!.heightAt(camera.position.x, camera.position.z) + 0.3);
  controls.update();
  planet.update(camera, { sun: toSun, time: now / 1000 });
  sun.position.copy(planet.sunDirection).multiplyScalar(20);
  renderer.render(scene, camera);
});
