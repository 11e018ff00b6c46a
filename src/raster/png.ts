// fast-png undoes the filters. What it lets through or gets wrong is seen to here: pixel data of the wrong length,
// interlacing at fewer than 8 bits, and ancillary chunks that it cannot parse.

import { decode } from 'fast-png';
import { zlibSync } from 'fflate';
import { pixelRaster, type Pixels } from './colors.js';
import { checkSize } from './grid.js';
import { inflate } from './inflate.js';
import { rasterLoader, unlessDamaged, type RasterLoader } from './raster.js';

const SIGNATURE_BYTES = 8;
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;
const PALETTE = 3;
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, [PALETTE]: 1, 4: 2, 6: 4 };
/** Adam7's passes: the first column and row, and the steps between them. */
const INTERLACED = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
const words = (...values: number[]): Uint8Array =>
  Uint8Array.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));

function joined(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The contents of the chunks that matter, by type. */
function chunksOf(bytes: ArrayBuffer): Record<string, Uint8Array[]> {
  const view = new DataView(bytes);
  const chunks: Record<string, Uint8Array[]> = { IDAT: [], PLTE: [], tRNS: [] };
  for (let at = SIGNATURE_BYTES; at + 12 <= bytes.byteLength; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...new Uint8Array(bytes, at + 4, 4));
    if (type === 'IEND') return chunks;
    if (at + 12 + view.getUint32(at) > bytes.byteLength) break;
    chunks[type]?.push(new Uint8Array(bytes, at + 8, view.getUint32(at)));
  }
  throw new Error('it ends before its last chunk');
}

/** Unfilters one pass, by dressing it as a plain picture of the file's kind. */
function unfilter(header: Uint8Array, width: number, height: number, rows: Uint8Array): ArrayLike<number> {
  const chunk = (type: string, ...parts: Uint8Array[]): Uint8Array[] => [
    words(parts.reduce((sum, part) => sum + part.length, 0)),
    ascii(type),
    ...parts,
    words(0),
  ];
  return decode(
    joined([
      header.subarray(0, SIGNATURE_BYTES),
      ...chunk('IHDR', words(width, height), header.subarray(24, 28), Uint8Array.of(0)),
      ...chunk('IDAT', zlibSync(rows, { level: 0 })),
      ...chunk('IEND'),
    ]),
  ).data;
}

async function samplesOf(header: Uint8Array, size: Omit<Pixels, 'data'>, packed: Uint8Array): Promise<Pixels> {
  const { width, height, channels, most } = size;
  const [depth, isInterlaced] = [header[24], header[28] === 1];
  const passes = (isInterlaced ? INTERLACED : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const expected = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  const filtered = new Uint8Array(expected);
  if ((await inflate(packed, 'deflate', expected, filtered)) !== expected)
    throw new Error(`its pixel data is not the size of ${width} × ${height} pixels`);
  if (!isInterlaced && depth >= 8) return { ...size, data: unfilter(header, width, height, filtered) };

  const data = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  let start = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    const pass = unfilter(header, columns, rows, filtered.subarray(start, (start += rows * (rowBytes + 1))));
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        const to = ((top + y * down) * width + left + x * across) * channels;
        if (depth < 8) data[to] = (pass[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & most;
        else for (let c = 0; c < channels; c++) data[to + c] = pass[(y * columns + x) * channels + c];
      }
    }
  }
  return { ...size, data };
}

function throughPalette(indices: Pixels, palette: Uint8Array = new Uint8Array(), alphas?: Uint8Array): Pixels {
  const data = new Uint8Array(4 * indices.data.length);
  for (let i = 0; i < indices.data.length; i++) {
    const index = indices.data[i];
    if (3 * index + 3 > palette.length) throw new Error(`its palette has no colour ${index}`);
    for (let c = 0; c < 3; c++) data[4 * i + c] = palette[3 * index + c];
    data[4 * i + 3] = alphas?.[index] ?? 255;
  }
  return { ...indices, channels: 4, most: 255, data };
}

/** Adds an alpha channel that is clear wherever a pixel has the colour of a tRNS chunk. */
function withClearColor(pixels: Pixels, color: Uint8Array): Pixels {
  const { width, height, channels, most } = pixels;
  const data = new Uint16Array(width * height * (channels + 1));
  for (let i = 0; i < width * height; i++) {
    for (let c = 0; c < channels; c++) {
      const value = (data[i * (channels + 1) + c] = pixels.data[i * channels + c]);
      if (value !== 256 * color[2 * c] + color[2 * c + 1]) data[i * (channels + 1) + channels] = most;
    }
  }
  return { ...pixels, channels: channels + 1, data };
}

export async function decodePng(bytes: ArrayBuffer, mostCells?: number): Promise<Pixels & { isTrueColor: boolean }> {
  if (bytes.byteLength < HEADER_BYTES) throw new Error('the PNG picture is cut short within its header');
  const [view, header] = [new DataView(bytes), new Uint8Array(bytes, 0, HEADER_BYTES)];
  const [width, height, depth, type] = [view.getUint32(16), view.getUint32(20), header[24], header[25]];
  checkSize(width, height, mostCells);
  return unlessDamaged('PNG picture', async () => {
    const channels = CHANNELS[type];
    if (!channels || !(channels > 1 ? [8, 16] : [1, 2, 4, 8, 16]).includes(depth))
      throw new Error(`there is no colour type ${type} of ${depth} bits`);
    const { IDAT, PLTE, tRNS } = chunksOf(bytes);
    let pixels = await samplesOf(header, { width, height, channels, most: 2 ** depth - 1 }, joined(IDAT));
    if (type === PALETTE) pixels = throughPalette(pixels, PLTE[0], tRNS[0]);
    else if (tRNS[0] && channels % 2 === 1) pixels = withClearColor(pixels, tRNS[0]);
    return { ...pixels, isTrueColor: channels >= 3 && depth === 8 };
  });
}

export const PngLoader: RasterLoader = rasterLoader('PNG heights', ['png'], async (bytes) => {
  const pixels = await decodePng(bytes);
  return { ...pixelRaster(pixels), isTrueColor: pixels.isTrueColor };
});
