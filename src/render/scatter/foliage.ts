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
        length: random(0.11, 0.17),
        width: random(0.06, 0.085),
        shade: random(0.5, 1.35) * mix(0.8, 1.15, Math.hypot(leafX, leafY)),
        tilt: [random(-0.6, 0.6), random(-0.6, 0.6)],
      });
    }
  };
  for (let i = 0; i < 10; i++)
    twig(random(-0.1, 0.1), random(-0.1, 0.1), 0.63 * i + random(-0.2, 0.2), random(0.5, 0.84), 3);
};

/** A conifer's bough, from its root at the bottom to its tip at the top. */
const bough: Picture = (canvas, random) => {
  const shoot = (x: number, y: number, angle: number, length: number, shade: number): void => {
    const tilt: [number, number] = [random(-0.4, 0.4), random(-0.4, 0.4)];
    canvas.add({ x, y, angle, length, width: 0.025, shade: 0.6 * shade, tilt });
    for (let along = 0.02, side = 1; along < length; along += 0.012, side = -side) {
      canvas.add({
        x: x + along * Math.sin(angle),
        y: y + along * Math.cos(angle),
        angle: angle + side * random(0.4, 0.9),
        length: random(0.05, 0.13) * (1 - (0.5 * along) / length),
        width: 0.017,
        shade: shade * random(0.6, 1.4) * mix(0.7, 1.3, along / length),
        tilt,
      });
    }
  };
  for (let y = -0.8, side = 1; y < 0.8; y += 0.045, side = -side) {
    const length = Math.min(0.35 + 1.4 * (y + 0.8), 0.16 + 0.95 * (0.8 - y), 1.05) * random(0.65, 1.05);
    shoot(0, y, side * random(0.85, 1.15), length, random(0.65, 1.25));
  }
  shoot(0, -1, 0, 1.9, 0.9);
};

/** A whole broad-leaved crown, as a heap of clumps. From above it also serves for a conifer. */
const roundCrown: Picture = (canvas, random) => {
  const clumps = 26;
  for (let clump = 0; clump < clumps; clump++) {
    // From the rim inward, so that the nearest are on top.
    const out = 0.74 * Math.sqrt(1 - clump / clumps) * random(0.85, 1.06);
    const [middleX, middleY] = [out * Math.sin(2.4 * clump), out * Math.cos(2.4 * clump)];
    const [radius, shade] = [random(0.14, 0.24), random(0.7, 1.25)];
    for (let i = 0; i < 90; i++) {
      const [turn, share] = [random(0, 2 * Math.PI), Math.sqrt(random(0, 1))];
      const [dx, dy] = [share * Math.sin(turn), share * Math.cos(turn)];
      canvas.add({
        x: middleX + radius * dx,
        y: middleY + radius * dy,
        angle: random(0, 2 * Math.PI),
        length: 0.075,
        width: 0.055,
        shade: shade * random(0.8, 1.2) * (1 + 0.45 * dy),
        tilt: [0.6 * (middleX + dx), 0.6 * (middleY + dy)],
      });
    }
  }
};

/** A whole conifer from the side, in drooping tiers. */
const spire: Picture = (canvas, random) => {
  canvas.add({ x: 0, y: -1, angle: 0, length: 2, width: 0.07, shade: 0.5, tilt: [0, 0] });
  const tiers = 12;
  for (let tier = 0; tier < tiers; tier++) {
    const y = mix(-0.72, 0.9, tier / (tiers - 1));
    const reach = 0.95 * (1 - tier / (tiers - 0.6));
    for (let i = 0; i < 9; i++) {
      const across = Math.sin(0.35 * (i - 4 + random(-0.5, 0.5))) * random(0.75, 1.1);
      const [drop, shade] = [random(0.03, 0.2) * (0.3 + reach), random(0.7, 1.25)];
      for (let along = 0; along < 1; along += 0.06) {
        canvas.add({
          x: reach * across * along,
          y: y - drop * along + random(-0.02, 0.02),
          angle: Math.PI - (across * random(0.3, 1.7) + random(-0.4, 0.4)) * Math.min(1, 0.3 + 2 * reach),
          length: random(0.07, 0.14),
          width: 0.02 + 0.07 * Math.sqrt(reach),
          shade: shade * mix(0.5, 1.35, along),
          tilt: [0.9 * across, random(-0.3, 0.4)],
        });
      }
    }
  }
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
