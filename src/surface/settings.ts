// Building blocks for the schemas of scenes and layers. Each message completes the sentence "… must be".

import * as v from 'valibot';
import type { Vec3 } from '../math/vec3.js';

type NumberSchema = v.GenericSchema<number>;

export function between(low: number, high: number): NumberSchema {
  const message = `a number from ${low} to ${high}`;
  return v.pipe(v.number(message), v.minValue(low, message), v.maxValue(high, message));
}

export function wholeNumber(low: number, high: number): NumberSchema {
  const message = `a whole number from ${low} to ${high}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(low, message), v.maxValue(high, message));
}

export const finite: NumberSchema = v.pipe(v.number('a number'), v.finite('a finite number'));
export const positive: NumberSchema = v.pipe(
  v.number('a number above 0'),
  v.finite('a finite number'),
  v.gtValue(0, 'a number above 0'),
);
export const latitude: NumberSchema = between(-90, 90);
export const longitude: NumberSchema = between(-180, 360);
export const flag: v.GenericSchema<boolean> = v.boolean('true or false');
export const fileName: v.GenericSchema<string> = v.pipe(
  v.string('a file name'),
  v.nonEmpty('a file name'),
  // JSON reads the "\t" of "maps\terrain.png" as a tab.
  v.regex(/^\P{Cc}*$/u, 'a file name with each back-slash written as \\\\ or /'),
);

export function oneOf<const Name extends string>(names: readonly Name[]): v.GenericSchema<Name> {
  return v.picklist(names, `one of ${names.join(', ')}`);
}

export function triple(item: NumberSchema = finite): v.GenericSchema<Vec3> {
  return v.strictTuple([item, item, item], 'a list of three numbers');
}

const COLOR_MESSAGE = 'a colour such as "#8a7f6d"';
export const hexColor: v.GenericSchema<string> = v.pipe(
  v.string(COLOR_MESSAGE),
  v.regex(/^#[\da-f]{6}$/i, COLOR_MESSAGE),
);

export const srgbToLinear = (x: number): number => (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4);

export function linearColor(hex: string): Vec3 {
  const channel = (at: number): number => srgbToLinear(parseInt(hex.slice(at, at + 2), 16) / 255);
  return [channel(1), channel(3), channel(5)];
}

/** An object that allows no other keys. Its message lists them, so that a misspelt one can be put right. */
export function settings<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, string> {
  return v.strictObject(entries, Object.keys(entries).join(', '));
}
