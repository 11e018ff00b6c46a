// Twin of src/surface/layers/ridges.ts, which explains the numbers.

fn raiseRidges(p: ptr<function, Point>, level: u32, s: NoiseSettings) {
  const FREQUENCY = 0.62;
  const GUIDING_SLOPE = 0.24;
  const FORK_SOFTNESS = 0.25;
  const CREST_SOFTNESS = 0.04;
  const MEAN_DROP = 0.7;

  let octave = level - s.octaveLag;
  let seed = reseed(s.seed, octave);
  let place = locate(*p, octave, signedBytes(seed).xyz);
  let t = place.within;

  let slope = (*p).slope;
  let guidingSlope = GUIDING_SLOPE * ((*p).roughness + 0.02);
  let guide = FREQUENCY / sqrt(dot(slope, slope) + guidingSlope * guidingSlope);
  let across = guide * cross((*p).direction, slope);
  let freedom = guide * guidingSlope;

  let fade = t * t * (3.0 - 2.0 * t);
  let fadeSlope = 6.0 * t * (1.0 - t);
  var real = vec4f(0.0);
  var imaginary = vec4f(0.0);
  for (var index = 0u; index < 8u; index++) {
    let corner = cubeCorner(index);
    let random = signedBytes(hashCell(place.cell + corner, seed));
    let k = across + freedom * random.xyz;
    let turns = dot(k, t - vec3f(corner)) + 0.5 * random.w;
    let weight = cornerWeight(vec3f(corner), fade, fadeSlope);
    let spin = vec4f(0.0, 2.0 * PI * weight.x * k);
    let cosine = wave(turns + 0.25);
    let sine = wave(turns);
    real += weight * cosine - spin * sine;
    imaginary += weight * sine + spin * cosine;
  }

  let toUnit = 1.0 / sqrt(real.x * real.x + imaginary.x * imaginary.x + FORK_SOFTNESS);
  let cosine = real.x * toUnit;
  let drop = sqrt(0.5 - 0.5 * cosine + CREST_SOFTNESS - 0.05);
  let cutting = mix(1.0, min(0.4 + 1.8 * length(slope), 1.3), layerData[s.gullies + level]);
  let height = layerData[s.heights + level] * (*p).roughness * cutting;
  let steepness = (ldexp(height, i32(octave)) / s.radius) * (0.25 / drop) * toUnit;
  let gradient = (1.0 - cosine * cosine) * real.yzw - cosine * imaginary.x * toUnit * imaginary.yzw;
  raise(p, height * (MEAN_DROP - drop), steepness * gradient);
  (*p).moisture += (0.05 + 0.1 * (*p).roughness) * (drop - MEAN_DROP);
  (*p).roughness *= 1.0 - layerData[s.fills + level] * smoothstep(0.6, 1.0, drop);
}
