// Twin of src/surface/layers/craters.ts, which explains the numbers.

const CRATER_SHELL = 0.3;
const CRATER_CELL_SHARE = 0.2;

fn craterDepth(craterRadius: f32, s: CraterSettings) -> f32 {
  let size = 2.0 * craterRadius / s.complexFrom;
  return s.depth * 0.34 * craterRadius * exp2(-0.33 * log2(1.0 + size * size));
}

// Each cell makes two offers.
fn secondOffer(bits: u32) -> u32 {
  return (bits ^ (bits >> 15u)) * 0x2c1b3c6du;
}

fn wayToCrater(place: Place, corner: vec3i, bits: u32) -> vec3f {
  return vec3f(corner) + 0.5 * signedBytes(bits).xyz - place.within;
}

// A bit for each of a cell's offers that is near enough to matter.
fn offersInReach(place: Place, index: u32, seed: u32) -> u32 {
  let corner = cubeCorner(index);
  let bits = hashCell(place.cell + corner, seed);
  let first = wayToCrater(place, corner, bits);
  let second = wayToCrater(place, corner, secondOffer(bits));
  return select(0u, 1u << index, dot(first, first) < 0.25) | select(0u, 256u << index, dot(second, second) < 0.25);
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

  let cells = 0.5 * CRATER_CELL_SHARE * pow(max(1.0 - size * s.inOctave, 1e-6), -1.0 / s.exponent);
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
  let octave = level - s.octaveLag;
  let seed = reseed(s.seed, octave);
  let place = locate(*p, octave, signedBytes(seed).xyz);
  // Few offers are in reach. Finding them first keeps neighbouring threads in step.
  var inReach = offersInReach(place, 0u, seed) | offersInReach(place, 1u, seed) | offersInReach(place, 2u, seed) | offersInReach(place, 3u, seed)
    | offersInReach(place, 4u, seed) | offersInReach(place, 5u, seed) | offersInReach(place, 6u, seed) | offersInReach(place, 7u, seed);
  var sum = vec4f(0.0);
  for (; inReach != 0u; inReach &= inReach - 1u) {
    let index = firstTrailingBit(inReach);
    let corner = cubeCorner(index);
    let first = hashCell(place.cell + corner, seed);
    let bits = select(first, secondOffer(first), index >= 8u);
    sum += addCrater(p, level, wayToCrater(place, corner, bits), bits, s);
  }
  let share = sum.x / layerData[s.depthLimits + level];
  let kept = 1.0 / sqrt(1.0 + share * share);
  raise(p, kept * sum.x, kept * kept * kept * sum.yzw);
}
