import type { DecodedPng } from 'fast-png';
import { messageOf } from '../math/check.js';
import { MAX_CELLS, type Grid } from './grid.js';

const PNG_SIGNATURE = 0x89504e47;
const JPEG_SIGNATURE = 0xffd8;
/** A PNG's size is in its first chunk, and no picture file is shorter than that. */
const HEADER_BYTES = 24;

/** A colour as `red + 256 × green + 65,536 × blue`, which an f32 holds exactly. */
export const packColor = (red: number, green: number, blue: number): number => red + 256 * green + 65_536 * blue;

export const channelOf = (packed: number, channel: number): number => (packed >> (8 * channel)) & 255;

function gridOf(width: number, height: number, colorAt: (x: number, y: number) => number): Grid {
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) values[y * width + x] = colorAt(x, y);
  return { width, height, values };
}

function pngColors({ width, height, data, depth, channels, palette }: DecodedPng): Grid {
  const rowBytes = Math.ceil((width * depth) / 8);
  const most = 2 ** depth - 1;
  const sample = (x: number, y: number, channel: number): number =>
    depth >= 8
      ? data[(y * width + x) * channels + channel]
      : (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & most;
  return gridOf(width, height, (x, y) => {
    // A colour picture may carry a palette too, as a mere suggestion.
    const entry = channels === 1 ? palette?.[sample(x, y, 0)] : undefined;
    if (entry) return packColor(entry[0], entry[1], entry[2]);
    const byte = (channel: number): number => Math.round((255 * sample(x, y, channels < 3 ? 0 : channel)) / most);
    return packColor(byte(0), byte(1), byte(2));
  });
}

function unlessDamaged<Picture>(kind: string, decode: () => Picture): Picture {
  try {
    return decode();
  } catch (cause) {
    throw new Error(`the ${kind} picture is damaged, cut short or too large (${messageOf(cause)})`, { cause });
  }
}

/** The colours of a PNG or JPEG file, packed. It is decoded from its bytes, so that every host gets the same. */
export async function decodePicture(bytes: ArrayBuffer): Promise<Grid> {
  const header = bytes.byteLength >= HEADER_BYTES ? new DataView(bytes) : undefined;
  if (header?.getUint32(0) === PNG_SIGNATURE) {
    const [width, height] = [header.getUint32(16), header.getUint32(20)];
    if (width * height > MAX_CELLS)
      throw new RangeError(`${width} × ${height} pixels are more than the ${MAX_CELLS} that a map may have`);
    const png = await import('fast-png');
    return pngColors(unlessDamaged('PNG', () => png.decode(bytes)));
  }
  if (header?.getUint16(0) !== JPEG_SIGNATURE) throw new Error('it is neither a PNG nor a JPEG picture');
  const { decode } = (await import('jpeg-js')).default;
  const { width, height, data } = unlessDamaged('JPEG', () =>
    decode(bytes, {
      useTArray: true,
      formatAsRGBA: true,
      maxResolutionInMP: MAX_CELLS / 1e6,
      maxMemoryUsageInMB: 2048,
    }),
  );
  return gridOf(width, height, (x, y) => {
    const at = 4 * (y * width + x);
    return packColor(data[at], data[at + 1], data[at + 2]);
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
