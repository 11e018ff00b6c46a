// The entry point `terrella/three`: a planet in a scene of three.js's WebGPURenderer.

export { ThreePlanet, type ThreeFrameInput, type ThreePlanetOptions } from './embed/three-planet.js';
