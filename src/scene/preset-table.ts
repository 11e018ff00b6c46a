import type { BodyDefinition, LayerDefinition } from './definition.js';
import { TERRAN, type PresetName } from './presets.js';

const BARREN = { type: 'color', plants: false, beach: false, snowLine: false };

const rocks = (density: number): LayerDefinition => ({
  type: 'scatter',
  grass: false,
  trees: false,
  rocks: { density },
});

/** Saved scenes name these, so the land that they give must never change. */
export const PRESETS: Record<PresetName, BodyDefinition> = {
  terran: TERRAN,
  moon: {
    radius: 1_737_400,
    layers: [
      { type: 'craters', complexFrom: 30_000, ejecta: 1.4 },
      { type: 'noise', relief: 7000, land: 0.55, steepness: 0, plains: 0.8, frequency: 1.1 },
      { type: 'midpoint', amplitude: 0.05, regularity: 0.5 },
      { type: 'flood', height: -3000, shade: -1.2, roughness: 0.35, detail: 3000 },
      { ...BARREN, sand: '#8c8985', soil: '#817f7c', rock: '#8d8b88' },
      { type: 'stones', cover: 0.08, largest: 2 },
      rocks(0.5),
    ],
  },
  desert: {
    radius: 3_390_000,
    seed: 1,
    layers: [
      { type: 'grown', land: 1, plates: 0, volcanoes: 8, impacts: 150, erosion: 0.2, moisture: 1.3 },
      { type: 'craters', density: 0.004, largest: 400_000, smallest: 2000, ejecta: -0.8 },
      { type: 'noise', relief: 5000, steepness: 1.3 },
      { type: 'dunes', moisture: 0.12, spacing: 500 },
      { type: 'midpoint' },
      { ...BARREN, sand: '#b07c4e', soil: '#6e4832', rock: '#6b5344', snowLine: 30_000, polarSnowLine: 0 },
      { type: 'stones', cover: 0.3 },
      rocks(1),
    ],
    atmosphere: { preset: 'mars' },
  },
  ice: {
    radius: 2_600_000,
    seed: 2,
    layers: [
      { type: 'grown', land: 0.7, plates: 24, volcanoes: 4, impacts: 40, erosion: 0.3 },
      { type: 'craters', density: 0.003, largest: 300_000, smallest: 3000 },
      { type: 'noise', steepness: 1.1 },
      { type: 'flood', height: 0, shade: -0.5, detail: 400 },
      { type: 'midpoint', amplitude: 0.05 },
      { ...BARREN, sand: '#8fb8d0', soil: '#7fadc9', rock: '#7896ad', snowLine: 100, polarSnowLine: -100 },
      { type: 'stones', cover: 0.05 },
      rocks(0.15),
    ],
    atmosphere: { rayleigh: [3.5e-6, 8e-6, 20e-6], groundAlbedo: 0.7 },
  },
  volcanic: {
    radius: 2_900_000,
    seed: 2,
    layers: [
      { type: 'noise', relief: 5000, land: 0.8, frequency: 2.4, plains: 0.3, steepness: 1.1 },
      { type: 'volcanoes' },
      { type: 'flood', height: 0, detail: 40, roughness: 0 },
      { type: 'midpoint', amplitude: 0.09 },
      { ...BARREN, sand: '#66503c', soil: '#4a4441', rock: '#403c3b', variation: 1.4 },
      { type: 'stones', cover: 0.6 },
      { type: 'lava', height: 4 },
      rocks(1.5),
    ],
    atmosphere: {
      rayleigh: [0.4e-6, 0.8e-6, 1.8e-6],
      mie: [2.2e-5, 1.3e-5, 0.7e-5],
      mieAbsorption: [0.5e-5, 0.8e-5, 1.1e-5],
      mieHeight: 4000,
      mieAnisotropy: 0.5,
      ozone: [0, 0, 0],
      groundAlbedo: 0.06,
    },
  },
  asteroid: {
    radius: 9000,
    layers: [
      { type: 'midpoint', amplitude: 0.24, largest: 9000, smallest: 6500 },
      { type: 'midpoint', amplitude: 0.04, largest: 3500 },
      { type: 'craters', smallest: 2, depth: 1.5, ejecta: 0.7 },
      { ...BARREN, sand: '#776d61', soil: '#6d655c', rock: '#75706a', variation: 0.7 },
      { type: 'stones', cover: 0.4, largest: 20 },
      rocks(2),
    ],
  },
  'gas-giant': {
    radius: 69_911_000,
    gas: true,
    atmosphere: {
      rayleigh: [1e-6, 2.3e-6, 5.7e-6],
      rayleighHeight: 40_000,
      mie: [0, 0, 0],
      mieAbsorption: [0, 0, 0],
      ozone: [0, 0, 0],
      groundAlbedo: 0.3,
    },
  },
  ringed: {
    radius: 58_232_000,
    gas: {
      zoneColor: '#ecdcb6',
      beltColor: '#d0b88e',
      stormColor: '#efe4c8',
      polarColor: '#a3a596',
      belts: 12,
      storms: 3,
      turbulence: 0.35,
      wind: 300,
    },
    atmosphere: {
      rayleigh: [0.7e-6, 1.6e-6, 4e-6],
      rayleighHeight: 50_000,
      mie: [0, 0, 0],
      mieAbsorption: [0, 0, 0],
      ozone: [0, 0, 0],
      groundAlbedo: 0.4,
    },
    rings: true,
  },
};
