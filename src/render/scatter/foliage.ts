// The pictures on the cards that crowns are made of.

import { constants } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { reseed } from '../../math/hash.js';
import { mix } from '../../math/scalar.js';
import { CANVAS_SIDE, LeafCanvas } from './leaf-canvas.js';

/** Down to 8 texels a side. Below that a picture would lose its outline. */
const MIP_LEVELS = 6;

type Random = (low: number, high: number) => number;
type Picture = (canvas: LeafCanvas, random: Random) => void;

/** Leafy twigs that spread from the middle. */
const sprays: Picture = (canvas, random) => {
  const twig = (x: number, y: number, angle: number, length: number, forks: number): void => {
    canvas.add({ x, y, angle, length, width: 0.014, shade: 0.35, tilt: [0, 0] });
    const at = (share: number): [number, number] => [
      x + share * length * Math.sin(angle),
      y + share * length * Math.cos(angle),
    ];
    for (let i = 0; i < forks; i++) twig(...at(random(0.3, 0.6)), angle + (i % 2 ? 0.7 : -0.7), 0.45 * length, 0);
    for (let share = 1, side = 1; share > 0.25; share -= 0.06 / length, side = -side) {
      const [leafX, leafY] = at(share);
      canvas.add({
        x: leafX,
        y: leafY,
        angle: angle + side * random(0.3, 1.2) * (share < 1 ? 1 : 0.2),
        length: random(0.12, 0.19),
        width: random(0.07, 0.1),
        shade: random(0.65, 1.35),
        tilt: [random(-0.6, 0.6), random(-0.6, 0.6)],
      });
    }
  };
  for (let i = 0; i < 7; i++)
    twig(random(-0.1, 0.1), random(-0.1, 0.1), 0.9 * i + random(-0.3, 0.3), random(0.5, 0.76), 2);
};

/** A conifer's bough, from its root at the bottom to its tip at the top. */
const bough: Picture = (canvas, random) => {
  const shoot = (x: number, y: number, angle: number, length: number, shade: number): void => {
    const tilt: [number, number] = [random(-0.4, 0.4), random(-0.4, 0.4)];
    canvas.add({ x, y, angle, length, width: 0.025, shade: 0.6 * shade, tilt });
    for (let along = 0.02, side = 1; along < length; along += 0.02, side = -side) {
      canvas.add({
        x: x + along * Math.sin(angle),
        y: y + along * Math.cos(angle),
        angle: angle + side * random(0.4, 0.9),
        length: random(0.07, 0.17) * (1 - (0.5 * along) / length),
        width: 0.026,
        shade: shade * random(0.8, 1.2) * mix(0.8, 1.25, along / length),
        tilt,
      });
    }
  };
  for (let y = -0.8, side = 1; y < 0.8; y += 0.06, side = -side) {
    const length = Math.min(0.25 + 1.3 * (y + 0.8), 0.12 + 0.75 * (0.8 - y), 0.95) * random(0.7, 1.05);
    shoot(0, y, side * random(0.85, 1.15), length, random(0.8, 1.15));
  }
  shoot(0, -1, 0, 1.9, 0.9);
};

/** A whole broad-leaved crown, as a heap of clumps. From above it also serves for a conifer. */
const roundCrown: Picture = (canvas, random) => {
  const clumps = 26;
  for (let clump = 0; clump < clumps; clump++) {
    // From the rim inward, so that the nearest are on top.
    const out = 0.7 * Math.sqrt(1 - clump / clumps) * random(0.82, 1.08);
    const [middleX, middleY] = [out * Math.sin(2.4 * clump), out * Math.cos(2.4 * clump)];
    const [radius, shade] = [random(0.15, 0.25), random(0.8, 1.15)];
    for (let i = 0; i < 70; i++) {
      const [turn, share] = [random(0, 2 * Math.PI), Math.sqrt(random(0, 1))];
      const [dx, dy] = [share * Math.sin(turn), share * Math.cos(turn)];
      canvas.add({
        x: middleX + radius * dx,
        y: middleY + radius * dy,
        angle: random(0, 2 * Math.PI),
        length: 0.075,
        width: 0.055,
        shade: shade * random(0.8, 1.2) * (1 + 0.3 * dy),
        tilt: [0.6 * (middleX + dx), 0.6 * (middleY + dy)],
      });
    }
  }
};

/** A whole conifer from the side, in drooping tiers. */
const spire: Picture = (canvas, random) => {
  const tiers = 13;
  for (let tier = 0; tier < tiers; tier++) {
    const y = mix(-0.74, 0.92, tier / (tiers - 1));
    const reach = (0.98 * (1 - tier / tiers) ** 0.85 + 0.02) * random(0.85, 1);
    for (let i = 0; i < 22; i++) {
      const across = Math.sin(random(-1.57, 1.57)) * random(0.7, 1);
      const [dx, dy] = [reach * across, -random(0.1, 0.16) - 0.1 * reach];
      canvas.add({
        x: 0,
        y: y + random(-0.04, 0.04),
        angle: Math.atan2(dx, dy),
        length: Math.hypot(dx, dy),
        width: 0.05 + 0.07 * reach,
        shade: random(0.7, 1.25),
        tilt: [0.9 * across, random(-0.2, 0.3)],
      });
    }
  }
  canvas.add({ x: 0, y: -1, angle: 0, length: 2, width: 0.04, shade: 0.8, tilt: [0, 0] });
};

const PICTURES = { SPRAYS: sprays, BOUGH: bough, ROUND_CROWN: roundCrown, SPIRE: spire };

/** The layer of each picture. */
export const FOLIAGE_WGSL = constants(Object.fromEntries(Object.keys(PICTURES).map((name, layer) => [name, layer])));

export function createFoliage(resources: Resources): [GPUTexture, GPUSampler] {
  const { device } = resources;
  const pictures = Object.values(PICTURES);
  const texture = resources.texture('foliage', {
    size: [CANVAS_SIDE, CANVAS_SIDE, pictures.length],
    format: 'rgba8unorm',
    mipLevelCount: MIP_LEVELS,
    usage: GPUTextureUsage.COPY_DST,
  });
  pictures.forEach((picture, layer) => {
    const canvas = new LeafCanvas();
    let draws = 0;
    picture(canvas, (low, high) => mix(low, high, (reseed(layer, draws++) >>> 0) / 2 ** 32));
    canvas.mipLevels(MIP_LEVELS).forEach((bytes, mipLevel) => {
      const side = CANVAS_SIDE >> mipLevel;
      device.queue.writeTexture({ texture, mipLevel, origin: [0, 0, layer] }, bytes, { bytesPerRow: 4 * side }, [
        side,
        side,
      ]);
    });
  });
  const filters = { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' } as const;
  return [texture, device.createSampler({ label: 'terrella foliage', ...filters })];
}
