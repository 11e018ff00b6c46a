import type { BodyDefinition, SceneDefinition } from '../definition.js';
import { assemble, type Family } from './assemble.js';
import { bands, barren, dry, icy, overcast, paint, varied } from './looks.js';
import { SOLAR_FACTS, type Facts } from './solar-facts.js';

const giant = (colors: string[], belts: number, storms: number, turbulence: number, wind: number): BodyDefinition => ({
  preset: 'gas-giant',
  gas: { ...bands(colors), belts, storms, turbulence, wind },
});

/** The ground is made up, to look like each body's. */
const LOOKS: Record<string, (radius: number) => BodyDefinition> = {
  Sun: () => ({ star: { temperature: 5772 } }),
  Mercury: (radius) => ({ ...barren(radius, ['#857d73', '#766f68', '#827c76'], 0.35), seed: 1 }),
  Venus: (radius) => ({ ...dry(radius, ['#7a6248', '#54463a', '#48403a'], false), ...overcast('#f4e6c0') }),
  Earth: () => ({ preset: 'terran' }),
  Moon: () => ({ preset: 'moon' }),
  Mars: () => ({ preset: 'desert' }),
  Jupiter: () => ({ preset: 'gas-giant' }),
  Io: (radius) => ({
    ...varied('volcanic', radius, { noise: { land: 0.96 }, color: paint(['#d2c890', '#b8a262', '#96683c']) }),
    atmosphere: false,
  }),
  Europa: (radius) => ({ ...icy(radius, ['#e2d9c6', '#cdbb9f', '#a98868'], 0.0005), seed: 2 }),
  Ganymede: (radius) => ({ ...barren(radius, ['#aaa296', '#999084', '#b0aca6'], 0.9), seed: 3 }),
  Callisto: (radius) => ({ ...barren(radius, ['#6b6258', '#5c554e', '#7a746c'], 0), seed: 4 }),
  Saturn: () => ({
    preset: 'ringed',
    // From the C ring to the A ring, with the Cassini Division and the Encke Gap.
    rings: {
      inner: 74_658_000,
      outer: 136_775_000,
      gaps: [
        { radius: 119_875_000, width: 4_590_000 },
        { radius: 133_589_000, width: 325_000 },
      ],
    },
  }),
  Enceladus: (radius) => ({ ...icy(radius, ['#eef2f4', '#dfe8ee', '#c2d6e2'], 0.01), seed: 5 }),
  Rhea: (radius) => ({ ...icy(radius, ['#d2cfca', '#c0bdb8', '#c8c8c8'], 0.06), seed: 6 }),
  Titan: (radius) => ({ ...dry(radius, ['#8a6a40', '#5a4630', '#6a5c4c'], false), atmosphere: { preset: 'haze' } }),
  Iapetus: (radius) => ({ ...barren(radius, ['#cfc8bc', '#bdb3a4', '#c4beb6'], 3), seed: 7 }),
  Uranus: () => ({
    ...giant(['#b9dfe3', '#a8d3dc', '#dcf0f0', '#c9e6e4'], 4, 1, 0.3, 150),
    rings: { inner: 41_800_000, outer: 51_200_000, colors: ['#4a4a4c', '#6a6a6c'], opacity: 0.15, bands: 2 },
  }),
  Titania: (radius) => ({ ...icy(radius, ['#aaa39d', '#98918c', '#b0aca8'], 0.03), seed: 8 }),
  Oberon: (radius) => ({ ...icy(radius, ['#a0948e', '#8c817c', '#a49c98'], 0.06), seed: 9 }),
  Neptune: () => ({ ...giant(['#7fabe0', '#5c8ad0', '#34549c', '#6690c8'], 5, 3, 0.6, 400), seed: 1 }),
  Triton: (radius) => ({ ...icy(radius, ['#e0d0ca', '#c8b4ac', '#a9b0ae'], 0.001), seed: 10 }),
};

function familyOf({ name, radius, mass, spin: [period, tilt, tiltToward, angle] }: Facts): Family {
  return {
    body: { name, radius, mass, ...LOOKS[name](radius), spin: { period, tilt, tiltToward, angle } },
    satellites: SOLAR_FACTS.filter(({ orbits }) => orbits === name).map((facts) => ({
      ...familyOf(facts),
      position: facts.position,
      velocity: facts.velocity,
    })),
  };
}

/** The Sun, the eight planets and twelve moons. Time 0 is J2000, and longitude 0 is that epoch's equinox. */
export const solarSystem = (): SceneDefinition => ({ version: 1, bodies: assemble(familyOf(SOLAR_FACTS[0])) });
