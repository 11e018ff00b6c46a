import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { readTexture } from '../../src/gpu/readback.js';
import { loadBody, toDirection } from '../../src/index.js';
import { rotate } from '../../src/math/vec3.js';
import { mapLayer, scratchFolder } from '../support/files.js';
import { createPlanet, device, fromHalf, readRadiance } from '../support/gpu.js';
import { depthOfSphere } from '../support/sphere.js';

const RADIUS = 100_000;
const [WIDTH, HEIGHT] = [96, 64];
const SMALL = { patchSize: 8, maxTriangles: 40_000, tileDetail: 0 };
const bare = await loadBody({ radius: RADIUS });
const seaBed = mapLayer(scratchFolder(), 'bed.raw', 8, 4, () => -30);
const flooded = await loadBody({ radius: RADIUS, layers: [seaBed], ocean: true });

/** Rolled, so that lines of equal depth cross the pixels at a slant. */
function frameAt(altitude, pitch) {
  const camera = bare.cameraAt({ lat: 10, lon: 20, altitude, pitch });
  camera.up = rotate(camera.up, camera.forward, 0.15);
  return { camera, width: WIDTH, height: HEIGHT, teleport: true, sun: toDirection(30, 20), shadows: false };
}

const target = (format, sampleCount = 1) =>
  device.createTexture({
    size: [WIDTH, HEIGHT],
    format,
    sampleCount,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | (sampleCount > 1 ? 0 : GPUTextureUsage.COPY_SRC),
  });

const DEPTH = {
  forward: (z, near, far) => (1 - near / z) / (1 - near / far),
  reversed: (z, near, far) => (near / z - near / far) / (1 - near / far),
  logarithmic: (z, near, far) => Math.log(z / near) / Math.log(far / near),
};
const SAMPLE_PLACES = [
  [0.375, 0.125],
  [0.875, 0.375],
  [0.125, 0.625],
  [0.625, 0.875],
];
/** SwiftShader interpolates a triangle's depth at these, for the host's triangles as for ours. */
const MIRRORED_PLACES = SAMPLE_PLACES.map(([x, y]) => [x, 1 - y]);
/** The host's objects: in each third of the picture a white wall at a distance, or nothing. */
const WALLS = [16, undefined, 45];

/** Draws the walls as a host would. */
function drawWalls(
  encoder,
  { depthFormat, depthMode, sampleCount, near, far },
  { color, depth },
  loadOp,
  resolveTarget,
) {
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: color, resolveTarget, loadOp, storeOp: 'store' }],
    depthStencilAttachment: {
      view: depth,
      depthClearValue: depthMode === 'reversed' ? 0 : 1,
      depthLoadOp: loadOp,
      depthStoreOp: 'store',
      ...(depthFormat.endsWith('stencil8') && { stencilLoadOp: loadOp, stencilStoreOp: 'store' }),
    },
  });
  WALLS.forEach((distance, third) => {
    if (!distance) return;
    const module = device.createShaderModule({
      code: `@vertex fn v(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, ${DEPTH[depthMode](distance, near, far)}, 1);
      }
      @fragment fn f() -> @location(0) vec4f { return vec4f(1); }`,
    });
    const depthCompare = depthMode === 'reversed' ? 'greater' : 'less';
    pass.setPipeline(
      device.createRenderPipeline({
        layout: 'auto',
        vertex: { module },
        fragment: { module, targets: [{ format: 'rgba8unorm' }] },
        depthStencil: { format: depthFormat, depthWriteEnabled: true, depthCompare },
        multisample: { count: sampleCount },
      }),
    );
    pass.setScissorRect((third * WIDTH) / 3, 0, WIDTH / 3, HEIGHT);
    pass.draw(3);
  });
  pass.end();
}

async function drawWithWalls(planet, host, isHostFirst) {
  const picture = target('rgba8unorm');
  const resolveTarget = host.sampleCount > 1 ? picture.createView() : undefined;
  const color = (resolveTarget ? target('rgba8unorm', 4) : picture).createView();
  const targets = {
    color,
    depth: target(host.depthFormat, host.sampleCount).createView(),
    near: host.near,
    far: host.far,
  };
  const encoder = device.createCommandEncoder();
  if (isHostFirst) drawWalls(encoder, host, targets, 'clear');
  planet.render(encoder, { ...targets, ...(isHostFirst && { keep: true, resolveTarget }) });
  if (!isHostFirst) drawWalls(encoder, host, targets, 'load', resolveTarget);
  device.queue.submit([encoder.finish()]);
  return readTexture(device, picture, 4);
}

/** Holds each pixel against the share of its samples at which a wall is nearer than the exact sphere. */
function compare(pixels, alone, input, places) {
  const [wrong, shares] = [[], new Set()];
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const [x, y] = [i % WIDTH, Math.floor(i / WIDTH)];
    const wall = WALLS[Math.floor((3 * x) / WIDTH)] ?? Infinity;
    const depths = places.map(([dx, dy]) => depthOfSphere(input, RADIUS, x + dx, y + dy));
    if (depths.some((z) => Math.abs(z / wall - 1) < 0.001)) continue;
    const share = depths.filter((z) => wall < z).length / places.length;
    shares.add(share);
    if (Math.abs(pixels[4 * i] - (alone[4 * i] * (1 - share) + 255 * share)) > 1.5) wrong.push(`${x},${y}`);
  }
  return { wrong, shares };
}

test.each([
  ['depth32float', 'reversed', 1, false, 0.02, Infinity, 'ground'],
  ['depth16unorm', 'forward', 1, true, 2, 100, 'ground'],
  ['depth24plus', 'forward', 4, true, 0.1, Infinity, 'ground'],
  ['depth24plus-stencil8', 'reversed', 4, false, 1, 60, 'ground'],
  ['depth24plus-stencil8', 'logarithmic', 4, true, 0.01, 1e9, 'ground'],
  ['depth32float', 'forward', 1, false, 14, 50, 'ground'],
  ['depth24plus', 'reversed', 4, true, 0.5, 500, 'sea'],
  ['depth32float', 'forward', 1, false, 0.5, 500, 'sea from below'],
])(
  'with %s, %s, %d samples, antialias %s and planes at %d and %d, walls and the %s hide each other',
  async (depthFormat, depthMode, sampleCount, antialias, near, far, what) => {
    const body = what === 'ground' ? bare : flooded;
    const input = what === 'sea from below' ? frameAt(-10, 35) : frameAt(10, -20);
    const host = { depthFormat, depthMode, sampleCount, near, far };
    const alone = await drawStill(device, await createPlanet(body, { ...SMALL, antialias }), input);
    const planet = await createPlanet(body, { ...SMALL, depthFormat, depthMode, sampleCount, antialias });
    planet.update(input);
    const patterns = antialias && sampleCount > 1 ? [SAMPLE_PLACES, MIRRORED_PLACES] : [[[0.5, 0.5]]];

    for (const isHostFirst of [true, false]) {
      const pixels = await drawWithWalls(planet, host, isHostFirst);
      const [best] = patterns
        .map((places) => compare(pixels, alone, input, places))
        .toSorted((a, b) => a.wrong.length - b.wrong.length);
      expect(best.wrong).toEqual([]);
      expect(best.shares.size).toBe(patterns[0].length + 1);
    }
  },
);

test('an sRGB view shows the same picture, and linear output is the light itself', async () => {
  const input = { ...frameAt(10, -20), exposure: 8 };
  const shown = await drawStill(device, await createPlanet(bare, SMALL), input);
  async function draw(options, texelBytes) {
    const [planet, color] = [await createPlanet(bare, { ...SMALL, ...options }), target(options.colorFormat)];
    planet.update(input);
    const encoder = device.createCommandEncoder();
    planet.render(encoder, { color: color.createView() });
    device.queue.submit([encoder.finish()]);
    return { planet, bytes: await readTexture(device, color, texelBytes) };
  }
  const { bytes } = await draw({ colorFormat: 'rgba8unorm-srgb' }, 4);
  expect(Math.max(...shown.map((value, i) => Math.abs(value - bytes[i])))).toBeLessThanOrEqual(1);

  const linear = await draw({ colorFormat: 'rgba16float', output: 'linear' }, 8);
  const withoutAlpha = (values) => [...values].filter((_, i) => i % 4 < 3);
  const light = withoutAlpha(new Uint16Array(linear.bytes.buffer)).map(fromHalf);
  expect(light).toEqual(withoutAlpha(await readRadiance(linear.planet)));
  expect(light.at(-1)).toBeGreaterThan(1.5);
});

test('options and targets that do not fit are named', async () => {
  await expect(createPlanet(bare, { sampleCount: 2 })).rejects.toThrow('sampleCount must be one of 1, 4');
  await expect(createPlanet(bare, { depthFormat: 'stencil8' })).rejects.toThrow('depthFormat must be one of');
  await expect(createPlanet(bare, { depthMode: 'less' })).rejects.toThrow('depthMode must be one of');
  const planet = await createPlanet(bare, { ...SMALL, depthFormat: 'depth32float', depthMode: 'logarithmic' });
  planet.update(frameAt(10, -20));
  const [color, depth] = ['rgba8unorm', 'depth32float'].map((format) => target(format).createView());
  const render = (more) => () => planet.render(device.createCommandEncoder(), { color, depth, ...more });
  expect(render({})).toThrow('logarithmic depth needs a finite far');
  expect(render({ near: 5, far: 5 })).toThrow('far must be greater than near');
  expect(render({ far: 9, resolveTarget: color })).toThrow('sampleCount: 4');
  expect(render({ depth: undefined })).toThrow('give a depth target');
});
