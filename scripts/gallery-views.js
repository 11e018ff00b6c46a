/**
 * @typedef {object} View
 * @property {string} caption
 * @property {[lat: number, lon: number, altitude: number]} at
 * @property {[heading: number, pitch: number]} [look]
 * @property {[azimuth: number, elevation: number]} sun As seen from under the camera.
 * @property {number} [time]
 */

/** Each section's views are of the preset that it is named after. @type {Record<string, View[]>} */
export const SECTIONS = {
  terran: [
    { caption: 'orbit', at: [5, 85, 7_400_000], sun: [265, 52] },
    { caption: '100 km', at: [27.2, 2, 100_000], look: [0, -40], sun: [250, 25] },
    { caption: '10 km', at: [28.7, 1.2, 10_000], look: [0, -20], sun: [250, 22] },
    { caption: '3 km', at: [4.5, 165.5, 3000], look: [0, -15], sun: [250, 25] },
    { caption: '2 m', at: [12, 64, 2], look: [240, -5], sun: [130, 33] },
    { caption: 'a shore', at: [3.19982, 157, 2], look: [60, -8], sun: [220, 35] },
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
  ],
  ice: [
    { caption: 'orbit', at: [-33, 140, 3_000_000], sun: [260, 30] },
    { caption: '10 km', at: [-43, 115, 10_000], look: [180, -20], sun: [280, 18] },
    { caption: '2 m', at: [-43, 115, 2], look: [180, -3], sun: [280, 25] },
  ],
  volcanic: [
    { caption: 'orbit', at: [10, -50, 3_300_000], sun: [260, 25] },
    { caption: '10 km', at: [-40.3, -19.9, 10_000], look: [0, -24], sun: [250, 15] },
    { caption: '2 m', at: [-40, -20, 2], look: [0, -3], sun: [250, 20] },
  ],
  asteroid: [
    { caption: 'orbit', at: [0, 0, 15_000], sun: [270, 30] },
    { caption: '10 km', at: [30, 120, 10_000], look: [0, -75], sun: [250, 25] },
    { caption: '2 m', at: [10, 20, 2], look: [0, -10], sun: [260, 28] },
  ],
};
