// The solar system at J2000, in the frame of that epoch's ecliptic.
//
// The masses, motions and spins of the Sun, the planets and the Moon, and the motions of Jupiter's moons, are from
// Astronomy Engine by Don Cross (MIT licence). The other moons are on circles, in the plane and at the phase that their
// poles and prime meridians give, as the IAU's working group on rotational elements has them. All bodies here are
// spheres, so the speeds of the giants' moons are adjusted, by about a thousandth at most, to keep their true periods.

import type { Vec3 } from '../../math/vec3.js';

export interface Facts {
  name: string;
  orbits?: string;
  /** The mean radius. */
  radius: number;
  mass: number;
  /** Of the barycentre of the body and its moons, relative to what it orbits. */
  position: Vec3;
  velocity: Vec3;
  spin: [period: number, tilt: number, tiltToward: number, angle: number];
}

// prettier-ignore
export const SOLAR_FACTS: Facts[] = [
  { name: 'Sun', radius: 695700000, mass: 1.9884099e30, spin: [2192831.54, 7.252, -14.234, 98.841],
    position: [0, 0, 0], velocity: [0, 0, 0] },
  { name: 'Mercury', orbits: 'Sun', radius: 2439400, mass: 3.3010324e23, spin: [5067771.7, 7.037, -41.765, -20.489],
    position: [-66914268309, -3680143165, -19462261334], velocity: [-11168.3136, -4301.6238, 36996.5826] },
  { name: 'Venus', orbits: 'Sun', radius: 6051800, mass: 4.8673059e24, spin: [-20996796.8, 1.239, 30.186, 162.738],
    position: [-4885218658, 6135136417, -107456563902], velocity: [-35139.9256, -559.1827, 1382.0554] },
  { name: 'Earth', orbits: 'Sun', radius: 6371000, mass: 5.9721684e24, spin: [86164.0989, 23.439, 90, -79.81],
    position: [144691993187, 437825, -26501829751], velocity: [-5478.008, -0.156, -29785.9569] },
  { name: 'Moon', orbits: 'Earth', radius: 1737400, mass: 7.3457899e22, spin: [2360591.57, 1.57, -145.6, 38.322],
    position: [-274972320, 36270576, -291600685], velocity: [-730.9662, -11.51, 643.523] },
  { name: 'Mars', orbits: 'Sun', radius: 3389500, mass: 6.4168998e23, spin: [88642.6622, 26.718, -7.093, -141.319],
    position: [-2004384351, -5157090644, 208047207816], velocity: [26296.2809, 521.7373, 1162.565] },
  { name: 'Jupiter', orbits: 'Sun', radius: 69911000, mass: 1.8981247e27, spin: [35729.711, 2.216, -112.18, -76.819],
    position: [439621542749, -15205654034, 598575796127], velocity: [11155.8763, 131.1416, -7909.457] },
  { name: 'Io', orbits: 'Jupiter', radius: 1821500, mass: 8.9296555e22, spin: [152853.506, 2.208, -113.103, -162.064],
    position: [129231084, 10630776, 399740866], velocity: [16527.483, 504.5438, -5393.1218] },
  { name: 'Europa', orbits: 'Jupiter', radius: 1560800, mass: 4.7985706e22, spin: [306822.045, 1.791, -117.359, 32.404],
    position: [-356022160, -17954688, -561177852], velocity: [-11687.0662, -217.3728, 7462.0519] },
  { name: 'Ganymede', orbits: 'Jupiter', radius: 2631200, mass: 1.4814782e23, spin: [618153.39, 2.21, -106.792, 39.868],
    position: [-685401549, -34471530, -821219878], velocity: [-8336.8138, -230.0453, 6988.8743] },
  { name: 'Callisto', orbits: 'Jupiter', radius: 2410300, mass: 1.0756604e23, spin: [1441931.15, 2.019, -111.855, -99.959],
    position: [1852353376, 64862362, 325013473], velocity: [1479.8031, -57.5078, -8072.161] },
  { name: 'Saturn', orbits: 'Sun', radius: 58232000, mass: 5.6831977e26, spin: [38362.3996, 28.052, 79.528, 168.462],
    position: [982842310811, -55210021570, 958354432706], velocity: [6737.054, 178.3014, -7432.7844] },
  { name: 'Enceladus', orbits: 'Saturn', radius: 252100, mass: 1.080323e20, spin: [118386.842, 28.07, 79.517, 135.951],
    position: [-150197661, 61897127, 173813803], velocity: [7858.4826, -4950.7948, 8553.7838] },
  { name: 'Rhea', orbits: 'Saturn', radius: 763500, mass: 2.3064591e21, spin: [390312.227, 28.228, 78.893, 4.445],
    position: [-24353408, 66827910, -522191538], velocity: [-7504.3421, 3865.6492, 844.6892] },
  { name: 'Titan', orbits: 'Saturn', radius: 2574800, mass: 1.3451808e23, spin: [1377686.67, 28.054, 79.174, -44.993],
    position: [784679432, -322719443, -879216713], velocity: [-3408.6932, 2168.4097, -3838.0974] },
  { name: 'Iapetus', orbits: 'Saturn', radius: 734300, mass: 1.8057324e21, spin: [6854185.4, 17.276, 49.608, 41.075],
    position: [-2218455222, 1045701068, -2581180518], velocity: [-2444.4616, 143.86, 2159.2303] },
  { name: 'Uranus', orbits: 'Sun', radius: 25362000, mass: 8.6812352e25, spin: [-62063.9993, 82.278, -102.353, -163.485],
    position: [-2054744127870, -35697231440, 2158859161676], velocity: [4627.6055, -42.3483, 4637.4947] },
  { name: 'Titania', orbits: 'Uranus', radius: 788900, mass: 3.3996074e21, spin: [-752186.776, 82.193, -102.244, 70.508],
    position: [-45776554, -428783605, -66252263], velocity: [827.717, 455.4518, -3519.5822] },
  { name: 'Oberon', orbits: 'Uranus', radius: 761400, mass: 3.075978e21, spin: [-1163223.24, 82.193, -102.244, -0.462],
    position: [105314492, -118034136, -561577076], velocity: [546.0429, 3056.748, -540.0761] },
  { name: 'Neptune', orbits: 'Sun', radius: 24622000, mass: 1.0240932e26, spin: [57478.6807, 28.483, -41.245, -85.367],
    position: [-3738588580027, 19206541087, 2515201843415], velocity: [3077.2085, -166.0705, 4466.7745] },
  { name: 'Triton', orbits: 'Neptune', radius: 1352600, mass: 2.1402994e22, spin: [-507760.192, 49.735, -54.159, -41.518],
    position: [135907852, 264140779, -193936469], velocity: [3011.4675, 733.0553, 3108.8112] },
];
