// Numbers as the page shows them.

import type { LatLon } from '../math/geography.js';

export function meters(value: number): string {
  const magnitude = Math.abs(value);
  const [unit, size] =
    magnitude >= 1000 ? ['km', 1000] : magnitude >= 1 ? ['m', 1] : magnitude >= 0.01 ? ['cm', 0.01] : ['mm', 0.001];
  return `${(value / size).toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
}

const degrees = (value: number, sides: string): string => `${Math.abs(value).toFixed(3)}° ${sides[value < 0 ? 1 : 0]}`;

/** The readings for a camera over a body. */
export const whereabouts = ({ lat, lon }: LatLon, altitude: number): Record<string, string> => ({
  latitude: degrees(lat, 'NS'),
  longitude: degrees(lon, 'EW'),
  altitude: meters(altitude),
});
