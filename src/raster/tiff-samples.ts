// The numbers in the bytes of a TIFF file's block.

export interface SampleFormat {
  kind: 'Uint' | 'Int' | 'Float';
  bits: number;
}

const TYPED_ARRAYS: Record<string, (new (buffer: ArrayBuffer) => ArrayLike<number | bigint>) | undefined> = {
  Uint8: Uint8Array,
  Int8: Int8Array,
  Uint16: Uint16Array,
  Int16: Int16Array,
  Uint32: Uint32Array,
  Int32: Int32Array,
  Uint64: BigUint64Array,
  Int64: BigInt64Array,
  Float16: Uint16Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

export const canRead = ({ kind, bits }: SampleFormat): boolean =>
  !!TYPED_ARRAYS[kind + bits] || (kind === 'Uint' && bits >= 1 && bits < 16);

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return NaN;
  return (bits >> 15 ? -1 : 1) * (exponent === 0 ? 2 * fraction : 1 + fraction) * 2 ** (exponent - 15);
}

/** Samples that do not fill whole bytes come high bit first, and each row starts a new byte. */
function unpack(bytes: Uint8Array, bits: number, rowLength: number): Uint16Array {
  const rowBytes = Math.ceil((rowLength * bits) / 8);
  return new Uint16Array(Math.floor(bytes.length / rowBytes) * rowLength).map((_, i) => {
    const bit = (i % rowLength) * bits;
    const at = Math.floor(i / rowLength) * rowBytes + (bit >> 3);
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return (window >> (24 - bits - (bit & 7))) & ((1 << bits) - 1);
  });
}

/** `bytes` start their buffer, and are little-endian. */
export function samplesOf(
  bytes: Uint8Array<ArrayBuffer>,
  { kind, bits }: SampleFormat,
  rowLength: number,
): ArrayLike<number> {
  const Typed = TYPED_ARRAYS[kind + bits];
  if (!Typed) return unpack(bytes, bits, rowLength);
  const samples = new Typed(bytes.buffer);
  if (kind === 'Float' && bits === 16) return Float32Array.from(samples as Uint16Array, fromHalf);
  return kind !== 'Float' && bits === 64 ? Float64Array.from(samples, Number) : (samples as ArrayLike<number>);
}
