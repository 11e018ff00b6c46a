// What a GeoTIFF's tags say about where its samples are and what they measure.

import type { GeoTIFFImage } from 'geotiff';
import { unlessDamaged, type Raster } from './raster.js';

const [PROJECTED, GEOGRAPHIC] = [1, 2];
const PIXEL_IS_POINT = 2;
const [FOOT, SURVEY_FOOT] = [0.3048, 1200 / 3937];
/** Metres in the EPSG units of length, and in the heights of the vertical systems that use feet. */
const UNITS: Record<number, number> = { 9001: 1, 9002: FOOT, 9003: SURVEY_FOOT, 9036: 1000 };
const HEIGHT_SYSTEMS: Record<number, number> = { 5702: SURVEY_FOOT, 6360: SURVEY_FOOT, 8228: FOOT };
const [DEGREE, GRAD] = [9102, 9105];

function unitNamed(name: unknown): number | undefined {
  if (typeof name !== 'string') return undefined;
  if (/ftUS|us.?(survey.?)?(foot|feet|ft)|foot.?us/i.test(name)) return SURVEY_FOOT;
  if (/\b(ft|foot|feet)\b/i.test(name)) return FOOT;
  return /^(km|kilomet(er|re)s?)$/i.test(name) ? 1000 : undefined;
}

/** The place of the top left corner of the first pixel, and the signed steps to the next column and row. */
async function transformOf({ fileDirectory }: GeoTIFFImage): Promise<number[] | undefined> {
  const matrix = await fileDirectory.loadValue('ModelTransformation');
  const ties = await fileDirectory.loadValue('ModelTiepoint');
  const size = await fileDirectory.loadValue('ModelPixelScale');
  if (ties && size) return [ties[3] - ties[0] * size[0], ties[4] + ties[1] * size[1], size[0], -size[1]];
  const isRotated = matrix && Math.hypot(matrix[1], matrix[4]) > 1e-9 * Math.hypot(matrix[0], matrix[5]);
  if (isRotated || (!matrix && ties && ties.length > 6))
    throw new Error('its grid is rotated or placed by control points; turn it north up first, as gdalwarp does');
  return matrix ? [matrix[3], matrix[7], matrix[0], matrix[5]] : size && [0, 0, size[0], -size[1]];
}

export type TiffPlace = Pick<Raster, 'scale' | 'offset' | 'corner' | 'unit' | 'radius'> & {
  isSouthUp?: boolean;
  isEastFirst?: boolean;
};

export async function placeOf(image: GeoTIFFImage): Promise<TiffPlace> {
  const keys = (await unlessDamaged('TIFF file', () => image.getGeoKeys())) ?? {};
  const band = (await unlessDamaged('TIFF file', () => image.getGDALMetadata(0))) ?? {};
  const vertical =
    unitNamed(band.UNITTYPE) ?? UNITS[keys.VerticalUnitsGeoKey] ?? HEIGHT_SYSTEMS[keys.VerticalCSTypeGeoKey] ?? 1;
  // With a vertical system, GDAL keeps the scale and offset in the third axis of the model.
  const ties = await image.fileDirectory.loadValue('ModelTiepoint');
  const zScale = keys.VerticalCSTypeGeoKey && (await image.fileDirectory.loadValue('ModelPixelScale'))?.[2];
  const [scale, offset] = zScale && ties ? [zScale, ties[5] - ties[2] * zScale] : [1, 0];
  const heights = { scale: vertical * Number(band.SCALE ?? scale), offset: vertical * Number(band.OFFSET ?? offset) };
  if (!Number.isFinite(heights.scale + heights.offset)) throw new Error('its scale or offset is not a number');

  const transform = await transformOf(image);
  if (!transform) return heights;
  const isAngular =
    keys.GTModelTypeGeoKey === GEOGRAPHIC || (keys.GTModelTypeGeoKey !== PROJECTED && !!keys.GeographicTypeGeoKey);
  const toDegrees = isAngular && (keys.GeogAngularUnitsGeoKey ?? DEGREE) === GRAD ? 0.9 : 1;
  const [left, top, across, down] = transform.map((value) => value * toDegrees);
  if (!Number.isFinite(left + top + across + down) || across * down === 0)
    throw new Error('its georeferencing gives its cells no size or no place');
  const first = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const x = left + across * (first + (across < 0 ? image.getWidth() - 1 : 0));
  const y = top + down * (first + (down > 0 ? image.getHeight() - 1 : 0));
  const length =
    UNITS[keys.ProjLinearUnitsGeoKey] ??
    keys.ProjLinearUnitSizeGeoKey ??
    unitNamed(String(keys.GTCitationGeoKey).split(' + ')[0]) ??
    1;
  const radius = Number(keys.GeogSemiMajorAxisGeoKey);
  return {
    ...heights,
    corner: { x, y, step: [Math.abs(across), Math.abs(down)] },
    unit: isAngular ? 'degrees' : keys.GTModelTypeGeoKey ? Number(length) : undefined,
    radius: radius >= 1 && Math.abs(radius / 6_371_000 - 1) > 0.01 ? radius : undefined,
    isSouthUp: down > 0,
    isEastFirst: across < 0,
  };
}
