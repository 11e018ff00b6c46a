import { expect, test } from 'vitest';
import { readBuffer } from '../../src/gpu/readback.js';
import { isSoftware, withLateTests } from '../../src/gpu/software.js';
import { device } from '../support/gpu.js';

/** What the statements leave in `sum`, for each `n` from 0 to 7. Neighbouring threads so leave a loop at different times. */
async function sumsOf(statements) {
  const code = `@group(0) @binding(0) var<storage, read_write> sums: array<u32>;
    @compute @workgroup_size(8) fn main(@builtin(local_invocation_index) n: u32) {
      var sum = 0u;
      ${statements}
      sums[n] = sum;
    }`;
  const module = device.createShaderModule({ code });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const buffer = device.createBuffer({ size: 32, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  const entries = [{ binding: 0, resource: { buffer } }];
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return [...new Uint32Array(await readBuffer(device, buffer, 32))];
}

test.runIf(isSoftware(device)).each([
  ['a count that may be 0', true, 'for (var i = 0u; i < n; i++) { sum += i + 1u; }'],
  ['no spaces', true, 'for(var i=n;i>0u;i=i/2u){sum+=i;}'],
  ['a while', true, 'while sum < 3u * n { sum += 2u; }'],
  ['no start and no step', true, 'for (; sum < n;) { sum += 3u; }'],
  [
    'continue and break',
    true,
    'for (var i = 0u; i < n; i++) { if i == 1u { continue; } if i == 5u { break; } sum += i; }',
  ],
  ['one within another', true, 'for (var i = 0u; i < n; i++) { for (var j = i; j < n; j++) { sum += j; } sum *= 2u; }'],
  ['names used again', true, 'let i = 9u; for (var i = 0u; i < n; i++) { let n = 2u; sum += n; } sum += i;'],
  ['code in comments', true, 'for (var i = 0u; i < n; i++) { // } while true {\n sum += 2u; }'],
  ['no test', false, 'for (; ; sum++) { if sum > n { break; } }'],
  ['a comment in the header', false, 'while sum < n // {\n { sum += 2u; }'],
  ['an attribute', false, 'for (; sum < n; sum++) @diagnostic(off, derivative_uniformity) { sum += 2u; }'],
  ['block comments', false, 'while sum < n { /* /* */ } */ sum += 2u; }'],
])('a loop with %s does the same on a software adapter', async (_, isMoved, statements) => {
  const moved = withLateTests(device, statements);
  expect(moved !== statements).toBe(isMoved);
  const sums = await sumsOf(statements);
  expect(new Set(sums).size).toBeGreaterThan(2);
  expect(await sumsOf(moved)).toEqual(sums);
});
