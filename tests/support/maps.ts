import { crc32, deflateSync } from 'node:zlib';

/** An ESRI ASCII grid in degrees, with samples of a formula of latitude and longitude from its south-western one on. */
export function asciiGrid({ west, south, step, width, height }, formula) {
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_unused, x) => formula(south + (height - 1 - y) * step, west + x * step)).join(' '),
  );
  return `ncols ${width}\nnrows ${height}\nxllcenter ${west}\nyllcenter ${south}\ncellsize ${step}\n${rows.join('\n')}\n`;
}

export const regionLayer = (scratch, name, layout, formula) => ({
  type: 'heightmap',
  src: scratch.write(name, asciiGrid(layout, formula)),
  units: 'degrees',
});

/** Hills about eight cells across, which a wrong place would show at once. */
export const hills = (step, base, amplitude) => (lat, lon) =>
  base + amplitude * Math.sin((0.8 * lat) / step) * Math.cos((0.7 * lon) / step);

export const bufferOf = (content) =>
  new Uint8Array(
    typeof content === 'string'
      ? Buffer.from(content)
      : Buffer.from(content.buffer, content.byteOffset, content.byteLength),
  ).buffer;

const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** A PNG file of any kind, from a function that gives a pixel's samples. Its rows have the filter "sub". */
export function pngFile({ width, height, depth, type, interlaced = false, chunks = {}, drop = 0 }, samplesAt) {
  const rows = [];
  for (const [left, top, across, down] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    if (left >= width) continue;
    for (let y = top; y < height; y += down) {
      let bits = '';
      for (let x = left; x < width; x += across)
        for (const sample of samplesAt(x, y)) bits += sample.toString(2).padStart(depth, '0');
      const bytes = bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
      const stride = Math.ceil((samplesAt(0, 0).length * depth) / 8);
      rows.push(1, ...bytes.map((byte, i) => byte - (bytes[i - stride] ?? 0)));
    }
  }
  const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const IHDR = [...word(width), ...word(height), depth, type, 0, 0, Number(interlaced)];
  const IDAT = deflateSync(Uint8Array.from(rows.slice(0, rows.length - drop)));
  const parts = Object.entries({ IHDR, ...chunks, IDAT, IEND: [] }).flatMap(([name, data]) => {
    const body = Buffer.concat([Buffer.from(name), Buffer.from(data)]);
    return [word(data.length), body, word(crc32(body))];
  });
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...parts]);
}
