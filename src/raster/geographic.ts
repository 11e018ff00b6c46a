import type { Corner, Raster } from './raster.js';

/** Where a grid's samples are on a globe, in degrees. */
export interface Geographic {
  /** The first and last column and row of samples. Cells reach half a step further. `east` may be beyond 180. */
  west: number;
  east: number;
  north: number;
  south: number;
  /** From one sample to the next. */
  step: [lon: number, lat: number];
}

/** On a sphere of Earth's mean radius. */
export const METERS_PER_DEGREE: number = (6_371_000 * Math.PI) / 180;

/** Headers round their steps, so sums of them are trusted to this share of one. */
const SLACK = 0.25;
/** No survey in metres has cells as small as this. */
const SURELY_DEGREES = 0.01;

/** Whether the columns go all the way round. The last may repeat the first. */
export const goesRound = ({ west, east, step }: Geographic): boolean => east - west + (1 + SLACK) * step[0] >= 360;

export const reachesPoles = ({ north, south, step }: Geographic): [north: boolean, south: boolean] => {
  const least = 90 - (0.5 + SLACK) * step[1];
  return [north >= least, -south >= least];
};

export const isGlobal = (place: Geographic): boolean => goesRound(place) && reachesPoles(place).every(Boolean);

/** Whether the samples are at places that a globe has. */
export const fitsGlobe = ({ west, east, north, south, step }: Geographic): boolean =>
  Math.max(north, -south) <= 90 + SLACK * step[1] && Math.abs(west) <= 361 && east - west <= 360 + 2 * step[0];

export const geographicOf = (
  { width, height }: { width: number; height: number },
  west: number,
  north: number,
  step: [number, number],
): Geographic => ({ west, east: west + (width - 1) * step[0], north, south: north - (height - 1) * step[1], step });

/** The unit of a file that names none. Where its numbers allow both, a note says which was taken. */
export function unitOf(size: Raster, { x, y, step }: Corner): Pick<Raster, 'unit' | 'notes'> {
  const place = geographicOf(size, x, y, step);
  if (!fitsGlobe(place)) return { unit: 1 };
  if (step[0] < SURELY_DEGREES || goesRound(place)) return { unit: 'degrees' };
  const isAtOrigin = Math.abs(place.west) <= step[0] && Math.abs(place.south) <= step[1];
  const [taken, other] = step[0] < 1 && !isAtOrigin ? ['degrees', 'meters'] : ['meters', 'degrees'];
  const notes = [`its cell size of ${step[0]} is taken to be in ${taken}; if it is not, give units ${other}`];
  return { unit: taken === 'degrees' ? taken : 1, notes };
}
