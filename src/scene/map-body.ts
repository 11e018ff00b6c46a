// A body to show a height map on, for when there is a map and no scene.

import { localAxes, swing, toLatLon, type LatLon } from '../math/geography.js';
import { clamp, RADIANS_PER_DEGREE } from '../math/scalar.js';
import { formatOfName } from '../raster/formats.js';
import { METERS_PER_DEGREE } from '../raster/geographic.js';
import { isGlobal, type Geographic, type HeightMap, type MapSettings } from '../raster/height-map.js';
import type { Viewpoint } from './body.js';
import type { BodyDefinition, LayerDefinition } from './definition.js';

/**
 * How to show a map: on a globe, or else as flat terrain. A region has a `view`, and a low `sun` to show its relief.
 * Flat terrain has a `scale` if its values are no metres, to be used unless the user knows its cell size.
 */
export type MapBody =
  { kind: 'globe'; body: BodyDefinition; view?: Viewpoint; sun?: LatLon } | { kind: 'flat'; scale?: number };

const EARTH_RADIUS = 6_371_000;
/** A picture has no unit of height, so it is given these. */
const PICTURE_RANGE = [0, 9000];
/** A flat one is made about this high, which puts snow on its summits. */
const ALPINE_METERS = 3800;
const OPEN_SEA_METERS = -60;
/** Thinner than Earth's, so that the far side of a region shows, but not so thin that stars do by day. */
const CLEAR_AIR: BodyDefinition['atmosphere'] = { rayleigh: [4.3e-6, 10e-6, 24.5e-6], mie: [1e-6, 1e-6, 1e-6] };
const MIDPOINT = { type: 'midpoint' };
const MARS_COLORS = {
  forest: '#6e4c38',
  grass: '#805941',
  sand: '#94643f',
  soil: '#966646',
  snow: '#966646',
  rock: '#6b5344',
};
const COVER = [{ type: 'stones' }, { type: 'scatter' }];

type World = Omit<BodyDefinition, 'layers'> & { radius: number; layers: LayerDefinition[] };

const EARTH: World = {
  radius: EARTH_RADIUS,
  layers: [MIDPOINT, { type: 'color', snowLine: 5900, polarSnowLine: -1200 }, ...COVER],
  ocean: true,
  atmosphere: true,
};
const MARS: World = {
  radius: 3_396_000,
  layers: [
    { type: 'craters', density: 0.004, smallest: 200, ejecta: -0.8 },
    MIDPOINT,
    // With no plants to draw, the materials serve to make lowlands darker than highlands.
    { type: 'color', beach: false, snowLine: 500, polarSnowLine: 500, variation: 1.4, ...MARS_COLORS },
    { type: 'stones', cover: 0.3 },
  ],
  atmosphere: { preset: 'mars', mie: [0.8e-5, 0.55e-5, 0.35e-5], mieAbsorption: [0.02e-5, 0.07e-5, 0.14e-5] },
};
const MOON: World = { radius: 1_737_400, layers: [{ type: 'craters' }, { ...MIDPOINT, amplitude: 0.05 }] };

/** The share of a whole globe's area that lies below 0. */
function sunkenShare({ width, height, values }: HeightMap): number {
  const SAMPLES = 4000;
  let sunken = 0;
  for (let i = 0; i < SAMPLES; i++) {
    const row = Math.floor((Math.acos(1 - (2 * i + 1) / SAMPLES) / Math.PI) * height);
    if (values[row * width + Math.floor(((i * 0.618034) % 1) * width)] < 0) sunken++;
  }
  return sunken / SAMPLES;
}

/** Earth, Mars and the Moon are known by the radius in the file, or else by their highest and lowest ground. */
function knownWorld(map: HeightMap): World | undefined {
  const { radius, min, max } = map;
  if (radius) return [MARS, MOON].find((world) => Math.abs(radius / world.radius - 1) < 0.01);
  if (min > -8500 && min < -7000 && max > 19_000 && max < 21_500) return MARS;
  if (min > -9300 && min < -7000 && max > 9000 && max < 11_000) return MOON;
  return min > -11_500 && max < 9000 && sunkenShare(map) > 0.6 ? EARTH : undefined;
}

const isPicture = (src: string): boolean => ['PNG', 'JPEG'].includes(formatOfName(src)!);

const hasNoUnit = (settings: MapSettings): boolean =>
  (settings.scale ?? settings.offset ?? settings.range) === undefined &&
  (settings.encoding ?? 'brightness') === 'brightness';

/** Terrain tools fill the span of 8 or 16 bits, which as metres would be a lawn, or all snow and above the air. */
function flatScale({ corner, max }: HeightMap, src: string, settings: MapSettings): number | undefined {
  const isSpan = max > PICTURE_RANGE[1] || (isPicture(src) && max > 0 && max <= 255);
  return isSpan && !corner && hasNoUnit(settings) ? Number((ALPINE_METERS / max).toPrecision(2)) : undefined;
}

function wholeGlobe(map: HeightMap, layer: LayerDefinition): BodyDefinition {
  const known = knownWorld(map);
  if (known) return { ...known, layers: [layer, ...known.layers] };
  const { min, max } = map;
  const radius = map.radius ?? Math.max(EARTH_RADIUS, 20 * Math.max(-min, max));
  if (map.radius) return { radius, layers: [layer, MIDPOINT] };
  const isUnitless = isPicture(layer.src as string) && hasNoUnit(layer as MapSettings);
  const snowLine = isUnitless ? 6500 : Math.max(4900, 0.7 * max);
  const layers = [isUnitless ? { ...layer, range: PICTURE_RANGE } : layer, MIDPOINT, { type: 'color', snowLine }];
  return { radius, layers: [...layers, ...COVER], ocean: min < 0, atmosphere: true };
}

/** The heights along a map's four edges, lowest first. */
function rimHeights({ width, height, values }: HeightMap): Float32Array {
  const column = (x: number): number[] => Array.from({ length: height }, (_, y) => values[y * width + x]);
  return Float32Array.from([
    ...values.subarray(0, width),
    ...values.subarray(-width),
    ...column(0),
    ...column(width - 1),
  ]).toSorted();
}

/** From the side of the equator, high enough to take the region in: aslant if it is small, and from above if large. */
function viewOf({ west, east, north, south, step }: Geographic, radius: number, relief: number): Viewpoint {
  const lat = (north + south) / 2;
  const across = (east - west + step[0]) * Math.cos(lat * RADIANS_PER_DEGREE);
  const degrees = Math.max(0.7 * across, north - south + step[1]);
  const meters = degrees * METERS_PER_DEGREE * (radius / EARTH_RADIUS);
  const lon = (((((west + east) / 2 + 540) % 360) + 360) % 360) - 180;
  if (degrees > 10) return { lat, lon, altitude: Math.min(meters, 1.25 * radius) };
  const back = (lat >= 0 ? -0.5 : 0.5) * degrees;
  const altitude = 0.22 * meters + relief / 2;
  return { lat: clamp(lat + back, -90, 90), lon, altitude, heading: lat >= 0 ? 0 : 180, pitch: -31 };
}

/** Low, and from the left of the view. */
function rakingSun({ lat, lon, heading = 0 }: Viewpoint): LatLon {
  const { east, north, up } = localAxes(lat, lon);
  return toLatLon(swing(up, swing(north, east, heading - 80), 72));
}

/** A region stands on a plain as high as its edges mostly are, or in the sea. */
function region(map: HeightMap, place: Geographic, layer: LayerDefinition): MapBody {
  const rim = rimHeights(map);
  const plain = rim[Math.floor(0.4 * rim.length)];
  const radius = map.radius ?? EARTH_RADIUS;
  const hasSea = !map.radius && plain <= 0;
  // SRTM gives the sea as exactly 0, where noise would make a marsh of it.
  const lowered = hasSea && formatOfName(layer.src as string) === 'SRTM' && !layer.range ? { offset: -3 } : {};
  // Plants thin out below the snow line, so one just over the summits tells high ground from low.
  const snowLine = Math.min(
    Math.max(map.max + 600, map.min + 1600),
    Math.max(1200, 5900 - (50 * Math.abs(place.north + place.south)) / 2),
  );
  const layers = [
    { ...lowered, ...layer, around: hasSea ? Math.min(plain, OPEN_SEA_METERS) : plain },
    { ...MIDPOINT, amplitude: 0.045, largest: map.cell![1] / 4 },
    ...(map.radius ? [] : [{ type: 'color', snowLine, polarSnowLine: snowLine, variation: 0.35 }, ...COVER]),
  ];
  const view = viewOf(place, radius, map.max - map.min);
  return {
    kind: 'globe',
    body: {
      radius,
      layers,
      ocean: hasSea,
      atmosphere: map.radius ? (knownWorld(map)?.atmosphere ?? false) : CLEAR_AIR,
    },
    view,
    sun: rakingSun(view),
  };
}

export const scaleNote = (src: string, scale: number): string =>
  `${src}: it has no unit of height, so each step is shown as ${scale} m; if you know it, give scale`;

/** How to show a map that was read from `src` with these settings. */
export function bodyForMap(map: HeightMap, src: string, settings: MapSettings = {}): MapBody {
  const { geographic, corner, width, height } = map;
  const layer = { type: 'heightmap', src, ...settings };
  if (geographic && !isGlobal(geographic)) return region(map, geographic, layer);
  if (!geographic && (corner || width !== 2 * height)) return { kind: 'flat', scale: flatScale(map, src, settings) };
  return { kind: 'globe', body: wholeGlobe(map, layer) };
}
