import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, LocalFrame } from '../../src/index.js';
import { ThreePlanet } from '../../src/three.js';
import { createPlanet, device } from '../support/gpu.js';
import { rgbAt } from '../support/picture.js';
import { threeRenderer } from '../support/three.js';

const SMALL = { patchSize: 8, maxTriangles: 40_000, tileDetail: 0, antialias: false };
const ORIGIN = { lat: 40, lon: -70 };
const body = await loadBody({ layers: [{ type: 'color' }] });

async function createStage(settings = {}, options = { origin: ORIGIN }) {
  const { renderer, shoot } = threeRenderer(device, settings);
  const planet = await ThreePlanet.create(renderer, body, { ...SMALL, ...options });
  const scene = new THREE.Scene().add(planet);
  const camera = new THREE.PerspectiveCamera(50, 1, 0.1, 30);
  camera.position.set(0, 2, 6);
  camera.lookAt(0, 0, 0);
  async function draw(size = 96, input = {}) {
    const pixels = await shoot(size, () => {
      planet.update(camera, { teleport: true, ...input });
      renderer.render(scene, camera);
    });
    const at = (...point) => {
      const { x, y } = new THREE.Vector3(...point).project(camera);
      return rgbAt(pixels, size, Math.floor(((1 + x) * size) / 2), Math.floor(((1 - y) * size) / 2));
    };
    return { pixels, at };
  }
  return { renderer, planet, scene, camera, draw };
}

const redCube = () => new THREE.Mesh(new THREE.BoxGeometry(2, 2, 2), new THREE.MeshBasicMaterial({ color: '#f00' }));
const isRed = ([red, green]) => red > 250 && green < 5;
const furthestApart = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

test('the planet follows its own transform and a new origin', async () => {
  const { planet, scene, draw } = await createStage({}, {});
  planet.scale.setScalar(1.5 / body.radius);
  planet.rotation.y = Math.PI / 2;
  const cube = redCube();
  scene.add(cube);
  let { at } = await draw(96, { sun: [-1, 0, 0] });
  expect(planet.sunDirection.distanceTo(new THREE.Vector3(0, 0, 1))).toBeLessThan(1e-9);
  // Only the cube's corners reach out of the globe.
  expect([isRed(at(0, 0, 1)), isRed(at(0.93, 0.93, 1))]).toEqual([false, true]);

  planet.scale.setScalar(1);
  planet.frame = new LocalFrame(body, { lat: 0, lon: -90, height: -0.5 });
  ({ at } = await draw());
  expect([isRed(at(0, 0.56, 1)), isRed(at(0, 0.44, 1))]).toEqual([true, false]);
  planet.dispose();
});

test("three's tone mapping gets the light itself, and its shadows fall on the ground", async () => {
  const { renderer, planet, scene, draw } = await createStage();
  const sun = planet.frame.directionToBody([1, 1, 0]);
  renderer.toneMapping = THREE.LinearToneMapping;
  const plain = await draw(96, { sun });
  // Had the planet been mapped already, its shoulder would not undo this.
  renderer.toneMappingExposure = 1 / 16;
  // Stars are shown at one brightness, whatever the exposure.
  const ground = ({ pixels }) => pixels.subarray(pixels.length / 4);
  expect(furthestApart(ground(await draw(96, { exposure: 16 })), ground(plain))).toBeLessThanOrEqual(1);
  renderer.toneMappingExposure = 1;

  const [cube, light] = [redCube(), new THREE.DirectionalLight()];
  light.position.copy(planet.sunDirection).multiplyScalar(10);
  renderer.shadowMap.enabled = planet.receiveShadow = cube.castShadow = light.castShadow = true;
  scene.add(cube, light);
  const { at } = await draw();
  const share = (...point) => at(...point)[1] / plain.at(...point)[1];
  expect(share(-1.7, 0, 0.5)).toBeLessThan(0.4);
  expect([share(-2.3, 0, 0.5), share(1.7, 0, 0.5)]).toEqual([1, 1]);
  expect(isRed(at(-0.9, 0.2, 1))).toBe(true);
  expect(() => planet.update(new THREE.OrthographicCamera())).toThrow('needs a PerspectiveCamera');
  planet.dispose();
});

// Reversed depth comes last: three keeps it in a camera that all its renderers share, and later ones draw nothing.
test.each([{}, { antialias: true }, { logarithmicDepthBuffer: true }, { reversedDepthBuffer: true, antialias: true }])(
  'with %o, a half sunk cube is half hidden, and the picture round it is that of a planet alone',
  async (settings) => {
    const { planet, scene, camera, draw } = await createStage(settings);
    scene.background = new THREE.Color('#00f');
    scene.fog = new THREE.Fog('#0f0', 10, 20);
    const sun = planet.frame.directionToBody([0, 1, 1]);
    // The first frame has another size.
    await draw(32, { sun });
    const input = { camera: planet.frame.camera(camera.matrixWorld.elements, 50), width: 96, height: 96, sun };
    const alone = await drawStill(device, await createPlanet(body, SMALL), { ...input, teleport: true });
    expect(furthestApart((await draw()).pixels, alone)).toBeLessThanOrEqual(1);

    scene.add(redCube());
    const { at } = await draw();
    expect([0.9, 0.06, -0.06, -0.9].map((y) => isRed(at(0, y, 1)))).toEqual([true, true, false, false]);
    planet.dispose();
  },
);
