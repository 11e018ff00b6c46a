// The strips and tiles of a TIFF file, from bytes to samples. geotiff's own reading of them gives wrong numbers for a
// predictor in a big-endian file, and its LZW decoder has no bound on what a damaged file makes it write.

import { getDecoder } from 'geotiff';
import { inflate } from './inflate.js';
import { samplesOf, type SampleFormat } from './tiff-samples.js';

export interface BlockFormat extends SampleFormat {
  width: number;
  height: number;
  /** Samples a pixel within one block. */
  channels: number;
  isLittleEndian: boolean;
  compression: number;
  predictor: number;
  /** The compression that LERC blocks are wrapped in. */
  wrapping: number;
}

export const [NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS, LERC, ZSTD] = [1, 5, 8, 32946, 32773, 34887, 50000];
const [HORIZONTAL, FLOATING_POINT] = [2, 3];
const [CLEAR, END, FIRST_CODE, CODES] = [256, 257, 258, 4096];

/** Every string in the table has been written before, so a code is only a place and a length in the output. */
function expandLzw(input: Uint8Array, out: Uint8Array): number {
  const [starts, lengths] = [new Int32Array(CODES), new Int32Array(CODES)];
  let [read, held, heldBits, written, next, bits] = [0, 0, 0, 0, FIRST_CODE, 9];
  while (written < out.length) {
    for (; heldBits < bits && read < input.length; heldBits += 8) held = (held << 8) | input[read++];
    if (heldBits < bits) break;
    const code = (held >>> (heldBits -= bits)) & ((1 << bits) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      [next, bits] = [FIRST_CODE, 9];
      continue;
    }
    if (code >= next) throw new Error('an LZW code is out of range');
    const length = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) out[written] = code;
    else for (let i = 0; i < length; i++) out[written + i] = out[starts[code] + i];
    if (next < CODES) {
      starts[next] = written;
      lengths[next++] = length + 1;
    }
    written += length;
    if (next >= 1 << bits && bits < 12) bits++;
  }
  return written;
}

async function withLibrary(compression: number, input: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  const parameters = { planarConfiguration: 1, predictor: 1, LercParameters: [4, 0] };
  const decoder = await getDecoder(compression, parameters as never);
  return new Uint8Array((await decoder.decodeBlock(input.slice().buffer)) as ArrayBuffer);
}

/** geotiff's decoder for it is a streaming one, which never returns from a damaged block. This one gives no bytes. */
async function expandZstd(input: Uint8Array, most: number): Promise<Uint8Array<ArrayBuffer>> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return decoder.decode(input, most) as Uint8Array<ArrayBuffer>;
}

async function expand(compression: number, input: Uint8Array, most: number): Promise<Uint8Array<ArrayBuffer>> {
  if (compression === NONE) return input.slice(0, most);
  if (compression === PACKBITS) return withLibrary(compression, input);
  if (compression === ZSTD) return expandZstd(input, most);
  const out = new Uint8Array(most);
  return out.subarray(0, compression === LZW ? expandLzw(input, out) : await inflate(input, 'deflate', most, out));
}

/** LERC keeps NaNs as a run-length mask after its header, which geotiff drops. */
async function readLerc(input: Uint8Array, format: BlockFormat, count: number): Promise<ArrayLike<number>> {
  const blob = await expand(format.wrapping, input, input.length + 16 * count + 1024);
  const view = new DataView(blob.buffer);
  const version = view.getInt32(6, true);
  const sizeAt = version >= 3 ? 14 : 10;
  const pixels = view.getInt32(sizeAt, true) * view.getInt32(sizeAt + 4, true);
  if (pixels * format.channels > format.width * format.height * format.channels || pixels * format.channels < count)
    throw new Error('a LERC block has the wrong size');
  const validAt = sizeAt + (version >= 4 ? 12 : 8);
  if (view.getInt32(validAt, true) === 0) return new Float32Array(count).fill(NaN);
  const samples = samplesOf(await withLibrary(LERC, blob), format, format.width * format.channels);
  if (view.getInt32(validAt, true) === pixels) return samples;

  const masked = Float64Array.from(samples);
  for (let at = validAt + 44, pixel = 0; pixel < pixels;) {
    const run = view.getInt16(at, true);
    for (let i = 0; i < 8 * Math.abs(run); i++, pixel++) {
      if (blob[at + 2 + (run > 0 ? i >> 3 : 0)] & (128 >> (i & 7))) continue;
      masked.fill(NaN, pixel * format.channels, (pixel + 1) * format.channels);
    }
    at += 2 + (run > 0 ? run : 1);
  }
  return masked;
}

function accumulate(row: Uint8Array | Uint16Array | Uint32Array | BigUint64Array, stride: number): void {
  for (let i = stride; i < row.length; i++) (row as Uint8Array)[i] += (row as Uint8Array)[i - stride];
}

/** Leaves a row as plain little-endian samples. */
function restoreRow(row: Uint8Array<ArrayBuffer>, { bits, channels, predictor, isLittleEndian }: BlockFormat): void {
  const size = bits / 8;
  const count = row.length / size;
  if (predictor === FLOATING_POINT) {
    accumulate(row, channels);
    // The bytes lie in planes, the most significant first.
    const planes = row.slice();
    for (let b = 0; b < size; b++)
      for (let i = 0; i < count; i++) row[i * size + b] = planes[(size - 1 - b) * count + i];
    return;
  }
  const swaps = isLittleEndian ? 0 : size >> 1;
  for (let b = 0; b < swaps; b++) {
    for (let at = 0; at < row.length; at += size) {
      const byte = row[at + b];
      row[at + b] = row[at + size - 1 - b];
      row[at + size - 1 - b] = byte;
    }
  }
  const Words = [Uint8Array, Uint16Array, Uint32Array, BigUint64Array][Math.log2(size)];
  if (predictor === HORIZONTAL) accumulate(new Words(row.buffer, row.byteOffset, count), channels);
}

/** The samples of a block's first `rows` rows. */
export async function readBlock(input: Uint8Array, format: BlockFormat, rows: number): Promise<ArrayLike<number>> {
  const { width, height, channels, bits, compression } = format;
  if (compression === LERC) return readLerc(input, format, rows * width * channels);
  const rowBytes = Math.ceil((width * channels * bits) / 8);
  const block = await expand(compression, input, height * rowBytes);
  if (block.length < rows * rowBytes) throw new Error('a block of samples ends early');
  if (bits % 8 === 0)
    for (let y = 0; y < rows; y++) restoreRow(block.subarray(y * rowBytes, (y + 1) * rowBytes), format);
  return samplesOf(block.subarray(0, rows * rowBytes), format, width * channels);
}
