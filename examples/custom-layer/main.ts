import { registerLayer, showPlanet, toDirection } from 'terrella';
import { hummocks } from './hummocks.js';

registerLayer(hummocks);
const { body } = await showPlanet(
  document.querySelector('canvas')!,
  {
    radius: 100_000,
    layers: [{ type: 'hummocks' }, { type: 'midpoint', largest: 4 }, { type: 'color', beach: false }],
    atmosphere: true,
  },
  { at: { lat: 20, lon: 30, altitude: 30, pitch: -20 }, sun: toDirection(10, 100), timeSpeed: 0 },
);
document.querySelector('output')!.value = `The ground under the camera is ${body.heightAt(20, 30).toFixed(3)} m high.`;
