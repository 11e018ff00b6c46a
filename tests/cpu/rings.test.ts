import { expect, test } from 'vitest';
import { loadBody, loadScene, toDirection } from '../../src/core.js';
import { View } from '../../src/math/camera.js';
import { dot, normalize, subtract } from '../../src/math/vec3.js';
import { flatteringSun, overview } from '../../src/scene/default-view.js';
import { nebulaSheet } from '../../src/surface/sheets/nebula-sheet.js';
import { ringSheet } from '../../src/surface/sheets/ring-sheet.js';
import { SheetTree } from '../../src/surface/sheets/sheet-tree.js';

test('rings take their radii from the body, and from each other', async () => {
  const radii = async (rings) => {
    const { inner, outer } = (await loadBody({ radius: 1000, rings })).rings;
    return [inner, outer].map(Math.round);
  };
  expect(await radii(true)).toEqual([1280, 2350]);
  expect(await radii({ inner: 2560 })).toEqual([2560, 4700]);
  expect(await radii({ outer: 1200 })).toEqual([1100, 1200]);
  expect((await loadBody({ preset: 'ringed', rings: false })).rings).toBeUndefined();
});

test.each([
  [{ inner: 900 }, "body.rings.inner must be above the body's radius of 1000 m"],
  [{ outer: 1e9 }, 'at most 100 times it'],
  [{ inner: 2000, outer: 1500 }, 'body.rings.outer must be at least'],
  [{ gaps: [{ radius: 5000, width: 1 }] }, 'body.rings.gaps[0].radius must be within the rings'],
  [{ colors: [] }, 'a list of 1 to 6 colours'],
  [{ thickness: 500 }, 'body.rings.thickness must be at most'],
  [{ opacty: 0.5 }, 'Did you mean "opacity"?'],
])('rings of %j are refused', async (rings, message) => {
  await expect(loadBody({ radius: 1000, rings })).rejects.toThrow(message);
});

test('a scene saves its rings and nebulae, and names a faulty nebula', async () => {
  const nebula = { position: [1e17, 0, 0], radius: 1e16, seed: 4 };
  const saved = JSON.stringify(await loadScene({ bodies: [{ rings: { opacity: 0.5 } }], nebulae: [nebula] }));
  expect(JSON.parse(saved)).toMatchObject({ bodies: [{ rings: { opacity: 0.5 } }], nebulae: [nebula] });
  expect(JSON.stringify(await loadScene(JSON.parse(saved)))).toBe(saved);
  await expect(loadScene({ bodies: [{}], nebulae: [nebula, { radius: 1 }] })).rejects.toThrow(
    'nebulae[1] needs the key "position"',
  );
});

test.each([true, { inner: 5e8, outer: 6e8 }])(
  'the first view has all of rings %j in a square, and lit',
  async (rings) => {
    const body = await loadBody({ preset: 'ringed', rings });
    const place = overview(body);
    const view = new View(body.cameraAt(place), 100, 100);
    for (let lon = 0; lon < 360; lon += 5) {
      const edge = toDirection(0, lon).map((x) => x * body.rings.outer);
      for (const side of view.sides) expect(dot(side, normalize(subtract(edge, view.position)))).toBeLessThan(0);
    }
    expect(flatteringSun(place, body)[1] * view.position[1]).toBeGreaterThan(0);
  },
);

const nebula = nebulaSheet({ seed: 2, sheets: 2 });

test.each([
  ['ring', ringSheet({ inner: 7e7, outer: 1.4e8, thickness: 20 }), [3e7, 0, 1e8], 1e9, 10],
  ['nebula', nebula, nebula.pointAt([0.1, 0, 0.2]), 30, 1e-4],
])('the %s gains its finest detail as the camera nears, and gives it all back', (_name, sheet, target, far, near) => {
  const source = new SheetTree(sheet);
  const restAt = (height) => {
    const position = [target[0], target[1] + height, target[2]];
    const view = new View({ position, forward: [0, -1, 0], up: [0, 0, 1], fov: 60 }, 96, 54);
    let steps = 0;
    do source.update(view, 0.2, false, 2);
    while (!source.settled && ++steps < 1000);
    expect(source.settled).toBe(true);
    return Math.max(...source.tree.leaves.list().map((leaf) => source.tree.depth[leaf]));
  };
  expect(restAt(far)).toBe(sheet.minDepth);
  const start = source.tree.nodeCount;
  expect(restAt(near)).toBe(sheet.maxDepth);
  restAt(far);
  expect(source.tree.nodeCount).toBe(start);
});
