import jpeg from 'jpeg-js';
import { pixelRaster, type Pixels } from './colors.js';
import { checkSize } from './grid.js';
import { rasterLoader, unlessDamaged, type RasterLoader } from './raster.js';

/** The decoder takes about 30 bytes a pixel. */
const MAX_JPEG_CELLS = 64_000_000;
/** These lie among the markers that start a frame, but are tables. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

export function decodeJpeg(bytes: ArrayBuffer, mostCells: number = MAX_JPEG_CELLS): Promise<Pixels> {
  const view = new DataView(bytes);
  for (let at = 2; at + 9 <= bytes.byteLength && view.getUint8(at) === 0xff; at += 2 + view.getUint16(at + 2)) {
    const marker = view.getUint8(at + 1);
    if (marker >> 4 !== 0xc || NOT_FRAMES.includes(marker)) continue;
    checkSize(view.getUint16(at + 7), view.getUint16(at + 5), mostCells);
    break;
  }
  return unlessDamaged('JPEG picture', () => {
    const limits = { maxResolutionInMP: mostCells / 1e6, maxMemoryUsageInMB: 2048 };
    return { ...jpeg.decode(bytes, { useTArray: true, formatAsRGBA: true, ...limits }), channels: 4, most: 255 };
  });
}

export const JpegLoader: RasterLoader = rasterLoader('JPEG heights', ['jpg', 'jpeg'], async (bytes) =>
  pixelRaster(await decodeJpeg(bytes)),
);
