import { rounded } from './dice.js';

const SUN = { mass: 1.98841e30, radius: 6.957e8, temperature: 5772 };
export const AU = 149_597_870_700;
/** The largest radius that a scene allows. */
export const MAX_STAR_RADIUS = 1e9;

/** What a system is made from. */
export interface Star {
  name: string;
  /** Kelvin. */
  temperature: number;
  /** Metres. */
  radius: number;
  /** Of its planets. */
  seed: number;
}

/** Roughly that of a star that burns hydrogen in its core. */
export function dwarfRadius(temperature: number): number {
  const warmth = temperature / SUN.temperature;
  return Math.min(rounded(SUN.radius * warmth ** (warmth < 1 ? 1.5 : 0.9), 4), MAX_STAR_RADIUS);
}

/** As a multiple of the Sun's. */
export const luminosityOf = ({ radius, temperature }: Star): number =>
  rounded((radius / SUN.radius) ** 2 * (temperature / SUN.temperature) ** 4);

/** Luminosity goes as about the fourth power of mass. */
export const massOf = (star: Star): number => rounded(SUN.mass * Math.sqrt(Math.sqrt(luminosityOf(star))));
