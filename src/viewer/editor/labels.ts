// The editor's words for settings whose keys alone would say too little.

import { labelOf } from '../dom.js';

const NAMES: Record<string, string> = {
  base: 'Base mesh',
  'clouds.base': 'Base',
  ocean: 'Sea',
  atmosphere: 'Air',
  gas: 'Giant’s bands',
  preset: 'Kind',
  rayleigh: 'Gas scattering',
  rayleighHeight: 'Gas height',
  mie: 'Haze scattering',
  mieAbsorption: 'Haze absorption',
  mieHeight: 'Haze height',
  mieAnisotropy: 'Haze glare',
  src: 'File',
  lat: 'Latitude',
  lon: 'Longitude',
  nodata: 'No data',
};

/** By the end of a path, in which a layer goes by its type. */
const UNITS: [RegExp, string][] = [
  [/^(dunes|stones|volcanoes|heightmap)\.(height|width)$|^craters\.depth$/, ''],
  [/\b(rayleigh|mie|mieAbsorption|ozone)$/, '1/m'],
  [/\.base$|(radius|[hH]eight|[wW]idth|Line|relief|largest|smallest|spacing|From|detail|depth|beach|top)$/, 'm'],
  [/(inner|outer|thickness|clarity|position|offset|around|range)$/, 'm'],
  [/(wind|velocity)$/, 'm/s'],
  [/(\blat|\blon|west|tilt|tiltToward|angle)$/, '°'],
  [/mass$/, 'kg'],
  [/period$/, 's'],
  [/temperature$/, 'K'],
];

/** `owner` is the layer's type, or the key of the settings that hold this one. */
export function labelFor(owner: string, key: string): { name: string; unit: string } {
  const place = owner ? `${owner}.${key}` : key;
  const name = NAMES[place] ?? NAMES[key] ?? labelOf(key);
  return { name, unit: UNITS.find(([pattern]) => pattern.test(place))?.[1] ?? '' };
}

export function itemNames(path: string): string[] {
  if (path.endsWith('range')) return ['Low', 'High'];
  return /position|velocity/.test(path) ? ['X', 'Y', 'Z'] : ['Red', 'Green', 'Blue'];
}
