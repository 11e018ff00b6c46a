/**
 * @typedef {object} View
 * @property {string} caption
 * @property {[lat: number, lon: number, altitude: number]} at
 * @property {[heading: number, pitch: number]} [look]
 * @property {[azimuth: number, elevation: number]} [sun] As seen from under the camera. In a system, its star's place.
 * @property {string} [body]
 * @property {boolean} [trails]
 * @property {number} [time]
 * @property {number} [fov]
 * @property {string} [preset] Or a scene file. Default: the section's name.
 */

const [BAY_LAT, BAY_LON] = [3.19982, 157];

/** @type {Record<string, View[]>} */
export const SECTIONS = {
  terran: [
    { caption: 'orbit', at: [-20, 95, 7_400_000], sun: [285, 52] },
    { caption: '100 km', at: [22.6, -42, 100_000], look: [0, -42], sun: [250, 25] },
    { caption: '10 km', at: [28.7, 1.2, 10_000], look: [0, -20], sun: [250, 22] },
    { caption: '3 km', at: [4.5, 165.5, 3000], look: [0, -15], sun: [250, 25], time: 400_000 },
    { caption: '2 m', at: [BAY_LAT, BAY_LON, 2], look: [60, -3], sun: [220, 35] },
    { caption: '2 m in the mountains', at: [12, 64, 2], look: [240, -5], sun: [130, 33] },
  ],
  moon: [
    { caption: 'orbit', at: [0, 0, 2_000_000], sun: [260, 28] },
    { caption: '10 km', at: [0, -30, 10_000], look: [0, -22], sun: [250, 13] },
    { caption: '2 m', at: [0, -30, 2], look: [0, -10], sun: [250, 17] },
  ],
  desert: [
    { caption: 'orbit', at: [10, -50, 3_900_000], sun: [260, 35] },
    { caption: '10 km', at: [24, 73, 10_000], look: [0, -28], sun: [250, 13] },
    { caption: '2 m', at: [24, 73, 2], look: [0, -8], sun: [250, 20] },
    { caption: '2 m in the hills', at: [24.02328, -10.97541, 2], look: [0, -16], sun: [250, 20] },
  ],
  ice: [
    { caption: 'orbit', at: [-33, 140, 3_000_000], sun: [260, 30] },
    { caption: '10 km', at: [-43, 115, 10_000], look: [180, -20], sun: [280, 18] },
    { caption: '2 m', at: [-42.63458, 114.89336, 2], look: [180, -14], sun: [280, 25] },
  ],
  volcanic: [
    { caption: 'orbit', at: [10, -50, 3_300_000], sun: [260, 25] },
    { caption: '10 km', at: [-40.3, -19.9, 10_000], look: [0, -24], sun: [250, 15] },
    { caption: '2 m', at: [-40, -20, 2], look: [0, -3], sun: [250, 20] },
  ],
  asteroid: [
    { caption: 'orbit', at: [0, 0, 15_000], sun: [270, 30] },
    { caption: '10 km', at: [30, 120, 10_000], sun: [250, 25] },
    { caption: '2 m', at: [10, 20, 2], look: [0, -10], sun: [260, 28] },
  ],
  'gas-giant': [
    { caption: 'orbit', at: [-5, 0, 80_000_000], sun: [255, 55] },
    { caption: 'the great storm', at: [-17, 14, 17_000_000], sun: [250, 50] },
    { caption: 'above the decks', at: [10, 0, 105_000], look: [0, -14], sun: [280, 20] },
    { caption: 'between them', at: [10, 0, 66_000], look: [0, 2], sun: [250, 35] },
    { caption: 'deeper', at: [18, 0, 38_000], look: [0, 0], sun: [250, 35] },
  ],
  ringed: [
    { caption: 'from afar', at: [20, 0, 2.6e8], sun: [265, 38], fov: 40 },
    { caption: 'within the rings', at: [0.000006, 0, 66_800_000], look: [14, -87], sun: [70.3, 23.7] },
  ],
  space: [
    { caption: 'the galaxy', preset: 'solar-system', body: 'Sun', at: [23, 60.6, 8.8e20], look: [86.7, -78] },
    { caption: 'a system with trails', preset: 'solar-system', body: 'Sun', at: [28, 0, 4e11], trails: true },
    { caption: 'an eclipse', preset: 'docs/gallery/eclipse.json', at: [8, 110, 7.5e6] },
    { caption: 'a nebula', preset: 'docs/gallery/nebula.json', at: [0, 0, 7e6], look: [70, -72], sun: [79.7, 14.8] },
  ],
  sky: [
    { caption: 'noon', preset: 'terran', at: [BAY_LAT, BAY_LON, 2], look: [150, 18], sun: [200, 80] },
    { caption: 'sunset', preset: 'terran', at: [BAY_LAT, BAY_LON, 2], look: [170, 10], sun: [170, 0.4], time: 200_000 },
    { caption: 'twilight', preset: 'terran', at: [BAY_LAT, BAY_LON, 2], look: [170, 8], sun: [170, -4] },
    { caption: 'the limb', preset: 'terran', at: [BAY_LAT, BAY_LON, 400_000], look: [0, -20], sun: [250, 30], fov: 35 },
    {
      caption: 'sunset from orbit',
      preset: 'terran',
      at: [BAY_LAT, BAY_LON, 400_000],
      look: [250, -19],
      sun: [250, -19.6],
      fov: 10,
    },
    {
      caption: 'under the clouds',
      preset: 'terran',
      at: [BAY_LAT, BAY_LON, 600],
      look: [60, 25],
      sun: [220, 40],
      time: 400_000,
    },
    {
      caption: 'inside the clouds',
      preset: 'terran',
      at: [BAY_LAT, BAY_LON, 1650],
      look: [60, 3],
      sun: [200, 35],
      time: 200_000,
    },
    {
      caption: 'above the clouds',
      preset: 'terran',
      at: [BAY_LAT, BAY_LON, 6000],
      look: [200, -10],
      sun: [250, 8],
      time: 400_000,
    },
  ],
};
