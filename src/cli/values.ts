// Parsers for the values on the command line.

import { InvalidArgumentError } from 'commander';
import { checkInteger, checkNumber, messageOf } from '../math/check.js';
import { toDirection, type LatLon } from '../math/geography.js';

/** The largest picture that every WebGPU device can make. */
const MAX_PICTURE_SIDE = 8192;

export interface Place extends LatLon {
  altitude: number;
}

/** A parser for a list of numbers with these names, which `build` checks further. */
function numbers<T>(names: string[], build: (values: number[]) => T, separator = ','): (text: string) => T {
  return (text) => {
    const parts = text.toLowerCase().replaceAll('−', '-').split(separator);
    try {
      if (
        parts.length !== names.length ||
        !parts.every((part) => /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/.test(part))
      ) {
        throw new Error(`Expected ${names.length > 1 ? `numbers as ${names.join(separator)}` : 'a number'}`);
      }
      const values = parts.map(Number);
      values.forEach((value, i) => checkNumber(names[i], value));
      return build(values);
    } catch (error) {
      throw new InvalidArgumentError(`${messageOf(error).replace(/^[a-z]/, (letter) => letter.toUpperCase())}.`);
    }
  };
}

function latLon([lat, lon]: number[]): LatLon {
  toDirection(lat, lon);
  return { lat, lon };
}

export const parseLatLon: (text: string) => LatLon = numbers(['lat', 'lon'], latLon);

export const parsePlace: (text: string) => Place = numbers(['lat', 'lon', 'altitude'], (values) => ({
  ...latLon(values),
  altitude: values[2],
}));

/** A place whose first two numbers are checked once it is known whether the ground is flat. */
export const parseAnyPlace: (text: string) => number[] = numbers(['lat', 'lon', 'altitude'], (values) => values);

export const parseLook: (text: string) => { heading: number; pitch: number } = numbers(
  ['heading', 'pitch'],
  ([heading, pitch]) => {
    checkNumber('pitch', pitch, -90, 90);
    return { heading, pitch };
  },
);

export const parseRange: (text: string) => [number, number] = numbers(['low', 'high'], ([low, high]) => [low, high]);

export const parseSize: (text: string) => [number, number] = numbers(
  ['width', 'height'],
  ([width, height]) => {
    checkInteger('width', width, 1, MAX_PICTURE_SIDE);
    checkInteger('height', height, 1, MAX_PICTURE_SIDE);
    return [width, height];
  },
  'x',
);

export function parseNumber(low = -Infinity, high = Infinity, check = checkNumber): (text: string) => number {
  return numbers(['it'], ([value]) => {
    check('it', value, low, high);
    return value;
  });
}

export const parseInteger = (low: number, high: number): ((text: string) => number) =>
  parseNumber(low, high, checkInteger as typeof checkNumber);
