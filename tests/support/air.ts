// A brute-force model of Earth's air in double precision, with no tables. It shares nothing with the shaders.

export const RADIUS = 6_371_000;
const TOP = RADIUS + 100_000;
const RAYLEIGH = [5.802e-6, 13.558e-6, 33.1e-6];
const OZONE = [1.5e-6, 1.881e-6, 0.085e-6];
const [MIE, MIE_EXTINCTION, ANISOTROPY] = [3.996e-6, 4.44e-6, 0.8];

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const along = (from, ray, t) => [from[0] + t * ray[0], from[1] + t * ray[1], from[2] + t * ray[2]];

function densities(point) {
  const height = Math.sqrt(dot(point, point)) - RADIUS;
  return [Math.exp(-height / 8000), Math.exp(-height / 1200), Math.max(0, 1 - Math.abs(height - 25_000) / 15_000)];
}

function crossings(from, ray, radius) {
  const half = Math.sqrt(dot(from, ray) ** 2 - dot(from, from) + radius ** 2);
  return [-dot(from, ray) - half, -dot(from, ray) + half];
}

/** The part of a ray that is in the air, up to the ground if it meets it. */
export function spanInAir(from, ray) {
  const [enter, leave] = crossings(from, ray, TOP);
  const [ground] = crossings(from, ray, RADIUS);
  return { near: Math.max(enter, 0), far: ground > 0 ? ground : leave, meetsGround: ground > 0 };
}

const keptThrough = ([gas, haze, ozone]) =>
  RAYLEIGH.map((rayleigh, i) => Math.exp(-(rayleigh * gas + MIE_EXTINCTION * haze + OZONE[i] * ozone)));

export function transmittance(from, ray, steps = 4000) {
  const { near, far } = spanInAir(from, ray);
  const amounts = [0, 0, 0];
  for (let i = 0.5; i < steps; i++) {
    const here = densities(along(from, ray, near + ((far - near) * i) / steps));
    for (let k = 0; k < 3; k++) amounts[k] += (here[k] * (far - near)) / steps;
  }
  return keptThrough(amounts);
}

/** The share of the sun's disc, 0.00465 radians in radius, that stands above the horizon. */
function discShare(point, sun) {
  const distance = Math.sqrt(dot(point, point));
  const above = Math.asin(dot(point, sun) / distance) + Math.acos(Math.min(1, RADIUS / distance));
  const x = Math.max(-1, Math.min(1, above / 0.00465));
  return 0.5 + (Math.asin(x) + x * Math.sqrt(1 - x * x)) / Math.PI;
}

/** Sunlight at a point. If the sun's centre has set, its upper part shines along the horizon. */
function sunlight(point, sun) {
  const share = discShare(point, sun);
  if (share === 0) return [0, 0, 0];
  const distance = Math.sqrt(dot(point, point));
  const elevation = Math.max(Math.asin(dot(point, sun) / distance), 1e-7 - Math.acos(Math.min(1, RADIUS / distance)));
  return transmittance([0, distance, 0], [Math.cos(elevation), Math.sin(elevation), 0], 300).map((x) => x * share);
}

export function singleScattering(from, ray, sun, steps = 500) {
  const { near, far } = spanInAir(from, ray);
  const cosine = dot(ray, sun);
  const g = ANISOTROPY;
  const rayleighPhase = (3 / (16 * Math.PI)) * (1 + cosine ** 2);
  const miePhase =
    ((3 / (8 * Math.PI)) * (1 - g * g) * (1 + cosine ** 2)) / ((2 + g * g) * (1 + g * g - 2 * g * cosine) ** 1.5);
  const [amounts, light] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const stride = (far - near) / steps;
  for (let i = 0.5; i < steps; i++) {
    const point = along(from, ray, near + stride * i);
    const here = densities(point);
    const kept = keptThrough(amounts.map((amount, k) => amount + (here[k] * stride) / 2));
    sunlight(point, sun).forEach((arriving, c) => {
      light[c] += kept[c] * arriving * (RAYLEIGH[c] * here[0] * rayleighPhase + MIE * here[1] * miePhase) * stride;
    });
    for (let k = 0; k < 3; k++) amounts[k] += here[k] * stride;
  }
  return light;
}
