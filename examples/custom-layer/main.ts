import { loadBody, Planet, registerLayer, toDirection } from 'terrella';
import { hummocks } from './hummocks.js';

registerLayer(hummocks);
const body = await loadBody({
  radius: 100_000,
  layers: [{ type: 'hummocks' }, { type: 'midpoint', largest: 4 }, { type: 'color', beach: false }],
  atmosphere: true,
});

const caption = document.querySelector('p')!;
const canvas = document.querySelector('canvas')!;
const device = await (await navigator.gpu?.requestAdapter())?.requestDevice();
if (device) {
  const context = canvas.getContext('webgpu')!;
  const colorFormat = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format: colorFormat });
  const planet = await Planet.create(device, body, { colorFormat });
  const camera = body.cameraAt({ lat: 20, lon: 30, altitude: 30, pitch: -20 });
  planet.update({ camera, width: canvas.width, height: canvas.height, sun: toDirection(10, 100), teleport: true });
  const encoder = device.createCommandEncoder();
  planet.render(encoder, { color: context.getCurrentTexture().createView() });
  device.queue.submit([encoder.finish()]);
  await device.queue.onSubmittedWorkDone();
  caption.textContent = `The ground under the camera is ${body.heightAt(20, 30).toFixed(3)} m high.`;
} else {
  caption.textContent = 'This page needs WebGPU. Open it in a current Chrome or Edge.';
}
