import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { pixelRaster } from './colors.js';
import { unitOf } from './geographic.js';
import { placeOf, type TiffPlace } from './geotiff-place.js';
import { checkSize, MAX_CELLS } from './grid.js';
import type { MapSettings } from './map-settings.js';
import { markVoids, rasterLoader, unlessDamaged, type Raster, type RasterLoader } from './raster.js';
import * as blocks from './tiff-blocks.js';
import { canRead } from './tiff-samples.js';

const { NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS, LERC, ZSTD } = blocks;
const KINDS = [undefined, 'Uint', 'Int', 'Float'] as const;
const RGB = 2;
const MASK = 4;
const SEPARATE_PLANES = 2;
const MOST_CHANNELS = 16;
/** Bytes in a value of each type of field. */
const FIELD_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];

/**
 * Checks the first two directories, and says how many of them there are. geotiff takes memory for whatever one claims,
 * and pads what is missing with zeros.
 */
function checkDirectories(bytes: ArrayBuffer): number {
  const view = new DataView(bytes);
  const isLittle = view.getUint8(0) === 0x49;
  const word = view.getUint16(2, isLittle) === 43 ? 8 : 4;
  const within = (at: number, length: number): number => {
    if (at + length > bytes.byteLength) throw new Error('its directory points beyond its end');
    return at;
  };
  const read = (at: number): number =>
    word === 8 ? Number(view.getBigUint64(within(at, 8), isLittle)) : view.getUint32(within(at, 4), isLittle);
  let directories = 0;
  for (let start = read(word); start > 0 && directories < 2; directories++) {
    const [count, first] =
      word === 8 ? [read(start), start + 8] : [view.getUint16(within(start, 2), isLittle), start + 2];
    for (let i = 0; i < count; i++) {
      const entry = within(first + i * (4 + 2 * word), 4 + 2 * word);
      const length = read(entry + 4) * FIELD_BYTES[view.getUint16(entry + 2, isLittle)];
      if (length > word) within(read(entry + 4 + word), length);
    }
    start = read(first + count * (4 + 2 * word));
  }
  return directories;
}

async function formatOf(image: GeoTIFFImage): Promise<blocks.BlockFormat> {
  const { fileDirectory } = image;
  const [kind, bits] = [KINDS[image.getSampleFormat()], image.getBitsPerSample()];
  if (!kind || !canRead({ kind, bits }))
    throw new Error(`its samples of ${bits} bits cannot be read; save it as Int16 or Float32`);
  const compression = fileDirectory.getValue('Compression') ?? NONE;
  if (![NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS, LERC, ZSTD].includes(compression))
    throw new Error(`its compression (${compression}) cannot be read; save it with LZW, DEFLATE, ZSTD or LERC`);
  const [width, height, channels] = [image.getTileWidth(), image.getTileHeight(), image.getSamplesPerPixel()];
  if (!(channels >= 1 && channels <= MOST_CHANNELS)) throw new Error(`it has ${channels} bands; save only the heights`);
  const format = { width, height, channels: image.planarConfiguration === SEPARATE_PLANES ? 1 : channels };
  if (!(width >= 1 && height >= 1 && width * height * format.channels * bits <= 64 * MAX_CELLS))
    throw new Error(`its blocks of ${width} × ${height} cells are impossible`);
  const wrapping = [NONE, DEFLATE, ZSTD][fileDirectory.getValue('LercParameters')?.[1] ?? 0];
  const predictor = [NONE, PACKBITS].includes(compression)
    ? 1
    : Number((await fileDirectory.loadValue('Predictor')) ?? 1);
  return { ...format, kind, bits, compression, predictor, wrapping, isLittleEndian: image.littleEndian };
}

/** Some bands, interleaved and north first. Blocks that a sparse file leaves out hold `blank`. */
async function readBands(
  bytes: ArrayBuffer,
  image: GeoTIFFImage,
  format: blocks.BlockFormat,
  bands: number[],
  { isSouthUp, isEastFirst }: TiffPlace,
  blank: number,
): Promise<Float32Array> {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [across, down] = [Math.ceil(width / format.width), Math.ceil(height / format.height)];
  const offsets = await image.fileDirectory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets');
  const lengths = await image.fileDirectory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const planes = image.planarConfiguration === SEPARATE_PLANES ? bands : [0];
  const inputs = planes.map((plane) => {
    if (!(across * down * (plane + 1) <= Math.min(offsets?.length ?? 0, lengths?.length ?? 0)))
      throw new Error('it lists too few blocks for its size');
    return Array.from({ length: across * down }, (_, block) => {
      const [at, length] = [offsets!, lengths!].map((list) => Number(list[plane * across * down + block]));
      if (at + length > bytes.byteLength) throw new Error('its samples go on beyond its end');
      return new Uint8Array(bytes, at, length);
    });
  });

  const out = new Float32Array(width * height * bands.length);
  const stride = (isEastFirst ? -1 : 1) * bands.length;
  for (let block = 0; block < across * down; block++) {
    const [left, top] = [(block % across) * format.width, Math.floor(block / across) * format.height];
    const [columns, rows] = [Math.min(format.width, width - left), Math.min(format.height, height - top)];
    let samples: ArrayLike<number> | undefined;
    for (const [index, band] of bands.entries()) {
      const input = inputs[index]?.[block];
      if (input) samples = input.length > 0 ? await blocks.readBlock(input, format, rows) : undefined;
      for (let y = 0; y < rows; y++) {
        const cell = (isSouthUp ? height - 1 - top - y : top + y) * width + (isEastFirst ? width - 1 - left : left);
        const from = y * format.width * format.channels + (format.channels > 1 ? band : 0);
        for (let x = 0, to = cell * bands.length + index; x < columns; x++, to += stride)
          out[to] = samples ? samples[from + x * format.channels] : blank;
      }
    }
  }
  return out;
}

/** Makes voids of the cells that an image leaves out, if it is a mask. */
async function applyMask(bytes: ArrayBuffer, mask: GeoTIFFImage, place: TiffPlace, raster: Raster): Promise<void> {
  if (Number(await mask.fileDirectory.loadValue('NewSubfileType')) !== MASK) return;
  if (mask.getWidth() !== raster.width || mask.getHeight() !== raster.height) return;
  const kept = await readBands(bytes, mask, await formatOf(mask), [0], place, 0);
  for (let i = 0; i < kept.length; i++) if (kept[i] === 0) raster.values[i] = NaN;
}

async function readTiff(bytes: ArrayBuffer, { units }: MapSettings): Promise<Raster> {
  // The first image is the whole one. Its mask, if it has one, comes next, and then overviews.
  const [image, next] = await unlessDamaged('TIFF file', async () => {
    const count = checkDirectories(bytes);
    const file = await fromArrayBuffer(bytes);
    return [await file.getImage(), count > 1 ? await file.getImage(1) : undefined] as const;
  });
  const [width, height] = [image.getWidth(), image.getHeight()];
  checkSize(width, height);
  const format = await formatOf(image);
  const place = await placeOf(image);
  const { fileDirectory } = image;
  const nodata = Number.parseFloat(String(await fileDirectory.loadValue('GDAL_NODATA')));

  const count = image.getSamplesPerPixel();
  const isColor = count >= 3 && fileDirectory.getValue('PhotometricInterpretation') === RGB && format.kind === 'Uint';
  const bands = isColor ? [0, 1, 2] : [0];
  const hasAlpha = count > bands.length && !!(await fileDirectory.loadValue('ExtraSamples'))?.[0];
  if (hasAlpha) bands.push(bands.length);
  const blank = fileDirectory.hasTag('GDAL_NODATA') ? nodata : 0;
  const data = await unlessDamaged('TIFF file', () => readBands(bytes, image, format, bands, place, blank));

  const least = format.kind === 'Int' ? -(2 ** (format.bits - 1)) : 0;
  const span = format.kind === 'Float' ? undefined : ([least, least + 2 ** format.bits - 1] as const);
  const raster: Raster =
    bands.length > 1
      ? pixelRaster({ width, height, channels: bands.length, most: span?.[1] ?? 1, data })
      : { width, height, values: data };
  markVoids(raster.values, nodata);
  if (next) await unlessDamaged('TIFF file', () => applyMask(bytes, next, place, raster));
  const guessed: Pick<Raster, 'unit' | 'notes'> =
    place.corner && !place.unit && !units ? unitOf(raster, place.corner) : {};
  if (count > bands.length) guessed.notes = [...(guessed.notes ?? []), `the first of its ${count} bands is used`];
  return { ...raster, ...place, ...guessed, span, isTrueColor: isColor && format.bits === 8 };
}

export const GeoTiffLoader: RasterLoader = rasterLoader('GeoTIFF heights', ['tif', 'tiff'], readTiff);
