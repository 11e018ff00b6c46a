import { expect, test } from 'vitest';
import { loadBody } from '../../src/core.js';
import { MATH_WGSL } from '../../src/gpu/layouts.js';
import { Bindings, computePipeline, WRITE } from '../../src/gpu/pipelines.js';
import { readBuffer } from '../../src/gpu/readback.js';
import { Resources } from '../../src/gpu/resources.js';
import { Air, AIR_WGSL } from '../../src/render/air.js';
import { RADIUS, singleScattering, spanInAir, transmittance } from '../support/air.js';
import { device } from '../support/gpu.js';

const ASK = `
struct Query { start: vec3f, span: f32, ray: vec3f, sun: vec3f, light: vec3f, kept: vec3f, fromTable: vec3f }
@group(0) @binding(0) var<storage, read_write> queries: array<Query>;
@compute @workgroup_size(1)
fn ask(@builtin(global_invocation_id) id: vec3u) {
  let q = queries[id.x];
  let path = scatterFinely(q.start, q.ray, q.span, q.sun, 1.0);
  queries[id.x].light = path.light;
  queries[id.x].kept = path.transmittance;
  queries[id.x].fromTable = transmittanceToSpace(length(q.start) - air.radius, dot(normalize(q.start), q.ray));
}`;

/** Runs the very functions that light a frame, with the table of multiple scattering left blank. */
async function askShaders(atmosphere, rays) {
  const resources = new Resources(device);
  const air = new Air(resources, RADIUS, (await loadBody({ atmosphere })).atmosphere);
  await air.compile();
  const bindings = new Bindings(device, 'test', GPUShaderStage.COMPUTE, [WRITE]);
  const pipeline = await computePipeline(device, 'test', MATH_WGSL + AIR_WGSL + ASK, [bindings, air.bindings]);
  const words = rays.flatMap(({ from, ray, sun }) => {
    const { near, far } = spanInAir(from, ray);
    return [...from.map((x, i) => x + near * ray[i]), far - near, ...ray, 0, ...sun, 0, ...Array(12).fill(0)];
  });
  const buffer = resources.storage('queries', 4 * words.length);
  device.queue.writeBuffer(buffer, 0, Float32Array.from(words));
  const encoder = device.createCommandEncoder();
  air.encode(encoder);
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindings.bind([buffer]));
  pass.setBindGroup(1, air.groupWith(1));
  pass.dispatchWorkgroups(rays.length);
  pass.end();
  device.queue.submit([encoder.finish()]);
  const answers = new Float32Array(await readBuffer(device, buffer));
  resources.destroy();
  const triple = (i, at) => [...answers.subarray(24 * i + at, 24 * i + at + 3)];
  return rays.map((_, i) => ({ light: triple(i, 12), kept: triple(i, 16), fromTable: triple(i, 20) }));
}

function toward(elevation, azimuth = 0) {
  const [e, a] = [elevation, azimuth].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(e) * Math.cos(a), Math.sin(e), Math.cos(e) * Math.sin(a)];
}

const VIEWS = { 2: [90, 40, 10, 2, 0.3], 10_000: [90, 20, 0, -2.5, -10, -60], 400_000: [-90, -45, -22, -19.5, -19] };
const RAYS = Object.entries(VIEWS).flatMap(([height, elevations]) =>
  elevations.flatMap((elevation) =>
    [90, 40, 10, 2, 0, -3, -6].flatMap((sunElevation) =>
      [10, 170].map((azimuth) => ({
        name: `from ${height} m, looking ${elevation}° up and ${azimuth}° round, sun at ${sunElevation}°`,
        from: [0, RADIUS + Number(height), 0],
        ray: toward(elevation, azimuth),
        sun: toward(sunElevation),
      })),
    ),
  ),
);
const EXPECTED = RAYS.map(({ from, ray, sun }) => ({
  light: singleScattering(from, ray, sun),
  kept: transmittance(from, ray),
}));
/** A ten-thousandth of the twilight sky, which is lost in multiple scattering and starlight. */
const DARK = 1e-8;

function faultsOf(answers) {
  return RAYS.flatMap(({ name, from, ray }, i) => {
    const { light, kept } = EXPECTED[i];
    const isOff = (found, expected, share, least) =>
      found.some((x, c) => !(Math.abs(x - expected[c]) <= Math.max(share * expected[c], least)));
    const show = (found, expected) =>
      `${name}: ${found.map((x, c) => (x / expected[c]).toFixed(3))} of ${expected[1].toPrecision(2)}`;
    return [
      isOff(answers[i].kept, kept, 0.01, 0.001) && `transmittance ${show(answers[i].kept, kept)}`,
      !spanInAir(from, ray).meetsGround &&
        isOff(answers[i].fromTable, kept, 0.01, 0.001) &&
        `table ${show(answers[i].fromTable, kept)}`,
      isOff(answers[i].light, light, 0.05, DARK) && `light ${show(answers[i].light, light)}`,
    ].filter(Boolean);
  });
}

test('transmittance is within 1% and single scattering within 5% of brute force', async () => {
  expect(faultsOf(await askShaders(true, RAYS))).toEqual([]);
});

test('the comparison notices air that is a tenth too deep', async () => {
  expect(faultsOf(await askShaders({ rayleighHeight: 8800 }, RAYS)).length).toBeGreaterThan(RAYS.length / 2);
});

test("Earth's air lets 87% of green light through from the zenith", async () => {
  const [{ fromTable }] = await askShaders(true, [RAYS[0]]);
  expect(Math.abs(fromTable[1] - 0.87)).toBeLessThan(0.02);
});
