import decksCode from '../../../shaders/render/gas/decks.wgsl?raw';
import paintCode from '../../../shaders/render/gas/vertex-colors.wgsl?raw';
import { MATH_WGSL } from '../../gpu/layouts.js';
import { Bindings, compile, constants, pipelineLayout } from '../../gpu/pipelines.js';
import { readTexture } from '../../gpu/readback.js';
import { Resources } from '../../gpu/resources.js';
import type { Vec3 } from '../../math/vec3.js';
import { faceNormal, type Mesh } from '../../mesh/mesh.js';
import type { Body } from '../../scene/body.js';
import type { GasLayer } from '../../scene/gas-settings.js';
import type { FrameState } from '../frame.js';
import { GasField } from './gas-field.js';

const FORMAT = 'rgba8unorm';

/** For each vertex, its direction and about how many radians away the next is. */
function placesOf({ positions, indices }: Mesh, radius: number): Float32Array<ArrayBuffer> {
  const places = new Float32Array((4 * positions.length) / 3);
  const normal: Vec3 = [0, 0, 0];
  for (let corner = 0, spacing = 0; corner < indices.length; corner++) {
    if (corner % 3 === 0) spacing = Math.sqrt(faceNormal(positions, indices, corner / 3, normal));
    const vertex = indices[corner];
    for (let axis = 0; axis < 3; axis++) places[4 * vertex + axis] = positions[3 * vertex + axis] / radius;
    places[4 * vertex + 3] = spacing / radius;
  }
  return places;
}

/** The colour of a giant's bands at time 0 over each vertex, as linear red, green and blue. */
export async function bandColors(device: GPUDevice, body: Body, gas: GasLayer, mesh: Mesh): Promise<Float32Array> {
  const count = mesh.positions.length / 3;
  const side = Math.ceil(Math.sqrt(count));
  const resources = new Resources(device);
  try {
    const field = new GasField(resources, body, gas);
    // The decks need a camera, and only shade the bands.
    const code = MATH_WGSL + constants({ COLUMNS: side, ROWS: side }) + field.wgsl.replace(decksCode, '') + paintCode;
    const module = await compile(device, 'band colours', code);
    const unused = new Bindings(device, 'nothing', 0, []);
    const pipeline = await device.createRenderPipelineAsync({
      layout: pipelineLayout(device, [unused, unused, field.bindings]),
      vertex: {
        module,
        buffers: [{ arrayStride: 16, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x4' }] }],
      },
      fragment: { module, targets: [{ format: FORMAT }] },
      primitive: { topology: 'point-list' },
    });
    const places = resources.storage('vertex places', 16 * count, GPUBufferUsage.VERTEX);
    device.queue.writeBuffer(places, 0, placesOf(mesh, body.radius));
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const target = resources.texture('band colours', { size: [side, side], format: FORMAT, usage });

    const encoder = device.createCommandEncoder();
    field.encode(encoder, { view: { position: [0, 0, 0] as const }, time: 0 } as FrameState);
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    [unused.bind([]), unused.bind([]), field.group].forEach((group, i) => pass.setBindGroup(i, group));
    pass.setVertexBuffer(0, places);
    pass.draw(count);
    pass.end();
    device.queue.submit([encoder.finish()]);
    const tones = await readTexture(device, target, 4);
    return new Float32Array(3 * count).map((_, at) => (tones[4 * Math.floor(at / 3) + (at % 3)] / 255) ** 2);
  } finally {
    resources.destroy();
  }
}
