// Grids with no header.

import { conversionOf } from './conversion.js';
import { baseName, extensionOf } from './formats.js';
import { METERS_PER_DEGREE } from './geographic.js';
import { checkSize, MAX_CELLS } from './grid.js';
import { AmbiguousMapError, SAMPLE_NAMES, type MapChoice, type MapSettings, type SampleName } from './map-settings.js';
import { extremesOf, markVoids, rasterLoader, type Raster, type RasterLoader } from './raster.js';

interface SampleType {
  bytes: number;
  span?: readonly [number, number];
  read(view: DataView, at: number): number;
}

const SAMPLE_TYPES: Record<SampleName, SampleType> = {
  uint8: { bytes: 1, span: [0, 255], read: (view, at) => view.getUint8(at) },
  uint16le: { bytes: 2, span: [0, 65535], read: (view, at) => view.getUint16(at, true) },
  uint16be: { bytes: 2, span: [0, 65535], read: (view, at) => view.getUint16(at, false) },
  int16le: { bytes: 2, span: [-32768, 32767], read: (view, at) => view.getInt16(at, true) },
  int16be: { bytes: 2, span: [-32768, 32767], read: (view, at) => view.getInt16(at, false) },
  float32le: { bytes: 4, read: (view, at) => view.getFloat32(at, true) },
  float32be: { bytes: 4, read: (view, at) => view.getFloat32(at, false) },
};

/** Terrain tools write squares with these extensions, two of which fix the sample type. */
const SQUARES = new Map<string, SampleName | undefined>([
  ['raw', undefined],
  ['r16', 'uint16le'],
  ['r32', 'float32le'],
]);
const SRTM_SIDES = [1201, 3601];
const SRTM_VOID = -32768;
/** How many neighbouring samples are compared to rank the ways of reading a file. */
const RANKED_SAMPLES = 4096;

type Layout = { width: number; height: number; sample: SampleName };

function readLayout(bytes: ArrayBuffer, { width, height, sample }: Layout): Raster {
  checkSize(width, height);
  const { bytes: size, span, read } = SAMPLE_TYPES[sample];
  const expected = width * height * size;
  if (bytes.byteLength !== expected) {
    throw new Error(
      `it has ${bytes.byteLength} bytes, but ${expected} were expected for ${width} × ${height} samples of ${sample}`,
    );
  }
  const view = new DataView(bytes);
  const values = new Float32Array(width * height);
  for (let i = 0; i < values.length; i++) values[i] = read(view, i * size);
  return { width, height, values, span };
}

/** Whether the settings give a whole layout that is the file's size to the byte. */
export const fitsLayout = (bytes: ArrayBuffer, { width, height, sample }: MapSettings): boolean =>
  !!width && !!height && !!sample && width * height * SAMPLE_TYPES[sample].bytes === bytes.byteLength;

/** The layouts that fit a file's size and what is given. With no side given, they are squares and whole globes. */
function layoutsOf(length: number, { width, height, sample: given }: MapSettings): Layout[] {
  return (given ? [given] : SAMPLE_NAMES).flatMap((sample) => {
    const count = length / SAMPLE_TYPES[sample].bytes;
    const widths = width ? [width] : height ? [count / height] : [Math.sqrt(count), Math.sqrt(2 * count)];
    return widths
      .map((side) => ({ width: side, height: count / side, sample }))
      .filter((fit) => Number.isInteger(fit.width) && Number.isInteger(fit.height))
      .filter((fit) => fit.height === (height ?? fit.height));
  });
}

/** What each layout would give, the smoothest first: a wrong one makes noise. */
function choicesOf(bytes: ArrayBuffer, layouts: Layout[], missing: (keyof Layout)[], given: MapSettings): MapChoice[] {
  const ranked = layouts.map((layout) => {
    const { values, width, span } = readLayout(bytes, layout);
    const { min, max } = extremesOf(values);
    let [steps, leaps] = [0, 0];
    for (let i = 0; i < RANKED_SAMPLES; i++) {
      const at = Math.floor((i / RANKED_SAMPLES) * (values.length - width - 1));
      // Squares, so that the few cliffs of a wrong sign count.
      steps += (values[at + 1] - values[at]) ** 2 + (values[at + width] - values[at]) ** 2 || 0;
      leaps += (values[Math.floor(at + 0.382 * values.length) % values.length] - values[at]) ** 2 || 0;
    }
    const isSane = !!span || Math.max(-min, max) < 1e6;
    const ends = [min, max].map(given.range && !span ? Number : conversionOf({ span }, given));
    const settings = Object.fromEntries(missing.map((key) => [key, layout[key]]));
    const choice = { settings, min: Math.min(...ends), max: Math.max(...ends) };
    return { choice, noise: isSane ? steps / leaps || 0 : Number.MAX_VALUE };
  });
  return ranked.toSorted((a, b) => a.noise - b.noise).map(({ choice }) => choice);
}

function readRaw(bytes: ArrayBuffer, settings: MapSettings, name: string): Raster {
  const given = { ...settings, sample: settings.sample ?? SQUARES.get(extensionOf(name)) };
  const { width, height, sample } = given;
  if (width && height && sample) return readLayout(bytes, { width, height, sample });
  if (width && height) checkSize(width, height);
  const fits = layoutsOf(bytes.byteLength, given);
  const isSettled = width || height || (SQUARES.has(extensionOf(name)) && fits[0]?.width === fits[0]?.height);
  if (fits.length === 1 && isSettled) return readLayout(bytes, fits[0]);

  const missing = (['width', 'height', 'sample'] as const).filter((key) => !given[key]);
  const small = fits.filter((fit) => fit.width * fit.height <= MAX_CELLS);
  if (fits.length > 0 && small.length === 0) checkSize(fits[0].width, fits[0].height);
  const shape = width || height ? 'of that size' : 'that is square or twice as wide as high';
  const reason =
    fits.length > 0
      ? 'it has no header to tell its size, sample type and byte order'
      : `it has no header, and its ${bytes.byteLength} bytes make no grid ${shape}, so it may be cut short`;
  throw new AmbiguousMapError(reason, missing, choicesOf(bytes, small, missing, given));
}

/** An SRTM tile is a degree square, with samples on its borders, and is named for its south-western corner. */
function readTile(bytes: ArrayBuffer, _settings: MapSettings, name: string): Raster {
  const side = SRTM_SIDES.find((samples) => 2 * samples ** 2 === bytes.byteLength);
  if (!side) {
    const sizes = SRTM_SIDES.map((samples) => `${2 * samples ** 2} (${samples} × ${samples})`).join(' or ');
    throw new Error(`it is cut short or no SRTM tile: it has ${bytes.byteLength} bytes, but ${sizes} were expected`);
  }
  const raster = readLayout(bytes, { width: side, height: side, sample: 'int16be' });
  markVoids(raster.values, SRTM_VOID);
  const degrees = 1 / (side - 1);
  const [, pole, lat, half, lon] = /([ns])(\d\d)_?([ew])(\d{3})/.exec(baseName(name)) ?? [];
  if (!pole) {
    const notes = ['its name gives no place, as N44W072.hgt would, so its cells are taken as those of the equator'];
    return { ...raster, notes, corner: { x: 0, y: 1, step: [degrees, degrees] }, unit: METERS_PER_DEGREE };
  }
  const [x, y] = [half === 'w' ? -lon : +lon, (pole === 's' ? -lat : +lat) + 1];
  return { ...raster, corner: { x, y, step: [degrees, degrees] }, unit: 'degrees' };
}

export const RawLoader: RasterLoader = rasterLoader('Raw heights', ['raw', 'r16', 'r32', 'img', 'bin'], readRaw);
export const SrtmLoader: RasterLoader = rasterLoader('SRTM tile', ['hgt'], readTile);
