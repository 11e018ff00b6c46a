import { randomInt } from 'node:crypto';
import { generateSystem } from '../scene/systems/generate.js';

/** JSON with each list of numbers, and each object that holds nothing deeper, on one line. */
const readable = (value: unknown): string =>
  JSON.stringify(value, null, 2).replaceAll(/\[[^[\]{}]*\]|\{[^[\]{}]*\}/g, (flat) =>
    flat.replaceAll(/(?<=\[)\s+|\s+(?=\])/g, '').replaceAll(/\s+/g, ' '),
  );

export function printSystem({ seed }: { seed?: number }): void {
  if (seed === undefined) console.error(`The seed is ${(seed = randomInt(1e6))}.`);
  console.log(readable(generateSystem(seed)));
}
