// Reading the GPU's results, for exports and tests. A frame never does.

import type { GroundMesh } from './ground-mesh.js';
import { DRAWN_VERTEX, latticePoints } from './layouts.js';
import { roundUp } from './struct.js';

async function readStaged(
  device: GPUDevice,
  size: number,
  copy: (encoder: GPUCommandEncoder, to: GPUBuffer) => void,
): Promise<ArrayBuffer> {
  const staging = device.createBuffer({
    label: 'terrella readback',
    size,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  try {
    const encoder = device.createCommandEncoder();
    copy(encoder, staging);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    return staging.getMappedRange().slice(0);
  } finally {
    staging.destroy();
  }
}

export function readBuffer(
  device: GPUDevice,
  buffer: GPUBuffer,
  size: number = buffer.size,
  offset = 0,
): Promise<ArrayBuffer> {
  return readStaged(device, size, (encoder, to) => encoder.copyBufferToBuffer(buffer, offset, to, 0, size));
}

/** The texels in rows from the top, with no padding. */
export async function readTexture(
  device: GPUDevice,
  texture: GPUTexture,
  texelBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height } = texture;
  const rowBytes = width * texelBytes;
  const bytesPerRow = roundUp(rowBytes, 256);
  const padded = await readStaged(device, bytesPerRow * height, (encoder, buffer) =>
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]),
  );
  const texels = new Uint8Array(rowBytes * height);
  for (let row = 0; row < height; row++)
    texels.set(new Uint8Array(padded, row * bytesPerRow, rowBytes), row * rowBytes);
  return texels;
}

export interface Mesh {
  /** x, y and z of each vertex, in metres in the body's frame. */
  positions: Float64Array;
  /** Three vertices a triangle, counter-clockwise from outside. */
  indices: Uint32Array;
}

/** The mesh exactly as the last `encode` left it for drawing. Each patch has its own copy of its border. */
export async function readDrawnMesh(device: GPUDevice, mesh: GroundMesh): Promise<Mesh & { owners: Uint32Array }> {
  const { origins, drawn, patchSize } = mesh.pool;
  const [indexCount] = new Uint32Array(await readBuffer(device, mesh.drawArguments));
  const indices = new Uint32Array(await readBuffer(device, mesh.indices, 4 * indexCount));
  const count = indices.reduce((most, index) => Math.max(most, index), -1) + 1;
  const bytes = await readBuffer(device, drawn, count * DRAWN_VERTEX.size);
  const [floats, words] = [new Float32Array(bytes), new Uint32Array(bytes)];
  const stride = DRAWN_VERTEX.size / 4;
  const positions = new Float64Array(3 * count);
  const owners = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    owners[i] = words[stride * i + DRAWN_VERTEX.offsets.owner / 4];
    const frame = Math.floor(owners[i] / latticePoints(patchSize));
    for (let axis = 0; axis < 3; axis++)
      positions[3 * i + axis] = origins[3 * frame + axis] + floats[stride * i + axis];
  }
  return { positions, indices, owners };
}

/** One copy of each vertex. Flat midpoints and their seals drop out, so no triangle is without area. */
export async function readWeldedMesh(device: GPUDevice, mesh: GroundMesh): Promise<Mesh> {
  const drawn = await readDrawnMesh(device, mesh);
  return compactMesh({ positions: drawn.positions, indices: drawn.indices.map((index) => drawn.owners[index]) });
}

/** Drops triangles that name a vertex twice, and then the vertices that no triangle names. */
export function compactMesh(mesh: Mesh): Mesh {
  const numbers = new Int32Array(mesh.positions.length / 3).fill(-1);
  const positions = new Float64Array(mesh.positions.length);
  const indices = new Uint32Array(mesh.indices.length);
  let [vertexCount, indexCount] = [0, 0];
  for (let at = 0; at < mesh.indices.length; at += 3) {
    const triangle = mesh.indices.subarray(at, at + 3);
    if (triangle[0] === triangle[1] || triangle[1] === triangle[2] || triangle[2] === triangle[0]) continue;
    for (const vertex of triangle) {
      if (numbers[vertex] < 0) {
        positions.set(mesh.positions.subarray(3 * vertex, 3 * vertex + 3), 3 * vertexCount);
        numbers[vertex] = vertexCount++;
      }
      indices[indexCount++] = numbers[vertex];
    }
  }
  return { positions: positions.subarray(0, 3 * vertexCount), indices: indices.subarray(0, indexCount) };
}
