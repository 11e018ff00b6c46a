import { readBuffer } from '../../src/gpu/readback.js';
import { device, fromHalf } from './gpu.js';

/** A function that reads one channel of a cube texture along a direction, by the GPU's rule for faces. */
export async function readCube(texture, channel) {
  const side = texture.width;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const buffer = device.createBuffer({ size: 6 * side * side * 8, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 8 * side, rowsPerImage: side }, [side, side, 6]);
  device.queue.submit([encoder.finish()]);
  const halves = new Uint16Array(await readBuffer(device, buffer));
  buffer.destroy();
  return ([x, y, z]) => {
    const faces = [
      [x, -z, -y],
      [-x, z, -y],
      [y, x, z],
      [-y, x, -z],
      [z, x, -y],
      [-z, -x, -y],
    ];
    const face = faces.reduce((best, [major], i) => (major > faces[best][0] ? i : best), 0);
    const [major, ...along] = faces[face];
    const [column, row] = along.map((at) => Math.min(side - 1, Math.floor(((at / major + 1) * side) / 2)));
    return fromHalf(halves[4 * ((face * side + row) * side + column) + channel]);
  };
}

export const meanDifference = (a, b) => a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;

export const channelOf = (pixels, channel) => Array.from(pixels).filter((_, i) => i % 4 === channel);
