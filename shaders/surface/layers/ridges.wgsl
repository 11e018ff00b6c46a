// Twin of src/surface/layers/ridges.ts, which explains the numbers.

// The waves of the four corners of one face of a cell.
struct RidgeFace {
  cosines: vec4f,
  sines: vec4f,
  // Column i holds component i of each wave's vector.
  vectors: mat3x4f,
}

// `wave`, four at a time.
fn faceWaves(turns: vec4f) -> vec4f {
  let x = turns - floor(turns + 0.5);
  let square = x * x;
  return x * (1.0 - 4.0 * square) * (6.25 - 14.666667 * square);
}

fn ridgeFace(key: u32, t: vec3f, across: vec3f, freedom: f32) -> RidgeFace {
  let random = faceRandoms(key);
  let k = mat3x4f(across.x + freedom * random[0], across.y + freedom * random[1], across.z + freedom * random[2]);
  let turns = k[0] * (t.x - FACE_XS) + k[1] * (t.y - FACE_YS) + k[2] * t.z + 0.5 * random[3];
  return RidgeFace(faceWaves(turns + 0.25), faceWaves(turns), k);
}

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
  let key = cellKey(place.cell, seed);
  let near = ridgeFace(key, t, across, freedom);
  let far = ridgeFace(key + CELL_STRIDES.z, vec3f(t.xy, t.z - 1.0), across, freedom);
  let spins = 2.0 * PI * faceWeights(fade);
  let farSpins = fade.z * spins;
  let nearSpins = spins - farSpins;
  let real = blendFaces(near.cosines, far.cosines, fade, fadeSlope)
    - vec4f(0.0, (nearSpins * near.sines) * near.vectors + (farSpins * far.sines) * far.vectors);
  let imaginary = blendFaces(near.sines, far.sines, fade, fadeSlope)
    + vec4f(0.0, (nearSpins * near.cosines) * near.vectors + (farSpins * far.cosines) * far.vectors);

  let toUnit = 1.0 / sqrt(real.x * real.x + imaginary.x * imaginary.x + FORK_SOFTNESS);
  let cosine = real.x * toUnit;
  let drop = sqrt(0.5 - 0.5 * cosine + CREST_SOFTNESS - 0.05);
  let cutting = mix(1.0, quickMin(0.4 + 1.8 * length(slope), 1.3), layerData[s.gullies + level]);
  let height = layerData[s.heights + level] * (*p).roughness * cutting;
  let steepness = (height * powerOfTwo(octave) / s.radius) * (0.25 / drop) * toUnit;
  let gradient = (1.0 - cosine * cosine) * real.yzw - cosine * imaginary.x * toUnit * imaginary.yzw;
  raise(p, height * (MEAN_DROP - drop), steepness * gradient);
  (*p).moisture += (0.05 + 0.1 * (*p).roughness) * (drop - MEAN_DROP);
  (*p).roughness *= 1.0 - layerData[s.fills + level] * quickSmoothstep(0.6, 1.0, drop);
}
