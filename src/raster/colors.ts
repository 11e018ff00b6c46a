// Heights from the pixels of pictures.

import { AmbiguousMapError, ENCODINGS, type Encoding, type MapChoice, type MapSettings } from './map-settings.js';
import { extremesOf, type Raster } from './raster.js';

/** A decoded picture. Its channels are grey, or red, green and blue, and then perhaps alpha. */
export interface Pixels {
  width: number;
  height: number;
  channels: number;
  /** The value of a channel at its fullest. */
  most: number;
  data: ArrayLike<number>;
}

/** The heights that tiles of Earth can hold, with room to spare. */
const PLAUSIBLE_METERS = 12_000;

export const isPlausible = ({ min, max }: MapChoice): boolean => Math.max(-min, max) < PLAUSIBLE_METERS;

/** A picture's brightness and colours. Clear pixels are voids. */
export function pixelRaster({ width, height, channels, most, data }: Pixels): Raster {
  const values = new Float32Array(width * height);
  const colors = channels >= 3 ? new Uint32Array(values.length) : undefined;
  const byte = (value: number): number => Math.round((255 * value) / most);
  for (let i = 0, at = 0; i < values.length; i++, at += channels) {
    values[i] = data[at];
    if (colors) {
      const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
      colors[i] = (byte(red) << 16) | (byte(green) << 8) | byte(blue);
      // Rec. 601 luma, in a form that leaves greys exact.
      values[i] = green + 0.299 * (red - green) + 0.114 * (blue - green);
    }
    if (channels % 2 === 0 && data[at + channels - 1] === 0) values[i] = NaN;
  }
  return { width, height, values, span: [0, most], colors };
}

function decoded({ values, colors }: Raster, encoding: Encoding): Float32Array {
  if (encoding === 'brightness') return values;
  const meters = (code: number): number => (encoding === 'terrarium' ? code / 256 - 32_768 : (code - 100_000) / 10);
  return values.map((value, i) => (Number.isNaN(value) ? NaN : meters(colors![i])));
}

const isGrey = (color: number): boolean => color === (color & 255) * 0x01_01_01;

/** A raster whose values are what its colours stand for. `toMeters` serves to say what each choice would give. */
export function decodeColors(raster: Raster, { encoding }: MapSettings, toMeters: (stored: number) => number): Raster {
  const { colors, values } = raster;
  if (encoding === 'brightness') return raster;
  if (encoding) {
    if (!colors) throw new Error(`encoding ${encoding} needs a colour picture, but this has one value a cell`);
    return { ...raster, values: decoded(raster, encoding), span: undefined };
  }
  if (!colors || colors.every((color, i) => isGrey(color) || Number.isNaN(values[i]))) return raster;

  const choices = ENCODINGS.map((name) => {
    const { min, max } = extremesOf(decoded(raster, name));
    const ends = name === 'brightness' ? [min, max].map(toMeters) : [min, max];
    return { settings: { encoding: name }, min: Math.min(...ends), max: Math.max(...ends) };
  });
  const plausible = choices.slice(0, -1).filter(isPlausible);
  if (raster.isTrueColor || plausible.length > 0) {
    const ranked = [...new Set([...plausible, ...choices])];
    throw new AmbiguousMapError('it is a colour picture, which can hold heights in several ways', ['encoding'], ranked);
  }
  return { ...raster, notes: ['its colours are not encoded heights, so their brightness is used'] };
}
