// Stars exist only as hashes of cells. Links carry their addresses, so what this gives must never change.

import { reseed } from '../../math/hash.js';
import { unit } from '../dice.js';
import { armsAt, crowdingAt, DISC_HEIGHT, GALAXY_RADIUS, heightAt } from './spiral.js';

/** Stars of about one brightness. Each tier is seen three times as far as the last, and is that much rarer. */
export interface Tier {
  /** Light-years from which its stars are seen. */
  reach: number;
  /** Stars per square light-year, before `crowdingAt`. */
  density: number;
  /** How closely its stars keep to the arms, from 0 to 1. */
  youth: number;
  /** Kelvin: the range for stars that are not giants. */
  temperatures: readonly [number, number];
  /** The share that are cool giants. */
  giants: number;
  /** A cell's width, and how many cells there are along x and z, and along y. */
  size: number;
  columns: number;
  layers: number;
}

function tier(reach: number, density: number, youth: number, coolest: number, hottest: number, giants: number): Tier {
  const size = Math.min(reach / 3, 4000);
  const [columns, layers] = [2 * Math.ceil(GALAXY_RADIUS / size), Math.ceil((4 * DISC_HEIGHT) / size)];
  return { reach, density, youth, temperatures: [coolest, hottest], giants, size, columns, layers };
}

export const TIERS: readonly Tier[] = [
  tier(60, 12, 0.1, 3300, 6200, 0),
  tier(180, 0.45, 0.2, 4800, 8000, 0.1),
  tier(540, 0.019, 0.3, 5800, 10_000, 0.25),
  tier(1620, 9e-4, 0.5, 6500, 12_000, 0.25),
  tier(4860, 9e-5, 0.7, 7000, 12_000, 0.25),
  tier(15_000, 1.4e-5, 0.85, 7500, 12_000, 0.2),
  tier(45_000, 4e-6, 0.93, 8000, 12_000, 0.2),
  tier(135_000, 4e-6, 0.96, 8000, 12_000, 0.15),
  tier(405_000, 2.5e-6, 0.96, 8000, 12_000, 0.15),
];

/** A tier, a column along x and z, and a layer. The layers of a column hold equal shares of its stars. */
export type Cell = readonly [tier: number, column: number, row: number, layer: number];

const HALO_SHARE = 0.07;

export interface CellStar {
  cell: Cell;
  /** Its number in the cell. Not every number has a star. */
  index: number;
  seed: number;
  x: number;
  y: number;
  z: number;
  temperature: number;
  giant: boolean;
  /** Its brightness beside that of its tier: mostly near 1, and rarely 10. */
  shine: number;
}

/** Where a column or a row begins. */
export const edgeOf = ({ size, columns }: Tier, column: number): number => (column - columns / 2) * size;

/** How far a value is from a cell's span. */
export const gapTo = (value: number, start: number, size: number): number =>
  Math.max(start - value, 0, value - start - size);

export function starsIn(cell: Cell): CellStar[] {
  const kind = TIERS[cell[0]];
  const { size, layers, youth, temperatures } = kind;
  const [left, back] = [edgeOf(kind, cell[1]), edgeOf(kind, cell[2])];
  // Candidates are as dense as the cell is at its densest, and each is kept by the density where it falls.
  const densest = crowdingAt(Math.hypot(gapTo(0, left, size), gapTo(0, back, size)));
  const cellSeed = cell.reduce(reseed, 0x5ca1ab1e);
  const candidates = Math.floor((kind.density * densest * size * size) / layers + unit(cellSeed));
  const stars: CellStar[] = [];
  for (let index = 0; index < candidates; index++) {
    const seed = reseed(cellSeed, index);
    const x = left + size * unit(reseed(seed, 10));
    const z = back + size * unit(reseed(seed, 11));
    const r = Math.sqrt(x * x + z * z);
    const needed = (densest * unit(reseed(seed, 12))) / crowdingAt(r);
    if (!(needed < 1) || (needed > 1 - youth && needed > 1 - youth + youth * armsAt(x, z))) continue;
    const below = (cell[3] + unit(reseed(seed, 13)) + 2 ** -33) / layers;
    const giant = unit(reseed(seed, 14)) < kind.giants;
    const warmth = unit(reseed(seed, 15));
    const temperature = giant ? 3400 + 1600 * warmth : temperatures[0] + (temperatures[1] - temperatures[0]) * warmth;
    const shine = 0.5 / Math.sqrt(0.002 + unit(reseed(seed, 16)));
    // Where a column is one cell, its stars may be at any height, so some stray far from the disc as a halo.
    const stray = layers === 1 && unit(reseed(seed, 17)) < HALO_SHARE ? size / DISC_HEIGHT : 1;
    const y = stray * heightAt(r) * Math.log(below / (1 - below));
    stars.push({ cell, index, seed, x, y, z, temperature: 10 * Math.round(temperature / 10), giant, shine });
  }
  return stars;
}
