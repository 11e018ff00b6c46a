import * as THREE from 'three/webgpu';

/** Ordinary three.js: a renderer and a camera that follow the window's size, and a scene with a sun that casts shadows. */
export function createStage() {
  const renderer = new THREE.WebGPURenderer({ canvas: document.querySelector('canvas')!, antialias: true });
  renderer.shadowMap.enabled = true;
  const camera = new THREE.PerspectiveCamera(50, 1, 0.1, 2000);

  function resize(): void {
    renderer.setPixelRatio(Math.min(devicePixelRatio, 1.5));
    renderer.setSize(innerWidth, innerHeight);
    camera.aspect = innerWidth / innerHeight;
    camera.updateProjectionMatrix();
  }
  addEventListener('resize', resize);
  resize();

  const sun = new THREE.DirectionalLight('#fff6e8', 3);
  sun.castShadow = true;
  sun.shadow.mapSize.set(1024, 1024);
  sun.shadow.normalBias = 0.02;
  const scene = new THREE.Scene().add(sun, sun.target);
  return { renderer, scene, camera, sun };
}
