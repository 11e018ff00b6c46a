// Twin of src/surface/layers/craters.ts, which explains the numbers.

const CRATER_SHELL = 0.3;
const CRATER_CELL_SHARE = 0.2;

fn craterDepth(craterRadius: f32, s: CraterSettings) -> f32 {
  let size = 2.0 * craterRadius / s.complexFrom;
  return s.depth * 0.34 * craterRadius * pow(1.0 + size * size, -0.33);
}

fn craterSeed(place: Place, index: u32, seed: u32) -> u32 {
  return hashCell(place.cell + cubeCorner(index), seed + (index >> 3u));
}

fn wayToCrater(place: Place, index: u32, bits: u32) -> vec3f {
  return vec3f(cubeCorner(index)) + 0.5 * signedBytes(bits).xyz - place.within;
}

// The height and gradient of one crater.
fn addCrater(p: ptr<function, Point>, level: u32, way: vec3f, seed: u32, s: CraterSettings) -> vec4f {
  let up = (*p).direction;
  let radiiPerCell = ldexp(1.0, -i32(level - s.octaveLag));
  let squared = dot(way, way);
  let gain = 2.0 * dot(way, up) + squared * radiiPerCell;
  let offSphere = gain / (1.0 + sqrt(1.0 + gain * radiiPerCell));
  let bits = hash(seed);
  let random = signedBytes(bits);
  let size = 0.5 + (127.5 / 256.0) * random.x;
  let isOffered = f32(bits >> 16u) / 65536.0 < layerData[s.chances + level]
    && size > layerData[s.firstSizes + level] && size < layerData[s.lastSizes + level];
  let presence = select(0.0, saturate((CRATER_SHELL - abs(offSphere)) / 0.004 + 0.5), isOffered);

  let cells = 0.5 * CRATER_CELL_SHARE * pow(1.0 - size * (1.0 - exp2(-s.exponent)), -1.0 / s.exponent);
  let apart = sqrt(max(squared - offSphere * offSphere, 1e-12));
  let meters = cells * s.radius * radiiPerCell;
  let youth = (0.5 + 0.5 * random.y) * (0.5 + 0.5 * random.y);
  let t = min(apart / cells, CRATER_EXTENT);
  let profile = craterProfile(t, 1.0 - youth, smoothstep(0.7, 2.5, 2.0 * meters / s.complexFrom));
  let depth = presence * craterDepth(meters, s) * (0.3 + 0.7 * youth);

  let bearing = (way - offSphere * up) / (apart + 0.01);
  let streaks = wave(2.3 * (bearing.x + bearing.z) + size + 0.4 * wave(3.1 * bearing.y + youth)) * smoothstep(0.8, 1.4, t);
  (*p).shade += presence * s.ejecta * youth * youth * youth * youth * (1.0 - smoothstep(0.9, CRATER_EXTENT, t)) * (0.6 + 0.3 * streaks);
  return depth * vec4f(profile.x, -profile.y / (meters * apart) * way);
}

fn raiseCraters(p: ptr<function, Point>, level: u32, s: CraterSettings) {
  let seed = reseed(s.seed, level);
  let octave = level - s.octaveLag;
  let place = locate(*p, octave, signedBytes(seed).xyz);
  // Few offers are in reach. Finding them first keeps neighbouring threads in step.
  var inReach = 0u;
  for (var index = 0u; index < 8u * s.offers; index++) {
    let way = wayToCrater(place, index, craterSeed(place, index, seed));
    inReach |= select(0u, 1u << index, dot(way, way) < 0.25);
  }
  var sum = vec4f(0.0);
  for (; inReach != 0u; inReach &= inReach - 1u) {
    let index = firstTrailingBit(inReach);
    let bits = craterSeed(place, index, seed);
    sum += addCrater(p, level, wayToCrater(place, index, bits), bits, s);
  }
  let share = sum.x / (2.5 * craterDepth(ldexp(CRATER_CELL_SHARE * s.radius, -i32(octave)), s) + 1e-9);
  let kept = 1.0 / sqrt(1.0 + share * share);
  raise(p, kept * sum.x, kept * kept * kept * sum.yzw);
}
