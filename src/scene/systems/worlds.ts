// The kinds of body in a generated system. Links carry seeds, so what these give must never change.

import { rounded, type Dice } from '../../orbit/dice.js';
import type { BodyDefinition } from '../definition.js';
import { bands, barren, dry, icy, overcast, paint, varied, type Palette } from './looks.js';

export type World = BodyDefinition & { mass: number; radius: number };

const ROCKS: Palette[] = [
  ['#8c8985', '#817f7c', '#8d8b88'],
  ['#9a8c7a', '#85796b', '#8f857a'],
  ['#77716e', '#625e5d', '#726f70'],
  ['#a08670', '#876c5a', '#8b7a6e'],
  ['#8b9094', '#757b82', '#868a90'],
];
const SANDS: Palette[] = [
  ['#b07c4e', '#6e4832', '#6b5344'],
  ['#cfae78', '#96703f', '#7a6248'],
  ['#b5613c', '#74382a', '#5e4038'],
  ['#c9b9a0', '#8e7a66', '#6f655e'],
  ['#b98a72', '#7b5352', '#5f4c50'],
];
const ICES: Palette[] = [
  ['#dfe6ea', '#c3d2dc', '#a9bccb'],
  ['#e2d9c6', '#c7b193', '#a98868'],
  ['#dcd4ce', '#b8aaa4', '#9c989a'],
  ['#c4dcdc', '#9dc2c8', '#7fa3b0'],
];
const ASHES: Palette[] = [
  ['#66503c', '#4a4441', '#403c3b'],
  ['#a8903f', '#6b5530', '#453a32'],
  ['#6e3f30', '#4b342f', '#383233'],
];
/** Grass and forest. Under a red star, plants are dark or red more often. */
const GREENS = [{}, {}, { grass: '#6d7a3a', forest: '#2f4423' }, { grass: '#4f7a55', forest: '#1f4238' }];
const REDS = [{}, { grass: '#8a5a38', forest: '#4f2620' }, { grass: '#6d5568', forest: '#35263f' }];
const WARM_BANDS = [
  ['#e6dcc8', '#9c6a44', '#b85a28', '#7b7c80'],
  ['#e8d8b0', '#bfa070', '#f0e6d0', '#8d9088'],
  ['#e5cdbd', '#a2604f', '#7f3528', '#74646a'],
  ['#dedcc9', '#8c8a62', '#c98a3c', '#6c7878'],
  ['#ead9c0', '#c08348', '#f3ead8', '#82705e'],
];
const COLD_BANDS = [
  ['#b9dfe3', '#98c8d4', '#e8f4f4', '#c6e2e0'],
  ['#6f9be0', '#4670c4', '#27408a', '#5578b8'],
  ['#9fd4c8', '#5fa3a4', '#e4f2ea', '#5c8c98'],
  ['#b8b8e2', '#7f84c2', '#ece8f6', '#6c74a0'],
];
const RING_COLORS = [
  ['#8d8579', '#c4b093', '#e3cfae', '#cbbba3', '#c2b9ab'],
  ['#7f8890', '#c3ccd2', '#e4e8ea', '#a9b6c0'],
  ['#6e5a4c', '#b08a68', '#d2b08c', '#8f7662', '#c4ab94'],
];

const ball = (radius: number, density: number): { radius: number; mass: number } => ({
  radius,
  mass: rounded(4.18879 * radius * radius * radius * density),
});

/** Larger planets are pressed denser. */
const rock = (radius: number): ReturnType<typeof ball> => ball(radius, 3000 + radius / 2600);

export function livingWorld(dice: Dice, warmth: number, starTemperature: number): World {
  const size = rock(dice.between(5e6, 7.8e6));
  const snowLine = Math.round(4900 * warmth * warmth);
  const thickness = dice.between(0.8, 1.3);
  return {
    ...varied('terran', size.radius, {
      grown: { land: dice.between(0.18, 0.55), plates: dice.whole(8, 22), moisture: dice.between(0.8, 1.3) },
      color: { ...dice.oneOf(starTemperature < 4400 ? REDS : GREENS), snowLine, polarSnowLine: snowLine - 6400 },
    }),
    ...size,
    ocean: { color: dice.oneOf(['#0a2747', '#08304a', '#0b2150', '#093540']) },
    atmosphere: { rayleigh: [rounded(5.8e-6 * thickness), rounded(13.6e-6 * thickness), rounded(33.1e-6 * thickness)] },
    clouds: { cover: dice.between(0.3, 0.52) },
  };
}

export function desertWorld(dice: Dice, cold: boolean, grown: boolean): World {
  const size = rock(dice.between(2.8e6, 5.5e6));
  const palette = dice.oneOf(SANDS);
  if (!grown) return { ...dry(size.radius, palette, cold), ...size };
  const changes = {
    grown: { volcanoes: dice.whole(3, 14), impacts: dice.whole(40, 200) },
    craters: { largest: Math.min(400_000, Math.round(size.radius / 8)) },
    color: { ...paint(palette), ...(!cold && { snowLine: false }) },
  };
  return { ...varied('desert', size.radius, changes), ...size };
}

export function veiledWorld(dice: Dice): World {
  const size = rock(dice.between(4.8e6, 7e6));
  const color = dice.oneOf(['#f4e6c0', '#f0dcc8', '#e8e6cc']);
  return { ...dry(size.radius, dice.oneOf(ASHES), false), ...overcast(color), ...size };
}

export function moltenWorld(dice: Dice, radius: number): World {
  const changes = { noise: { land: dice.between(0.65, 0.88) }, color: paint(dice.oneOf(ASHES)) };
  return { ...varied('volcanic', radius, changes), ...rock(radius), ...(radius < 2e6 && { atmosphere: false }) };
}

export const barrenWorld = (dice: Dice, radius: number): World => ({
  ...barren(radius, dice.oneOf(ROCKS), dice.chance(0.7) ? dice.between(0.5, 1.3) : 0),
  ...rock(radius),
});

export const icyWorld = (dice: Dice, radius: number): World => ({
  ...icy(radius, dice.oneOf(ICES), dice.oneOf([0.002, 0.01, 0.04])),
  ...ball(radius, dice.between(1300, 2100)),
});

/** Snow and frozen seas under a thin blue sky. */
export function frozenWorld(dice: Dice): World {
  const radius = dice.between(2.4e6, 5e6);
  const changes = { grown: null, noise: { land: dice.between(0.5, 0.8), frequency: dice.between(1.4, 2.4) } };
  return { ...varied('ice', radius, changes), ...ball(radius, dice.between(2200, 3200)) };
}

export const hazyWorld = (dice: Dice, radius: number): World => ({
  ...dry(radius, dice.oneOf(SANDS), false),
  atmosphere: { preset: 'haze' },
  ...ball(radius, 1900),
});

export const rubble = (dice: Dice): World => ({ preset: 'asteroid', ...ball(dice.between(8000, 40_000), 1900) });

export function giant(dice: Dice, cold: boolean, heaviest: number): World {
  const radius = cold ? dice.between(2.1e7, 3.2e7) : dice.between(4.8e7, 7.4e7);
  const { mass } = ball(radius, cold ? dice.between(1200, 1700) : dice.between(650, 1300));
  const gas = {
    ...bands(dice.oneOf(cold ? COLD_BANDS : WARM_BANDS)),
    belts: cold ? dice.whole(3, 7) : dice.whole(6, 14),
    storms: cold ? dice.whole(0, 4) : dice.whole(3, 12),
    turbulence: cold ? dice.between(0.3, 0.9) : dice.between(0.6, 1.5),
  };
  const world: World = { preset: 'gas-giant', radius, mass: Math.min(mass, rounded(heaviest)), gas };
  if (!dice.chance(0.45)) return world;
  const rings = {
    inner: rounded(radius * dice.between(1.25, 1.55)),
    outer: rounded(radius * dice.between(1.95, 2.6)),
    colors: [...dice.oneOf(RING_COLORS)],
    opacity: dice.between(0.55, 0.92),
  };
  return { ...world, preset: 'ringed', rings };
}
