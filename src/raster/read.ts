// From a file's bytes to heights in metres: picks the loader, and applies the settings to what it gives.

import { checkChoice } from '../math/check.js';
import { decodeColors } from './colors.js';
import { conversionOf } from './conversion.js';
import { formatOfBytes, formatOfName, type Format } from './formats.js';
import { fitsGlobe, geographicOf, goesRound, METERS_PER_DEGREE } from './geographic.js';
import type { HeightMap } from './height-map.js';
import { inflate } from './inflate.js';
import { ENCODINGS, SAMPLE_NAMES, type MapSettings } from './map-settings.js';
import { extremesOf, markVoids, unlessDamaged, type Raster, type RasterLoader } from './raster.js';
import { fitsLayout, RawLoader, SrtmLoader } from './raw.js';
import { fillVoids } from './voids.js';

const MAX_INFLATED_BYTES = 2 ** 30;
/** No body is larger. */
const MAX_METERS = 1e9;
/** Tools mark voids with the ends of the range of floats, and do not always say so. */
const FLOAT_VOID = 3e38;

/** So do these, but they may be heights. */
const USUAL_VOIDS = [-9999, -32767, -32768, -99999];

const LOADERS: Record<Format, () => Promise<RasterLoader>> = {
  PNG: async () => (await import('./png.js')).PngLoader,
  JPEG: async () => (await import('./jpeg.js')).JpegLoader,
  TIFF: async () => (await import('./geotiff.js')).GeoTiffLoader,
  'ESRI ASCII': async () => (await import('./esri-ascii.js')).EsriAsciiLoader,
  SRTM: async () => SrtmLoader,
  raw: async () => RawLoader,
};

/** The size is counted first, since the one that a gzip file states need not be true. */
async function gunzip(bytes: ArrayBuffer): Promise<ArrayBuffer> {
  const packed = new Uint8Array(bytes);
  const length = await unlessDamaged('gzip file', () => inflate(packed, 'gzip', MAX_INFLATED_BYTES));
  if (length > MAX_INFLATED_BYTES)
    throw new RangeError(`it unpacks to more than the limit of ${MAX_INFLATED_BYTES} bytes`);
  const out = new Uint8Array(length);
  await inflate(packed, 'gzip', length, out);
  return out.buffer;
}

/** The bytes decide, unless they are samples that happen to begin like a header. */
function formatOf(bytes: ArrayBuffer, name: string, settings: MapSettings): Format | 'gzip' {
  if (bytes.byteLength === 0) throw new Error('the file is empty');
  const [found, named] = [formatOfBytes(bytes), formatOfName(name)];
  if (fitsLayout(bytes, settings) && !(found === 'gzip' && /\.gz$/i.test(name)) && named !== 'SRTM') return 'raw';
  if (found === 'zip') throw new Error('it is a zip archive; unpack it first');
  if (found) return found;
  if (named === 'SRTM' && (!settings.width || !settings.height || !settings.sample)) return named;
  if (named === 'raw' || settings.sample || (!named && (settings.width || settings.height))) return 'raw';
  if (named)
    throw new Error(
      `it is named as ${named}, but does not begin as that format does: it is damaged or not a height map`,
    );
  throw new Error(
    'it is not a height map in a known format: PNG, JPEG, GeoTIFF, SRTM .hgt or ESRI ASCII. ' +
      'If it is a grid with no header, give width, height and sample',
  );
}

async function rasterOf(bytes: ArrayBuffer, name: string, settings: MapSettings): Promise<Raster> {
  let format = formatOf(bytes, name, settings);
  if (format === 'gzip') format = formatOf((bytes = await gunzip(bytes)), name, settings);
  if (format === 'gzip') throw new Error('it is gzipped twice; unpack it first');
  const raster = await (await LOADERS[format]()).parse(bytes, { heightmap: { ...settings, name } });
  for (const side of ['width', 'height'] as const) {
    if ((settings[side] ?? raster[side]) !== raster[side])
      throw new Error(`its ${side} is ${raster[side]}, and not the ${settings[side]} that was given`);
  }
  return raster;
}

function placeOf(raster: Raster, { units, west }: MapSettings): Pick<HeightMap, 'cell' | 'corner' | 'geographic'> {
  const { corner, radius } = raster;
  if (!corner) return {};
  const { step } = corner;
  const unit = units === 'meters' ? 1 : (units ?? raster.unit ?? 1);
  if (unit !== 'degrees') return { corner, cell: [step[0] * unit, step[1] * unit] };
  const geographic = geographicOf(raster, west === undefined ? corner.x : west + step[0] / 2, corner.y, step);
  if (!fitsGlobe(geographic))
    throw new Error('its coordinates are no longitudes and latitudes; if they are lengths, give units meters');
  const meters = radius ? (radius * Math.PI) / 180 : METERS_PER_DEGREE;
  const middle = ((geographic.north + geographic.south) / 2) * (Math.PI / 180);
  return { corner, geographic, cell: [step[0] * meters * Math.cos(middle), step[1] * meters] };
}

export async function read(bytes: ArrayBuffer, name: string, settings: MapSettings): Promise<HeightMap> {
  if (settings.sample !== undefined) checkChoice('sample', settings.sample, SAMPLE_NAMES);
  if (settings.encoding !== undefined) checkChoice('encoding', settings.encoding, ENCODINGS);
  if (settings.range && (settings.scale ?? settings.offset) !== undefined)
    throw new Error('give either range, or scale and offset, not both');
  const stored = await rasterOf(bytes, name, settings);
  const raster = decodeColors(stored, settings, conversionOf(stored, settings));
  const { width, height, values, radius, notes = [] } = raster;
  if (settings.nodata !== undefined) markVoids(values, settings.nodata);

  const toMeters = conversionOf(raster, settings);
  for (let i = 0; i < values.length; i++) {
    const meters = Math.abs(values[i]) < FLOAT_VOID ? toMeters(values[i]) : NaN;
    if (Math.abs(meters) > MAX_METERS) {
      throw new Error(
        `row ${Math.floor(i / width)}, column ${i % width} gives a height of ${meters} m; check sample, nodata, scale and offset`,
      );
    }
    values[i] = meters;
  }
  const extremes = extremesOf(values);
  if (extremes.nodata === values.length) throw new Error('it has no heights: every cell is marked as no-data');
  const mark = USUAL_VOIDS.find((value) => Math.fround(toMeters(value)) === extremes.min);
  if (mark && !settings.range && !settings.encoding)
    notes.push(`its lowest value, ${mark}, is taken as a height; if it marks voids, give nodata ${mark}`);
  const place = placeOf(raster, settings);
  if (extremes.nodata > 0) fillVoids(raster, !!place.geographic && goesRound(place.geographic));
  return { width, height, values, ...extremes, ...place, ...(radius && { radius }), notes };
}
