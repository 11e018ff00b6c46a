// Twin of shaders/math/hash.wgsl. Values are 32 bits, held signed here because that keeps them small integers.

/** Wellons's low-bias integer mixer. */
export function hash(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return x ^ (x >>> 16);
}

/** A new seed from a seed and a small counter. The golden ratio spreads the counter over all bits. */
export const reseed = (seed: number, counter: number): number => hash((seed + Math.imul(counter + 1, 0x9e3779b9)) | 0);

export const cellKey = (x: number, y: number, z: number, seed: number): number =>
  (Math.imul(x, 0x8da6b343) + Math.imul(y, 0xd8163841) + Math.imul(z, 0xcb1ab31f) + seed) | 0;

export const hashCell = (x: number, y: number, z: number, seed: number): number => hash(cellKey(x, y, z, seed));

const CORNER_KEYS = Int32Array.from({ length: 8 }, (_, corner) =>
  cellKey(corner & 1, (corner >> 1) & 1, corner >> 2, 0),
);

/** `hashCell` at a corner of the cell with this key. A corner's number is its x + 2y + 4z. */
export const hashCorner = (key: number, corner: number): number => hash((key + CORNER_KEYS[corner]) | 0);

const SIGNED_BYTES = Float64Array.from({ length: 256 }, (_, byte) => byte / 127.5 - 1);

/** Byte `index` of a hash as a number from −1 to 1, with mean 0. */
export const signedByte = (bits: number, index: number): number => SIGNED_BYTES[(bits >>> (index * 8)) & 255];
