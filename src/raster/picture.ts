import { formatOfBytes } from './formats.js';
import type { Grid } from './grid.js';

/** With its coarser copies, a colour map must fit one 128 MiB storage binding. */
const MAX_PIXELS = 24_000_000;

/** A colour as `red + 256 × green + 65,536 × blue`, which an f32 holds exactly. */
const packColor = (red: number, green: number, blue: number): number => red + 256 * green + 65_536 * blue;

export const channelOf = (packed: number, channel: number): number => (packed >> (8 * channel)) & 255;

function gridOf(width: number, height: number, colorAt: (x: number, y: number) => number): Grid {
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) values[y * width + x] = colorAt(x, y);
  return { width, height, values };
}

/** The colours of a PNG or JPEG file, packed. It is decoded from its bytes, so that every host gets the same. */
export async function decodePicture(bytes: ArrayBuffer): Promise<Grid> {
  const format = formatOfBytes(bytes);
  if (format !== 'PNG' && format !== 'JPEG') throw new Error('it is neither a PNG nor a JPEG picture');
  const decode = format === 'PNG' ? (await import('./png.js')).decodePng : (await import('./jpeg.js')).decodeJpeg;
  const { width, height, channels, most, data } = await decode(bytes, MAX_PIXELS);
  return gridOf(width, height, (x, y) => {
    const byte = (channel: number): number =>
      Math.round((255 * data[(y * width + x) * channels + (channels < 3 ? 0 : channel)]) / most);
    return packColor(byte(0), byte(1), byte(2));
  });
}

/** A picture with half the pixels each way. */
export function halvePicture({ width, height, values }: Grid): Grid {
  const [halfWidth, halfHeight] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  return gridOf(halfWidth, halfHeight, (x, y) => {
    // With an odd side, the pairs are spread so that the picture does not shift.
    const left = Math.round(((x + 0.5) * width) / halfWidth) - 1;
    const top = Math.round(((y + 0.5) * height) / halfHeight) - 1;
    const [right, bottom] = [Math.min(left + 1, width - 1), Math.min(top + 1, height - 1)];
    const mean = (channel: number): number =>
      (channelOf(values[top * width + left], channel) +
        channelOf(values[top * width + right], channel) +
        channelOf(values[bottom * width + left], channel) +
        channelOf(values[bottom * width + right], channel) +
        2) >>
      2;
    return packColor(mean(0), mean(1), mean(2));
  });
}
