// Twin of shaders/surface/layers/colormap.wgsl.

import * as v from 'valibot';
import code from '../../../shaders/surface/layers/colormap.wgsl?raw';
import { messageOf } from '../../math/check.js';
import { reseed, signedByte } from '../../math/hash.js';
import { clamp } from '../../math/scalar.js';
import type { Vec3 } from '../../math/vec3.js';
import type { Grid } from '../../raster/grid.js';
import { channelOf, decodePicture, halvePicture } from '../../raster/picture.js';
import type { LayerType } from '../layer.js';
import type { Point } from '../point.js';
import { between, fileName, settings, srgbToLinear } from '../settings.js';

const schema = settings({
  src: fileName,
  west: v.optional(between(-360, 360), -180),
  brightness: v.optional(between(0, 16), 1),
  variation: v.optional(between(0, 4), 1),
});

/** Stops of mottle at each level below the picture's pixels. */
const MOTTLE = 0.1;
/** A copy's offset is stored in units of this, so that an f32 holds it exactly. */
const OFFSET_UNIT = 16;

/** A quadratic B-spline, which shows neither creases nor blocks when it is magnified. */
const splineWeights = (t: number): Vec3 => [0.5 * (1 - t) ** 2, 0.5 + t * (1 - t), 0.5 * t * t];

function paintPicture(p: Point, { width, height, values }: Grid, westTurns: number, brightness: number): void {
  const [x, y, z] = p.direction;
  const column = (Math.atan2(x, z) / (2 * Math.PI) - westTurns + 2) * width;
  const row = (Math.atan2(Math.hypot(x, z), y) / Math.PI) * height;
  const [across, down] = [splineWeights(column % 1), splineWeights(row % 1)];
  p.color.fill(0);
  for (let j = 0; j < 3; j++) {
    for (let i = 0; i < 3; i++) {
      const packed =
        values[clamp(Math.floor(row) + j - 1, 0, height - 1) * width + ((Math.floor(column) + i - 1) % width)];
      for (let c = 0; c < 3; c++) p.color[c] += across[i] * down[j] * channelOf(packed, c);
    }
  }
  for (let c = 0; c < 3; c++) p.color[c] = brightness * 2 ** p.shade * srgbToLinear(p.color[c] / 255);
}

/** Drapes a picture in longitude and latitude over the globe. */
export const colormap: LayerType<v.InferOutput<typeof schema>> = {
  type: 'colormap',
  schema,
  async create({ src, west, brightness, variation }, { radius, levels, seed, readFile }) {
    const picture = await decodePicture(await readFile(src)).catch((cause: unknown) => {
      throw new Error(`${src}: ${messageOf(cause)}`, { cause });
    });
    const copies = [picture];
    while (Math.min(copies.at(-1)!.width, copies.at(-1)!.height) > 4) copies.push(halvePicture(copies.at(-1)!));
    const offsets = [0];
    for (const { values } of copies) offsets.push(offsets.at(-1)! + Math.ceil(values.length / OFFSET_UNIT));
    const pixels = new Float32Array(OFFSET_UNIT * offsets.at(-1)!);
    copies.forEach((copy, i) => {
      pixels.set(copy.values, OFFSET_UNIT * offsets[i]);
      copy.values = pixels.subarray(OFFSET_UNIT * offsets[i], OFFSET_UNIT * offsets[i] + copy.values.length);
    });

    const pixelMeters = (Math.PI * radius) / Math.max(picture.height, picture.width / 2);
    const chosen = levels.table((level) =>
      clamp(Math.floor(Math.log2(levels.edge(level) / pixelMeters)), 0, copies.length - 1),
    );
    const westTurns = west / 360;
    const mottle = MOTTLE * variation;
    return {
      stages: [
        {
          name: 'mottlePicture',
          // However coarse the picture, what is seen from orbit is left as it is.
          from: levels.resolving(Math.min(pixelMeters / 2, radius / 1000)),
          to: levels.last,
          apply(p, level) {
            p.shade += mottle * signedByte(reseed(p.seed ^ seed, level), 0);
          },
        },
      ],
      paint: { name: 'paintPicture', apply: (p) => paintPicture(p, copies[chosen[p.level]], westTurns, brightness) },
      shader: {
        code,
        struct: 'PictureSettings',
        floats: { westTurns, brightness, mottle },
        integers: { seed },
        tables: { copies: chosen.flatMap((i) => [offsets[i], copies[i].width, copies[i].height]), pixels },
      },
    };
  },
};
