/** A file in pieces, so that its size is bound by no limit on a buffer or a string. */
export type Chunks = Iterable<Uint8Array<ArrayBuffer>>;

const ITEMS_PER_CHUNK = 32_768;

export const utf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

/** Binary records of `size` bytes each. `write` fills in one, from the byte `at`. */
export function* records(
  count: number,
  size: number,
  write: (view: DataView, at: number, item: number) => void,
): Chunks {
  for (let first = 0; first < count; first += ITEMS_PER_CHUNK) {
    const items = Math.min(ITEMS_PER_CHUNK, count - first);
    const view = new DataView(new ArrayBuffer(items * size));
    for (let i = 0; i < items; i++) write(view, i * size, first + i);
    yield new Uint8Array(view.buffer);
  }
}

export function* lines(count: number, lineOf: (item: number) => string): Chunks {
  for (let first = 0; first < count; first += ITEMS_PER_CHUNK) {
    let text = '';
    for (let item = first; item < Math.min(count, first + ITEMS_PER_CHUNK); item++) text += `${lineOf(item)}\n`;
    yield utf8(text);
  }
}

/** Writes the vector of this number from a list, as three little-endian floats. */
export function setFloats(view: DataView, at: number, vectors: ArrayLike<number>, vector: number): void {
  for (let axis = 0; axis < 3; axis++) view.setFloat32(at + 4 * axis, vectors[3 * vector + axis], true);
}

/** PLY and OBJ hold colours as a screen shows them. */
export function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * Math.max(linear, 0) : 1.055 * Math.min(linear, 1) ** (1 / 2.4) - 0.055;
}
