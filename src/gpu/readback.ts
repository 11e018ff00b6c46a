// Reading the GPU's results, for exports and tests. A frame never does.

import { normalizeAll, type Mesh } from '../mesh/mesh.js';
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

/** `sources` has each vertex's number among those of all patches. */
export type WeldedMesh = Mesh & { sources: Uint32Array };

/** One copy of each vertex. Flat midpoints and their seals drop out, so no triangle is without area. */
export async function readWeldedMesh(device: GPUDevice, mesh: GroundMesh): Promise<WeldedMesh> {
  const { positions, indices, owners } = await readDrawnMesh(device, mesh);
  for (let at = 0; at < indices.length; at++) indices[at] = owners[indices[at]];
  return compactMesh({ positions, indices });
}

/** Drops triangles that name a vertex twice, and then the vertices that no triangle names. It overwrites the indices. */
export function compactMesh({ positions, indices }: Mesh): WeldedMesh {
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  const sources = new Uint32Array(numbers.length);
  let [vertexCount, indexCount] = [0, 0];
  for (let at = 0; at < indices.length; at += 3) {
    if (indices[at] === indices[at + 1] || indices[at + 1] === indices[at + 2] || indices[at + 2] === indices[at])
      continue;
    for (let corner = at; corner < at + 3; corner++) {
      const vertex = indices[corner];
      if (numbers[vertex] < 0) {
        sources[vertexCount] = vertex;
        numbers[vertex] = vertexCount++;
      }
      indices[indexCount++] = numbers[vertex];
    }
  }
  const kept = new Float64Array(3 * vertexCount);
  for (let at = 0; at < kept.length; at++) kept[at] = positions[3 * sources[Math.floor(at / 3)] + (at % 3)];
  return { positions: kept, indices: indices.slice(0, indexCount), sources: sources.subarray(0, vertexCount) };
}

/** The normals and colours of these vertices, from tiles that are no finer than their patches. Twin of `unpackTexel`. */
export async function readShading(
  device: GPUDevice,
  mesh: GroundMesh,
  vertices: Uint32Array,
): Promise<{ normals: Float32Array; colors: Float32Array }> {
  const [shapes, tones] = await Promise.all(
    mesh.pool.tiles.map(async (buffer) => new Uint32Array(await readBuffer(device, buffer))),
  );
  const normals = new Float32Array(3 * vertices.length);
  const colors = new Float32Array(3 * vertices.length);
  vertices.forEach((vertex, i) => {
    const u = (shapes[vertex] & 0xfff) / 2047 - 1;
    const v = ((shapes[vertex] >> 12) & 0xfff) / 2047 - 1;
    const z = 1 - Math.abs(u) - Math.abs(v);
    normals[3 * i] = u - Math.sign(u) * Math.max(-z, 0);
    normals[3 * i + 1] = v - Math.sign(v) * Math.max(-z, 0);
    normals[3 * i + 2] = z;
    for (let channel = 0; channel < 3; channel++)
      colors[3 * i + channel] = (((tones[vertex] >> (8 * channel)) & 0xff) / 255) ** 2;
  });
  return { normals: normalizeAll(normals), colors };
}
