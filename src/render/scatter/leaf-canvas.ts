import { saturate } from '../../math/scalar.js';

export const CANVAS_SIDE = 256;

/** A pointed oval, in a square from −1 to 1. */
export interface Leaf {
  /** Of its base. */
  x: number;
  y: number;
  /** Radians from +y toward +x. */
  angle: number;
  length: number;
  width: number;
  /** From 0 to 2: multiplies the reflectance. */
  shade: number;
  /** From −1 to 1: what it adds to the normal along x and y. */
  tilt: [number, number];
}

/** A cut-out picture made of leaves. Its channels are half the shade, the tilt about 0.5, and the cover. */
export class LeafCanvas {
  private readonly texels = new Float32Array(4 * CANVAS_SIDE ** 2).map((_, i) => (i % 4 < 3 ? 0.5 : 0));

  add({ x, y, angle, length, width, shade, tilt }: Leaf): void {
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    const half = CANVAS_SIDE / 2;
    // The outermost texels stay clear, so that no card shows its edge.
    const span = (from: number, to: number): number[] => [
      Math.max(1, Math.floor((Math.min(from, to) - width + 1) * half)),
      Math.min(CANVAS_SIDE - 2, Math.ceil((Math.max(from, to) + width + 1) * half)),
    ];
    const [left, right] = span(x, x + sin * length);
    const [bottom, top] = span(y, y + cos * length);
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++) {
        const dx = (column + 0.5) / half - 1 - x;
        const dy = (row + 0.5) / half - 1 - y;
        const along = (dx * sin + dy * cos) / length;
        if (along <= 0 || along >= 1) continue;
        const across = dx * cos - dy * sin;
        const cover = saturate(0.5 + half * (1.3 * width * Math.sqrt(along) * (1 - along) - Math.abs(across)));
        if (cover === 0) continue;
        const at = 4 * (row * CANVAS_SIDE + column);
        const share = cover / Math.max(cover, this.texels[at + 3]);
        // Its halves are folded along the midrib.
        const fold = 0.2 * Math.sign(across);
        this.texels[at] += share * (0.5 * shade * (0.85 + 0.3 * along) - this.texels[at]);
        this.texels[at + 1] += share * (0.5 + 0.5 * (tilt[0] + fold * cos) - this.texels[at + 1]);
        this.texels[at + 2] += share * (0.5 + 0.5 * (tilt[1] - fold * sin) - this.texels[at + 2]);
        this.texels[at + 3] += cover * (1 - this.texels[at + 3]);
      }
    }
  }

  /** The bytes of every mip level. The same share of each is over half covered, so that crowns do not thin with distance. */
  mipLevels(count: number): Uint8ClampedArray<ArrayBuffer>[] {
    const coversOf = (texels: Float32Array): Float32Array => texels.filter((_, i) => i % 4 === 3);
    const clearShare = coversOf(this.texels).filter((cover) => cover < 0.5).length / CANVAS_SIDE ** 2;
    let texels: Float32Array = this.texels;
    return Array.from({ length: count }, (_, level) => {
      if (level > 0) texels = halved(texels, CANVAS_SIDE >> level);
      const covers = coversOf(texels).toSorted();
      const gain = 0.5 / Math.max(0.1, covers[Math.floor(clearShare * covers.length)]);
      return new Uint8ClampedArray(texels.map((value, i) => 255 * value * (i % 4 === 3 ? gain : 1)));
    });
  }
}

function halved(from: Float32Array, side: number): Float32Array {
  const to = new Float32Array(4 * side * side);
  for (let texel = 0; texel < side * side; texel++) {
    const first = 2 * (texel % side) + 4 * side * Math.floor(texel / side);
    for (const source of [first, first + 1, first + 2 * side, first + 2 * side + 1]) {
      // Never quite 0, so that clear texels keep their neutral values.
      const weight = (from[4 * source + 3] + 1e-4) / 4;
      for (let channel = 0; channel < 3; channel++) to[4 * texel + channel] += weight * from[4 * source + channel];
      to[4 * texel + 3] += weight;
    }
    for (let channel = 0; channel < 3; channel++) to[4 * texel + channel] /= to[4 * texel + 3];
  }
  return to;
}
