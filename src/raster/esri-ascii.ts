import { unitOf } from './geographic.js';
import { checkSize } from './grid.js';
import type { MapSettings } from './map-settings.js';
import { NumberText } from './number-text.js';
import { markVoids, rasterLoader, type Corner, type Raster, type RasterLoader } from './raster.js';

const KEYS = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)$/;
/** What the format takes for a void if the header names nothing. */
const DEFAULT_NODATA = -9999;

function readHeader(text: NumberText): Map<string, number> {
  const header = new Map<string, number>();
  for (let key = text.nextName(); key; key = text.nextName()) {
    if (!KEYS.test(key)) throw new Error(`line ${text.line()} has "${key}", which is no key of an ESRI ASCII header`);
    const value = text.nextNumber();
    if (value === undefined) throw new Error(`it is cut short after ${key}`);
    header.set(key, value);
  }
  return header;
}

function cornerOf(header: Map<string, number>, height: number): Corner {
  const step = ['dx', 'dy'].map((key) => header.get(key) ?? header.get('cellsize')) as [number, number];
  if (!step.every((size) => size > 0 && size < Infinity)) throw new Error('its header needs a cellsize above 0');
  const [x, y] = ['x', 'y'].map(
    (axis, i) => header.get(`${axis}llcenter`) ?? (header.get(`${axis}llcorner`) ?? 0) + step[i] / 2,
  );
  if (!Number.isFinite(x + y)) throw new Error('the corner in its header is not a number');
  return { x, y: y + (height - 1) * step[1], step };
}

function readGrid(bytes: ArrayBuffer, { units, nodata }: MapSettings): Raster {
  const text = new NumberText(bytes);
  const header = readHeader(text);
  const [width, height] = ['ncols', 'nrows'].map((key) => {
    if (!header.has(key)) throw new Error(`its header has no ${key}`);
    return header.get(key)!;
  });
  checkSize(width, height);
  const corner = cornerOf(header, height);
  const promised = `the ${width} × ${height} values that its header promises`;
  if (width * height > bytes.byteLength / 2) throw new Error(`it is cut short: it cannot hold ${promised}`);

  const values = new Float32Array(width * height);
  for (let i = 0; i < values.length; i++) {
    const value = text.nextNumber();
    if (value === undefined) throw new Error(`it is cut short: it has ${i} of ${promised}`);
    values[i] = value;
  }
  if (text.nextNumber() !== undefined) throw new Error(`line ${text.line()} goes on beyond ${promised}`);
  text.checkCommas();
  markVoids(values, header.get('nodata_value') ?? nodata ?? DEFAULT_NODATA);
  const raster = { width, height, values, corner };
  return units ? raster : { ...raster, ...unitOf(raster, corner) };
}

export const EsriAsciiLoader: RasterLoader = rasterLoader('ESRI ASCII grid', ['asc'], readGrid);
