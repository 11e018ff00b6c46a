// Where there is cloud. The weather's cloudiness plus five scales of billows gives the height of cloud over a flat
// floor; the billows vary with height too, which gives overhangs. Places are metres from the camera, and other lengths
// are those of Earth's clouds, times `clouds.size`.

@group(2) @binding(0) var<uniform> clouds: Clouds;
@group(2) @binding(1) var cloudSampler: sampler;
@group(2) @binding(2) var billows: texture_3d<f32>;
@group(2) @binding(3) var weatherMap: texture_cube<f32>;

// The cloudiness that each octave adds, as a standard deviation, from regions of 100 km to wisps of 10 m.
const REGION_WEIGHTS = vec3f(0.13, 0.19, 0.26);
const CLUSTER_WEIGHTS = vec3f(0.29, 0.29, 0.3);
const PUFF_WEIGHTS = vec3f(0.62, 0.28, 0.14);
const TUFT_WEIGHTS = vec3f(0.07, 0.045, 0.028);
const WISP_WEIGHTS = vec3f(0.016, 0.012, 0.007);
// Wisps are the tufts' noise at this many times the frequency.
const WISP_STRETCH = 6.0;
// The most that puffs and tufts add to the cloudiness.
const PUFF_REACH = 1.9;
const TUFT_REACH = 0.3;
// Metres of cloud for each unit of cloudiness.
const RISE = 720.0;
// The width of a cloud's edge from close by.
const SHARPEST_EDGE = 13.0;
// A cloud is this many times softer at its base, where it frays, and this far up.
const FRAYING = 3.6;
const FRAYED_HEIGHT = 350.0;
// An edge begins this many of its widths outside the cloud, and thickens at a rate that suits the gaps it stands for.
const EDGE_REACH = 1.5;
const EDGE_DEPTH = 0.5;
// An edge is also widened by this many pixels, up to a limit, so that outlines are smooth.
const EDGE_PIXELS = 1.4;
const WIDEST_OUTLINE = 100.0;
// The height over which a base thickens.
const BASE_FRINGE = 60.0;
// The share of the layer's depth that cloud can reach without convection.
const LOWEST_CEILING = 0.34;

// A place in the noise of the trades and of the westerlies, which drift opposite ways, and the weight of each.
struct Drift {
  trades: vec3f,
  westerlies: vec3f,
  weights: vec2f,
}

// What holds for kilometres around.
struct Column {
  cloudiness: f32,
  // The height of the clouds' flat bases, and the most that they rise above it.
  floor: f32,
  ceiling: f32,
  // Shifts the finer noise, so that its tiles do not line up.
  warp: vec3f,
}

// How much of each octave a pixel resolves.
struct Resolution {
  region: vec3f,
  cluster: vec3f,
  puff: vec3f,
  tuft: vec3f,
  wisp: vec3f,
  // The standard deviation in metres of the cloud tops that it does not. It widens the edge to let through as much
  // light as the gaps would, so a cloud looks the same from any distance.
  blur: f32,
}

// Metres under the cloud's top surface and over its floor, both positive within it, and the width of its edge.
struct Depths {
  under: f32,
  over: f32,
  edge: f32,
}

fn resolved(footprint: f32, frequency: f32) -> vec3f {
  return saturate(1.5 - 1.0 * footprint * frequency * BILLOW_CELLS);
}

fn unresolved(weights: vec3f, seen: vec3f) -> f32 {
  return dot(weights * weights, 1.0 - seen * seen);
}

fn resolutionFor(footprint: f32) -> Resolution {
  let region = resolved(footprint, clouds.frequencies.x);
  let cluster = resolved(footprint, clouds.frequencies.y);
  // Noise that shapes an outline shimmers sooner than noise that only shades it.
  let puff = resolved(1.3 * footprint, clouds.frequencies.z);
  let tuft = resolved(1.6 * footprint, clouds.frequencies.w);
  let wisp = resolved(1.6 * footprint, WISP_STRETCH * clouds.frequencies.w);
  let variance = unresolved(REGION_WEIGHTS, region) + unresolved(CLUSTER_WEIGHTS, cluster) + unresolved(PUFF_WEIGHTS, puff) + unresolved(TUFT_WEIGHTS, tuft);
  let edge = SHARPEST_EDGE + min(EDGE_PIXELS * footprint / clouds.size, WIDEST_OUTLINE);
  let blur = clouds.size * sqrt(edge * edge + RISE * RISE * variance);
  return Resolution(region * REGION_WEIGHTS, cluster * CLUSTER_WEIGHTS, puff * PUFF_WEIGHTS, tuft * TUFT_WEIGHTS, wisp * WISP_WEIGHTS, blur);
}

// From 0, where a pixel holds whole clouds, to 1, where their shapes can be seen.
fn distinctness(seen: Resolution) -> f32 {
  return dot(seen.puff, 1.0 / (3.0 * PUFF_WEIGHTS));
}

fn driftAt(place: vec3f, up: vec3f) -> Drift {
  // The belts meet at 30°. Weights whose squares sum to 1 keep the noise as strong there as elsewhere.
  let share = smoothstep(0.485, 0.515, abs(up.y));
  let offset = vec4f(place, 0.0);
  return Drift((clouds.tradesTurn * offset).xyz, (clouds.westerliesTurn * offset).xyz, BILLOW_SPREAD * sqrt(vec2f(1.0 - share, share)));
}

// Three octaves of billows and a smooth noise, each with a standard deviation of 1.
fn stretchedBillows(drift: Drift, scale: i32, warp: vec3f, stretch: vec3f) -> vec4f {
  var noise = vec4f(0.0);
  if (drift.weights.x > 0.0) {
    let at = stretch * (clouds.tradesOrigins[scale].xyz + drift.trades * clouds.frequencies[scale]) + warp;
    noise = drift.weights.x * (textureSampleLevel(billows, cloudSampler, at, 0.0) - 0.5);
  }
  if (drift.weights.y > 0.0) {
    let at = stretch * (clouds.westerliesOrigins[scale].xyz + drift.westerlies * clouds.frequencies[scale]) + warp;
    noise += drift.weights.y * (textureSampleLevel(billows, cloudSampler, at, 0.0) - 0.5);
  }
  return noise;
}

fn billowsAt(drift: Drift, scale: i32, warp: vec3f) -> vec4f {
  return stretchedBillows(drift, scale, warp, vec3f(1.0));
}

// Bases stand higher over high ground, which is given as a share of the layer's top.
fn columnFloor(ground: f32) -> f32 {
  return clouds.base + min(0.8 * ground * clouds.top, 0.5 * (clouds.top - clouds.base));
}

fn columnAt(drift: Drift, up: vec3f, seen: Resolution) -> Column {
  let weather = textureSampleLevel(weatherMap, cloudSampler, up, 0.0);
  // Read through the weather, the largest billows lose their round shapes and follow its bands.
  let region = billowsAt(drift, 0, weather.x * vec3f(0.02, -0.015, 0.017) + weather.z * vec3f(-0.03, 0.045, 0.06));
  // Some tracts are smooth sheets and others are broken into cells.
  let brokenness = clamp(1.0 + 0.35 * region.a - 0.2 * weather.z - 0.1, 0.35, 1.3);
  // Tropical convection gathers into great thunderheads, and elsewhere cloud closes into even decks.
  let thunder = weather.y * (1.0 - smoothstep(0.15, 0.35, abs(up.y)));
  let deck = smoothstep(0.0, 1.8, weather.x);
  // Even dry air keeps a scattering of fair-weather cumulus.
  let broad = max(weather.x, 0.35 * weather.x - 0.6);
  var cloudiness = broad + (brokenness + thunder) * dot(region.rgb, seen.region);
  var warp = vec3f(0.0);
  if (seen.cluster.x > 0.0) {
    let cluster = billowsAt(drift, 1, 0.05 * region.rga);
    cloudiness += brokenness * (1.0 - 0.45 * deck) * dot(cluster.rgb, seen.cluster);
    warp = vec3f(0.09, 0.07, -0.05) * cluster.a + 0.16 * region.ara;
  }
  let floor = columnFloor(weather.w);
  let ceiling = mix(LOWEST_CEILING, 1.0, weather.y * weather.y) * (0.8 + 0.2 * clamp(cloudiness - broad, -1.0, 1.0));
  return Column(cloudiness, floor, (clouds.top - floor) * ceiling, warp);
}

// Tops rise in proportion to the cloudiness at first, and level off toward the ceiling.
fn depthsFor(column: Column, billow: f32, height: f32, blur: f32) -> Depths {
  let rise = RISE * clouds.size * (column.cloudiness + billow) + EDGE_REACH * blur;
  let slack = max(rise, 0.0) / column.ceiling;
  let squeeze = inverseSqrt(1.0 + slack * slack);
  let over = height - column.floor;
  return Depths(rise * squeeze - over, over, blur * squeeze);
}

// `tufts` false leaves out the finest noise.
fn depthsAt(drift: Drift, height: f32, column: Column, seen: Resolution, tufts: bool) -> Depths {
  var billow = 0.0;
  var sag = 0.0;
  // The cloudiness that a billow must add for the cloud to reach this high.
  let lacking = (height - column.floor - EDGE_REACH * seen.blur) / (RISE * clouds.size) - column.cloudiness;
  if (seen.puff.x > 0.0 && lacking < PUFF_REACH) {
    let puff = billowsAt(drift, 2, column.warp);
    billow = dot(puff.rgb, seen.puff);
    sag = 0.3 * dot(puff.gb, seen.puff.yz);
    if (tufts && seen.tuft.x > 0.0 && lacking - billow < TUFT_REACH) {
      let tuft = billowsAt(drift, 3, 0.1 * puff.a * vec3f(1.0, -0.7, 0.5));
      var fine = dot(tuft.rgb, seen.tuft);
      if (seen.wisp.x > 0.0) {
        fine += dot(stretchedBillows(drift, 3, 0.07 * tuft.gar, vec3f(WISP_STRETCH)).rgb, seen.wisp);
      }
      billow += fine;
      sag += 1.3 * fine;
    }
  }
  var depths = depthsFor(column, billow, height, seen.blur);
  depths.over += (sag - 0.3) * 0.35 * RISE * clouds.size * seen.puff.x / PUFF_WEIGHTS.x;
  let frayed = FRAYING * SHARPEST_EDGE * clouds.size * saturate(1.0 - depths.over / (FRAYED_HEIGHT * clouds.size));
  depths.edge = length(vec2f(depths.edge, frayed));
  return depths;
}

// The part of a step, from 0 to 1, in which a depth that changes steadily is positive.
fn positivePart(first: f32, last: f32) -> vec2f {
  let crossing = saturate(abs(first) / max(abs(first - last), 1e-12));
  return vec2f(select(crossing, 0.0, first > 0.0), select(select(0.0, crossing, first > 0.0), 1.0, last > 0.0));
}

// The part of a step that is in cloud, and its mean extinction over the whole step. Working these out between the
// samples, and not at them, is what leaves no slices and needs no jitter.
fn cloudBetween(first: Depths, last: Depths) -> vec3f {
  let under = positivePart(first.under, last.under);
  let over = positivePart(first.over, last.over);
  let part = vec2f(max(under.x, over.x), min(under.y, over.y));
  let middle = 0.5 * (part.x + part.y);
  let edge = mix(first.edge, last.edge, middle);
  let ramp = EDGE_DEPTH * max(mix(first.under, last.under, middle), 0.0) / (edge * edge);
  let fringe = saturate(mix(first.over, last.over, middle) / (BASE_FRINGE * clouds.size));
  return vec3f(part, max(part.y - part.x, 0.0) * fringe * min(ramp, clouds.extinction));
}
