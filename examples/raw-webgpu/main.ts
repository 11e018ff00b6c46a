import { loadBody, LocalFrame, Planet } from 'terrella';
import { mat4 } from 'wgpu-matrix';
import code from './posts.wgsl?raw';

// The page's own device and formats: four samples, and ordinary depth with a far plane.
const device = await (await navigator.gpu?.requestAdapter())?.requestDevice();
if (!device) throw new Error('This page needs WebGPU. Open it in a current Chrome or Edge.');
const canvas = document.querySelector('canvas')!;
const context = canvas.getContext('webgpu')!;
const colorFormat = navigator.gpu.getPreferredCanvasFormat();
context.configure({ device, format: colorFormat });
const [depthFormat, sampleCount, near, far, fov] = ['depth24plus', 4, 0.1, 1000, 50] as const;

// The planet is told of them, and the page's world is stood on a shore.
const body = await loadBody({ preset: 'terran' });
const planet = await Planet.create(device, body, { colorFormat, depthFormat, depthMode: 'forward', sampleCount });
const frame = new LocalFrame(body, { lat: 3.19982, lon: 157, height: 0 });
const sun = [-0.53, 0.57, 0.63] as const;

const module = device.createShaderModule({ code });
const pipeline = device.createRenderPipeline({
  layout: 'auto',
  vertex: { module },
  fragment: { module, targets: [{ format: colorFormat }] },
  primitive: { topology: 'triangle-strip' },
  depthStencil: { format: depthFormat, depthWriteEnabled: true, depthCompare: 'less' },
  multisample: { count: sampleCount },
});
const feet = Array.from({ length: 16 }, (_, i) => [8 + 2 * i, -9 + 1.5 * i]).flatMap(([x, z]) => [
  x,
  frame.heightAt(x, z),
  z,
  1,
]);
const buffer = device.createBuffer({
  size: 80 + 4 * feet.length,
  usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
});
device.queue.writeBuffer(buffer, 64, new Float32Array([...sun, 0, ...feet]));
const group = device.createBindGroup({
  layout: pipeline.getBindGroupLayout(0),
  entries: [{ binding: 0, resource: { buffer } }],
});

let targets: GPUTexture[] = [];
let last: number | undefined;

const draw = (now: number): void => {
  const [width, height] = [Math.max(1, canvas.clientWidth), Math.max(1, canvas.clientHeight)];
  if (targets[0]?.width !== width || targets[0].height !== height) {
    Object.assign(canvas, { width, height });
    for (const target of targets) target.destroy();
    const usage = GPUTextureUsage.RENDER_ATTACHMENT;
    targets = [colorFormat, depthFormat].map((format) =>
      device.createTexture({ size: [width, height], format, sampleCount, usage }),
    );
  }
  const [color, depth] = targets.map((target) => target.createView());
  const world = mat4.cameraAim([2, 2.2, 2 + 3 * Math.sin(now / 8000)], [16, 1.2, -3], [0, 1, 0]);
  const clipFromLocal = mat4.multiply(
    mat4.perspective((fov * Math.PI) / 180, width / height, near, far),
    mat4.inverse(world),
  );
  device.queue.writeBuffer(buffer, 0, new Float32Array(clipFromLocal));

  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: color, loadOp: 'clear', storeOp: 'store' }],
    depthStencilAttachment: { view: depth, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store' },
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, group);
  pass.draw(34, 16);
  pass.end();

  planet.update({
    camera: frame.camera(world, fov),
    width,
    height,
    sun: frame.directionToBody(sun),
    time: now / 1000,
    deltaSeconds: (now - (last ?? now)) / 1000,
    teleport: last === undefined,
  });
  planet.render(encoder, {
    color,
    depth,
    near,
    far,
    keep: true,
    resolveTarget: context.getCurrentTexture().createView(),
  });
  device.queue.submit([encoder.finish()]);
  last = now;
  requestAnimationFrame(draw);
};
requestAnimationFrame(draw);
